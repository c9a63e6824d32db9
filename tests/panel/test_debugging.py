"""The linked panes, breakpoints, speed and the timeline, as a user works them."""

import pytest
from textual import events

from tests.panel.jobs import counter, finish, room, run, sap, squares, word
from tests.panel.sitting import SIZES, SMALL, sitting
from tui import keymap
from tui.drawing import palette
from tui.model.breakpoints import Breakpoint, understand_breakpoint
from tui.model.debugger import Debugger
from tui.model.explanation import explain
from tui.model.job import Job
from tui.model.pace import FLAT_OUT, REAL, SPEEDS
from tui.plans import View
from tui.screens.stage import PANES


def marked(text, mark):
    return [row for row in text.split("\n")[1:] if mark in row[:4]]


async def test_at_160_by_48_the_console_and_the_source_are_there_with_no_key_pressed():
    async with sitting(squares()) as user:
        for text in ("A C C U M U L A T O R", "INSTRUCTION COUNTER", "START", "square[i] := i × i;", "0 cycles · 0 µs"):
            assert text in user.screen


async def test_at_80_by_24_every_pane_can_be_reached_and_start_and_the_time_stay_in_view():
    async with sitting(squares(), SMALL) as user:
        seen = set()
        for view in View:
            await user.click(view.value, "tabs")
            seen |= set(user.app.workbench.floor.places)
            assert " START " in user.screen and "0 cycles · 0 µs" in user.screen
        assert set(PANES) - seen == {"other", "store", "picture", "printout"}  # This program has no use for them.


async def test_a_place_chosen_in_one_pane_is_shown_in_the_others():
    async with sitting(squares()) as user:
        await user.click("sum := sum", "source")
        assert "CLA SUM" in marked(user.pane("sap"), "›")[0]
        assert "00152" in marked(user.pane("core"), "›")[0]
        await user.click("MPY I", "sap")
        assert "square[i] :=" in marked(user.pane("source"), "›")[0]
        await user.click("00150", "core")
        await user.press("down", "down")
        assert "sum := sum" in marked(user.pane("source"), "›")[0]
        assert "CLA SUM" in marked(user.pane("sap"), "›")[0]


async def test_all_three_follow_the_program_and_the_line_stays_while_the_library_runs():
    async with sitting(squares()) as user:
        await user.press("n", "s")
        assert "square[i] :=" in marked(user.pane("source"), "▶")[0]
        assert "LDQ I" in marked(user.pane("sap"), "▶")[0]
        assert "00147" in marked(user.pane("core"), "▶")[0]
        await user.press("space")
        await user.until_stopped()
        assert "end" in marked(user.pane("source"), "▷")[0]
        assert "1  4  9  16  25" in user.pane("variables")


async def test_a_word_can_be_read_in_five_ways():
    async with sitting(room(), SMALL) as user:
        await user.press("g")
        await user.answer("HALF")
        readings = []
        for _ in range(5):
            readings.append(
                marked(user.pane("core"), "›")[0].split("HALF")[1].removesuffix("▐").split(None, 1)[-1].strip()
            )
            await user.press("f")
        assert readings[0].startswith("TIX 00000,0,4")
        assert readings[1:] == [str(0o200400000000), "0.5", '"+40000"', "200400000000"]


async def test_an_array_opens_and_an_element_can_be_watched_and_traced_back():
    async with sitting(squares()) as user:
        await user.click("square", "variables")
        await user.press("enter", "down", "down", "down", "w", "space")
        await user.until_stopped()
        assert "square[3] (00173) is now 9." in user.screen
        await user.press("w", "space")
        await user.until_stopped()
        await user.press("l")
        assert (word(user.debugger, "I"), user.machine.memory[0o173], user.debugger.here.line) == (3, 0, 5)


async def test_breakpoints_are_set_by_key_and_by_click_and_removed_from_their_list():
    async with sitting(squares()) as user:
        await user.click("begin", "source")
        await user.press("b", "space")
        await user.until_stopped()
        assert (user.machine.ic, user.debugger.here.line) == (0o146, 5)
        x, y = user.find("00151", "sap")
        await user.click_at(x - 5, y)
        await user.press("space")
        await user.until_stopped()
        assert user.machine.ic == 0o151
        await user.press("r")
        assert user.machine.ic == 0o146
        await user.press("f4")
        await user.click("line 5", "breakpoints")
        await user.press("enter")
        assert user.debugger.breakpoints.points == (Breakpoint("address", 0o151),)


