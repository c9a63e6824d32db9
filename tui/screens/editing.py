"""The main screen's editor: opening it, checking the text as it is typed, and never losing it."""

from time import perf_counter
from typing import Any

from textual.timer import Timer
from textual.widgets import TextArea

from machine.text import InputError
from tui.model.building import build
from tui.model.drafts import Drafts
from tui.model.job import Job
from tui.model.notices import Tone, of_loading
from tui.model.program import Program
from tui.plans import View
from tui.screens.stage import Stage
from tui.widgets.editor import Editor

LEAST_ROWS_TO_EDIT = 12
PAUSE_BEFORE_CHECKING = 0.6
SLOWEST_CHECK = 0.5  # Seconds. A program that takes longer to compile is checked only when it is run.


class Editing(Stage):
    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        self.drafts = Drafts(self.host)
        self.editor: Editor | None = None
        self.text_at_risk = False  # Whether the host has failed to keep the draft.
        self._check: Timer | None = None
        self._checks_as_typed = True

    @property
    def job(self) -> Job:
        """The loaded program's, with the text as it now stands in the editor."""
        job = self.debugger.program.job
        return job.edited(self.editor.page.text) if self.editor else job

    async def open_editor(self) -> None:
        if (editor := self.editor) is None:
            program = self.debugger.program
            await self.floor.remove_children(Editor)
            self.editor = editor = Editor(program.job, self.debugger.chosen.line or 1)
            await self.floor.mount(editor)
            editor.show_remarks(program.remarks)
            editor.go_to_first_error()
        self.update_panes()
        place = self.floor.places.get("editor")
        if not place or place.height < LEAST_ROWS_TO_EDIT:
            self.show(View.PROGRAM)
        self.set_focus(editor.page, scroll_visible=False)
        self.debugger.say("Ctrl+R runs the text, and Esc leaves the editor. Neither loses it.")

    def action_close_editor(self) -> None:
        job = self.job
        self.discard_editor()
        if job.text != self.debugger.program.job.text:
            self.debugger.reload(job)
        else:
            self.debugger.say("")

    def action_run_edited(self) -> None:
        program = self._checked()
        if program.errors and self.editor:
            self.editor.go_to_first_error()
            self.debugger.say(of_loading(program).text.replace("; press e to edit", ""), Tone.BAD)
        else:
            self.discard_editor()
            self.debugger.reload(program)
            self.debugger.toggle_running()

    def discard_editor(self) -> None:
        """Its text stays among the drafts."""
        if self.editor:
            self._keep_draft()
            self.editor = None
            self.update_panes()

    def absent(self) -> set[str]:
        return super().absent() | (set() if self.editor else {"editor"})

    def on_text_area_changed(self, event: TextArea.Changed) -> None:
        if self.editor and event.text_area is self.editor.page:
            self._keep_draft()
            if self._check:
                self._check.stop()
            if self._checks_as_typed:
                self._check = self.set_timer(PAUSE_BEFORE_CHECKING, lambda: self.editor and self._checked())

    def _checked(self) -> Program:
        began = perf_counter()
        program = build(self.job)
        self._checks_as_typed = perf_counter() - began < SLOWEST_CHECK
        if self.editor:
            self.editor.show_remarks(program.remarks)
        return program

    def _keep_draft(self) -> None:
        try:
            self.drafts.keep(self.job)
            self.text_at_risk = False
        except InputError as error:
            self.text_at_risk = True
            self.debugger.say(f"Save your text with Ctrl+S. {error}", Tone.BAD)
