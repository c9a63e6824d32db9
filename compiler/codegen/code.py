"""Instructions whose addresses are still the things that they name."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass
from typing import NamedTuple

from assembler.source import Span
from compiler.ir import (
    AddressOf,
    Array,
    Constant,
    Data,
    External,
    Label,
    MachineCode,
    Routine,
    Text,
    Type,
    Variable,
    integer,
)
from compiler.ir.storage import Patch


@dataclass(frozen=True, slots=True)
class Cause:
    """The word that tells the library what to say when a check fails, and how to print the value."""

    text: str
    value_type: Type | None


@dataclass(frozen=True, slots=True)
class Bounds:
    """The three words that `.RANGE` checks by."""

    low: int
    high: int
    cause: Cause


# A constant or an address stands for a word that holds it. A string is `*`, `**`, or empty for a plain number.
Target = Variable | Array | Label | Routine | Data | Text | External | Constant | AddressOf | Cause | Bounds | str


class Operand(NamedTuple):
    target: Target = ""
    offset: int = 0
    tag: int | None = None
    comment: str = ""


@dataclass(slots=True)
class Instruction:
    span: Span
    operation: str
    operand: Operand | None = None
    decrement: int | str | None = None
    comment: str = ""


class Remark(NamedTuple):
    text: str
    span: Span | None = None
    starts_statement: bool = False


class Patching(NamedTuple):
    """Stores AC in each instruction that uses the patch, once those are all known."""

    span: Span
    patch: Patch


Item = Instruction | Label | Remark | MachineCode
PLACEHOLDER = "**"


def ahead(words: int) -> Operand:
    return Operand("*", words)


class Code:
    """The instructions of a routine as they are written."""

    def __init__(self, span: Span) -> None:
        self.span = span
        self.items: list[Item | Patching] = []
        self._patched: defaultdict[Patch, list[tuple[int, Label]]] = defaultdict(list)

    def emit(
        self,
        operation: str,
        operand: Operand | None = None,
        decrement: int | str | Patch | None = None,
        comment: str = "",
    ) -> None:
        if operand and isinstance(operand.target, Patch):
            self._label_for(operand.target, operand.offset)
            operand = operand._replace(target=PLACEHOLDER, offset=0)
        if isinstance(decrement, Patch):
            self._label_for(decrement, 0)
            decrement = PLACEHOLDER
        comment = comment or (operand.comment if operand else "")
        self.items.append(Instruction(self.span, operation, operand, decrement, comment))

    def finished(self) -> list[Item]:
        items: list[Item] = []
        for item in self.items:
            items += self._stores(item) if isinstance(item, Patching) else [item]
        return items

    def _label_for(self, patch: Patch, displacement: int) -> None:
        label = Label()
        self._patched[patch].append((displacement, label))
        self.items.append(label)

    def _stores(self, patching: Patching) -> list[Instruction]:
        stores, added = [], 0
        for displacement, label in sorted(self._patched[patching.patch], key=lambda use: use[0]):
            if step := displacement - added:
                stores.append(Instruction(patching.span, "ADD" if step > 0 else "SUB", Operand(integer(abs(step)))))
                added = displacement
            stores.append(Instruction(patching.span, "STD" if patching.patch.in_decrement else "STA", Operand(label)))
        return stores
