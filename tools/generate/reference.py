"""The routine reference, in Markdown."""

from .catalog import Argument, Catalog, Routine
from .data_types import describe
from .output import NOTICE, Files, lines


def row(*cells: str) -> str:
    return "| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |"


def _argument(argument: Argument) -> str:
    kind = f"{describe(argument.type)}, {argument.access}, by {argument.passed_by}"
    return row(f"`{argument.name}`", kind, argument.help)


def table(headings: list[str], rows: list[str]) -> list[str]:
    return [row(*headings), row(*["---"] * len(headings)), *rows, ""] if rows else []


def _routine(routine: Routine) -> list[str]:
    text = [f"## {routine.name}", "", f"{routine.title}. `#include <{routine.header}>`", ""]
    text += [f"    {routine.format}", "", routine.description, ""]
    text += [f"Returns: {routine.result}", ""] if routine.result else []
    text += [f"Differs from VMS: {routine.differences}", ""] if routine.differences else []
    text += table(["Argument", "Passed as", "Meaning"], [_argument(a) for a in routine.arguments])
    for heading, meanings in (("Returns", routine.conditions), ("Signals", routine.signals)):
        text += table([heading, "When"], [row(f"`{s}`", m) for s, m in meanings.items()])
    example = [routine.example_support, ""] if routine.example_support else []
    return text + ["```c", *example, routine.example, "```", ""]


def files(catalog: Catalog) -> Files:
    yield "doc/routines.md", lines(
        f"<!-- {NOTICE} -->",
        "# Routine reference",
        "",
        *(line for routine in catalog.routines for line in _routine(routine)),
        *(f"## {t.name}\n\n{t.title}.\n\n{t.description}\n" for t in catalog.tables),
    )
