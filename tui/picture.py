"""Draws the README's picture: the panel itself, part of the way through an example. `make picture` runs it."""

import asyncio
import sys

from machine.files import write_atomically
from programs import find_example
from tui.app import PanelApp
from tui.model.debugger import Debugger
from tui.model.job import Job

EXAMPLE = "trajectory"
SHARE_OF_THE_RUN = 0.94
STATEMENT = "x := x +"
EXPOSURE = 5  # Instructions. Over many more, the lamps all glow alike.
SIZE = (160, 48)


def mid_run() -> Debugger:
    example = find_example(EXAMPLE)
    assert example is not None
    debugger = Debugger(Job.of_example(example))
    history = debugger.history
    while not history.advance(2**40):
        pass
    history.seek(round(history.end * SHARE_OF_THE_RUN))
    line = next(number for number, text in enumerate(debugger.program.lines, 1) if STATEMENT in text)
    while debugger.here.line != line:
        debugger.step()
    return debugger


async def draw() -> str:
    debugger = mid_run()
    debugger.pace.clock = lambda: 0  # The machine is running, but no time passes.
    app = PanelApp(debugger, None)
    async with app.run_test(size=SIZE) as pilot:
        debugger.toggle_running()
        await pilot.pause()
        debugger.history.seek(debugger.history.now + EXPOSURE)
        debugger.expose_lamps()
        app.workbench.update_panes()
        return app.export_screenshot(title="The IBM 704's console in ial704 panel")


if __name__ == "__main__":
    write_atomically(sys.argv[1], asyncio.run(draw()))
