"""The examples, offered when the panel opens with no file."""

from typing import ClassVar

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.widgets import Input, OptionList
from textual.widgets.option_list import Option

from programs import Example, examples
from tui.drawing import palette
from tui.screens.dialogs import Dialog

FOR_A_VISITOR = "harmonograph"  # What Enter alone loads.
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
            self.everything.insert(0, (A_FILE, Text(A_FILE, palette.BLUE)))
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
        if self.options.highlighted is not None:
            self.dismiss(self.shown[self.options.highlighted])

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        self.dismiss(self.everything[int(event.option_id or 0)][0])

    async def action_list(self, movement: str) -> None:
        await self.options.run_action(movement)

    def _offer(self, wanted: str) -> None:
        texts = [entry.plain.lower() for _, entry in self.everything]
        found = [number for number, text in enumerate(texts) if wanted in text]
        found.sort(key=lambda number: not texts[number].removeprefix("a ").startswith(wanted))
        self.shown = [self.everything[number][0] for number in found]
        self.options.set_options(Option(self.everything[number][1], id=str(number)) for number in found)
        names = [answer.name if isinstance(answer, Example) else answer for answer in self.shown]
        first = names.index(FOR_A_VISITOR) if FOR_A_VISITOR in names and not wanted else 0
        self.options.highlighted = first if found else None


def _entry(example: Example) -> Text:
    name, language = (f"{example.name:<14} ", f"bold {palette.AMBER}"), (f"{example.language.upper()}  ", palette.MUTED)
    return Text.assemble(name, language, example.summary)
