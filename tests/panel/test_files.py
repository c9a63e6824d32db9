"""Opening, mounting and saving, and a panel that may do none of them."""

from pathlib import Path

import pytest
from textual import events
from textual.widgets import Static

from assembler.loader import self_loading_deck
from ial704.cli import execute
from machine.cards import from_text, to_text
from machine.media.decks import read_deck, write_deck
from machine.media.tapes import read_tape, write_tape
from machine.records import Record
from tests.panel.jobs import CARDS, room, run, sap
from tests.panel.sitting import SIZES, SMALL, sitting
from tui import keymap
from tui.model.debugger import Debugger
from tui.model.host import Host
from tui.model.job import Job
from tui.model.opening import prepare
from tui.plans import View

ANSWER = sap("CLA X", "HPR", "X: DEC 42")


def opened(name, **options):
    return prepare(Host(), name, Job(), **{"language": None, "data": None, "switches": 0} | options)


async def choose(user, text):
    await user.click(text)
    await user.pilot.pause()


async def test_with_no_file_the_examples_are_offered_and_one_runs_with_its_data():
    async with sitting(size=SMALL, offer_examples=True) as user:
        await user.until(lambda: "Choose a program" in user.screen)
        await user.answer("tpk")
        assert user.debugger.program.job.name == "tpk.ial"
        run(user.debugger)
        assert "TOO LARGE" in user.machine.printer.text


async def test_a_file_is_opened_from_inside_and_a_bad_one_leaves_the_machine_alone():
    Path("folder").mkdir()
    Path("folder/Answer.SAP").write_text(ANSWER.text)
    Path("noise.bin").write_bytes(bytes(range(256)) * 3 + b"x")
    async with sitting(room(), SMALL) as user:
        await user.press("o")
        await user.answer("file of your own")
        await user.answer("noise.bin")
        assert "noise.bin" in user.screen and "could not be done" in user.screen
        assert user.debugger.program.job.name == "room.sap"
        await user.press("escape", "o")
        await user.answer("file of your own")
        await user.press("f", "tab", "tab", "enter")
        run(user.debugger)
        assert user.machine.ac == 42


def test_a_deck_and_a_tape_are_booted_by_the_space_bar():
    Path("a.cbn").write_bytes(write_deck(self_loading_deck(Debugger(ANSWER).program.executable.assembly), "cbn"))
    Path("a.tap").write_bytes(write_tape([Record.of_words([0o050000000001, 42])], "simh"))  # CLA 1, then HTR 42.
    for name in ("a.cbn", "a.tap"):
        debugger = opened(name)
        run(debugger)
        assert (debugger.machine.ac, debugger.machine.halted) == (42, True)


async def test_a_program_boots_from_its_own_deck_with_its_data_behind():
    async with sitting(room(), SMALL) as user:
        await user.press("u", "X", "asterisk", "L")
        await user.until_stopped()
        assert list(user.machine.printer.lines) == CARDS


def test_the_command_line_gives_data_and_switches():
    Path("room.txt").write_text(room().text)
    Path("cards").write_text("FIRST\nSECOND\n")
    debugger = opened("room.txt", language="sap", data="cards", switches=1)
    run(debugger)
    assert debugger.machine.printer.text == "FIRST\n"


@pytest.mark.parametrize(
    ("arguments", "status", "words"),
    [
        (["missing.ial"], 1, "no such file"),
        (["notes.doc"], 1, ".ial"),
        (["."], 1, "folder"),
        (["-"], 2, "standard input"),
        (["tpk"], 2, "needs a terminal"),
    ],
)
def test_the_command_refuses_what_it_cannot_open(arguments, status, words, capsys):
    Path("notes.doc").write_text("Dear Sir\n")
    assert execute(["panel", *arguments]) == status
    assert words in capsys.readouterr().err


async def test_cards_and_tapes_are_mounted_and_stay_mounted_but_go_back_in_time():
    Path("more.txt").write_text("THIRD\n")
    Path("reel.tap").write_bytes(write_tape([Record.of_text("ON TAPE")], "simh"))
    async with sitting(room(), SMALL) as user:
        for place, name in (("A deck, behind", "more.txt"), ("Tape 7", "reel.tap")):
            await user.press("m")
            await choose(user, place)
            await user.answer(name)
        await user.press("f7")
        await user.click(" 7 ", "tapes")
        assert "ON TAPE" in user.pane("contents")
        await user.press("z")
        assert not user.machine.tapes[7].records
        await user.press("ctrl+r")
        run(user.debugger)
        assert list(user.machine.printer.lines) == [*CARDS, "THIRD"]
        assert user.machine.tapes[7].records[0].text == "ON TAPE"


