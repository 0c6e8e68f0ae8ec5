/* Descriptors as data: the exact little-endian bytes that VMS keeps in memory, as found in dumps,
 * records and messages. The address in an image is a number, never something to dereference. */
#ifndef VMSRTL_DESCRIPTOR_IMAGE_H
#define VMSRTL_DESCRIPTOR_IMAGE_H

#include <stddef.h>
#include <vmsrtl/detail/base.h>

#define VMSRTL_IMAGE_SIZE_32 8
#define VMSRTL_IMAGE_SIZE_64 24

struct vmsrtl_descriptor_image {
  size_t size; /* VMSRTL_IMAGE_SIZE_32 or VMSRTL_IMAGE_SIZE_64: this chooses the form */
  unsigned char data_type;
  unsigned char class_code;
  vmsrtl_uint64 length;
  vmsrtl_uint64 address;
};

/* Writes image->size bytes. Returns SS$_NORMAL; LIB$_INVARG if `capacity` is less than that;
 * LIB$_INVSTRDES if the form cannot hold the length and address. */
VMSRTL_C_API unsigned int vmsrtl_descriptor_encode(const struct vmsrtl_descriptor_image* image,
                                                   void* bytes, size_t capacity);

/* Reads the image at the start of `bytes`, in either form. Returns SS$_NORMAL, or LIB$_INVSTRDES
 * if `size` bytes do not hold all of it. */
VMSRTL_C_API unsigned int vmsrtl_descriptor_decode(const void* bytes, size_t size,
                                                   struct vmsrtl_descriptor_image* image);

#endif
