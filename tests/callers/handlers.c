/* Frame-based handlers. Every routine here is static, so -O2 would inline it if it could. */
#include <chfdef.h>
#include <descrip.h>
#include <lib$routines.h>
#include <libdef.h>
#include <pthread.h>
#include <rmsdef.h>
#include <setjmp.h>
#include <ssdef.h>
#include <starlet.h>
#include <str$routines.h>
#include <strdef.h>
#include <stsdef.h>

#include "support/checks.h"

typedef struct chf$signal_array Signal;
typedef struct chf$mech_array Mechanism;

/* Each handler notes its letter, in upper case if it is being unwound. */
static __thread char trace[64];

static void note(char letter, const Signal* signal) {
  size_t length = strlen(trace);
  trace[length] = (char)(signal->chf$l_sig_name == SS$_UNWIND ? letter - 'a' + 'A' : letter);
  trace[length + 1] = 0;
}

static int traced(const char* expected) {
  int same = strcmp(trace, expected) == 0;
  if (!same) fprintf(stderr, "traced %s\n", trace);
  trace[0] = 0;
  return same;
}

static int resignals(Signal* signal) { return note('r', signal), SS$_RESIGNAL; }
static int continues(Signal* signal) { return note('c', signal), SS$_CONTINUE; }
static int unwinds(Signal* signal, Mechanism* mechanism) {
  note('u', signal);
  return lib$sig_to_ret(signal, mechanism);
}

static unsigned signals(unsigned condition) {
  lib$establish(resignals);
  lib$signal(condition);
  return SS$_NORMAL;
}

static unsigned catches(unsigned condition) {
  LIB$ESTABLISH(unwinds);
  signals(condition);
  return SS$_NORMAL;
}

static unsigned stops(void) {
  LIB$ESTABLISH(LIB$SIG_TO_RET);
  LIB$STOP(RMS$_EOF, 0);
  return SS$_NORMAL;
}

static unsigned copies_to_class(unsigned char class_code) {
  $DESCRIPTOR(from, "text");
  struct dsc$descriptor to = {0, DSC$K_DTYPE_T, class_code, 0};
  lib$establish(lib$sig_to_ret);
  str$copy_dx(&to, &from);
  return SS$_NORMAL;
}

static void only_establishes(void) { VAXC$ESTABLISH(resignals); }

static void sometimes_establishes(int does) {
  if (does) lib$establish(resignals);
  lib$signal(SS$_ABORT);
}

static unsigned recurses(int levels) {
  lib$establish(resignals);
  if (levels == 0) return lib$signal(SS$_ABORT), 0;
  return recurses(levels - 1);
}

static void reverts(void) {
  CHECK(lib$establish(unwinds) == 0);
  CHECK(lib$establish(resignals) == (void*)unwinds);
  CHECK(lib$revert() == (void*)resignals);
  lib$signal(SS$_ABORT);
}

static void handlers_end_with_their_frames(void) {
  volatile int round;
  lib$establish(continues);
  CHECK(signals(SS$_ABORT) == SS$_NORMAL && traced("rc"));
  CHECK(catches(SS$_ABORT) == SS$_ABORT && traced("ruRU"));
  CHECK(stops() == (RMS$_EOF & ~STS$M_SEVERITY) + STS$K_SEVERE && traced(""));
  CHECK(copies_to_class(99) == STR$_ILLSTRCLA && copies_to_class(DSC$K_CLASS_S) == SS$_NORMAL);

  only_establishes();
  lib$signal(SS$_ABORT);
  CHECK(traced("c"));

  /* The same routine, call site and stack address each time. */
  for (round = 0; round < 4; ++round) sometimes_establishes(round % 2 == 0);
  CHECK(traced("rccrcc"));

  recurses(2);
  CHECK(traced("rrrc"));
  reverts();
  CHECK(traced("c"));
}

