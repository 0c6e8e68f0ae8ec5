file(GLOB sources CONFIGURE_DEPENDS vmsrtl/*.cpp)
add_executable(vmsrtl_command ${sources})
set_target_properties(vmsrtl_command PROPERTIES OUTPUT_NAME vmsrtl)
vmsrtl_expose_layer(vmsrtl_command tools)
target_link_libraries(vmsrtl_command PRIVATE vmsrtl_internals)
# CLI11 is most of the build time, and parsing one command line needs no speed.
set_source_files_properties(vmsrtl/command_line.cpp PROPERTIES
  COMPILE_DEFINITIONS VMSRTL_VERSION="${PROJECT_VERSION}" COMPILE_OPTIONS -O0)
install(TARGETS vmsrtl_command)
