"""What the Python tests share. ctest sets the VMSRTL_TEST_ variables."""

import os
import shlex
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ["VMSRTL_TEST_BUILD"])
HAS_FORTRAN = os.environ["VMSRTL_TEST_FORTRAN"] == "ON"
SANITIZE = os.environ["VMSRTL_TEST_SANITIZE"]
IS_EMULATED = "VMSRTL_TEST_EMULATED" in os.environ  # from tools/emulate
# What a program needs to link with this build's libraries.
FLAGS = os.environ["VMSRTL_TEST_FLAGS"].split() + ([f"-fsanitize={SANITIZE}"] if SANITIZE else [])
IS_32_BIT = "-m32" in FLAGS


def run(*command, env=None, **options):
    """Runs a command to its end. `env` is added to this process's environment."""
    defaults = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "timeout": 300}
    if "input" not in options:
        defaults["stdin"] = subprocess.DEVNULL
    if options.setdefault("text", True):
        defaults.update(encoding="utf-8", errors="surrogateescape")
    environment = {**os.environ, **{name: str(value) for name, value in (env or {}).items()}}
    return subprocess.run([str(word) for word in command], env=environment, **defaults | options)


def output_of(*command, **options):
    """Standard output of a command that must succeed."""
    result = run(*command, **options)
    if result.returncode != 0:
        words = shlex.join(str(word) for word in command)
        raise AssertionError(f"{words} exited {result.returncode}\n{result.stdout}{result.stderr}")
    return result.stdout


def vmsrtl(*arguments, **options):
    return run(BUILD / "bin" / "vmsrtl", *arguments, **options)


class TestCase(unittest.TestCase):
    """Each test has an empty folder of its own, self.scratch."""

    maxDiff = None

    def setUp(self):
        self.scratch = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def skip_under_qemu(self, what_it_lacks):
        if IS_EMULATED:
            self.skipTest(f"qemu lacks {what_it_lacks}")

    def need_32_bit_library(self):
        if BUILD.name != "release" or not (BUILD.parent / "m32/lib/libvmsrtl.so").exists():
            self.skipTest("this is for the release build, after tools/build m32")

    def compile(self, name, text, *flags):
        """Builds a .c or .f90 program against the build tree, and returns its path."""
        source, program = self.scratch / name, self.scratch / Path(name).stem
        source.write_text(text)
        if source.suffix == ".c":
            command = ["gcc", f"-I{SOURCE}/rtl/include", f"-I{BUILD}/generated/include", source]
        elif HAS_FORTRAN:
            command = ["gfortran", "-fdollar-ok", f"-I{BUILD}/modules", source, "-lvmsrtl-fortran"]
        else:
            self.skipTest("the Fortran module was not built")
        libraries = [f"-L{BUILD}/lib", f"-Wl,-rpath,{BUILD}/lib", "-lvmsrtl", "-pthread"]
        output_of(*command, *FLAGS, *flags, *libraries, "-o", program, cwd=self.scratch)
        return program


class InstalledTestCase(TestCase):
    """Installs the build outside the tree and then moves it, so that no absolute path can work."""

    @classmethod
    def install(cls, folder):
        """Installs under `folder`, and returns the prefix."""
        output_of("cmake", "--install", BUILD, "--prefix", folder)
        return folder

    @classmethod
    def setUpClass(cls):
        root = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        cls.prefix = cls.install(root / "first").rename(root / "moved")
        cls.libdir = next(cls.prefix.rglob("libvmsrtl.so")).parent
        cls.env = {
            "PKG_CONFIG_PATH": cls.libdir / "pkgconfig",
            "CMAKE_PREFIX_PATH": cls.prefix,
            "PATH": f"{cls.prefix}/bin:{os.environ['PATH']}",
        }

    def pkg_config(self, *arguments):
        return shlex.split(output_of("pkg-config", *arguments, env=self.env))


def main():
    """Exits 77, which ctest reports as skipped, if no test ran."""
    result = unittest.main(exit=False).result
    if not result.wasSuccessful():
        sys.exit(1)
    sys.exit(77 if len(result.skipped) >= result.testsRun else 0)
