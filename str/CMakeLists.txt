vmsrtl_add_layer(str ON vmsrtl_rtl)
# A hot routine is a few dozen instructions, so where its first cache line ends shows in its time.
target_compile_options(vmsrtl_str PRIVATE -falign-functions=64)
