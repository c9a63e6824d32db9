"""The last line: as many of the keys that work just now as there is room for. Each can be clicked."""

from textual.geometry import Region
from textual.strip import Strip

from tui.drawing import palette
from tui.drawing.row import Row
from tui.widgets.pane import Pane

GAP = "  "


class Footer(Pane):
    HEIGHT = 1

    def on_mount(self) -> None:
        self.screen.bindings_updated_signal.subscribe(self, lambda _: self.redraw(), immediate=True)

    def draw(self, width: int, height: int) -> list[Strip]:
        shown: dict[str, tuple[str, str, str]] = {}
        focused = self.screen.focused
        for _, binding, enabled, _ in self.screen.active_bindings.values():
            display = self.app.get_key_display(binding)
            typed = focused and len(display) == 1 and focused.check_consume_key(binding.key, display)
            if binding.show and enabled and not typed:
                shown.setdefault(binding.action, (binding.key, display, binding.description))
        last = (self.app.COMMAND_PALETTE_BINDING, "^p", "Commands")
        row, self.controls = Row(palette.WALL).add(" "), {}
        for entry in shown.values():
            if row.width + _width(entry) + _width(last) > width + 1:
                break
            self._add(row, *entry)
        self._add(row.pad(width - _width(last) + 1), *last)
        return [row.strip(width + 1).crop(0, width)]

    def _add(self, row: Row, key: str, display: str, description: str) -> None:
        self.controls[f"app.simulate_key({key!r})"] = Region(row.width, 0, len(display) + 1 + len(description), 1)
        row.add(display, palette.AMBER, bold=True).add(f" {description}{GAP}", palette.MUTED)


def _width(entry: tuple[str, str, str]) -> int:
    return len(f"{entry[1]} {entry[2]}{GAP}")
