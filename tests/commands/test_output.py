"""LIB$PUT_OUTPUT, with standard output sent where real jobs send it."""

import harness

C_PROGRAM = r"""
#include <descrip.h>
#include <lib$routines.h>
#include <stdio.h>
int main(void) {
  $DESCRIPTOR(line, "two\0 ");
  printf("one\n");
  fprintf(stderr, "%X", lib$put_output(&line));
  printf("three\n");
}
"""

FORTRAN_PROGRAM = """
use vmsrtl
print '(a)', 'one'
i = lib$put_output('two')
print '(a)', 'three'
print '(i1)', lib$put_output('inside a PRINT')
end
"""


class PutOutput(harness.TestCase):
    def logged(self, program):
        with open(self.scratch / "log", "w") as log:
            self.assertEqual(harness.run(program, stdout=log).returncode, 0)
        return (self.scratch / "log").read_text()

    def test_lines_stay_in_order_with_c_output(self):
        program = self.compile("order.c", C_PROGRAM)
        self.assertEqual(self.logged(program), "one\ntwo\0 \nthree\n")

    def test_lines_stay_in_order_with_fortran_output(self):
        program = self.compile("order.f90", FORTRAN_PROGRAM)
        self.assertEqual(harness.output_of(program), "one\ntwo\nthree\ninside a PRINT\n1\n")
        lines = self.logged(program).splitlines()
        self.assertEqual(lines[:2], ["one", "two"])
        self.assertCountEqual(lines[2:], ["three", "inside a PRINT", "1"])

    def test_a_full_disk_is_rms_ful(self):
        with open("/dev/full", "w") as full:
            result = harness.run(self.compile("full.c", C_PROGRAM), stdout=full)
        self.assertEqual(result.stderr, "18544")


if __name__ == "__main__":
    harness.main()
