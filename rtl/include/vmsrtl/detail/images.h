/* VMS programs give LIB$FIND_IMAGE_SYMBOL an int for the address. Where the compiler can see that
 * the variable is too small, the call returns SS$_ARG_GTR_32_BITS instead of overrunning it. */
#ifndef VMSRTL_DETAIL_IMAGES_H
#define VMSRTL_DETAIL_IMAGES_H

#pragma GCC system_header

#define VMSRTL_FIND_IMAGE_SYMBOL(...) VMSRTL_FIND_IMAGE_SYMBOL_PADDED(__VA_ARGS__, 0, 0, 0)
#define VMSRTL_FIND_IMAGE_SYMBOL_PADDED(file, symbol, cell, image, flags, ...) \
  (__builtin_object_size(cell, 1) < sizeof(void*)                              \
       ? 0x26BCU                                                               \
       : (lib$find_image_symbol)(file, symbol, cell, image, flags))

#endif
