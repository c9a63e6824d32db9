"""The panel as an application."""

import asyncio
import gc
from collections.abc import Iterable
from contextlib import suppress
from functools import partial
from typing import ClassVar

from rich.segment import Segment
from textual import events
from textual._compositor import LayoutUpdate
from textual.app import App, SystemCommand
from textual.binding import Binding, BindingType
from textual.screen import Screen
from textual.widget import Widget

from tui import keymap
from tui.drawing.palette import THEME
from tui.model.debugger import Debugger
from tui.model.host import Host
from tui.screens.dialogs import Dialog, Palette
from tui.screens.workbench import Workbench


class PanelApp(App[None]):
    """All access to files goes through `host`, so a panel with none can neither read nor write them.

    `aside` is a pane of the caller's own, such as a lesson, which is given a place in every view.
    """

    TITLE = "IBM 704"
    CSS_PATH = "panel.tcss"
    ALLOW_SELECT = False
    BINDINGS: ClassVar[list[BindingType]] = [Binding("ctrl+c", "interrupt", show=False)]

    def __init__(
        self, debugger: Debugger, host: Host | None, *, aside: Widget | None = None, offer_examples: bool = False
    ) -> None:
        super().__init__()
        self.debugger = debugger
        self.host = host
        self.aside = aside
        self.interrupted = False
        self._offer_examples = offer_examples
        self.register_theme(THEME)
        self.theme = THEME.name

    def get_default_screen(self) -> Workbench:
        self.workbench = Workbench(self.debugger, self.host, self.aside)
        return self.workbench

    def on_mount(self) -> None:
        if not self.is_headless:
            # The command line has garbage collected seldom and all at once, which here would drop several frames.
            gc.freeze()
            gc.set_threshold(10_000, 20, 20)
        self.workbench.call_later(self.workbench.action_open if self._offer_examples else self.workbench.offer_draft)

    def get_system_commands(self, screen: Screen[object]) -> Iterable[SystemCommand]:
        """Ours only. Textual's own include one that writes a file."""
        for group, commands in keymap.GROUPS.items():
            for command in commands:
                if self.host or not command.needs_files:
                    perform = partial(self.workbench.run_action, command.action)
                    yield SystemCommand(command.title, f"{group} · {command.key}".removesuffix(" · "), perform)

    async def on_event(self, event: events.Event) -> None:
        """Keys that are typed ahead wait for the dialog that an earlier one has opened."""
        if isinstance(event, events.Key) and not event.is_forwarded:
            await asyncio.sleep(0)
            if isinstance(self.screen, Dialog):
                with suppress(TimeoutError):
                    await asyncio.wait_for(self.screen.ready.wait(), timeout=2)
        await super().on_event(event)

    def action_command_palette(self) -> None:
        if self.screen is self.workbench:
            self.push_screen(Palette(id="--command-palette"))

    async def action_quit(self) -> None:
        self.interrupted = False
        self.workbench.leave()

    def action_interrupt(self) -> None:
        self.interrupted = True
        self.workbench.leave()

    def lines(self) -> list[list[Segment]]:
        """The screen as it stands. Textual has no public way to it but its own SVG."""
        frame = self.screen._compositor.render_update(full=True, screen_stack=self._background_screens)
        assert isinstance(frame, LayoutUpdate)
        return [[segment for strip in line for segment in strip] for line in frame.strips]

    def export_screenshot(self, *, title: str | None = None, simplify: bool = False) -> str:
        from tui.drawing.svg import to_svg

        return to_svg(self.lines(), title or self.title)
