"""The routines that LIB brings in."""

from collections.abc import Collection, Sequence
from typing import Protocol

from assembler.card import Card
from assembler.complaints import Complaints, at_label
from assembler.layout import read_cards


class Library(Protocol):
    """Somewhere that routines are kept. `tape` is the unit that it stands for, or 0 for none in particular."""

    tape: int

    def names(self) -> Collection[str]: ...

    def routine(self, name: str, included: Sequence[str]) -> str:
        """The cards of one of `names`. The program has already had those in `included` from this library."""


class Libraries:
    """One program's use of the libraries, which are searched in order."""

    def __init__(self, libraries: Sequence[Library], complaints: Complaints) -> None:
        self._included: dict[Library, list[str]] = {library: [] for library in libraries}
        self._complaints = complaints

    def routine(self, call: Card, tape: int) -> list[Card]:
        """As on a library tape, a routine ends at a LIB or END card, so one cannot call for another."""
        name = call.label
        holders = [library for library in self._included if name in library.names()]
        if not holders:
            known = (other for library in self._included for other in library.names())
            advice = self._complaints.nearest(name, known, "routine") or "name a folder or a tape with --library"
            self._complaints.error(at_label(call), f"no library has a routine `{name}`", advice)
            return []
        library = next((holder for holder in holders if holder.tape == tape), holders[0])
        text = library.routine(name, self._included[library])
        self._included[library].append(name)
        cards = []
        for card in read_cards(text):
            if card.operation == "LIB" and card.line == 1:
                continue  # The routine's own heading.
            if card.operation in ("LIB", "END", "FIN"):
                break
            cards.append(card._replace(line=call.line, origin=f"card {card.line} of routine {name}"))
        return cards
