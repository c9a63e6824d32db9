"""A user at the panel, who goes by what is on the screen."""

import asyncio
from contextlib import asynccontextmanager

from tui.app import PanelApp
from tui.model.debugger import Debugger
from tui.model.host import Host

LARGE, SMALL = (160, 48), (80, 24)
SIZES = {"160x48": LARGE, "80x24": SMALL}


class User:
    def __init__(self, pilot):
        self.pilot, self.app, self.debugger = pilot, pilot.app, pilot.app.debugger

    @property
    def machine(self):
        return self.debugger.machine

    @property
    def rows(self):
        return ["".join(segment.text for segment in line) for line in self.app.lines()]

    @property
    def screen(self):
        return "\n".join(self.rows)

    def pane(self, name):
        region = self.app.workbench.query_one(f"#{name}").region
        return "\n".join(row[region.x : region.right] for row in self.rows[region.y : region.bottom])

    async def press(self, *keys):
        await self.pilot.press(*keys)
        await self.pilot.pause()

    async def answer(self, text):
        """Fill a dialog's field, and accept it."""
        self.app.focused.value = text
        await self.pilot.pause()
        await self.press("enter")

    def find(self, text, pane=None, nth=0):
        """The middle of some text on the screen."""
        region = self.app.workbench.query_one(f"#{pane}").region if pane else self.app.screen.region
        cells = ((x, y, row) for y, row in enumerate(self.rows) for x in range(len(row)) if region.contains(x, y))
        places = [(x + len(text) // 2, y) for x, y, row in cells if row.startswith(text, x)]
        assert len(places) > nth, f"{text!r} is not on the screen:\n{self.screen}"
        return places[nth]

    async def click(self, text, pane=None, nth=0):
        await self.click_at(*self.find(text, pane, nth))

    async def click_at(self, x, y):
        await self.pilot.click(offset=(x, y))
        await self.pilot.pause()

    async def until(self, condition):
        async with asyncio.timeout(60):
            while not condition():
                await asyncio.sleep(0.01)

    async def until_stopped(self):
        await self.until(lambda: not self.debugger.running)
        await self.pilot.pause()


@asynccontextmanager
async def sitting(job=None, size=LARGE, *, files=True, **options):
    app = PanelApp(job if isinstance(job, Debugger) else Debugger(job), Host() if files else None, **options)
    async with app.run_test(size=size) as pilot:
        await pilot.pause()
        yield User(pilot)
