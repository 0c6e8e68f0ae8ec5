/* The LBR$ routines on the bundled library, called as VMS programs call them. */
#include <descrip.h>
#include <hlpdef.h>
#include <lbr$routines.h>
#include <lbrdef.h>
#include <lib$routines.h>
#include <rmsdef.h>

#include "support/checks.h"

static int headings, prompts;

static int count_headings(struct dsc$descriptor_s* line) {
  headings += HOLDS(*line, "    LIB$GET_HOSTNAME");
  return 1;
}

static int reply_once(struct dsc$descriptor_s* reply, struct dsc$descriptor_s* prompt,
                      unsigned short* length) {
  $DESCRIPTOR(text, "arg");
  CHECK(HOLDS(*prompt, "\r\nRTL_Routines LIB$ LIB$GET_HOSTNAME Subtopic? "));
  *length = text.dsc$w_length;
  return prompts++ ? RMS$_EOF : lib$scopy_dxdx(&text, reply);
}

static unsigned help_without_messages(void* library) {
  unsigned flags = 0;
  lib$establish(lib$sig_to_ret);
  lbr$output_help(count_headings, 0, 0, library, &flags);
  return 1;
}

int main(void) {
  $DESCRIPTOR(name, "sys$help:helplib");
  $DESCRIPTOR(request, "lib$get_hostname");
  $DESCRIPTOR(key, "Porting");
  struct dsc$descriptor_s record = {0, DSC$K_DTYPE_T, DSC$K_CLASS_S, 0};
  unsigned library, function = LBR$C_READ, type = LBR$C_TYP_HLP, flags = 0, rfa[2];

  CHECK(lbr$output_help(count_headings, 0, &request, &name, 0, reply_once) == 1);
  CHECK(headings == 2 && prompts == 2);
  CHECK(LBR$OUTPUT_HELP(count_headings, 0, &request, 0, &flags) == 1);
  CHECK(headings == 3);
  CHECK(help_without_messages(&key) == 0x76109A); /* HELP$_OPENIN */

  CHECK(lbr$ini_control(&library, &function, &type) == LBR$_NORMAL);
  CHECK(lbr$open(&library, &name) == LBR$_NORMAL);
  CHECK(lbr$lookup_key(&library, &key, rfa) == 1);
  CHECK(lbr$get_record(&library, 0, &record) == 1 && HOLDS(record, "1 Porting"));
  CHECK(lbr$close(&library) == LBR$_NORMAL);
  return checks_failed != 0;
}
