"""What the writers share."""

from collections.abc import Iterator

Files = Iterator[tuple[str, str]]

NOTICE = "Generated from the vmsrtl catalog. Do not edit."


def c_string(text: str) -> str:
    """A literal for C or C++. Question marks are escaped because they could start a trigraph."""
    for character in '\\"?':
        text = text.replace(character, "\\" + character)
    return '"' + text.replace("\n", "\\n") + '"'


def lines(*parts: str) -> str:
    return "\n".join(parts) + "\n"
