"""The expressions of a variable field."""

import re
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import NamedTuple

from assembler.card import LABEL_WIDTH
from assembler.symbols import COMPLEMENTED, NO_HEADING, RELOCATABLE, is_number, key_of, number
from machine.words import ADDRESS, MAGNITUDE

# operator = "+" | "-" | "*" | "/"        element = [heading "$"] (symbol | integer | "*" | nothing)
# UA SAP takes an asterisk for the location counter while the element so far is zero, so it does after a `0` too.
_STEP = re.compile(r"([-+*/])((?:0*+\*?[^-+*/$]*+\$)*)(0*\*?[^-+*/$]*)")
_RELOCATIONS = {1: RELOCATABLE, -1: COMPLEMENTED}


class Reference(NamedTuple):
    """A symbol in a variable field: `written` includes any heading, and begins at `offset` in the field."""

    key: str
    written: str
    offset: int


def references(field: str, heading: str = NO_HEADING) -> Iterator[Reference]:
    """The symbols in a field's address, tag and decrement."""
    start = 0
    for expression in field.split(",")[:3]:
        for step in _STEP.finditer("+" + expression):
            _, prefix, name = step.groups()
            if not is_number(name[-LABEL_WIDTH:]) and name.lstrip("0") != "*":
                yield Reference(_key(prefix, name, heading), prefix + name, start + step.start())
        start += len(expression) + 1


@lru_cache(maxsize=1)
def references_by_key(field: str, heading: str) -> dict[str, list[Reference]]:
    found: dict[str, list[Reference]] = {}
    for reference in references(field, heading):
        found.setdefault(reference.key, []).append(reference)
    return found


def _key(prefix: str, name: str, heading: str) -> str:
    if prefix:
        heading = prefix[-2:-1].strip("$") or NO_HEADING
    return key_of(name, heading)


class Evaluator:
    """Gives expressions their values. `unusual` is asked about each symbol that `values` does not hold."""

    def __init__(self, values: dict[str, int], unusual: Callable[[str], int | None], *, has_counter: bool) -> None:
        self.heading = NO_HEADING
        self._has_counter = has_counter
        self._values = values
        self._unusual = unusual

    def value(self, expression: str, counter: int) -> int | None:
        """An address and its relocation, or None if a symbol has no value."""
        if expression.isdigit() and expression.isascii():
            return int(expression[-LABEL_WIDTH:]) & ADDRESS
        if self.heading == NO_HEADING and expression in self._values and expression.isalnum():
            return self._values[expression]
        return self._compound(expression, counter)

    def _compound(self, expression: str, counter: int) -> int | None:
        total = term = relocatable = 0
        defined = True
        for operator, prefix, name in _STEP.findall("+" + expression):
            if is_number(name[-LABEL_WIDTH:]):
                amount = number(name)
            elif (value := self._symbol(prefix, name, counter)) is None:
                amount, defined = 0, False
            else:
                amount = value & ADDRESS
                if value & RELOCATABLE:
                    relocatable += -1 if operator == "-" else 1
            if operator in "+-":
                total, term = total + term, -amount if operator == "-" else amount
            else:
                term = _scaled(term, operator, amount)
        return (total + term) & ADDRESS | _RELOCATIONS.get(relocatable, 0) if defined else None

    def _symbol(self, prefix: str, name: str, counter: int) -> int | None:
        if name.lstrip("0") == "*":
            return counter if self._has_counter else 0
        key = _key(prefix, name, self.heading)
        value = self._values.get(key)
        return self._unusual(key) if value is None else value


def _scaled(term: int, operator: str, amount: int) -> int:
    """Sign and magnitude, as on the machine. A divide check leaves the dividend."""
    magnitude = abs(term) * amount & MAGNITUDE if operator == "*" else abs(term) // (amount or 1)
    return -magnitude if term < 0 else magnitude
