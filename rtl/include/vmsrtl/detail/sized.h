/* Calls that pass the size of one argument's variable.
 *
 * On VMS the cell for LIB$GET_VM's address is always a longword; here it may be an int or a
 * pointer. And a VAX double began with the same number as a float, so LIB$WAIT could be given
 * either. */
#ifndef VMSRTL_DETAIL_SIZED_H
#define VMSRTL_DETAIL_SIZED_H

#include <vmsrtl/detail/call.h>

#pragma GCC system_header

VMSRTL_C_API unsigned int vmsrtl_get_vm(const void* /* number-of-bytes */, void* /* cell */,
                                        unsigned int /* its size */, const void* /* zone-id */);
VMSRTL_C_API unsigned int vmsrtl_free_vm(const void*, const void*, unsigned int, const void*);
VMSRTL_C_API unsigned int vmsrtl_get_vm_page(const void*, void*, unsigned int);
VMSRTL_C_API unsigned int vmsrtl_free_vm_page(const void*, const void*, unsigned int);
VMSRTL_C_API unsigned int vmsrtl_wait(const void* /* seconds */, unsigned int /* its size */,
                                      const void* /* flags */, const void* /* float-type */, ...);

/* This is 1 if a cast to void * or char * hides the type. */
#ifdef __cplusplus
extern "C++" {
template <class T>
char (*vmsrtl_pointee(T*, int))[sizeof(T)];
char (*vmsrtl_pointee(const volatile void*, ...))[1];
}
#define VMSRTL_POINTEE_SIZE(cell) sizeof(*vmsrtl_pointee(cell, 0))
#else
/* Through its type alone, or a cast would draw a warning about aliasing. */
#define VMSRTL_POINTEE_SIZE(cell) (__extension__ sizeof(*(__typeof__(1 ? (cell) : 0))0))
#endif

/* A cell of hidden type is a pointer. Whatever the type says, the cell is no larger than a variable
 * that the compiler can see. */
VMSRTL_INLINE unsigned int vmsrtl_cell_size(unsigned long by_type, unsigned long by_object) {
  const unsigned long size = by_type == 1 ? sizeof(void*) : by_type;
  return (unsigned int)(by_object < size ? by_object : size);
}
#define VMSRTL_CELL(cell) \
  cell, vmsrtl_cell_size(VMSRTL_POINTEE_SIZE(cell), __builtin_object_size(cell, 1))

#define VMSRTL_ZONE(...) VMSRTL_FIRST(__VA_ARGS__ __VA_OPT__(, ) 0, )
#define VMSRTL_GET_VM(size, cell, ...) \
  vmsrtl_get_vm(size, VMSRTL_CELL(cell), VMSRTL_ZONE(__VA_ARGS__))
#define VMSRTL_FREE_VM(size, cell, ...) \
  vmsrtl_free_vm(size, VMSRTL_CELL(cell), VMSRTL_ZONE(__VA_ARGS__))
#define VMSRTL_GET_VM_PAGE(pages, cell) vmsrtl_get_vm_page(pages, VMSRTL_CELL(cell))
#define VMSRTL_FREE_VM_PAGE(pages, cell) vmsrtl_free_vm_page(pages, VMSRTL_CELL(cell))
#define VMSRTL_WAIT(seconds, ...) \
  vmsrtl_wait(seconds, VMSRTL_POINTEE_SIZE(seconds), __VA_ARGS__ __VA_OPT__(, ) 0, 0)

#endif
