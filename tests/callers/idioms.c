/* The ways that VMS programs write their calls. This file is also compiled as each C standard from
 * gnu89 on, and as C++. */
#include <descrip.h>
#include <lib$routines.h>
#include <libdef.h>
#include <ssdef.h>
#include <stddef.h>
#include <stsdef.h>
#include <vmsrtl/host.h>

#include "support/checks.h"

#ifndef __cplusplus
extern unsigned lib$get_hostname();
extern int LIB$PUT_OUTPUT();
#endif

static void arguments_left_off(void) {
  struct dsc$descriptor_d name = {0, DSC$K_DTYPE_T, DSC$K_CLASS_D, 0};
  unsigned short length = 0;
  CHECK(lib$get_hostname(&name) == SS$_NORMAL && HOLDS(name, "VAX1"));
  CHECK(LIB$GET_HOSTNAME(&name, &length) == SS$_NORMAL && length == 4);
  CHECK(lib$get_hostname(&name, NULL, NULL) == SS$_NORMAL && HOLDS(name, "VAX1"));
  CHECK(LIB$GET_HOSTNAME(&name, 0, 1) == SS$_NORMAL && HOLDS(name, "VAX1::"));
  CHECK($VMS_STATUS_SUCCESS(lib$sfree1_dd(&name)));
}

static void the_name_as_a_function_pointer(void) {
  unsigned (*routine)(const void*, void*, unsigned) = LIB$GET_HOSTNAME;
  static char text[] = "......";
  static const $DESCRIPTOR(name, text);
  CHECK(routine(&name, 0, 0) == SS$_NORMAL && HOLDS(name, "VAX1  "));
}

static void hand_made_descriptors(void) {
  char text[3];
  struct {
    int length;
    char* text;
  } name;
  int length = 0;
  name.length = sizeof text;
  name.text = text;
  CHECK(lib$get_hostname(&name, &length) == LIB$_STRTRU && length == 3);
  CHECK(memcmp(text, "VAX", 3) == 0);
}

static void both_forms(void) {
  $DESCRIPTOR64(wide, "wide");
  struct dsc$descriptor_d copy = {0, DSC$K_DTYPE_T, DSC$K_CLASS_D, 0};
  CHECK(lib$scopy_dxdx(&wide, &copy) == SS$_NORMAL && HOLDS(copy, "wide"));
#if defined __STDC_VERSION__ && __STDC_VERSION__ >= 199901L
  CHECK(lib$scopy_dxdx(&(struct dsc$descriptor){2, DSC$K_DTYPE_T, DSC$K_CLASS_S, "ab"}, &copy) ==
        1);
  CHECK(HOLDS(copy, "ab"));
#endif
  lib$sfree1_dd(&copy);
}

/* With 32-bit pointers these are the offsets of VMS itself. */
static void layouts(void) {
  const size_t head = 2 * sizeof(void*), wide_head = head + 16;
  struct dsc$descriptor_a array;
  unsigned char flags;
  CHECK(sizeof(struct dsc$descriptor_s) == head);
  CHECK(offsetof(struct dsc$descriptor_a, dsc$b_dimct) == head + 3);
  CHECK(offsetof(struct dsc$descriptor_a, dsc$l_arsize) == head + 4);
  CHECK(offsetof(struct dsc64$descriptor, dsc64$l_mbmo) ==
        offsetof(struct dsc$descriptor, dsc$a_pointer));
  CHECK(sizeof(struct dsc64$descriptor_s) == wide_head);
  CHECK(offsetof(struct dsc64$descriptor_a, dsc64$q_arsize) == wide_head + 8);
  memset(&array, 0, sizeof array);
  array.dsc$b_aflags.dsc$v_fl_coeff = 1;
  memcpy(&flags, &array.dsc$b_aflags, 1);
  CHECK(flags == 0x40);
}

int main(void) {
  CHECK(vmsrtl_host_select("fixed:VAX1") == SS$_NORMAL);
  arguments_left_off();
  the_name_as_a_function_pointer();
  hand_made_descriptors();
  both_forms();
  layouts();
  CHECK($VMS_STATUS_FAC_NO(LIB$_INVARG) == 21 && $VMS_STATUS_SEVERITY(LIB$_INVARG) == STS$K_SEVERE);
  return checks_failed != 0;
}
