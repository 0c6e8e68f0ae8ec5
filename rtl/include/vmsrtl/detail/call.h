/* How the routine headers let a caller leave trailing arguments off.
 *
 * Linux passes no argument count, so each routine's name is also a function-like macro. It appends
 * zeros and calls an inline function that keeps as many arguments as the routine has. Nothing is
 * counted, so commas inside a compound literal or a template argument list do no harm.
 *
 * With an empty argument list the macro yields another name, NAME_without_arguments. That keeps
 * `extern int lib$x();` a harmless declaration, and for a routine whose arguments are all optional
 * that name is a function, so `lib$x()` is still a call. */
#ifndef VMSRTL_DETAIL_CALL_H
#define VMSRTL_DETAIL_CALL_H

#include <vmsrtl/detail/base.h>

/* Variadic macros and __VA_OPT__ are extensions in the older language modes. */
#pragma GCC system_header

#define VMSRTL_INLINE static __inline__ __attribute__((__unused__))

#define VMSRTL_FIRST(first, ...) first
#define VMSRTL_CALL(call, bare, ...) VMSRTL_FIRST(__VA_OPT__(call, ) bare, )(__VA_ARGS__)

/* As loose as VMS: NULL may stand for a number, and a routine may have any signature. */
#define VMSRTL_BY_VALUE(type, argument) ((type)(unsigned long)(argument))
#define VMSRTL_PROCEDURE(argument) (__extension__(vmsrtl_procedure)(argument))

#endif
