"""A CPL program's stack, innermost call first, and its heap."""

from collections.abc import Hashable, Iterator
from typing import NamedTuple

from tui.drawing import palette
from tui.drawing.row import Row
from tui.model.debugger import Debugger
from tui.model.readings import counted
from tui.widgets.listing import Listing


class Entry(NamedTuple):
    name: str
    colour: str
    detail: str = ""
    address: int | None = None


class StorePane(Listing):
    def __init__(self, debugger: Debugger, id: str) -> None:
        super().__init__(debugger, id)
        self._entries: list[Entry] = []
        self._summary = ""
        self._read_at: Hashable = None

    def titles(self) -> tuple[str, str]:
        return "STACK AND HEAP", self._summary

    def when_empty(self) -> str:
        return "Both are empty."

    def count(self) -> int:
        moment = (self.debugger.history, self.debugger.history.version)
        if moment != self._read_at:
            self._read_at, self._summary = moment, ""
            self._entries = list(self._read())
        return len(self._entries)

    def _read(self) -> Iterator[Entry]:
        from compiler.cpl.inspection import read_store

        executable = self.debugger.program.executable
        if not (executable and executable.compilation):
            return
        frames, blocks = read_store(executable.compilation, self.debugger.machine)
        free = sum(block.size for block in blocks if block.kind == "free")
        self._summary = f"{counted(free, 'word')} free" if blocks else ""
        for frame in frames:
            yield Entry(
                frame.routine, palette.BLUE, f"called from line {frame.line}" if frame.line else "", frame.address
            )
            yield from (Entry(f"  {name}", palette.CREAM, value) for name, value in frame.variables)
        for block in blocks:
            colour = palette.FAINT if block.kind == "free" else palette.VIOLET
            yield Entry(block.kind, colour, f"{counted(block.size, 'word')}  {block.text}", block.address)

    def row(self, index: int, width: int) -> Row:
        entry = self._entries[index]
        row = Row(self.background_of(index)).add("  ").add(self.pointer(index), palette.BLUE)
        row.add(" " * 6 if entry.address is None else f"{entry.address:05o} ", palette.MUTED)
        return row.add(f"{entry.name:<12} ", entry.colour).add(entry.detail)

    def chose(self, index: int) -> None:
        if (address := self._entries[index].address) is not None:
            self.debugger.choose_word(address)
