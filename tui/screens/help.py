"""Every key, and a few words on finding one's way."""

from collections.abc import Iterator
from typing import ClassVar

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Vertical, VerticalScroll
from textual.widgets import Static

from tui.drawing import palette
from tui.keymap import GROUPS, Command
from tui.screens.dialogs import Modal

INTRODUCTION = (
    "Small letters work the debugger, and capitals press the console's buttons. Everything can be clicked too. "
    "Tab moves between panes and the arrows within one: choose a line in the source, the SAP or core, and the "
    "others show the same place. Addresses and words are octal. Ctrl+P finds any command by name."
)
COLUMNS = (("Run", "Travel in time", "Break"), ("Look", "Programs and files"), ("Console",))
COLUMN_WIDTH = 49


class Help(Modal[None]):
    BINDINGS: ClassVar[list[BindingType]] = [Binding("escape,question_mark,f1,q", "dismiss", "Close")]

    def __init__(self, has_files: bool) -> None:
        super().__init__()
        self.has_files = has_files

    def compose(self) -> ComposeResult:
        wide = self.app.size.width >= len(COLUMNS) * COLUMN_WIDTH + 8
        with Vertical(classes="dialog -wide" if wide else "dialog"):
            yield Static("Working the 704", classes="heading")
            with VerticalScroll():
                yield Static(INTRODUCTION, classes="explanation")
                with Vertical(classes="columns"):
                    for titles in COLUMNS:
                        yield Static(Text("\n").join(line for title in titles for line in self._group(title)))
            yield Static("Esc closes" if wide else "↑ ↓ scroll · Esc closes", classes="hint")

    def _group(self, title: str) -> Iterator[Text]:
        yield Text(title, style="bold")
        for command in filter(self._is_offered, GROUPS[title]):
            yield Text.assemble((f"{command.key:>6}  ", palette.AMBER), command.title.removesuffix("…"))
        yield Text()

    def _is_offered(self, command: Command) -> bool:
        return bool(command.keys) and (self.has_files or not command.needs_files)
