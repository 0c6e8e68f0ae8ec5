"""Usage: tidy.py BUILD_DIR FILE...

Runs clang-tidy on each translation unit that holds one of the files. Unlike run-clang-tidy, it
follows unity builds, checks a file that is built twice only once, and fails on a source file that
no unit holds.
"""

import json
import os
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path


def sources_in(unit: Path) -> set[Path]:
    if unit.parent.name != "Unity":
        return {unit}
    return {Path(name) for name in re.findall(r'#include "(.+)"', unit.read_text())}


def tidy(database: str, unit: Path) -> str:
    """Returns the findings, which are empty if the unit is clean."""
    root = Path(__file__).resolve().parents[1]
    command = ["clang-tidy", "--quiet", "-p", database, f"--config-file={root}/.clang-tidy"]
    result = subprocess.run([*command, str(unit)], capture_output=True, text=True, check=False)
    return "" if result.returncode == 0 else result.stdout or result.stderr


def main(build: Path, files: list[Path]) -> int:
    entries = json.loads((build / "compile_commands.json").read_text())
    commands = {Path(entry["file"]): entry for entry in entries}
    wanted = {file.resolve() for file in files if file.suffix in (".c", ".cpp")}
    units = [unit for unit in commands if sources_in(unit) & wanted]
    unbuilt = wanted.difference(*(sources_in(unit) for unit in units))
    findings = [f"{file}: no target builds this file\n" for file in sorted(unbuilt)]

    with tempfile.TemporaryDirectory() as database, ThreadPoolExecutor(os.cpu_count()) as pool:
        Path(database, "compile_commands.json").write_text(json.dumps(list(commands.values())))
        findings += pool.map(lambda unit: tidy(database, unit), units)
    print("".join(findings), end="")
    return 1 if any(findings) else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]), [Path(name) for name in sys.argv[2:]]))