async def test_everything_that_the_machine_made_can_be_saved():
    async with sitting(room(), SMALL) as user:
        run(user.debugger)
        for output in ("paper", "stacker", "Tape 2", "Drum 3", "CRT's picture"):
            await user.press("d")
            await choose(user, output)
            await user.press("enter")
        await user.app.workbench.run_action("save_screenshot")
        await user.press()
        await user.press("enter")
    assert Path("room.txt").read_text().splitlines() == CARDS
    assert list(map(to_text, read_deck(Path("room-punched.cbn").read_bytes(), ""))) == CARDS
    assert [record.is_tape_mark for record in read_tape(Path("room-2.tap").read_bytes(), "")] == [False, False, True]
    assert Path("room-3.drum").stat().st_size == 2048 * 8
    assert Path("room.png").read_bytes().startswith(b"\x89PNG")
    assert "START" in Path("room.svg").read_text()


async def test_a_file_is_replaced_only_on_a_second_thought_and_a_bad_place_is_reported():
    Path("room.704").write_text("precious")
    async with sitting(room(), SMALL) as user:
        await user.press("ctrl+w", "enter", "enter")
        assert Path("room.704").read_text() == "precious"
        await user.press("ctrl+w")
        await user.answer("nowhere/room.704")
        assert "cannot write" in user.screen
        await user.press("escape", "ctrl+w", "enter", "down", "enter")
        assert "ial704 machine" in Path("room.704").read_text()


async def test_the_holes_of_a_card_are_where_its_characters_put_them():
    debugger = Debugger()
    debugger.act("stacking", lambda machine: machine.reader.stack([from_text("A/9")]))
    async with sitting(debugger) as user:
        await user.press("f6")
        x, y = user.find("A/9", "reader", nth=1)  # The first is in the list.
        holes = [[row for row in range(12) if user.rows[y + 1 + row][x + column] == "▮"] for column in (-1, 0, 1)]
        assert holes == [[0, 3], [2, 3], [11]]  # From the top, the rows are 12, 11, 0, 1 and so on.


async def test_the_crt_puts_its_origin_at_the_lower_left_and_its_film_can_be_wound_back():
    async with sitting(sap("WTV", "CPY A", "CFF", "CPY B", "HPR", "A: PZE 0", "B: PZE 1023,0,1023"), SMALL) as user:
        run(user.debugger)
        await user.press("f8")
        assert "⠈" in user.pane("crt").split("\n")[1] and "frame 2 of 2" in user.screen
        await user.press("left")
        assert "⡀" in user.pane("crt").split("\n")[-1] and "⠈" not in user.screen


async def test_a_panel_with_no_host_offers_no_file_and_writes_none(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path))
    Path("secret.sap").write_text(ANSWER.text)
    async with sitting(room(), SMALL, files=False) as user:
        run(user.debugger)
        offered = {command.title for command in user.app.get_system_commands(user.app.screen)}
        assert offered == {command.title for command in keymap.COMMANDS.values() if not command.needs_files}
        await user.press("m", "d", "ctrl+w", "ctrl+s")
        assert user.app.screen is user.app.workbench
        await user.press("e", "x", "ctrl+s", "escape", "o")
        assert "file of your own" not in user.screen
        await user.answer("secret.sap")
        assert user.debugger.program.job.name == "room.sap"
    assert [path.name for path in tmp_path.rglob("*")] == ["secret.sap"]


@pytest.mark.parametrize("size", SIZES.values(), ids=SIZES)
async def test_a_pane_of_the_callers_own_is_in_every_view(size):
    async with sitting(room(), size, aside=Static("A LESSON")) as user:
        for view in View:
            user.app.workbench.show(view)
            await user.pilot.pause()
            assert "A LESSON" in user.screen


async def test_keys_that_are_typed_ahead_reach_the_dialog_that_the_first_one_opens():
    async with sitting(size=SMALL) as user:
        for key in ("o", "t", "p", "k", "enter", "enter"):
            user.app.post_message(events.Key(key, key if len(key) == 1 else None))
        await user.until(lambda: user.debugger.program.job.name == "tpk.ial")
