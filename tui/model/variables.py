"""A variable or an array, and where its words are."""

from collections.abc import Callable
from math import prod
from typing import NamedTuple

from machine.computer import Machine
from tui.model.readings import Reading, as_number


class Variable(NamedTuple):
    """Elements are counted from 0, with the last subscript moving fastest. With no `reading`, each word is guessed."""

    name: str
    address: int
    reading: Reading | None = None
    scope: str = ""
    bounds: tuple[tuple[int, int], ...] = ()
    strides: tuple[int, ...] = ()
    describe: Callable[[Machine], str | None] | None = None  # For a value that one word does not show.

    @property
    def label(self) -> str:
        return f"{self.scope}.{self.name}" if self.scope else self.name

    @property
    def size(self) -> int:
        return prod(high - low + 1 for low, high in self.bounds)

    def subscripts(self, element: int) -> list[int]:
        subscripts = []
        for low, high in reversed(self.bounds):
            element, offset = divmod(element, high - low + 1)
            subscripts.append(low + offset)
        return subscripts[::-1]

    def address_of(self, element: int) -> int:
        steps = zip(self.subscripts(element), self.bounds, self.strides, strict=True)
        return self.address + sum((subscript - low) * stride for subscript, (low, _), stride in steps)

    def element_label(self, element: int) -> str:
        return self.name + (f"[{','.join(map(str, self.subscripts(element)))}]" if self.bounds else "")

    def show(self, machine: Machine, element: int = 0) -> str:
        if self.describe and not self.bounds and (text := self.describe(machine)):
            return text
        word = machine.memory[self.address_of(element) % len(machine.memory)]
        return self.reading.of(word) if self.reading else as_number(word)
