"""Errors and warnings, placed on the part of a card that caused them."""

from collections.abc import Iterable
from typing import NamedTuple

from assembler.card import LABEL_WIDTH, Card
from assembler.diagnostics import Report, suggest
from assembler.source import Source

# A search for the nearest name reads the whole table, which a file of nothing but errors would make quadratic.
MOST_SUGGESTIONS = 200


class Place(NamedTuple):
    """Some characters of a card's line."""

    card: Card
    offset: int
    width: int


def at_label(card: Card) -> Place:
    written = card.text[:LABEL_WIDTH]
    return Place(card, len(written) - len(written.lstrip()), len(card.label))


def at_operation(card: Card) -> Place:
    return Place(card, card.operation_offset, len(card.operation))


def at_field(card: Card, start: int = 0, width: int | None = None) -> Place:
    return Place(card, card.field_offset + start, len(card.field) - start if width is None else width)


class Complaints:
    """With `keep_going` every error is only a warning, since no flag stopped UA SAP."""

    def __init__(self, source: Source, *, keep_going: bool = False) -> None:
        self.report = Report(source)
        self._keep_going = keep_going
        self._suggestions: dict[tuple[str, str], str] = {}

    def error(self, place: Place, message: str, advice: str = "") -> None:
        self._record(place, message, advice, failed=not self._keep_going)

    def warning(self, place: Place, message: str, advice: str = "") -> None:
        self._record(place, message, advice, failed=False)

    def nearest(self, name: str, known: Iterable[str], kind: str) -> str:
        """Advice that names the nearest known name of this kind, if any is near."""
        if (kind, name) not in self._suggestions and len(self._suggestions) < MOST_SUGGESTIONS:
            self._suggestions[kind, name] = suggest(name, known)
        return self._suggestions.get((kind, name), "")

    def _record(self, place: Place, message: str, advice: str, *, failed: bool) -> None:
        card, offset, width = place
        if card.origin:
            message, offset, width = f"{card.origin}: {message}", 0, LABEL_WIDTH
        source = self.report.source
        offset = min(offset, len(source.lines[card.line - 1]))
        record = self.report.error if failed else self.report.warning
        record(source.span_at(card.line, offset + 1, max(width, 1)), message, advice)
