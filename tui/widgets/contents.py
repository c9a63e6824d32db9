"""The records of the chosen tape, or the words of the chosen drum."""

from machine.characters import CHARACTERS_PER_WORD
from machine.devices.drum import DRUM_WORDS
from machine.devices.tape import Tape
from tui.drawing import palette
from tui.drawing.row import Row
from tui.model.readings import counted
from tui.widgets.listing import Listing

MOST_FRAMES_SHOWN = 144


class ContentsPane(Listing):
    @property
    def _tape(self) -> Tape | None:
        kind, number = self.debugger.shown_unit
        return self.debugger.machine.tapes[number] if kind == "tape" else None

    @property
    def _head(self) -> int:
        """The record or the word that comes next."""
        return self._tape.position if self._tape else self.debugger.machine.drums[self.debugger.shown_unit[1]].address

    def titles(self) -> tuple[str, str]:
        kind, number = self.debugger.shown_unit
        return f"{kind.upper()} {number}", "▶ is under the head" if self.count() else ""

    def when_empty(self) -> str:
        return "Nothing is recorded on it."

    def count(self) -> int:
        if self._tape is None:
            return DRUM_WORDS
        return len(self._tape.records) + bool(self._tape.records)

    def follow(self) -> None:
        if self.is_new((self.debugger.shown_unit, self._head)):
            self.reveal(self._head)

    def row(self, index: int, width: int) -> Row:
        row = Row(palette.NEXT if index == self._head else self.background_of(index))
        row.add(" ▶" if index == self._head else " " + self.pointer(index), palette.AMBER)
        if self._tape is None:
            word, reading = self.debugger.machine.drums[self.debugger.shown_unit[1]].words[index], self.debugger.reading
            row.add(f" {index:04o}  ", palette.MUTED)
            return row.add(f"{word:012o}  {reading.of(word)}", palette.TEXT if word else palette.FAINT)
        if index == len(self._tape.records):
            return row.add("       blank tape", palette.FAINT)
        record = self._tape.records[index]
        row.add(f"{index + 1:>5}  ", palette.MUTED)
        if record.is_tape_mark:
            return row.add("tape mark", palette.VIOLET)
        opening = record._replace(frames=record.frames[:MOST_FRAMES_SHOWN])
        if record.is_bcd:
            return row.add("BCD  ", palette.BLUE).add(opening.text.rstrip())
        row.add(f"{counted(-(-len(record.frames) // CHARACTERS_PER_WORD), 'word'):<9} ", palette.BLUE)
        return row.add(" ".join(f"{word:012o}" for word in opening.words()))
