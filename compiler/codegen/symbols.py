"""SAP symbols: the program's own names where six characters allow, and a constant's value in parentheses.

The library's symbols begin with a point or are headed, which fills them out with zeros. Ours are neither.
"""

import re
from collections import Counter
from collections.abc import Iterable

from compiler.codegen.code import Bounds, Cause, Target
from compiler.codegen.remarks import for_a_card
from compiler.ir import AddressOf, Array, Constant, Data, External, Label, Routine, Text, Type, Variable
from compiler.ir.printing import show_constant

LENGTH = 6
_STEMS: dict[type, str] = {Label: "L", Routine: "R", AddressOf: "A", Text: "M", Cause: "F", Bounds: "B", Constant: "C"}


class Symbols:
    def __init__(self) -> None:
        self.given: dict[Target, str] = {}
        self._spokesmen: dict[Target, Target] = {}
        self._taken: set[str] = set()
        self._numbers: Counter[str] = Counter()

    def share(self, spokesman: Target, others: Iterable[Target]) -> None:
        self._spokesmen.update(dict.fromkeys(others, spokesman))

    def __getitem__(self, target: Target) -> str:
        if isinstance(target, str | External):
            return target if isinstance(target, str) else target.symbol
        if isinstance(target, Constant) and target.type is Type.POINTER:
            target = Constant(Type.INTEGER, target.value)
        target = self._spokesmen.get(target, target)
        if target not in self.given:
            self.given[target] = symbol = self._choose(target)
            self._taken.add(symbol)
        return self.given[target]

    def _choose(self, target: Target) -> str:
        if isinstance(target, Variable | Array | Label | Routine | Data) and (name := _plain(target.name)):
            return name if name not in self._taken else self._numbered(name, "")
        if isinstance(target, Constant) and target.type is not Type.LOGICAL:
            digits = show_constant(target).replace("-", "M").replace(".0", ".", target.value == int(target.value))
            if len(digits) <= LENGTH - 2 and "e" not in digits and f"({digits})" not in self._taken:
                return f"({digits})"
        return self._numbered(_STEMS.get(type(target), "T"), ")")

    def _numbered(self, stem: str, separator: str) -> str:
        while True:
            self._numbers[stem + separator] += 1
            suffix = f"{separator}{self._numbers[stem + separator]}"
            if not separator and (len(suffix) > 2 or stem[: LENGTH - len(suffix)][-1].isdigit()):
                suffix = f"){suffix}"
            symbol = stem[: LENGTH - len(suffix)] + suffix
            if symbol not in self._taken and not _looks_headed(symbol):
                return symbol


def _plain(name: str) -> str:
    symbol = re.sub("[^A-Z0-9]", "", for_a_card(name))
    symbol = ("L" + symbol if symbol[:1].isdigit() else symbol)[:LENGTH]
    return symbol[:-1] if _looks_headed(symbol) else symbol


def _looks_headed(symbol: str) -> bool:
    return len(symbol) == LENGTH and symbol[1] == "0"
