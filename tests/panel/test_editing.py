"""Editing in place, and never losing what was typed."""

from pathlib import Path

from tests.panel.jobs import sap
from tests.panel.sitting import SMALL, sitting
from tui.model.breakpoints import Breakpoint
from tui.model.debugger import Debugger
from tui.model.host import Host
from tui.model.job import Job
from tui.model.opening import open_file

ANSWER = sap("CLA X", "HPR", "X: DEC 4")


def answer_file():
    if not Path("answer.sap").exists():
        Path("answer.sap").write_text(ANSWER.text)
    return open_file(Host(), "answer.sap", Job())


async def add_a_digit(user):
    await user.press("e", "down", "down", "end", "2")


async def test_edited_text_runs_and_is_saved_only_when_asked():
    async with sitting(answer_file(), SMALL) as user:
        await add_a_digit(user)
        await user.press("ctrl+r")
        await user.until_stopped()
        assert user.machine.ac == 42
        assert "answer.sap*" in user.screen and Path("answer.sap").read_text() == ANSWER.text
        await user.press("ctrl+s")
        assert "DEC 42" in Path("answer.sap").read_text() and "answer.sap*" not in user.screen
    async with sitting(answer_file(), SMALL) as user:
        assert "unsaved" not in user.screen


async def test_an_error_is_shown_at_its_line_as_it_is_typed_and_keeps_the_program_from_running():
    async with sitting(ANSWER, SMALL) as user:
        await user.press("e", "end", "Y")
        await user.until(lambda: "line 2:" in user.pane("editor"))
        await user.press("down", "ctrl+r")
        assert user.app.workbench.editor.page.cursor_location == (1, 11)
        await user.press("escape", "space")
        rows = user.pane("source").split("\n")
        assert rows[2].index("XY") == rows[3].index("^^") and "error:" in rows[4]
        assert user.machine.instructions == 0
        await user.press("e", "end", "backspace", "ctrl+r")
        await user.until_stopped()
        assert user.machine.ac == 4


async def test_unsaved_text_is_offered_again_even_if_the_panel_was_never_quit():
    async with sitting(answer_file(), SMALL) as user:
        await add_a_digit(user)
        assert "DEC 42" in Host().draft(str(Path("answer.sap").resolve()))
    for keys, value in ((["escape"], "42"), (["down", "enter"], "4"), ([], "4")):
        async with sitting(answer_file(), SMALL) as user:
            await user.press()
            assert ("has unsaved text" in user.screen) == bool(keys)
            await user.press(*keys)
            assert f"DEC {value}\n" in user.debugger.program.job.text


async def test_unsaved_text_outlives_opening_another_program_even_with_no_host():
    async with sitting(ANSWER, SMALL, files=False) as user:
        await add_a_digit(user)
        user.app.workbench.open(sap("HPR", name="other.sap"))
        await user.press()
        user.app.workbench.open(ANSWER)
        await user.press()
        await user.press("enter")
        assert "DEC 42" in user.pane("source")


async def test_if_no_draft_can_be_kept_quitting_asks_first(monkeypatch):
    Path("file").touch()
    monkeypatch.setenv("XDG_STATE_HOME", str(Path("file").resolve()))
    async with sitting(ANSWER, SMALL) as user:
        await add_a_digit(user)
        assert "Save your text" in user.screen
        await user.press("ctrl+q")
        await user.press("enter")
        assert user.app.return_code is None and "DEC 42" in user.screen


async def test_a_file_that_something_else_has_changed_is_not_replaced_unasked():
    async with sitting(answer_file(), SMALL) as user:
        await add_a_digit(user)
        Path("answer.sap").write_text("theirs\n")
        await user.press("ctrl+s", "enter")
        assert Path("answer.sap").read_text() == "theirs\n"
        await user.press("ctrl+s", "down", "enter")
        assert "DEC 42" in Path("answer.sap").read_text()


async def test_a_new_program_is_written_run_and_given_a_name():
    async with sitting(size=SMALL) as user:
        await user.press("e", "enter")
        user.app.workbench.editor.page.insert("print(6 × 7)")
        await user.press("ctrl+s")
        await user.answer("mine.ial")
        assert Path("mine.ial").read_text(encoding="utf-8") == "print(6 × 7)\n"
        await user.press("ctrl+r")
        await user.until_stopped()
        assert user.machine.printer.text.split() == ["42"]
        assert not user.debugger.program.job.unsaved


def test_breakpoints_move_with_their_lines_and_words_even_by_way_of_an_error():
    debugger = Debugger(ANSWER)
    points = (Breakpoint("line", 3), Breakpoint("write", 0o146), Breakpoint("operation", "FAD"))
    debugger.set_breakpoints(points)
    debugger.reload(sap("WRONG"))
    debugger.reload(sap("NOP", "NOP", "CLA X", "HPR", "X: DEC 4"))
    assert debugger.breakpoints.points == (Breakpoint("line", 5), Breakpoint("write", 0o150), points[2])
