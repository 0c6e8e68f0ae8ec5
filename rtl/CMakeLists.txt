vmsrtl_add_layer(rtl ON vmsrtl_public_headers vmsrtl_dependencies EXCLUDE "^ibm/")
target_sources(vmsrtl_rtl PRIVATE "${vmsrtl_generated}/message_table.cpp")
# toml++ is slow to optimise, and reads only a few lines.
set_source_files_properties(text/settings.cpp PROPERTIES COMPILE_OPTIONS -O0)
# The models spend their time waiting for files.
file(GLOB models CONFIGURE_DEPENDS zos/*.cpp ibmi/*.cpp)
set_source_files_properties(${models} PROPERTIES COMPILE_OPTIONS "$<$<CONFIG:Release>:-Os>")
