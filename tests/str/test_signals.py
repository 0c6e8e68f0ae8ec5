"""What STR$, OTS$ and the LIB$ string routines signal, as a program with no handler sees it."""

import harness

ILLSTRCLA = "%STR-F-ILLSTRCLA, illegal string class"
TOO_LONG = "%STR-F-STRTOOLON, string is too long (greater than 65535)"
INVARG = "%LIB-F-INVARG, invalid argument(s)"
BY_ZERO = "%STR-F-DIVBY_ZER, division by zero"
ONE, BIG, OUT = "&zero, &zero, &one", "&zero, &huge, &one", "&n, &n, &kept"

CASES = {
    "str$copy_dx(&kept, &bad)": ILLSTRCLA,
    "str$copy_dx(&bad, &one)": ILLSTRCLA,
    "str$copy_dx(0, &one)": ILLSTRCLA,
    "str$append(&fixed, &one)": ILLSTRCLA,
    "str$prefix(&fixed, &one)": ILLSTRCLA,
    "str$get1_dx(&zero, &fixed)": ILLSTRCLA,
    "str$free1_dx(&fixed)": ILLSTRCLA,
    "str$analyze_sdesc(&bad, &n, text)": ILLSTRCLA,
    "str$position(&one, &bad)": ILLSTRCLA,
    "str$concat(&kept, &one, &bad)": ILLSTRCLA,
    "str$concat(&kept)": "%STR-F-WRONUMARG, wrong number of arguments",
    "str$concat(&kept" + ", &one" * 255 + ")": "%STR-F-WRONUMARG",
    "str$find_first_substring(&one, &n, &n)": "%STR-F-WRONUMARG",
    "n = 70000, str$dupl_char(&kept, &n)": TOO_LONG,
    "str$append(&kept, &longest)": TOO_LONG,
    "str$prefix(&kept, &longest)": TOO_LONG,
    "str$concat(&kept, &longest, &one)": TOO_LONG,
    "str$replace(&kept, &kept, &zero, &zero, &longest)": TOO_LONG,
    "str$compare_multi(&one, &one, 0, 99)": INVARG,
    "str$left(&kept, &one, 0)": INVARG,
    f"str$divide({ONE}, &zero, &zero, &fixed, &zero, &zero, {OUT})": BY_ZERO,
    f"str$recip(&zero, &zero, &fixed, {ONE}, {OUT})": BY_ZERO,
    f"str$add({BIG}, {ONE}, {OUT})": TOO_LONG,
    f"str$divide({ONE}, {ONE}, &huge, &zero, {OUT})": TOO_LONG,
    f"str$recip(&zero, &zero, &three, &zero, &tiny, &one, {OUT})": TOO_LONG,
    f"str$recip(&zero, &tiny, &three, {ONE}, {OUT})": TOO_LONG,
    f"str$recip(&zero, &zero, &three, &zero, &zero, &fixed, {OUT})": TOO_LONG,
    f"str$mul({BIG}, {BIG}, {OUT})": INVARG,
    f"str$round(&tiny, &zero, {ONE}, {OUT})": INVARG,
    "ots$scopy_dxdx(&bad, &kept)": "%OTS-F-INVSTRDES",
    "lib$index(&bad, &one)": "%LIB-F-INVSTRDES, invalid string descriptor",
    "lib$movtuc(&one, &one, &bad, &kept)": "%LIB-F-INVSTRDES",
}

PROGRAM = """
#include <descrip.h>
#include <lib$routines.h>
#include <ots$routines.h>
#include <stdlib.h>
#include <str$routines.h>
static char text[65536];
static struct dsc$descriptor kept = {0, 14, 2, 0}, fixed = {3, 14, 1, text};
static struct dsc$descriptor bad = {3, 14, 99, text}, longest = {65535, 14, 1, text};
static int zero, n, huge = 2000000000, tiny = -2000000000;
static void show(void) { lib$put_output(&kept); }
int main(int argc, char **argv) {
  $DESCRIPTOR(one, "1");
  $DESCRIPTOR(three, "3");
  str$concat(&kept, &one, &three);
  atexit(show);
  switch (atoi(argv[1])) { %s }
}
"""


class Signals(harness.TestCase):
    def test_each_prints_its_message_and_exits_4_with_the_destination_kept(self):
        cases = "\n".join(f"case {i}: {call}; break;" for i, call in enumerate(CASES))
        program = self.compile("signals.c", PROGRAM % cases)
        for i, (call, message) in enumerate(CASES.items()):
            with self.subTest(call[:70]):
                result = harness.run(program, i)
                self.assertEqual(result.returncode, 4)
                self.assertEqual(result.stderr.count(message), 1, result.stderr)
                self.assertEqual(result.stdout.splitlines()[-1], "13")


if __name__ == "__main__":
    harness.main()
