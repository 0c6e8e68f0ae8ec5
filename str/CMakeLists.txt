vmsrtl_add_layer(str ON vmsrtl_rtl)
