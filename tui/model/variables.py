"""A variable or an array, and where its words are."""

from collections.abc import Sequence
from math import prod
from typing import NamedTuple

from tui.model.readings import Reading, as_number


class Variable(NamedTuple):
    """Elements are counted from 0, with the last subscript moving fastest. With no `reading`, each word is guessed."""

    name: str
    address: int
    reading: Reading | None = None
    scope: str = ""
    bounds: tuple[tuple[int, int], ...] = ()
    strides: tuple[int, ...] = ()
    is_pointer: bool = False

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

    def show(self, memory: Sequence[int], element: int = 0) -> str:
        word = memory[self.address_of(element) % len(memory)]
        if self.is_pointer:
            return f"→ {word:05o}" if word else "none"
        return self.reading.of(word) if self.reading else as_number(word)
