"""Snapshots are plain data: dictionaries, tuples, bytes, text, numbers and None. These helpers make and check them.

A snapshot may have been through a file, so a list serves for a tuple, and anything amiss is a ValueError.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import Any, TypeVar, overload

State = dict[str, Any]
T = TypeVar("T")

LONGEST_TIME = 2**62


def number(value: object, most: int = LONGEST_TIME, least: int = 0) -> int:
    if not isinstance(value, int) or not least <= value <= most:
        raise ValueError(f"expected a number from {least} to {most}, and found {value!r:.40}")
    return value


def flag(value: object) -> bool:
    return bool(number(value, 1))


def typed(value: object, kind: type[T]) -> T:
    if not isinstance(value, kind):
        raise ValueError(f"expected {kind.__name__}, and found {value!r:.40}")
    return value


def items(value: object) -> Sequence[Any]:
    return value if isinstance(value, list) else typed(value, tuple)


def numbers(value: object, most: int) -> tuple[int, ...]:
    return tuple(number(each, most) for each in items(value))


class Pile(Sequence[T]):
    """A list that changes only at its end. Its snapshots share all but the last few items, however long it grows."""

    BUNDLE = 256

    def __init__(self, first: Iterable[T] = ()) -> None:
        self._bundles: list[tuple[T, ...]] = []
        self._loose: list[T] = []
        self.extend(first)

    def __len__(self) -> int:
        return self.BUNDLE * len(self._bundles) + len(self._loose)

    def __iter__(self) -> Iterator[T]:
        return chain(*self._bundles, self._loose)

    @overload
    def __getitem__(self, index: int) -> T: ...
    @overload
    def __getitem__(self, index: slice) -> list[T]: ...
    def __getitem__(self, index: int | slice) -> T | list[T]:
        if isinstance(index, slice):
            places = range(len(self))[index]
            if places.step != 1:
                return [self[each] for each in places]
            first, place = divmod(places.start, self.BUNDLE)
            run = chain(*self._bundles[first : places.stop // self.BUNDLE + 1], self._loose)
            return list(islice(run, place, place + len(places)))
        bundle, place = divmod(range(len(self))[index], self.BUNDLE)
        return self._bundles[bundle][place] if bundle < len(self._bundles) else self._loose[place]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Sequence) and list(self) == list(other)

    def __repr__(self) -> str:
        return repr(list(self))

    def append(self, item: T) -> None:
        self.extend((item,))

    def extend(self, more: Iterable[T]) -> None:
        loose = self._loose
        loose += more
        if whole := len(loose) - len(loose) % self.BUNDLE:
            self._bundles += (tuple(loose[first : first + self.BUNDLE]) for first in range(0, whole, self.BUNDLE))
            del loose[:whole]

    def truncate(self, length: int) -> None:
        bundle, place = divmod(length, self.BUNDLE)
        if bundle < len(self._bundles):
            self._loose = list(self._bundles[bundle])
            del self._bundles[bundle:]
        if bundle == len(self._bundles):
            del self._loose[place:]

    def snapshot(self) -> tuple[tuple[T, ...], ...]:
        return (*self._bundles, tuple(self._loose))

    def restored(self, state: object, check: Callable[[Any], T]) -> "Pile[T]":
        """A new pile from a snapshot. Only the bundles that it does not share with this one need checking."""
        pile: Pile[T] = Pile()
        for place, bundle in enumerate(items(state)):
            if not pile._loose and place < len(self._bundles) and bundle is self._bundles[place]:
                pile._bundles.append(bundle)
            else:
                pile.extend(map(check, items(bundle)))
        return pile
