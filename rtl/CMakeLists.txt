vmsrtl_add_layer(rtl ON vmsrtl_public_headers vmsrtl_dependencies)
target_sources(vmsrtl_rtl PRIVATE "${vmsrtl_generated}/message_table.cpp")
