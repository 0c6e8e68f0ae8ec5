# What the launchers share, and each one's rewriter. `vmsrtl survey` and the tests use them too.
file(GLOB sources CONFIGURE_DEPENDS launcher/*.cpp vmscc/*.cpp vmsfortran/*.cpp)
list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
add_library(vmsrtl_launchers STATIC ${sources})
vmsrtl_expose_layer(vmsrtl_launchers tools)
target_link_libraries(vmsrtl_launchers PUBLIC vmsrtl_internals)

foreach(folder IN ITEMS LIB INCLUDE)
  cmake_path(RELATIVE_PATH CMAKE_INSTALL_FULL_${folder}DIR
    BASE_DIRECTORY "${CMAKE_INSTALL_FULL_BINDIR}" OUTPUT_VARIABLE way)
  set_property(SOURCE launcher/installation.cpp APPEND PROPERTY
    COMPILE_DEFINITIONS VMSRTL_BIN_TO_${folder}="${way}")
endforeach()

file(GLOB mains CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}"
  vmscc/main.cpp vmsfortran/main.cpp)
if(NOT vmsrtl_has_fortran)
  list(REMOVE_ITEM mains vmsfortran/main.cpp)
endif()
foreach(main IN LISTS mains)
  cmake_path(GET main PARENT_PATH launcher)
  add_executable(${launcher} ${main})
  target_link_libraries(${launcher} PRIVATE vmsrtl_launchers)
  add_dependencies(${launcher} vmsrtl_vmsrtl)
  install(TARGETS ${launcher})
endforeach()
# Apart from the others, so that <file.h> and <types.h> shadow nothing for those who do not use vmscc.
install(DIRECTORY vmscc/include/ DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}/vmsrtl-vmscc")
if(TARGET vmsfortran)
  add_dependencies(vmsfortran vmsrtl_fortran)
  list(JOIN vmsrtl_fortran_flags "\",\"" flags)
  target_compile_definitions(vmsfortran PRIVATE VMSRTL_FORTRAN_FLAGS="${flags}")
endif()

file(GLOB sources CONFIGURE_DEPENDS vmsrtl/*.cpp)
add_executable(vmsrtl_command ${sources})
set_target_properties(vmsrtl_command PROPERTIES OUTPUT_NAME vmsrtl)
vmsrtl_expose_layer(vmsrtl_command tools)
target_link_libraries(vmsrtl_command PRIVATE vmsrtl_launchers)
# CLI11 is most of the build time, and parsing one command line needs no speed.
set_source_files_properties(vmsrtl/command_line.cpp PROPERTIES
  COMPILE_DEFINITIONS VMSRTL_VERSION="${PROJECT_VERSION}" COMPILE_OPTIONS -O0)
add_dependencies(vmsrtl_command vmsrtl_ibm)  # which `vmsrtl zos run` preloads
install(TARGETS vmsrtl_command)
