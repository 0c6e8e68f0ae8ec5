"""Runs each command on an input of the usual size and on one ten times as large, and prints how its
CPU time and peak memory grew. tools/bench --scaling builds what it needs and runs it.
"""

import resource
import subprocess
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

RUNS = 5

Files = dict[str, str]


@dataclass
class Case:
    command: str
    size: int
    unit: str
    files: Callable[[range], Files]


def help_source(topics: range) -> Files:
    text = " Some words about it, which fill most of a line on a terminal.\n" * 4
    return {"a.hlp": "".join(f"1 T{i}\n{text}2 Examples\n{text}" for i in topics)}


def message_source(messages: range) -> Files:
    facility = ".FACILITY F{0},{0}\n.SEVERITY ERROR\n"
    return {"a.msg": "".join((facility.format(i // 100 + 1) if i % 100 == 0 else "")
                             + f"M{i} <cannot open !AS> /FAO_COUNT=1\n" for i in messages)}


def c_source(lines: range) -> Files:
    function = ("globalvalue SS$_NORMAL;\nf{0}(name) char *name; {{\n"
                "  int status = lib$get_hostname(name, 0, &1);\n  return status;\n}}\n")
    return {"a.c": "".join(function.format(i) for i in lines[::5])}


def fortran_source(lines: range) -> Files:
    unit = ("\tSUBROUTINE S{0}(NAME)\n\tCHARACTER*(*) NAME\n\tI = LIB$GET_HOSTNAME(NAME,,)\n"
            "\tIF (.NOT. I) CALL LIB$SIGNAL(%VAL(I))\n\tEND\n")
    return {"a.for": "".join(unit.format(i) for i in lines[::5])}


def source_tree(files: range) -> Files:
    return {f"{i}.c": c_source(range(100))["a.c"] for i in files}


def site(lines: range) -> Files:
    mounts = "".join(f"MOUNT FILESYSTEM('OMVS.U{i}') TYPE(ZFS)\n" for i in lines)
    return {"IEASYS00": "SYSNAME=MVS1,OMVS=00\n",
            "BPXPRM00": mounts + "FILESYSTYPE TYPE(INET) ENTRYPOINT(EZBPFINI)\n"}


CASES = [
    Case("vmsrtl library create a.hlb a.hlp", 2000, "topics", help_source),
    Case("vmsrtl help --library a.hlp --search terminal", 2000, "topics", help_source),
    Case("vmsrtl library export a.hlp --html site", 500, "topics", help_source),
    Case("vmsrtl message --compile a.msg", 2000, "messages", message_source),
    Case("vmsrtl hostname --host zos:.", 2000, "lines", site),
    Case("vmsrtl survey .", 100, "files", source_tree),
    Case("vmscc --emit a.c", 5000, "lines", c_source),
    Case("vmsfortran --emit a.for", 5000, "lines", fortran_source),
]


def children_time() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def measure(programs: Path, case: Case, size: int) -> tuple[float, float]:
    """Milliseconds and megabytes."""
    program, *words = case.command.split()
    with tempfile.TemporaryDirectory() as folder:
        for name, text in case.files(range(size)).items():
            Path(folder, name).write_text(text)
        before = children_time()
        # A child's peak counts its parent's memory, so the parent has to be smaller than Python.
        result = subprocess.run(["time", "--format=%M", str(programs / program), *words], text=True,
                                cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
        if result.returncode != 0:
            sys.exit(f"{case.command} failed: {result.stderr}")
        return 1000 * (children_time() - before), int(result.stderr.split()[-1]) / 1024


def main(programs: Path) -> None:
    print("| Command | Usual size | Time | Ten times the size | Memory | Ten times the size |")
    print("|---|---|---|---|---|---|")
    for case in CASES:
        runs = [[measure(programs, case, case.size * n) for n in (1, 10)] for _ in range(RUNS)]
        time, memory = min(usual for usual, _ in runs)
        more_time, more_memory = min(larger for _, larger in runs)
        print(f"| `{case.command}` | {case.size:,} {case.unit} | {time:.0f} ms | "
              f"{more_time / time:.1f} x | {memory:.0f} MB | {more_memory / memory:.1f} x |")


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