async def test_a_breakpoint_can_be_typed_and_a_wrong_one_is_explained():
    async with sitting(room(), SMALL) as user:
        await user.press("x")
        await user.answer("PLOTT")
        assert "did you mean `PLOT`?" in user.screen
        await user.answer("wpu")
        await user.press("asterisk", "space")
        await user.until_stopped()
        assert (len(user.machine.printer.lines), len(user.machine.punch.cards)) == (1, 0)
        assert "Select the card punch" in user.screen


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("mpy", ("operation", "MPY")),
        ("line 4", ("line", 5)),
        ("146", ("address", 0o146)),
        ("loop+10", ("address", 0o160)),
        ("sum", ("write", 0o170)),
        ("write to square[5]", ("write", 0o171)),
        ("write 144", ("write", 0o144)),
    ],
)
def test_what_is_typed_names_a_breakpoint(typed, meant):
    assert understand_breakpoint(typed, squares()) == meant


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("", "Type something"),
        ("189", "octal"),
        ("100000", "Core ends"),
        ("line 99", "no line 99"),
        ("square[6]", "Nothing"),
        ("²", "octal"),
    ],
)
def test_what_names_none_is_refused(typed, cause):
    with pytest.raises(ValueError, match=cause):
        understand_breakpoint(typed, squares())


@pytest.mark.parametrize(
    ("card", "sentence"),
    [
        ("CLA T+3,1", "Clear AC and add the word at 00150 (T[1]) · 00152 − A 00002 = 00150 · it holds 8"),
        ("TIX T,1,1", "If index A is above 1, subtract 1 from it and go to 00147 (T[0]): it will go · A is 2"),
        ("TXH T,1,2", "Go to 00147 (T[0]) if index A is above 2: it will not go · A is 2"),
        ("TXI T,1,-1", "Add 32767 (−1) to index A, and go to 00147 (T[0]) · A is 2"),
        ("ALS 9,1", "Shift AC left 7 places · 00011 − A 00002 = 00007"),
        ("RDS 149,1", "Select tape 3 to read in binary · 00225 − A 00002 = 00223"),
        ("SWT 4", "Skip if sense switch 4 is down: it will not skip"),
        ("CAS T", "Skip none, one or two as AC is above, equal to or below the word at 00147 (T[0]): two · it holds 7"),
        ("OCT 13100000000", "The 704 has no such instruction."),
    ],
)
def test_the_next_instruction_is_explained_with_its_effective_address(card, sentence):
    debugger = Debugger(sap("LXA N,1", card, "N: DEC 2", "T: DEC 7,8,9"))
    debugger.step()
    state = debugger.machine.snapshot()
    assert explain(debugger.machine, debugger.program) == sentence
    assert debugger.machine.snapshot() == state


