"""The Debian package, the manual pages, bash completion, and fetching from a git URL."""

import os
import re
import shutil
import unittest

import harness
from harness import output_of

TESTS = harness.SOURCE / "tests"


@unittest.skipUnless(shutil.which("dpkg-shlibdeps"), "this is not Debian")
class DebianPackage(harness.InstalledTestCase):
    @classmethod
    def install(cls, folder):
        output_of("cpack", "--config", harness.BUILD / "CPackConfig.cmake", "-B", folder)
        [cls.package] = folder.glob("vmsrtl_*.deb")
        output_of("dpkg-deb", "--extract", cls.package, folder / "root")
        return folder / "root/usr"

    def test_it_names_the_run_times_that_it_needs(self):
        self.assertIn("libstdc++6", output_of("dpkg-deb", "--field", self.package, "Depends"))

    def test_callers_and_help_run_from_a_scratch_root(self):
        builds = [["gcc", f"-I{TESTS}", TESTS / "callers/idioms.c",
                   *self.pkg_config("--cflags", "--libs", "vmsrtl")]]
        if harness.HAS_FORTRAN:
            builds.append(["gfortran", TESTS / "support/checks.f90", TESTS / "callers/strings.f90",
                           *self.pkg_config("--cflags", "--libs", "vmsrtl-fortran")])
        for command in builds:
            output_of(*command, "-o", "caller", cwd=self.scratch)
            output_of(self.scratch / "caller")
        self.assertIn("LIB$GET_HOSTNAME",
                      output_of(self.prefix / "bin/vmsrtl", "help", "lib_get_hostname"))


class Commands(harness.InstalledTestCase):
    def check_page(self, page, *command):
        usage = output_of(self.prefix / "bin" / command[0], *command[1:], "--help")
        heading = ".B " + " ".join(command[1:])
        entries = "\n".join(line for line in page if len(command) == 1 or line.startswith(heading))
        for option in set(re.findall(r"^  (--[a-z-]+)", usage, re.MULTILINE)) | {*command[1:]}:
            self.assertIn(option, entries, command)
        for subcommand in re.findall(r"^  ([a-z]+) ", usage, re.MULTILINE):
            self.check_page(page, *command, subcommand)

    def test_the_manual_pages_have_every_command_and_option(self):
        for command in (self.prefix / "bin").iterdir():
            text = (self.prefix / f"share/man/man1/{command.name}.1").read_text()
            self.check_page(text.replace("\\-", "-").splitlines(), command.name)

    def completions(self, line):
        words = line.split(" ")
        script = """source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1))
            "$(complete -p "$1" | sed 's/.*-F //; s/ .*//')" "$1" "${@: -1}" "${@: -2:1}"
            echo "${COMPREPLY[*]}" """
        completer = self.prefix / "share/bash-completion/completions" / words[0]
        return output_of("bash", "-c", script, completer, *words, env=self.env).split()

    def test_completion(self):
        for line, expected in [
            ("vmsrtl h", ["help", "hostname"]),
            ("vmsrtl zos st", ["start", "stop"]),
            ("vmsrtl library list a.hlb --j", ["--json"]),
            ("vmsrtl hostname --host f", ["fqdn", "fixed:"]),
            ("vmsrtl zos run site -- ls --h", []),
            ("vmscc --co", ["--compiler="]),
            ("vmscc a", []),
        ]:
            self.assertEqual(self.completions(line), expected, line)


@unittest.skipUnless(os.environ.get("VMSRTL_TEST_SLOW"), "it builds the library again")
class Fetching(harness.TestCase):
    def test_a_project_builds_the_last_commit_from_a_git_url(self):
        commit = output_of("git", "rev-parse", "HEAD", cwd=harness.SOURCE).strip()
        output_of("cmake", "-S", TESTS / "installed/fetching", "-B", self.scratch, "-G", "Ninja",
                  f"-DURL={harness.SOURCE.as_uri()}", f"-DCOMMIT={commit}")
        output_of("cmake", "--build", self.scratch, "--target", "caller", timeout=550)
        output_of(self.scratch / "caller")


if __name__ == "__main__":
    harness.main()
