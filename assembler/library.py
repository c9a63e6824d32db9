"""The routines that LIB brings in."""

from collections.abc import Collection, Sequence
from typing import Protocol

from assembler.card import Card
from assembler.complaints import Complaints, at_label
from assembler.layout import read_cards


class Library(Protocol):
    """Somewhere that routines are kept."""

    def names(self) -> Collection[str]: ...

    def routine(self, name: str, included: Sequence[str]) -> str:
        """The cards of one of `names`. The program has already asked for those in `included`."""


class Libraries:
    """Libraries, searched in order."""

    def __init__(self, libraries: Sequence[Library]) -> None:
        self._libraries = libraries

    def routine(self, call: Card, included: Sequence[str], complaints: Complaints) -> list[Card]:
        """As on a library tape, a routine ends at a LIB or END card, so one cannot call for another."""
        library = next((library for library in self._libraries if call.label in library.names()), None)
        if library is None:
            known = (name for library in self._libraries for name in library.names())
            advice = complaints.nearest(call.label, known, "routine") or "name a folder or a tape with --library"
            complaints.error(at_label(call), f"no library has a routine `{call.label}`", advice)
            return []
        cards = []
        for card in read_cards(library.routine(call.label, included)):
            if card.operation in ("LIB", "END", "FIN"):
                break
            cards.append(card._replace(line=call.line, origin=f"card {card.line} of routine {call.label}"))
        return cards
