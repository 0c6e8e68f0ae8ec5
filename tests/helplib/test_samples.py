"""Help files from VMS systems, which cannot be distributed with the project."""

import re
import shutil
import unittest

import harness
from harness import vmsrtl

SAMPLES = harness.SOURCE.parent / "shared/samples/help"


def records(library):
    result = vmsrtl("library", "extract", library, text=False)
    assert result.returncode == 0, result.stderr
    return result.stdout.split(b"\n")[:-1]


@unittest.skipUnless(SAMPLES.is_dir(), "the samples are not beside the source")
class Samples(harness.TestCase):
    def test_each_has_the_counts_that_another_reader_found(self):
        rows = re.findall(r"^\| (\S+) \|[^|]*\| \d+" + r" \| (\d+)" * 5,
                          (SAMPLES / "SOURCES.md").read_text(), re.MULTILINE)
        self.assertEqual(len(rows), 23)
        for name, *counts in rows:
            with self.subTest(name):
                stored = records(SAMPLES / name)
                levels = [int(m[1]) for r in stored if (m := re.match(rb"([1-9])[ \t]+[^\s!]", r))]
                dropped = self.lines_before_the_first_key(SAMPLES / name)
                self.assertEqual(
                    [len(vmsrtl("library", "list", SAMPLES / name).stdout.split()), len(levels),
                     sum(r.startswith(b"/") for r in stored), max(levels), len(stored) + dropped],
                    [int(count) for count in counts])
                # Every key is a topic that HELP shows, below a level 1 heading of its own.
                shown = vmsrtl("help", "--library", SAMPLES / name, "*...").stdout
                self.assertEqual(len(re.findall(r"^\S", shown, re.MULTILINE)), len(levels))

    def lines_before_the_first_key(self, source):
        if source.suffix != ".hlp":
            return 0
        vmsrtl("library", "create", self.scratch / "all.tlb", source)
        return next(n for n, r in enumerate(records(self.scratch / "all.tlb"))
                    if re.match(rb"1[ \t]", r))

    def test_a_source_compiles_to_the_records_that_vms_made_of_it(self):
        vmsrtl("library", "create", self.scratch / "a.hlb", SAMPLES / "dpehelp.hlp")
        self.assertEqual(records(self.scratch / "a.hlb"), records(SAMPLES / "dpehelp.hlb"))

    def test_a_change_keeps_the_other_modules(self):
        (self.scratch / "new.hlp").write_text("1 NEW_ONE\n")
        for name in ["basichelp.hlb", "notes_dwhelp_ja.hlb", "rightsman.hlb"]:
            copy = shutil.copyfile(SAMPLES / name, self.scratch / name)
            for words in [("insert", copy, self.scratch / "new.hlp"), ("delete", copy, "NEW_ONE")]:
                self.assertEqual(vmsrtl("library", *words).returncode, 0)
            self.assertEqual(records(copy), records(SAMPLES / name))

    def test_the_empty_one_and_the_damaged_one(self):
        self.assertEqual(records(SAMPLES / "ad_convention.tlb"), [])
        result = vmsrtl("library", "list", SAMPLES / "moriahlp_damaged.hlb")
        self.assertEqual(result.returncode, 1)
        self.assertIn("moriahlp_damaged.hlb: damaged library: block 1: its NUL", result.stderr)


if __name__ == "__main__":
    harness.main()
