"""What has been released stays: exported symbols, C prototypes, and the layouts of structs."""

import os
import re

import harness
from harness import output_of

RECORD = harness.SOURCE / "tests/installed/data/interface.txt"

# These are the Fortran compiler's own, and differ between its versions.
COMPILERS_OWN = re.compile(r"_MOD___|^VMSRTL_\d")


def tidied(text):
    return " ".join(re.sub(r"/\*.*?\*/|\((unnamed|anonymous).*?\)", "", text, flags=re.S).split())


class Interface(harness.InstalledTestCase):
    def symbols(self):
        for library in self.libdir.glob("libvmsrtl*.so"):
            for name in output_of("nm", "-Dj", "--defined-only", library).split():
                if not COMPILERS_OWN.search(name):
                    yield f"{library.name}: {name}"

    def prototypes(self, headers):
        for header in headers:
            for found in re.findall(r"^VMSRTL_C_API ([^;]*);", header.read_text(), re.MULTILINE):
                if not re.search(r"[A-Z]\$", found):
                    yield f"<{header.name}>: " + re.sub(r"(?<=\() | (?=[,)])", "", tidied(found))

    def layouts(self, headers):
        ours = set(re.findall(r"\b(?:struct|union) ([\w$]+) \{",
                              "".join(header.read_text() for header in headers)))
        source = "".join(f'#include "{h}"\n' for h in headers if h.parent.name != "detail")
        dump = output_of("clang", "-xc", "-fsyntax-only", "-Xclang",
                         "-fdump-record-layouts-complete",
                         *self.pkg_config("--cflags", "vmsrtl-ibm"), "-", input=source)
        for record in dump.split("*** Dumping AST Record Layout")[1:]:
            title, *rows = [tidied(line) for line in record.strip().splitlines()]
            if (name := title.split()[-1]) in ours:
                yield from (f"{name}: {row.removeprefix('| ')}" for row in rows)

    def test_nothing_is_removed_or_changed(self):
        headers = sorted((self.prefix / "include/vmsrtl").rglob("*.h"))
        headers += sorted((self.prefix / "include/vmsrtl-ibm/vmsrtl").glob("*.h"))
        present = {*self.symbols(), *self.prototypes(headers), *self.layouts(headers)}
        released = set(RECORD.read_text().splitlines())
        if os.environ.get("VMSRTL_TEST_RECORD"):
            released |= present
            RECORD.write_text("".join(line + "\n" for line in sorted(released)))
        self.assertIn("libvmsrtl.so: lib$get_hostname@@VMSRTL_1", released)
        lost = [line for line in sorted(released - present)
                if harness.HAS_FORTRAN or not line.startswith("libvmsrtl-fortran")]
        self.assertEqual(lost, [])


if __name__ == "__main__":
    harness.main()
