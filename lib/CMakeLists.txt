vmsrtl_add_layer(lib ON vmsrtl_str)
