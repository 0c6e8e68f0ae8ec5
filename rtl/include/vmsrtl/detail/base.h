/* What every public header needs. It must stay valid as C89 and as C++98. */
#ifndef VMSRTL_DETAIL_BASE_H
#define VMSRTL_DETAIL_BASE_H

/* Never restored: the caller's own code is full of VMS names too. */
#ifdef __clang__
#pragma clang diagnostic ignored "-Wdollar-in-identifier-extension"
#endif

#define VMSRTL_API __attribute__((__visibility__("default")))
#define VMSRTL_QUAD_ALIGNED __attribute__((__aligned__(8)))

#ifdef __cplusplus
#define VMSRTL_C_API extern "C" VMSRTL_API
#else
#define VMSRTL_C_API extern VMSRTL_API
#endif

/* Not <stdint.h>: old programs define its names themselves. */
__extension__ typedef __INT64_TYPE__ vmsrtl_int64;
__extension__ typedef __UINT64_TYPE__ vmsrtl_uint64;

/* A routine passed as an argument, whatever its real signature. */
typedef void (*vmsrtl_procedure)(void);

#endif
