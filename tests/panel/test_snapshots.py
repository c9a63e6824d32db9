"""Every screen at both sizes. After a change that is meant, look at them and run pytest with --snapshot-update."""

import pytest
from syrupy.extensions.single_file import SingleFileSnapshotExtension, WriteMode

from programs import Example
from tests.panel.jobs import SAMPLES, advance, room, run, sap, squares
from tests.panel.sitting import SIZES, sitting
from tui.app import PanelApp
from tui.model.breakpoints import Breakpoint
from tui.model.debugger import Debugger
from tui.model.job import Job
from tui.model.program import Program, Remark

pytestmark = pytest.mark.parametrize("size", SIZES.values(), ids=SIZES)


class Text(SingleFileSnapshotExtension):
    _file_extension = file_extension = "txt"
    _write_mode = WriteMode.TEXT


@pytest.fixture
def expect(snapshot, request):
    def compare(user, name):
        screen = "".join(row.rstrip() + "\n" for row in user.rows)
        assert screen == snapshot(name=name, extension_class=Text)

    return compare


def part_way():
    debugger = Debugger(squares())
    debugger.set_keys(0o050000100144)
    debugger.flip_switch(2)
    advance(debugger, 41)
    debugger.set_breakpoints((Breakpoint("line", 6), Breakpoint("write", debugger.program.symbols["SUM"])))
    return debugger


def test_in_colour(size, snap_compare):
    assert snap_compare(PanelApp(part_way(), None), terminal_size=size)


async def test_program(size, expect):
    async with sitting(part_way(), size) as user:
        for name, *keys in (("console",), ("program", "f3"), ("heat", "h"), ("core", "f4"), ("keys", "h", "k")):
            await user.press(*keys)
            expect(user, name)


async def test_room(size, expect):
    debugger = Debugger(room())
    run(debugger)
    async with sitting(debugger, size) as user:
        for name, *keys in (
            ("console",),
            ("printer", "f5"),
            ("cards", "f6", "up"),
            ("tapes", "f7", "down"),
            ("crt", "f8"),
        ):
            await user.press(*keys)
            expect(user, name)


async def test_dialogs(size, expect, monkeypatch):
    monkeypatch.setattr("tui.screens.examples.examples", lambda: [Example(SAMPLES / "room.sap")])
    async with sitting(sap("HPR"), size) as user:
        for name, *keys in (("examples", "o"), ("help", "f1"), ("break", "x"), ("mount", "m"), ("save", "ctrl+w")):
            await user.press(*keys)
            expect(user, name)
            await user.press("escape")
        await user.press("ctrl+p")
        await user.until(lambda: "AUTO or MANUAL" in user.screen)
        await user.press()
        expect(user, "palette")


async def test_errors(size, expect):
    job = Job("wrong.ial", "integer (total);\ntotal := totl + 1;\nprint(total)\n", "ial")
    remark = Remark("error", 2, "`totl` is never given a value", "did you mean `total`?", offset=9, length=4)
    async with sitting(Program(job, (remark,)), size) as user:
        expect(user, "source")
        await user.press("e")
        expect(user, "editor")


async def test_no_colour(size, expect, monkeypatch):
    monkeypatch.setenv("NO_COLOR", "1")
    async with sitting(part_way(), size) as user:
        expect(user, "console")
