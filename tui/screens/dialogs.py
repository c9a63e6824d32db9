"""Small questions: a choice, a line of text, a file's name. Escape always answers None."""

import asyncio
from collections.abc import Callable, Sequence
from typing import ClassVar, Generic, TypeVar

from rich.text import Text
from textual.app import ComposeResult
from textual.await_complete import AwaitComplete
from textual.binding import Binding, BindingType
from textual.command import CommandPalette
from textual.containers import Vertical
from textual.screen import ModalScreen
from textual.widgets import Input, OptionList, Static
from textual.widgets.option_list import Option

from tui.drawing.row import printable
from tui.model.host import Host

Answer = TypeVar("Answer")
MOST_PATHS = 200
MOST_LINES = 12


class Modal(ModalScreen[Answer | None], Generic[Answer]):
    def dismiss(self, result: Answer | None = None) -> AwaitComplete:
        """Only the first counts. Textual would take a quick second key or click to close the screen beneath."""
        return super().dismiss(result) if self.is_active else AwaitComplete()


class Palette(CommandPalette, Modal[None]):
    pass


class Dialog(Modal[Answer]):
    BINDINGS: ClassVar[list[BindingType]] = [Binding("escape", "dismiss(None)", "Cancel")]
    HINT: ClassVar[str] = "Enter chooses · Esc cancels"

    def __init__(self, heading: str, explanation: str = "") -> None:
        super().__init__()
        self.heading = heading
        self.explanation = explanation
        self.ready = asyncio.Event()  # To be typed at.

    def compose(self) -> ComposeResult:
        with Vertical(classes="dialog"):
            yield Static(printable(self.heading), classes="heading", markup=False)
            if self.explanation:
                yield Static(printable(self.explanation), classes="explanation", markup=False)
            yield from self.compose_body()
            yield Static(self.HINT, classes="hint")

    def compose_body(self) -> ComposeResult:
        raise NotImplementedError

    def on_screen_resume(self) -> None:
        self.set_focus(next(iter(self.focus_chain), None), scroll_visible=False)
        self.ready.set()


class Choice(Dialog[int]):
    """Answers with the number of the choice."""

    def __init__(self, heading: str, choices: Sequence[str], explanation: str = "", first: int = 0) -> None:
        super().__init__(heading, explanation)
        self.choices = choices
        self.first = first

    def compose_body(self) -> ComposeResult:
        options = OptionList(*(Text(printable(choice)) for choice in self.choices), compact=True)
        options.highlighted = self.first
        yield options

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        self.dismiss(event.option_index)


class Question(Dialog[Answer]):
    """Stays open, and says what is wrong, for as long as `understand` raises ValueError."""

    HINT = "Enter accepts · Esc cancels"

    def __init__(self, heading: str, explanation: str, understand: Callable[[str], Answer]) -> None:
        super().__init__(heading, explanation)
        self.understand = understand

    def compose_body(self) -> ComposeResult:
        yield Input(compact=True)
        yield Static(classes="problem", markup=False)

    def on_input_submitted(self, event: Input.Submitted) -> None:
        try:
            self.dismiss(self.understand(event.value.strip()))
        except ValueError as error:
            self.query_one(".problem", Static).update(printable(str(error)))


class FileName(Dialog[str]):
    """A path to type, over a list of the files that it could go on to name."""

    HINT = "Enter accepts · Tab completes · ↑ ↓ choose · Esc cancels"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("down", "move(1)"),
        Binding("up", "move(-1)"),
        Binding("tab", "complete"),
    ]

    def __init__(self, heading: str, explanation: str, host: Host, suggestion: str = "") -> None:
        super().__init__(heading, explanation)
        self.host = host
        self.paths: list[str] = []
        self.field = Input(suggestion, compact=True)
        self.options = OptionList(compact=True, classes="paths")
        self.options.can_focus = False

    def compose_body(self) -> ComposeResult:
        yield self.field
        yield self.options

    def on_mount(self) -> None:
        self._list(self.field.value)

    def on_input_changed(self, event: Input.Changed) -> None:
        self._list(event.value)

    def on_input_submitted(self) -> None:
        chosen = self.options.highlighted
        self._take(self.field.value if chosen is None else self.paths[chosen])

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        self._take(event.option_id or "")

    def action_move(self, rows: int) -> None:
        self.options.action_cursor_down() if rows > 0 else self.options.action_cursor_up()

    def action_complete(self) -> None:
        if self.paths:
            self._type(self.paths[self.options.highlighted or 0])

    def _list(self, typed: str) -> None:
        self.paths = self.host.completions(typed)[:MOST_PATHS]
        self.options.set_options(Option(Text(printable(path)), id=path) for path in self.paths)

    def _type(self, path: str) -> None:
        self.field.value = path
        self.field.action_end()

    def _take(self, path: str) -> None:
        if path and self.host.is_folder(path):
            self._type(path.rstrip("/") + "/")
        elif path:
            self.dismiss(path)


class Problem(Dialog[None]):
    """An error in full, as the command line would give it."""

    HINT = "Esc closes"
    BINDINGS: ClassVar[list[BindingType]] = [Binding("enter", "dismiss(None)")]

    def __init__(self, message: str) -> None:
        super().__init__("That could not be done")
        self.message = message

    def compose_body(self) -> ComposeResult:
        yield Static("\n".join(map(printable, self.message.split("\n")[:MOST_LINES])), markup=False)
