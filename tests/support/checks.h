/* For the self-checking callers: `return checks_failed != 0;` ends each. Valid as C89 and C++. */
#ifndef VMSRTL_TEST_CHECKS_H
#define VMSRTL_TEST_CHECKS_H

#include <stdio.h>
#include <string.h>

static int checks_failed;

#define CHECK(condition)                 \
  ((condition) ? (void)0                 \
               : (void)(++checks_failed, \
                        fprintf(stderr, "%s:%d: failed: %s\n", __FILE__, __LINE__, #condition)))

/* Whether a short descriptor describes exactly this literal. */
#define HOLDS(descriptor, literal)                     \
  ((descriptor).dsc$w_length == sizeof(literal) - 1 && \
   memcmp((descriptor).dsc$a_pointer, literal, sizeof(literal) - 1) == 0)

#endif
