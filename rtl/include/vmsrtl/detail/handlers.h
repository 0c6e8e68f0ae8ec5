/* How a call of LIB$ESTABLISH keeps its caller a real routine, with a frame of its own. */
#ifndef VMSRTL_DETAIL_HANDLERS_H
#define VMSRTL_DETAIL_HANDLERS_H

#include <vmsrtl/detail/call.h>

#pragma GCC system_header

/* For the Fortran bridge, which acts for its own caller. `entry` is an address in its frame. */
VMSRTL_C_API void* vmsrtl_establish_from(const void* entry, vmsrtl_procedure handler);
VMSRTL_C_API void vmsrtl_signal_from(const void* entry, const vmsrtl_int64* vector,
                                     unsigned int count, int is_stop);

/* A function that seems to call setjmp is never inlined, and makes no tail calls. GCC's built-in
 * form has that effect without the warnings about clobbered variables. Nothing ever jumps to it. */
#ifdef __clang__
VMSRTL_C_API void* vmsrtl_establish(vmsrtl_procedure) __asm__("lib$establish")
    __attribute__((__returns_twice__));
#define VMSRTL_ESTABLISH_HERE(handler) vmsrtl_establish(handler)
#else
#define VMSRTL_ESTABLISH_HERE(handler)                                     \
  (__extension__({                                                         \
    void* vmsrtl_unused[5];                                                \
    __builtin_setjmp(vmsrtl_unused) ? (void*)0 : (lib$establish)(handler); \
  }))
#endif

/* These compilers tell a function's callers what it can return, and an unwind returns something
 * else. So the function is shown a way to return anything, which is never taken. That needs C's
 * loose rules for `return`. */
#if !defined(__cplusplus) && (defined(__clang__) || __GNUC__ >= 14)
/* clang-format off */
#define VMSRTL_ESTABLISH(handler)                                   \
  (__extension__({                                                  \
    volatile long vmsrtl_never = 0;                                 \
    _Pragma("GCC diagnostic push")                                  \
    _Pragma("GCC diagnostic ignored \"-Wint-conversion\"")          \
    _Pragma("GCC diagnostic ignored \"-Wreturn-type\"")             \
    VMSRTL_ALLOW_RETURN_MISMATCH                                    \
    if (vmsrtl_never) return vmsrtl_never;                          \
    _Pragma("GCC diagnostic pop")                                   \
    VMSRTL_ESTABLISH_HERE(VMSRTL_PROCEDURE(handler));               \
  }))
/* clang-format on */
#if defined(__clang__) && __clang_major__ < 19
#define VMSRTL_ALLOW_RETURN_MISMATCH
#else
#define VMSRTL_ALLOW_RETURN_MISMATCH _Pragma("GCC diagnostic ignored \"-Wreturn-mismatch\"")
#endif
#else
#define VMSRTL_ESTABLISH(handler) VMSRTL_ESTABLISH_HERE(VMSRTL_PROCEDURE(handler))
#endif

#endif
