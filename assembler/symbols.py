"""Symbols, their headings, and the table that gives them values."""

from collections.abc import Iterable
from typing import NamedTuple

from assembler.card import LABEL_WIDTH
from machine.characters import GLYPHS
from machine.words import ADDRESS

NO_HEADING = "0"

# A value is an address of 15 bits. Above those, it says what a relocating loader must do with it.
RELOCATION_SHIFT = 15
RELOCATABLE = 0b10 << RELOCATION_SHIFT
COMPLEMENTED = 0b11 << RELOCATION_SHIFT

_WITHOUT_A_ZONE = GLYPHS[:16]
_IN_A_SYMBOL = frozenset(GLYPHS) - frozenset("+-*/$, ")


def is_number(name: str) -> bool:
    """UA SAP takes for a number whatever has no zone punch, which `=` has not either."""
    return not name.strip(_WITHOUT_A_ZONE)


def is_symbol(name: str) -> bool:
    """Whether a variable field can refer to this name as it stands."""
    return len(name) <= LABEL_WIDTH and not is_number(name) and _IN_A_SYMBOL.issuperset(name)


def number(digits: str) -> int:
    total = 0
    for digit in digits[-LABEL_WIDTH:]:
        total = total * 10 + _WITHOUT_A_ZONE.index(digit)
    return total


def key_of(name: str, heading: str = NO_HEADING) -> str:
    """The symbol as the table holds it. That is a word of six characters, shown here without its leading zeros."""
    name = name[-LABEL_WIDTH:].lstrip("0")
    if heading == NO_HEADING or len(name) == LABEL_WIDTH:
        return name
    return heading + name.rjust(LABEL_WIDTH - 1, "0")


def full_name(name: str, heading: str) -> str:
    """How a card under any other heading would write the symbol."""
    return name if heading == NO_HEADING or len(name.lstrip("0")) >= LABEL_WIDTH else f"{heading}${name}"


class Definition(NamedTuple):
    """`line` is 0 for a symbol that was given to the assembler from outside the source."""

    key: str
    name: str
    value: int
    line: int

    @property
    def address(self) -> int:
        return self.value & ADDRESS


class SymbolTable:
    """`values` holds the symbols that have one definition, and `duplicates` the rest, with their values in `chosen`."""

    def __init__(self) -> None:
        self.definitions: list[Definition] = []
        self.values: dict[str, int] = {}
        self.duplicates: dict[str, list[Definition]] = {}
        self.chosen: dict[str, int] = {}
        self._first: dict[str, Definition] = {}

    def define(self, definition: Definition) -> None:
        key = definition.key
        self.definitions.append(definition)
        if key in self._first:
            self.values.pop(key, None)
            self.duplicates.setdefault(key, [self._first[key]]).append(definition)
        else:
            self._first[key] = definition
            self.values[key] = definition.value

    def extend(self, definitions: Iterable[Definition]) -> None:
        for definition in definitions:
            self.define(definition)

    def clear(self) -> None:
        for part in (self.definitions, self.values, self.duplicates, self._first):
            part.clear()

    def definition_of(self, key: str) -> Definition | None:
        return self._first.get(key)
