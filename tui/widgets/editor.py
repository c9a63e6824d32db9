"""The source, open for editing, with its errors marked at their lines."""

from collections.abc import Sequence
from typing import ClassVar

from rich.style import Style
from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Vertical
from textual.widgets import Static, TextArea

from assembler.card import OPERATION_START
from tui.drawing import palette
from tui.drawing.colouring import colour_card, colour_source
from tui.drawing.row import printable
from tui.model.job import Job
from tui.model.program import TAB, Remark

MOST_REMARKS = 3
MOST_LINES_COLOURED = 1000  # The whole text is coloured again after each key.


class Page(TextArea):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("ctrl+r", "screen.run_edited", "Run"),
        Binding("ctrl+s", "screen.save_source", "Save"),
        Binding("escape", "screen.close_editor", "Done", priority=True),
    ]

    def __init__(self, job: Job) -> None:
        self.job = job
        self.remarks: Sequence[Remark] = ()
        super().__init__(
            job.text, show_line_numbers=True, compact=True, highlight_cursor_line=False, tab_behavior="indent"
        )
        self.indent_width = TAB if "\t" in job.text else OPERATION_START if job.language == "sap" else 4

    def get_line(self, line_index: int) -> Text:
        line = self.document.get_line(line_index)
        if self.job.language == "sap":
            coloured = colour_card(line)
        elif self.document.line_count <= MOST_LINES_COLOURED:
            coloured = colour_source("\n".join(self.document[:]), self.job.language)[line_index]
        else:
            coloured = [(line, palette.TEXT)]
        pieces = (("\t".join(map(printable, piece.split("\t"))), colour) for piece, colour in coloured)
        text = Text.assemble(*pieces, end="", no_wrap=True)
        for remark in self.remarks:
            if remark.line == line_index + 1 and remark.severity == "error":
                text.stylize(Style(bgcolor=palette.blend(palette.PANE, palette.RED, 0.25)))
                text.stylize(
                    Style(color=palette.RED, underline=True, bold=True), remark.offset, remark.offset + remark.length
                )
        return text


class Editor(Vertical):
    def __init__(self, job: Job, line: int) -> None:
        super().__init__(id="editor")
        self.page = Page(job)
        self.page.move_cursor((line - 1, 0))
        self._remarks = Static(classes="remarks")

    def compose(self) -> ComposeResult:
        yield Static(f"▌EDITING  {printable(self.page.job.name)}", classes="heading", markup=False)
        yield self.page
        yield self._remarks

    def show_remarks(self, remarks: Sequence[Remark]) -> None:
        self.page.remarks = remarks
        self.page.notify_style_update()
        self.page.refresh()
        self._remarks.display = bool(remarks)
        self._remarks.update(Text("\n").join(map(_describe, remarks[:MOST_REMARKS])))

    def go_to_first_error(self) -> None:
        if error := next((remark for remark in self.page.remarks if remark.severity == "error"), None):
            self.page.move_cursor((error.line - 1, error.offset), center=True)


def _describe(remark: Remark) -> Text:
    colour = palette.RED if remark.severity == "error" else palette.AMBER
    advice = printable(remark.advice and f"help: {remark.advice}")
    place = (f"line {remark.line}: ", f"bold {colour}")
    return Text.assemble(place, printable(remark.message), (advice and f"\n{advice}", palette.GREEN))
