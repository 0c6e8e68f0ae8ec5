# A layer is a top-level folder. Its headers are included as "rtl/core/descriptor.hpp", yet the
# source root is on no include path: each layer offers a folder that holds only a link to itself.
# An include that points up therefore fails to compile.

function(vmsrtl_expose_layer target layer)
  set(root "${PROJECT_BINARY_DIR}/layers/${layer}")
  file(MAKE_DIRECTORY "${root}")
  file(CREATE_LINK "${PROJECT_SOURCE_DIR}/${layer}" "${root}/${layer}" SYMBOLIC)
  target_include_directories(${target} PUBLIC "${root}" PRIVATE "${vmsrtl_generated}/layers/${layer}")
  target_compile_options(${target} PRIVATE -Wconversion -Wno-sign-conversion -Wmissing-declarations)
  # Only in these builds, so that a missing #include still shows in the others.
  if(VMSRTL_SANITIZE AND CMAKE_BUILD_TYPE STREQUAL "Debug")
    target_precompile_headers(${target} PRIVATE <algorithm> <array> <functional> <map> <memory> <mutex>
      <optional> <set> <span> <string> <vector>)
  endif()
endfunction()

# vmsrtl_add_layer(NAME ON targets... [EXCLUDE regex]) makes vmsrtl_NAME from every .cpp file in the
# folder. Those named *_fortran.cpp go to the Fortran library instead.
function(vmsrtl_add_layer layer)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "EXCLUDE" "ON")
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" *.cpp)
  if(arg_EXCLUDE)
    list(FILTER sources EXCLUDE REGEX "${arg_EXCLUDE}")
  endif()
  list(TRANSFORM sources PREPEND "${CMAKE_CURRENT_SOURCE_DIR}/")
  set(bridges ${sources})
  list(FILTER sources EXCLUDE REGEX "_fortran\\.cpp$")
  list(FILTER bridges INCLUDE REGEX "_fortran\\.cpp$")

  add_library(vmsrtl_${layer} OBJECT ${sources})
  target_link_libraries(vmsrtl_${layer} PUBLIC ${arg_ON})
  vmsrtl_expose_layer(vmsrtl_${layer} ${layer})
  set_property(GLOBAL APPEND PROPERTY vmsrtl_layers vmsrtl_${layer})
  set_property(GLOBAL APPEND PROPERTY vmsrtl_fortran_bridges ${bridges})
endfunction()
