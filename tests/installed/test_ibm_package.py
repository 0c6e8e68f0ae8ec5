"""libvmsrtl-ibm in an installed copy that has been moved."""

import shutil

import harness
from harness import output_of

PROGRAM = """
#include <__ftp.h>
#include <errno.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
int main(int argc, char **argv) {
  struct ibm_tcpimage image = {0, 0, {'T', 'C', 'P', 'I', 'P', 'B', ' ', ' '}};
  char name[64];
  if (!argv[0] || setibmopt(IBMTCP_IMAGE, &image) || gethostname(name, argc * 60)) return 1;
  return puts(name) < 0;
}
"""
PROJECT = """
cmake_minimum_required(VERSION 3.25)
project(consumer C)
find_package(vmsrtl REQUIRED)
add_executable(program program.c)
target_link_libraries(program PRIVATE vmsrtl::ibm)
"""


class IbmPackage(harness.InstalledTestCase):
    def setUp(self):
        super().setUp()
        self.site = next(self.prefix.rglob("two-stacks"))
        (self.scratch / "program.c").write_text(PROGRAM)

    def check_program(self):
        self.assertEqual(output_of(self.scratch / "program",
                                   env={"VMSRTL_HOST": f"zos:{self.site}"}), "internal1\n")

    def test_pkg_config_with_fortification(self):
        for compiler in [["gcc", "-std=gnu89"], ["clang++", "-xc++"]]:
            output_of(*compiler, "-Wall", "-Wextra", "-Werror", "-O2", "-D_FORTIFY_SOURCE=2",
                      "program.c", *self.pkg_config("--cflags", "--libs", "vmsrtl-ibm"),
                      "-o", "program", cwd=self.scratch)
            self.check_program()

    def test_cmake(self):
        (self.scratch / "CMakeLists.txt").write_text(PROJECT)
        output_of("cmake", ".", cwd=self.scratch, env=self.env)
        output_of("cmake", "--build", self.scratch)
        self.check_program()

    def test_run_from_a_folder_with_a_blank_and_without_the_library(self):
        copy = shutil.copytree(self.prefix, self.scratch / "my tools", symlinks=True)
        command = [copy / "bin/vmsrtl", "zos", "run", self.site, "--", "hostname"]
        self.assertEqual(output_of(*command), "public1\n")
        next(copy.rglob("libvmsrtl-ibm.so.1")).unlink()
        result = harness.run(*command)
        self.assertEqual((result.returncode, result.stdout), (1, ""))
        self.assertIn("the library is missing", result.stderr)


if __name__ == "__main__":
    harness.main()
