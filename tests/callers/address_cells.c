/* LIB$GET_VM fills the caller's cell and nothing beyond it, however the cell is written. */
#include <lib$routines.h>
#include <libdef.h>
#include <ssdef.h>

#include "support/checks.h"

extern unsigned int lib$get_vm();

static int size = 16;
static void* static_cell;

static unsigned int give_high_memory(const int* bytes, void** cell, const int* argument) {
  (void)bytes;
  (void)argument;
  *cell = (void*)~0UL;
  return SS$_NORMAL;
}

int main(void) {
  struct {
    unsigned int cell, guard;
  } longword = {0, 7};
  unsigned int cells[3] = {0, 0, 7}, zone, *next = cells;
  char* pointer = (char*)~0UL;
  short word = 0;
  unsigned int (*plain)(const void*, void*, const void*) = lib$get_vm;

  CHECK(lib$get_vm(&size, &longword.cell) == SS$_NORMAL && longword.guard == 7);
  CHECK(longword.cell != 0 && longword.cell <= 0x7FFFFFFF);
  strcpy((char*)(unsigned long)longword.cell, "usable");
  CHECK(LIB$FREE_VM(&size, &longword.cell, 0) == SS$_NORMAL);

  /* A cast hides the type, but not the variable. */
  CHECK(lib$get_vm(&size, (void*)&longword.cell) == SS$_NORMAL && longword.guard == 7);
  CHECK(lib$free_vm(&size, (char**)&longword.cell) == SS$_NORMAL);
  CHECK(lib$get_vm(&size, (void*)&pointer) == SS$_NORMAL && (unsigned long)pointer <= 0x7FFFFFFF);

  /* Either kind of cell frees a block. */
  longword.cell = (unsigned int)(unsigned long)pointer;
  CHECK(lib$free_vm(&size, &longword.cell) == SS$_NORMAL);
  CHECK(lib$free_vm(&size, &pointer) == LIB$_BADBLOADR);

  CHECK(lib$get_vm(&size, next++) == SS$_NORMAL && next == cells + 1 && cells[1] == 0);
  CHECK(lib$get_vm_page(&size, &cells[1]) == SS$_NORMAL && cells[2] == 7);
  CHECK(lib$free_vm_page(&size, &cells[1]) == SS$_NORMAL);
  CHECK(lib$get_vm(&size, &word) == LIB$_INVARG && word == 0);

  static_cell = (void*)~0UL;
  CHECK(plain(&size, &static_cell, 0) == SS$_NORMAL && (unsigned long)static_cell <= 0x7FFFFFFF);

  lib$create_user_vm_zone(&zone, 0, give_high_memory);
  CHECK(lib$get_vm(&size, &longword.cell, &zone) ==
        (sizeof(void*) == 4 ? SS$_NORMAL : SS$_ARG_GTR_32_BITS));
  return checks_failed != 0;
}
