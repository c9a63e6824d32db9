"""The main screen, and what its keys do."""

from functools import partial
from typing import ClassVar

from textual.binding import BindingType

from machine.cpu import WHY_SLOW
from machine.text import InputError
from tui import keymap
from tui.model.breakpoints import Breakpoint, understand_breakpoint, understand_place
from tui.model.console import Button
from tui.model.job import Mount
from tui.model.notices import Tone
from tui.model.pace import FLAT_OUT, REAL
from tui.model.program import Place
from tui.plans import View
from tui.screens.dialogs import Question
from tui.screens.filing import Filing
from tui.screens.help import Help
from tui.widgets.desk import Desk

SLIDES = 40  # To cross the timeline.


class Workbench(Filing):
    BINDINGS: ClassVar[list[BindingType]] = keymap.bindings()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        command = keymap.COMMANDS.get(action)
        return self.host is not None or not (command and command.needs_files)

    def action_debugger(self, method: str, *arguments: float) -> None:
        """Most commands are the debugger's own."""
        getattr(self.debugger, method)(*arguments)

    def action_restart(self) -> None:
        if self.editor:
            self.action_run_edited()
        else:
            self.debugger.restart()

    def action_change_speed(self, notches: int) -> None:
        self.debugger.set_speed(self.debugger.pace.notch(notches))

    def action_real_speed(self) -> None:
        self.debugger.set_speed(REAL)

    def action_flat_out(self) -> None:
        self.debugger.set_speed(FLAT_OUT)
        if WHY_SLOW:
            self.debugger.say(f"Note: {WHY_SLOW}", Tone.BREAK)

    def action_slide(self, direction: int) -> None:
        self.debugger.slide(direction / SLIDES)

    def action_last_write(self) -> None:
        if (address := self._word_in_question()) is not None:
            self.debugger.go_to_last_write(address)

    # The console

    def action_press(self, name: str) -> None:
        self.debugger.press(Button[name])
        self.query_one(Desk).show_pressed(Button[name])

    def action_focus_keys(self) -> None:
        self.show(View.CONSOLE)
        self.set_focus(self.panes["desk"], scroll_visible=False)
        self.debugger.say("Type twelve octal digits, or flip keys with ← → and Enter. Esc leaves the keys.")

    def action_stack_own_deck(self) -> None:
        from assembler.loader import self_loading_deck

        debugger, executable = self.debugger, self.debugger.program.executable
        try:
            if executable is None:
                raise InputError("There is no program to punch.")
            deck = self_loading_deck(executable.assembly)
        except InputError as error:
            debugger.say(str(error), Tone.BAD)
            return
        data = [card for mount in self.job.mounts if mount.unit == "reader" for card in mount.contents]
        debugger.act("putting the program's deck in the reader", Mount("reader", [*deck, *data]).apply)
        debugger.say(f"Its {len(deck):,} cards are in the reader. To boot it, press CLEAR (X) and LOAD CARDS (L).")

    # Breakpoints

    def action_toggle_breakpoint(self) -> None:
        if self.focused in (self.panes["sap"], self.panes["core"]):
            self.debugger.toggle_at_word()
        else:
            self.debugger.toggle_at_line()

    def action_toggle_watch(self) -> None:
        if (address := self._word_in_question()) is not None:
            self.debugger.toggle(Breakpoint("write", address))

    def _word_in_question(self) -> int | None:
        address = self.debugger.chosen_word if self.focused is self.panes["core"] else self.debugger.held_word
        if address is None:
            self.debugger.say("First choose a word: a variable, a word of core, or press g and name one.", Tone.BREAK)
        return address

    def action_break_on(self) -> None:
        forms = "An operation (FAD), an octal address or a symbol (144, LOOP+2), a line (line 7), or a write (write x)."
        question = Question("Break on", forms, partial(understand_breakpoint, program=self.debugger.program))
        self.app.push_screen(question, lambda point: self.debugger.toggle(point) if point else None)

    def action_clear_breakpoints(self) -> None:
        self.debugger.set_breakpoints(())
        self.debugger.say("There are no breakpoints now.")

    # Looking

    def action_go_to(self) -> None:
        forms = "An octal address (144), a variable or a symbol (a[3], LOOP+2), or a line (line 7)."
        self.app.push_screen(
            Question("Go to", forms, partial(understand_place, program=self.debugger.program)), self._go
        )

    def _go(self, place: Place | None) -> None:
        if place is None:
            return
        self.debugger.choose(self.debugger.program.place_of_line(place.line) if place.line else place)
        if place.address is not None:
            self.debugger.choose_word(place.address)
        wanted, view = ("source", View.PROGRAM) if place.address is None else ("core", View.CORE)
        self.show(self.tabs.view if self.panes[wanted].display else view)
        self.set_focus(self.panes[wanted], scroll_visible=False)

    def action_follow(self) -> None:
        self.debugger.choose(None)
        if self.focused is self.panes["desk"]:
            self.focus_first()
        self.debugger.changed()

    def action_change_reading(self) -> None:
        self.debugger.reading = self.debugger.reading.following
        self.debugger.say(f"Words are read as: {self.debugger.reading.value}.")

    def action_compare_levels(self) -> None:
        if self._has_levels():
            self.comparing = not self.comparing
            self.show(View.PROGRAM if self.comparing else self.tabs.view)

    def action_change_level(self) -> None:
        if self._has_levels():
            self.debugger.change_level()

    def _has_levels(self) -> bool:
        if not self.debugger.program.is_compiled:
            self.debugger.say("Only a compiled program has plain and optimised code.", Tone.BREAK)
        return self.debugger.program.is_compiled

    def action_view(self, name: str) -> None:
        self.show(View[name])
        if self.editor and self.editor.display:
            self.set_focus(self.editor.page, scroll_visible=False)
        else:
            self.focus_first()

    def action_next_view(self, direction: int) -> None:
        views = list(View)
        self.action_view(views[(views.index(self.tabs.view) + direction) % len(views)].name)

    def action_help(self) -> None:
        self.app.push_screen(Help(has_files=self.host is not None))