@pytest.mark.parametrize("size", SIZES.values(), ids=SIZES)
async def test_the_buttons_and_sliders_under_the_panes(size):
    async with sitting(squares(), size) as user:
        await user.click(" ▶ ", "transport")
        await user.click(" ▶ ", "transport")
        await user.click(" ◀ ", "transport")
        assert user.machine.instructions == 1
        await user.click("START", "transport")
        await user.until_stopped()
        end, (_, y) = user.machine.instructions, user.find("START", "transport")
        await user.click_at((user.rows[y].index("━") + user.rows[y].index("●")) // 2, y)
        assert user.machine.instructions == pytest.approx(end / 2, abs=3)
        await user.click_at(user.rows[y].index("+"), y)
        assert user.debugger.pace.speed.label == "2 × real"


async def test_the_keys_of_speed_and_of_time():
    async with sitting(squares()) as user:
        for key, speed in (("asterisk", FLAT_OUT), ("minus", SPEEDS[-2]), ("plus", FLAT_OUT), ("0", REAL)):
            await user.press(key)
            assert user.debugger.pace.speed == speed
        await user.press("space")
        await user.until_stopped()
        assert user.machine.instructions == 65
        moves = (
            ("z", 64),
            ("p", 62),
            ("comma", 60),
            ("less_than_sign", 0),
            ("full_stop", 2),
            ("greater_than_sign", 65),
        )
        for key, instructions in (*moves, ("p", 62), ("delete", 62), ("greater_than_sign", 62), ("ctrl+r", 0)):
            await user.press(key)
            assert user.machine.instructions == instructions


async def test_a_statement_that_never_ends_can_be_stopped():
    program = Debugger(counter()).program
    program.statement_starts = frozenset([0])
    async with sitting(program) as user:
        await user.app.workbench.run_action("debugger('step_statement')")
        assert user.debugger.running
        await user.press("space")
        assert not user.debugger.running and user.machine.instructions > 0


async def test_the_heat_map_gives_each_lines_cycles_and_goes_back_in_time():
    async with sitting(squares()) as user:
        run(user.debugger)
        await user.press("h")
        cycles = {
            row.split()[-5]: row.split()[0] for row in user.pane("source").split("\n") if "× i" in row or "+ sq" in row
        }
        assert cycles == {"square[i]": str(5 * (2 + 2 + 20 + 2)), "sum": str(5 * 6)}
        await user.press("less_than_sign", "n", "n")
        assert user.debugger.profile().lines[5] == 26


async def test_plain_code_is_loaded_and_optimised_code_can_be_seen_beside_it_or_run():
    text = "integer (i, s);\nfor i := 1(1)100; s := s + i;\nprint(s)\n"
    async with sitting(Job("sum.ial", text, "ial")) as user:
        await user.press("c")
        assert "plain, -O0" in user.pane("sap") and "optimised, -O1" in user.pane("other")
        run(user.debugger)
        plain = user.machine
        await user.press("v")
        run(user.debugger)
        assert plain.printer.text.split() == user.machine.printer.text.split() == ["5050"]
        assert user.machine.cycles < plain.cycles


async def test_the_statement_that_is_running_is_lit_within_its_line():
    async with sitting(Job("two.ial", "\ta := 1;\tb := 2;\nprint(a, b)\n", "ial")) as user:
        await user.press("n")
        _, y = user.find("b := 2", "source")
        lit = "".join(text for text, style, _ in user.app.lines()[y] if style.bgcolor.name == palette.RUNNING)
        assert lit and lit in "b := 2"


async def test_a_failed_check_is_shown_at_its_line():
    async with sitting(Job("bad.ial", "integer (i); array (a[1:3]);\nfor i := 1(1)4;\n  a[i] := 1\n", "ial")) as user:
        run(user.debugger)
        await user.pilot.pause()
        assert "a[i] := 1" in marked(user.pane("source"), "▷")[0]
        assert "failure:" in user.pane("source") and "Line 3:" in user.pane("status")
        await user.press("p")
        await user.until_stopped()
        assert "failure:" not in user.pane("source")


async def test_the_palette_and_the_help_offer_every_command():
    async with sitting(squares()) as user:
        await user.press("question_mark")
        for command in keymap.COMMANDS.values():
            assert not command.keys or command.title.removesuffix("…") in user.screen
        await user.press("escape", "ctrl+p")
        user.app.focused.value = "step one statement"
        await user.until(
            lambda: "Step one statement" in user.screen and "Faster" not in user.screen.split("Step one")[0]
        )
        await user.until(lambda: "Step one instruction" not in user.screen)
        await user.press("enter")
        await user.until(lambda: user.machine.instructions == 2)


async def test_a_programs_own_text_is_shown_and_never_obeyed():
    text = "comment [b]bold[/b] [@click=app.quit]x \x1b[31mred \x07;\n[/nothing] := \x1b]0;title\n"
    async with sitting(Job("[i]\x1b[2J.ial", text, "ial")) as user:
        for key in ("f2", "e"):
            await user.press(key)
            assert "[b]bold[/b] [@click=app.quit]x" in user.screen and "␛[31mred" in user.screen
            assert "[i]␛[2J.ial" in user.screen
            assert user.screen.replace("\n", "").isprintable()


@pytest.mark.parametrize("size", [(1, 1), (20, 5), (60, 16), (120, 30), (141, 39), (200, 60)], ids=str)
async def test_every_view_can_be_drawn_at_any_size(size):
    debugger = Debugger(room())
    run(debugger)
    async with sitting(debugger, size) as user:
        for view in View:
            user.app.workbench.show(view)
            await user.pilot.pause(0)
            assert [len(row) for row in user.rows] == [size[0]] * size[1]


def test_a_routine_from_the_library_is_stepped_over_in_sap_too():
    debugger = Debugger(sap("CLA X", "TSX .SQRT,4", "STO X", "HPR", "X: DEC 2.25", ".SQRT: LIB"))
    for _ in range(3):
        debugger.step_statement()
        finish(debugger)
    assert [(each.name, each.show(debugger.machine)) for each in debugger.program.variables] == [("X", "1.5")]
    assert debugger.here.line == 5


async def test_a_cpl_programs_stack_and_heap_can_be_seen():
    text = """$( rec list function Down[integer n] = n = 0 → (7, 8),
      result of $( result := Down[n - 1] then n $)
   Write[Down[3]] $)
"""
    debugger = Debugger(Job("down.cpl", text, "cpl"))
    assert not debugger.program.errors
    debugger.toggle(Breakpoint("operation", "WPR"))
    async with sitting(debugger) as user:
        await user.press("f4")
        while user.pane("store").count("Down") < 3:
            assert not user.machine.halted
            await user.press("n")
        assert [row.split()[1] for row in user.pane("store").split("\n") if row.split()[:1] == ["n"]] == ["1", "2", "3"]
        run(debugger)
        await user.pilot.pause()
        assert "(7, 8, 1, 2, 3)" in user.pane("store")


async def test_closing_things_twice_in_haste_closes_them_once():
    async with sitting(squares(), SMALL) as user:
        for key in ("ctrl+p", "question_mark", "x"):
            await user.press(key)
            screen = user.app.screen
            screen.dismiss(None)
            screen.dismiss(None)
            await user.press()
            assert user.app.screen is user.app.workbench
        for key in ("e", "escape", "e"):
            user.app.post_message(events.Key(key, key if len(key) == 1 else None))
        await user.until(lambda: "EDITING" in user.screen)
