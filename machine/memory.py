"""Core, as Python sees it."""

from array import array
from collections.abc import Iterator, Sequence
from typing import overload

from machine.cpu import Processor
from machine.words import WORD


class Memory(Sequence[int]):
    """A fixed number of 36-bit words."""

    def __init__(self, cpu: Processor) -> None:
        self._cpu = cpu
        self._size: int = cpu.address_mask + 1

    def __len__(self) -> int:
        return self._size

    def __iter__(self) -> Iterator[int]:
        return iter(array("q", self._cpu.core_image()))

    @overload
    def __getitem__(self, address: int) -> int: ...
    @overload
    def __getitem__(self, address: slice) -> list[int]: ...
    def __getitem__(self, address: int | slice) -> int | list[int]:
        if isinstance(address, slice):
            return [self._cpu.fetch(each) for each in range(self._size)[address]]
        return self._cpu.fetch(self._checked(address))

    def __setitem__(self, address: int, word: int) -> None:
        if not 0 <= word <= WORD:
            raise ValueError(f"{word:#o} is not a word of 36 bits; `words.from_integer` makes one of a negative number")
        self._cpu.store(self._checked(address), word)

    def _checked(self, address: int) -> int:
        if not -self._size <= address < self._size:
            raise IndexError(f"address {address:05o} is outside a core of {self._size} words")
        return address