static int resumes_establisher(Signal* signal, Mechanism* mechanism) {
  unsigned too_deep = 100000;
  note('e', signal);
  mechanism->chf$ih_mch_savr0 = 77;
  CHECK(mechanism->chf$is_mch_depth == 1);
  CHECK(sys$unwind(&too_deep, 0) == SS$_INSFRAME);
  CHECK(sys$unwind(&mechanism->chf$is_mch_depth, 0) == SS$_NORMAL);
  CHECK(sys$unwind(0, 0) == SS$_UNWINDING);
  return SS$_RESIGNAL;
}

static void unwinding_to_the_establisher(void) {
  lib$establish(resumes_establisher);
  CHECK(signals(SS$_ABORT) == 77 && traced("reR"));
  CHECK(signals(SS$_ABORT) == 77 && traced("reR"));
  CHECK(sys$unwind() == SS$_NOSIGNAL);
}

static int signals_again(Signal* signal) {
  note('s', signal);
  if (signal->chf$l_sig_name != SS$_UNWIND) signals(SS$_BADPARAM);
  return SS$_CONTINUE;
}

static void has_signalling_handler(void) {
  lib$establish(signals_again);
  signals(SS$_ABORT);
}

/* The second signal passes over the frames that the first has searched. */
static unsigned signal_inside_a_handler(void) {
  lib$establish(unwinds);
  has_signalling_handler();
  return SS$_NORMAL;
}

static __thread jmp_buf escape;
static int jumps(void) { longjmp(escape, 1); }

static void jumps_out(void) {
  lib$establish(jumps);
  lib$signal(SS$_ABORT);
}

static void leaving_by_longjmp(void) {
  volatile int round;
  for (round = 0; round < 100; ++round) {
    if (setjmp(escape) == 0) jumps_out();
  }
  CHECK(sys$unwind() == SS$_NOSIGNAL);
  CHECK(catches(SS$_ABORT) == SS$_ABORT && traced("ruRU"));
}

static int keeps_line(struct dsc$descriptor_s* line, char* lines) {
  strcat(strncat(lines, line->dsc$a_pointer, line->dsc$w_length), "|");
  return 0;
}

static int reads_arguments(Signal* signal, Mechanism* mechanism) {
  const vmsrtl_int64* wide = &mechanism->chf$ph_mch_sig64_addr->chf64$q_sig_name;
  char lines[200] = "";
  CHECK(signal->chf$l_sig_args == 7 && signal->chf$l_sig_arg1 == 1);
  CHECK(HOLDS(*(struct dsc$descriptor_s*)(long)wide[2], "A!AS.DAT"));
  signal->chf$l_sig_args -= 2;
  sys$putmsg(signal, keeps_line, 0, lines);
  CHECK(
      !strcmp(lines, "%LIB-E-OPENIN, error opening A!AS.DAT as input|-RMS-E-FNF, file not found|"));
  note('a', signal);
  return SS$_CONTINUE;
}

static void an_address_survives(void) {
  $DESCRIPTOR(name, "A!AS.DAT");
  lib$establish(reads_arguments);
  lib$signal(LIB$_OPENIN, 1, &name, RMS$_FNF, 0);
  CHECK(traced("a"));
}

static int signals_from_a_callback(void) { return lib$signal(SS$_BADPARAM); }

/* The sanitizer would report the lines that SYS$PUTMSG holds, if the unwind leaked them. */
static unsigned unwinding_through_the_library(void) {
  unsigned vector[] = {1, SS$_ABORT};
  lib$establish(lib$sig_to_ret);
  return sys$putmsg(vector, signals_from_a_callback);
}

static void* everything(void* rounds) {
  long round;
  for (round = 0; round < (long)rounds; ++round) {
    handlers_end_with_their_frames();
    unwinding_to_the_establisher();
    CHECK(signal_inside_a_handler() == SS$_BADPARAM && traced("rsruRRSU"));
    an_address_survives();
    CHECK(unwinding_through_the_library() == SS$_BADPARAM);
  }
  leaving_by_longjmp();
  return 0;
}

int main(void) {
  pthread_t threads[4];
  int i;
  for (i = 0; i < 4; ++i) CHECK(pthread_create(&threads[i], 0, everything, (void*)50) == 0);
  everything((void*)1);
  for (i = 0; i < 4; ++i) pthread_join(threads[i], 0);
  return checks_failed != 0;
}
