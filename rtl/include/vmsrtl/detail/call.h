/* How the routine headers let a caller leave trailing arguments off.
 *
 * Linux passes no argument count, so each routine's name is also a function-like macro. It appends
 * zeros and calls an inline function that keeps as many arguments as the routine has. Nothing is
 * counted, so commas inside a compound literal or a template argument list do no harm, unless they
 * come before an argument that is cast: a routine, or a longword passed by value.
 *
 * With an empty argument list the macro yields another name, NAME_without_arguments. That keeps
 * `extern int lib$x();` a harmless declaration, and for a routine whose arguments are all optional
 * that name is a function, so `lib$x()` is still a call. */
#ifndef VMSRTL_DETAIL_CALL_H
#define VMSRTL_DETAIL_CALL_H

#include <vmsrtl/detail/base.h>

/* Variadic macros and __VA_OPT__ are extensions in the older language modes. */
#pragma GCC system_header

/* Never restored: clang reports this at the call, as in lib$signal(status). */
#ifdef __clang__
#pragma clang diagnostic ignored "-Wgnu-zero-variadic-macro-arguments"
#endif

#define VMSRTL_INLINE static __inline__ __attribute__((__unused__))

#define VMSRTL_FIRST(first, ...) first
#define VMSRTL_CALL(call, bare, ...) VMSRTL_FIRST(__VA_OPT__(call, ) bare, )(__VA_ARGS__)

/* As loose as VMS: NULL may stand for a number, and a routine may have any signature. */
#define VMSRTL_BY_VALUE(type, argument) ((type)(unsigned long)(argument))
#define VMSRTL_PROCEDURE(argument) (__extension__(vmsrtl_procedure)(argument))

/* A list of values has no end marker, since any may be 0. This gives their count and then each as a
 * quadword. Here a comma inside an argument does need parentheses around it. */
#define VMSRTL_COUNTED(...) \
  0 VMSRTL_EACH(VMSRTL_PLUS_ONE, __VA_ARGS__) VMSRTL_EACH(VMSRTL_NEXT_VALUE, __VA_ARGS__)
#define VMSRTL_PLUS_ONE(argument) +1

#ifdef __cplusplus
extern "C++" {
template <class T>
inline vmsrtl_int64 vmsrtl_quadword(T number, char (*)[sizeof(T() % 2)]) {
  return number;
}
inline vmsrtl_int64 vmsrtl_quadword(const void* address, ...) { return (unsigned long)address; }
}
#define VMSRTL_NEXT_VALUE(argument) , vmsrtl_quadword(argument, 0)
#else
#define VMSRTL_NEXT_VALUE(argument) , (vmsrtl_int64)(argument)
#endif

/* A list of addresses ends with null. C++ would pass a vmsrtl::StringView to `...` as its bytes,
 * so there each is converted first. */
#ifdef __cplusplus
#define VMSRTL_ADDRESSES(...) VMSRTL_EACH(VMSRTL_NEXT_ADDRESS, __VA_ARGS__)(void*) 0
#define VMSRTL_NEXT_ADDRESS(argument) const_cast<void*>(static_cast<const void*>(argument)),
#else
#define VMSRTL_ADDRESSES(...) __VA_ARGS__, (void*)0
#endif

/* Each rescan takes one more argument, and there are enough for VMS's 255. */
#define VMSRTL_EACH(macro, ...) __VA_OPT__(VMSRTL_RESCAN_256(VMSRTL_STEP(macro, __VA_ARGS__)))
#define VMSRTL_STEP(macro, first, ...) \
  macro(first) __VA_OPT__(VMSRTL_STEP_LATER VMSRTL_PARENTHESES(macro, __VA_ARGS__))
#define VMSRTL_STEP_LATER() VMSRTL_STEP
#define VMSRTL_PARENTHESES ()
#define VMSRTL_RESCAN_256(...) VMSRTL_RESCAN_64(VMSRTL_RESCAN_64(VMSRTL_RESCAN_64(__VA_ARGS__)))
#define VMSRTL_RESCAN_64(...) \
  VMSRTL_RESCAN_16(VMSRTL_RESCAN_16(VMSRTL_RESCAN_16(VMSRTL_RESCAN_16(__VA_ARGS__))))
#define VMSRTL_RESCAN_16(...) \
  VMSRTL_RESCAN_4(VMSRTL_RESCAN_4(VMSRTL_RESCAN_4(VMSRTL_RESCAN_4(__VA_ARGS__))))
#define VMSRTL_RESCAN_4(...) VMSRTL_RESCAN(VMSRTL_RESCAN(VMSRTL_RESCAN(VMSRTL_RESCAN(__VA_ARGS__))))
#define VMSRTL_RESCAN(...) __VA_ARGS__

#endif
