"""The examples, offered when the panel opens with no file."""

from typing import ClassVar

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.widgets import Input, OptionList

from programs import Example, examples
from tui.drawing import palette
from tui.screens.dialogs import Dialog

A_FILE = "A file of your own…"


class Examples(Dialog[Example | str]):
    """Answers with an example, or with `A_FILE`."""

    HINT = "Type to search · ↑ ↓ choose · Enter loads · Esc goes to the console"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("down", "list('cursor_down')"),
        Binding("up", "list('cursor_up')"),
        Binding("pagedown", "list('page_down')"),
        Binding("pageup", "list('page_up')"),
    ]

    def __init__(self, has_files: bool) -> None:
        super().__init__("Choose a program for the 704")
        self.everything: list[tuple[Example | str, Text]] = [(example, _entry(example)) for example in examples()]
        if has_files:
            self.everything.append((A_FILE, Text(A_FILE, palette.BLUE)))
        self.shown: list[Example | str] = []
        self.options = OptionList(compact=True)
        self.options.can_focus = False

    def compose_body(self) -> ComposeResult:
        yield Input(placeholder="Search", compact=True)
        yield self.options

    def on_mount(self) -> None:
        self._offer("")

    def on_input_changed(self, event: Input.Changed) -> None:
        self._offer(event.value.strip().lower())

    def on_input_submitted(self) -> None:
        self.options.action_select()

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        self.dismiss(self.shown[event.option_index])

    async def action_list(self, movement: str) -> None:
        await self.options.run_action(movement)

    def _offer(self, wanted: str) -> None:
        found = [(answer, entry) for answer, entry in self.everything if wanted in entry.plain.lower()]
        found.sort(key=lambda pair: not pair[1].plain.lower().removeprefix("a ").startswith(wanted))
        self.shown = [answer for answer, _ in found]
        self.options.set_options(entry for _, entry in found)
        self.options.highlighted = 0 if found else None


def _entry(example: Example) -> Text:
    name, language = (f"{example.name:<14} ", f"bold {palette.AMBER}"), (f"{example.language.upper()}  ", palette.MUTED)
    return Text.assemble(name, language, example.summary)
