"""The program as it was written, with its errors under their lines."""

import textwrap
from collections.abc import Hashable, Iterator
from itertools import pairwise
from typing import NamedTuple

from tui.drawing import palette
from tui.drawing.colouring import colour_card, colour_source, cut
from tui.drawing.row import Row
from tui.model.debugger import Debugger
from tui.model.program import TAB, Place, Remark
from tui.widgets.linked import GUTTER, HEAT_WIDTH, Linked, add_heat

HANGING_INDENT = 2
DEEPEST_INDENT = 10
CYCLES_WIDTH = 7


class Piece(NamedTuple):
    """What one row shows: some characters of a line, or part of a remark on it."""

    line: int
    start: int = 0
    end: int = 0
    remark: str = ""
    colour: str = ""


class SourcePane(Linked):
    def __init__(self, debugger: Debugger, id: str) -> None:
        super().__init__(debugger, id)
        self._pieces: list[Piece] = []
        self._first_rows: dict[int, int] = {}
        self._laid_out_for: Hashable = None

    def titles(self) -> tuple[str, str]:
        job = self.debugger.program.job
        if self.debugger.heat:
            profile = self.debugger.profile()
            return (
                "SOURCE",
                "cycles for each line" if profile.is_whole else f"only {profile.total:,} cycles were counted",
            )
        return "SOURCE", job.language.upper() + (" · unsaved" if job.unsaved else "")

    def when_empty(self) -> str:
        return "There is no source. Press o to open a program."

    def count(self) -> int:
        debugger = self.debugger
        state = (debugger.program, debugger.remarks, self.size.width, self.debugger.heat)
        if state != self._laid_out_for:
            self._laid_out_for, self._pieces, self._followed = state, list(self._lay_out()), None
            self._first_rows = {piece.line: index for index, piece in reversed(list(enumerate(self._pieces)))}
        return len(self._pieces)

    def place_of(self, index: int) -> Place:
        return self.debugger.program.place_of_line(self._pieces[index].line)

    def index_of(self, place: Place) -> int | None:
        return self._first_rows.get(place.line or 0)

    def action_activate(self) -> None:
        self.debugger.toggle_at_line()

    def row(self, index: int, width: int) -> Row:
        debugger, piece = self.debugger, self._pieces[index]
        if piece.remark:
            return self.begin_row(index).pad(self._margin).add(piece.remark, piece.colour)
        program, first, here = debugger.program, piece.start == 0, debugger.here
        arrow = "▶" if program.line_at(here.address) else "▷"  # Hollow while a routine that the line called runs.
        row = self.begin_row(
            index,
            mark="●" if first and piece.line in debugger.breakpoints.lines else " ",
            next=(arrow if first else " ") if piece.line == here.line else "",
        )
        if self.debugger.heat:
            profile = debugger.profile()
            cycles = profile.lines.get(piece.line, 0) if first else 0
            row.add(f"{_brief(cycles):>{CYCLES_WIDTH}}" if cycles else " " * CYCLES_WIDTH, palette.MUTED)
            add_heat(row, cycles, profile.hottest_line, profile.total)
        number = str(piece.line) if first else ""
        row.add(number.rjust(self._margin - row.width - 2), palette.FAINT)
        row.add("  " + " " * (0 if first else _hang(program.lines[piece.line - 1])))
        if program.job.language == "sap":
            address = program.address_of_card.get(piece.line)
            row.add(("" if address is None else f"{address:05o}").ljust(self._address_width), palette.MUTED)
            coloured = colour_card(program.lines[piece.line - 1])
        else:
            coloured = colour_source(program.shown_text, program.job.language)[piece.line - 1]
        running = program.columns_at(debugger.running_word) if piece.line == here.line else range(0)
        edges = [
            piece.start,
            *(min(max(edge, piece.start), piece.end) for edge in (running.start, running.stop)),
            piece.end,
        ]
        for part, (start, stop) in enumerate(pairwise(edges)):
            for text, colour in cut(coloured, start, stop):
                row.add(text, colour, bold=part == 1, on=palette.RUNNING if part == 1 else None)
        return row

    @property
    def _margin(self) -> int:
        numbers = max(len(str(len(self.debugger.program.lines))), 2)
        return GUTTER + (HEAT_WIDTH + CYCLES_WIDTH) * self.debugger.heat + numbers + 2

    @property
    def _address_width(self) -> int:
        """A program in SAP is its own listing."""
        return 7 if self.debugger.program.image and not self.debugger.program.is_compiled else 0

    def _lay_out(self) -> Iterator[Piece]:
        program, width = self.debugger.program, max(self.size.width - self._margin - 1, 16)
        remarks: dict[int, list[Remark]] = {}
        written = program.job.text.split("\n")
        for remark in self.debugger.remarks:
            remarks.setdefault(min(remark.line, len(program.lines)), []).append(remark)
        for number, line in enumerate(program.lines, 1):
            spans = [(0, len(line))] if program.job.language == "sap" else _wrap(line, width)
            for start, end in spans:
                yield Piece(number, start, end)
                for remark in remarks.get(number, []):
                    offset = len(written[number - 1][: remark.offset].expandtabs(TAB))
                    if remark.length and start <= offset < end + (end == len(line)):
                        indent = " " * (offset - start + self._address_width + _hang(line) * bool(start))
                        carets = "^" * max(min(remark.length, end - offset), 1)
                        yield Piece(number, remark=indent + carets, colour=_colour(remark))
            for remark in remarks.get(number, []):
                rows = textwrap.wrap(f"{remark.severity}: {remark.message}", width)
                yield from (Piece(number, remark=row, colour=_colour(remark)) for row in rows)
                rows = textwrap.wrap(remark.advice and f"help: {remark.advice}", width)
                yield from (Piece(number, remark=row, colour=palette.GREEN) for row in rows)


def _wrap(line: str, width: int) -> Iterator[tuple[int, int]]:
    start, room = 0, width
    while len(line) - start > room:
        after_statement = line.rfind("; ", start + room // 3, start + room) + 1
        end = (after_statement or line.rfind(" ", start + room // 2, start + room)) + 1 or start + room
        end += len(line[end:]) - len(line[end:].lstrip())
        yield start, end
        start, room = end, width - _hang(line)
    yield start, len(line)


def _hang(line: str) -> int:
    """How far in the later rows of a long line begin."""
    return min(len(line) - len(line.lstrip()) + HANGING_INDENT, DEEPEST_INDENT)


def _colour(remark: Remark) -> str:
    return palette.AMBER if remark.severity == "warning" else palette.RED


def _brief(cycles: int) -> str:
    for unit, letter in ((10**9, "G"), (10**6, "M")):
        if cycles >= unit:
            return f"{cycles / unit:.1f}{letter}"
    return f"{cycles:,}"
