"""The tables of facilities, condition values and constants in rtl/core."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Facility:
    number: int
    name: str
    prefix: str
    headers: list[str]


@dataclass(frozen=True)
class Condition:
    symbol: str
    value: int
    ident: str
    text: str


@dataclass(frozen=True)
class Symbols:
    facilities: list[Facility]
    conditions: dict[str, Condition]
    by_header: dict[str, dict[str, int]]  # "ssdef" -> symbol -> value, for constants too

    def values(self) -> dict[str, int]:
        return {name: value for table in self.by_header.values() for name, value in table.items()}


def rows(path: Path, columns: int) -> Iterator[list[str]]:
    for line in path.read_text(encoding="utf-8").splitlines():
        if line and not line.startswith("#"):
            yield (line.split("\t") + [""] * columns)[:columns]


def read_symbols(source: Path) -> Symbols:
    folder = source / "rtl" / "core"
    facilities = [
        Facility(int(number), name, prefix, headers.split())
        for number, name, prefix, headers in rows(folder / "facilities.tsv", 4)
    ]
    conditions = {
        symbol: Condition(symbol, int(value, 16), ident, text)
        for symbol, value, ident, text in rows(folder / "conditions.tsv", 4)
    }

    by_header: dict[str, dict[str, int]] = {}
    headers_of = {facility.prefix: facility.headers for facility in facilities}
    for condition in conditions.values():
        for header in headers_of[condition.symbol.split("$")[0]]:
            by_header.setdefault(header, {})[condition.symbol] = condition.value
    for header, symbol, value in rows(folder / "constants.tsv", 3):
        by_header.setdefault(header, {})[symbol] = int(value, 0)
    return Symbols(facilities, conditions, by_header)
