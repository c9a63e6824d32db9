"""The eight logical drums, each with a map of its words that are not zero."""

from machine.devices.channel import DRUMS
from machine.devices.drum import DRUM_WORDS
from tui.drawing import palette
from tui.drawing.lamps import neon
from tui.drawing.row import Row
from tui.model.readings import counted
from tui.widgets.listing import Listing

FILLS = "·▁▂▃▄▅▆▇"
BESIDE_THE_MAP = 28


class DrumsPane(Listing):
    def titles(self) -> tuple[str, str]:
        return "733 DRUMS", f"{DRUM_WORDS:,} words each"

    def count(self) -> int:
        return len(self.debugger.machine.drums)

    def chose(self, index: int) -> None:
        self.debugger.shown_unit = ("drum", index + 1)

    def on_focus(self) -> None:
        self.action_move(0)

    def row(self, index: int, width: int) -> Row:
        machine, shown = self.debugger.machine, self.debugger.shown_unit == ("drum", index + 1)
        drum, selected = machine.drums[index + 1], DRUMS.get(machine.selected or 0) == index + 1
        row = Row(palette.CURSOR if shown else palette.PANE).add(" ›" if shown else "  ", palette.BLUE)
        row.add(f"{index + 1:>2} ", palette.CREAM, bold=True).add(*neon(selected)).add(" ")
        sector = DRUM_WORDS >> max(width - BESIDE_THE_MAP, 4).bit_length() - 1 or 1
        used = [sector - drum.words[first : first + sector].count(0) for first in range(0, DRUM_WORDS, sector)]
        row.add(
            "".join(FILLS[-(-count * 7 // sector)] for count in used), palette.AMBER if any(used) else palette.FAINT
        )
        row.add(f" at {drum.address:04o} ", palette.MUTED)
        return row.add(
            counted(sum(used), "word") if any(used) else "blank", palette.TEXT if any(used) else palette.MUTED
        )
