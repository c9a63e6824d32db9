"""The main screen's foundation: its panes, where they stand, and the loop that keeps them up with a running machine."""

import asyncio
from time import perf_counter

from textual.app import ComposeResult
from textual.screen import Screen
from textual.widget import Widget

from tui.model.debugger import Debugger
from tui.model.host import Host
from tui.plans import ASIDE, View
from tui.widgets.breakpoints import BreakpointsPane
from tui.widgets.cards import PunchPane, ReaderPane
from tui.widgets.contents import ContentsPane
from tui.widgets.core import CorePane
from tui.widgets.crt import CrtPane
from tui.widgets.desk import Desk
from tui.widgets.drums import DrumsPane
from tui.widgets.floor import Floor
from tui.widgets.footer import Footer
from tui.widgets.lights import Lights
from tui.widgets.pane import Pane
from tui.widgets.printer import PrinterPane
from tui.widgets.sap import OtherSapPane, SapPane
from tui.widgets.source import SourcePane
from tui.widgets.status import Status
from tui.widgets.store import StorePane
from tui.widgets.tabs import Tabs
from tui.widgets.tapes import TapesPane
from tui.widgets.transport import Transport
from tui.widgets.variables import VariablesPane

FRAME = 1 / 33  # Seconds. A little over 30 a second, as some come late.
FRAMES_TO_A_TEXT = 5
SLICE = 0.001
TURNS_TO_PAINT = 12  # Of the event loop. Were the machine run between them, frames would come late.

# In the order of the Tab key. The first that a view shows takes the focus.
PANES: dict[str, type[Pane]] = {
    "source": SourcePane,
    "sap": SapPane,
    "other": OtherSapPane,
    "core": CorePane,
    "variables": VariablesPane,
    "store": StorePane,
    "breakpoints": BreakpointsPane,
    "reader": ReaderPane,
    "punch": PunchPane,
    "tapes": TapesPane,
    "drums": DrumsPane,
    "contents": ContentsPane,
    "crt": CrtPane,
    "picture": CrtPane,
    "printer": PrinterPane,
    "printout": PrinterPane,
    "lights": Lights,
    "desk": Desk,
}


class Stage(Screen[None]):
    AUTO_FOCUS = None

    def __init__(self, debugger: Debugger, host: Host | None, aside: Widget | None = None) -> None:
        super().__init__()
        self.debugger = debugger
        self.host = host
        self.comparing = False
        self.has_aside = aside is not None
        self.panes = {name: kind(debugger, name) for name, kind in PANES.items()}
        self.tabs = Tabs(debugger, "tabs")
        self.foot = (Status(debugger, "status"), Transport(debugger, "transport"))
        if aside and not aside.id:
            aside.id = ASIDE
        self.floor = Floor(*self.panes.values(), *filter(None, [aside]))
        self._driving = False
        self._frames = self._drawn_version = 0

    def compose(self) -> ComposeResult:
        yield from (self.tabs, self.floor, *self.foot, Footer(self.debugger, "footer"))

    def on_mount(self) -> None:
        self.debugger.listeners.append(self.update_panes)
        self.update_panes()

    def on_unmount(self) -> None:
        self.debugger.listeners.remove(self.update_panes)

    def on_resize(self) -> None:
        self.update_panes()

    def show(self, view: View) -> None:
        self.tabs.view = view
        self.update_panes()

    def absent(self) -> set[str]:
        """The panes that have nothing to show of this program."""
        program, machine = self.debugger.program, self.debugger.machine
        wanted = {
            "source": program.job.language or not (program.job.boot or self.debugger.history.end or self.has_aside),
            "sap": program.is_compiled,
            "other": program.is_compiled and self.comparing,
            "variables": program.variables,
            "store": program.is_compiled and program.job.language == "cpl",
            "picture": machine.crt.words or machine.crt.film,
            "printout": machine.printer.lines,
        }
        return {name for name, reason in wanted.items() if not reason}

    def update_panes(self, lively_only: bool = False) -> None:
        if not lively_only:
            self._arrange()
        for pane in (self.tabs, *self.foot, *self.panes.values()):
            if pane.display and (pane.LIVELY or not lively_only):
                pane.redraw()
        if self.debugger.running and not self._driving:
            self._driving = True
            self.run_worker(self._drive(), group="machine")

    def _arrange(self) -> None:
        size = self.app.size
        room = size.with_height(size.height - Tabs.HEIGHT - Status.HEIGHT - Transport.HEIGHT - Footer.HEIGHT)
        present = {child.id or "" for child in self.floor.children} - self.absent()
        if self.floor.lay_out(self.tabs.view, room, present) and not (self.focused and self._is_shown(self.focused)):
            self.focus_first()

    def _is_shown(self, widget: Widget) -> bool:
        return all(node.display for node in widget.ancestors_with_self)

    def focus_first(self) -> None:
        """The pane that the view is named for, or else the first that it has."""
        named = [pane for name, pane in self.panes.items() if name == self.tabs.view.name.lower()]
        panes = (pane for pane in (*named, *self.panes.values()) if not isinstance(pane, Desk))
        self.set_focus(next((pane for pane in panes if pane.display and pane.can_focus), None), scroll_visible=False)

    async def _drive(self) -> None:
        """Give the machine every moment that the screen and the keyboard do not need."""
        due = perf_counter() + FRAME
        try:
            while self.debugger.running:
                busy = self.debugger.work(SLICE)
                if (now := perf_counter()) >= due and self.debugger.running:
                    due = max(due + FRAME, now)
                    await self._frame()
                await asyncio.sleep(0 if busy else max(due - perf_counter(), 0))
        finally:
            self._driving = False

    async def _frame(self) -> None:
        debugger = self.debugger
        moved, self._drawn_version = debugger.history.version != self._drawn_version, debugger.history.version
        slow = debugger.pace.speed.rate * FRAME < 1
        if not self.is_active or (slow and not moved):  # Behind a dialog, a frame costs ten times as much.
            return
        self._frames += 1
        debugger.expose_lamps()
        self.update_panes(lively_only=not slow and self._frames % FRAMES_TO_A_TEXT > 0)
        for _ in range(TURNS_TO_PAINT):
            await asyncio.sleep(0)
