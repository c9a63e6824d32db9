"""Errors and warnings, placed on the part of a card that caused them."""

from collections.abc import Iterable
from operator import ne
from typing import NamedTuple

from assembler.card import LABEL_WIDTH, Card
from assembler.diagnostics import Report, suggest
from assembler.source import Source

# A search for the nearest name reads the whole table, which a file of nothing but errors would make quadratic.
MOST_SUGGESTIONS = 200
MOST_NAMES = 4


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


def _one_slip_away(name: str, known: list[str]) -> str:
    """Names are so short that several may be equally near. Those with the same letters come first."""
    ends = [(name[:cut], name[cut:]) for cut in range(len(name))]
    swapped = {left + right[1:2] + right[0] + right[2:] for left, right in ends}
    shortened = {left + right[1:] for left, right in ends}
    alike = [other for other in known if len(other) == len(name) > 2 and sum(map(ne, name, other)) == 1]
    near = [other for other in known if other and other != name and (other in swapped or other in shortened)] or alike
    return f"did you mean {' or '.join(f'`{other}`' for other in near[:MOST_NAMES])}?" if near else ""


class Complaints:
    """With `keep_going` every error is only a warning, since no flag stopped UA SAP."""

    def __init__(self, source: Source, *, keep_going: bool = False) -> None:
        self.report = Report(source)
        self._keep_going = keep_going
        self._wrong_lines: set[int] = set()
        self._suggestions: dict[tuple[str, str], str] = {}

    def error(self, place: Place, message: str, advice: str = "") -> None:
        self._wrong_lines.add(place.card.line)
        self._record(place, message, advice, failed=not self._keep_going)

    def warning(self, place: Place, message: str, advice: str = "") -> None:
        """A card that has an error is likely to look doubtful in other ways too."""
        if place.card.origin or place.card.line not in self._wrong_lines:
            self._record(place, message, advice, failed=False)

    def nearest(self, name: str, known: Iterable[str], kind: str) -> str:
        """Advice that names the nearest known name of this kind, if any is near."""
        if (kind, name) not in self._suggestions and len(self._suggestions) < MOST_SUGGESTIONS:
            names = list(dict.fromkeys(known))
            self._suggestions[kind, name] = _one_slip_away(name, names) or suggest(name, names)
        return self._suggestions.get((kind, name), "")

    def _record(self, place: Place, message: str, advice: str, *, failed: bool) -> None:
        card, offset, width = place
        if card.origin:
            message, offset, width = f"{card.origin}: {message}", 0, LABEL_WIDTH
        source = self.report.source
        offset = min(offset, len(source.lines[card.line - 1]))
        record = self.report.error if failed else self.report.warning
        record(source.span_at(card.line, offset + 1, max(width, 1)), message, advice)
