"""Every control of the console, by key and by mouse, at both sizes."""

import pytest

from machine.cards import from_words
from machine.records import Record
from tests.panel.jobs import advance, counter, sap
from tests.panel.sitting import LARGE, SMALL, sitting
from tui.drawing.lamps import neon
from tui.model.console import Button
from tui.model.debugger import Debugger
from tui.model.job import Job, Mount
from tui.model.lamps import read_lamps
from tui.model.pace import SPEEDS

# The lettering that a user looks for on the large desk, and on the small.
LETTERING = {
    Button.START: ("START", "START"),
    Button.RESET: ("RESET", "RESET"),
    Button.CLEAR: ("CLEAR", "CLEAR"),
    Button.LOAD_CARDS: ("CARDS", "CARDS"),
    Button.LOAD_TAPE: ("TAPE", "TAPE"),
    Button.LOAD_DRUM: ("DRUM", "DRUM"),
    Button.SINGLE_STEP: ("SINGLE", "SINGLE"),
    Button.MULTIPLE_STEP: ("MULTIPLE", "MULTIPLE"),
    Button.ENTER_MQ: ("MQ", "MQ"),
    Button.ENTER_INSTRUCTION: ("INSTR", "INSTRUCTION"),
    Button.DISPLAY_STORAGE: ("STORAGE", "STORAGE"),
    Button.DISPLAY_EFFECTIVE_ADDRESS: ("EFF ADDR", "EFFECTIVE"),
    Button.DISPLAY_A: (" A ", " A "),
    Button.DISPLAY_B: (" B ", " B "),
    Button.DISPLAY_C: (" C ", " C "),
}
HANDS = pytest.mark.parametrize(("hand", "size"), [("keys", LARGE), ("mouse", LARGE), ("mouse", SMALL)], ids=str)


async def push(user, hand, button):
    if hand == "keys":
        await user.press(button.value)
    else:
        await user.click(LETTERING[button][user.app.size == SMALL], "desk")


async def flip_manual(user, hand):
    await (user.press("a") if hand == "keys" else user.click("MANUAL" if user.machine.manual else "AUTO", "desk"))


@HANDS
async def test_start_reset_and_clear(hand, size):
    async with sitting(sap("CLA X", "SLN 3", "HPR", "ADD X", "HPR", "X: DEC 21"), size) as user:
        machine = user.machine
        for total in (21, 42):
            await push(user, hand, Button.START)
            await user.until_stopped()
            assert (machine.ac, machine.halted, machine.lights) == (total, True, 0b100)
        await push(user, hand, Button.RESET)
        assert (machine.ac, machine.ic, machine.lights, machine.halted, machine.memory[0o151]) == (0, 0, 0, False, 21)
        await push(user, hand, Button.CLEAR)
        assert not any(machine.memory)


@HANDS
async def test_the_three_load_buttons_boot_from_their_own_units(hand, size):
    def program(mark):
        return [0o076100000000, mark]  # NOP, then HTR to the mark.

    mounts = (
        Mount("reader", [from_words(program(0o111))]),
        Mount("tape", [Record.of_words(program(0o222))], 1),
        Mount("drum", program(0o333), 1),
    )
    async with sitting(Job(mounts=mounts), size) as user:
        for button, mark in ((Button.LOAD_CARDS, 0o111), (Button.LOAD_TAPE, 0o222), (Button.LOAD_DRUM, 0o333)):
            await push(user, hand, button)
            await user.until_stopped()
            assert (user.machine.memory[1], user.machine.ic, user.machine.halted) == (mark, mark, True)
        await push(user, hand, Button.LOAD_CARDS)
        assert "card reader is not ready" in user.screen


@HANDS
async def test_the_step_buttons_work_in_manual_and_start_in_auto(hand, size):
    async with sitting(counter(), size) as user:
        machine = user.machine
        await push(user, hand, Button.SINGLE_STEP)
        assert machine.instructions == 0
        assert "works only in MANUAL" in user.screen
        await flip_manual(user, hand)
        await push(user, hand, Button.START)
        assert not user.debugger.running
        await push(user, hand, Button.SINGLE_STEP)
        assert (machine.instructions, machine.ic) == (1, 0o145)
        await push(user, hand, Button.MULTIPLE_STEP)
        await user.until(lambda: machine.instructions > 3)
        await push(user, hand, Button.MULTIPLE_STEP)
        assert not user.debugger.running
        await flip_manual(user, hand)
        await push(user, hand, Button.START)
        await user.until(lambda: machine.instructions > 1000)
        await flip_manual(user, hand)
        assert machine.manual and not user.debugger.running


@HANDS
async def test_the_enter_and_display_buttons(hand, size):
    debugger = Debugger(sap("CLA 200,2", "OCT 1234"))
    debugger.flip_manual()
    async with sitting(debugger, size) as user:
        machine = user.machine
        debugger.set_keys(0o053400200145)  # LXA 145,2
        await push(user, hand, Button.ENTER_MQ)
        assert machine.mq == 0o053400200145
        await push(user, hand, Button.ENTER_INSTRUCTION)
        assert (machine.xr2, machine.ic) == (0o1234, 0o144)
        debugger.set_keys(0o144)
        await push(user, hand, Button.DISPLAY_STORAGE)
        assert machine.storage_register == 0o050000200310
        await push(user, hand, Button.DISPLAY_EFFECTIVE_ADDRESS)
        assert machine.storage_register & 0o77777 == (200 - 0o1234) % 2**15
        for button, name, shown in (
            (Button.DISPLAY_B, "B", 0o1234),
            (Button.DISPLAY_C, "C", 0),
            (Button.DISPLAY_A, "A", 0),
        ):
            await push(user, hand, button)
            assert list(debugger.lamps.index) == [int(bit) for bit in f"{shown:015b}"]
            assert f"▸{name} {shown:05o}" in user.pane("lights")


@HANDS
async def test_each_sense_switch_goes_down_and_a_program_feels_it(hand, size):
    async with sitting(sap("WAIT: SWT 6", "TRA WAIT", "HPR"), size) as user:
        x, y = user.find("5  6" if size == LARGE else "6▲", "desk")
        user.debugger.set_speed(SPEEDS[2])
        await user.press("space")
        for number in range(1, 7):
            assert user.debugger.running
            if hand == "keys":
                await user.press(str(number))
            elif size == SMALL:
                await user.click(f"{number}▲", "desk")
            else:
                await user.click_at(x + 1 + 3 * (number - 6), y)
            assert user.machine.switches == 2**number - 1
        await user.until_stopped()
        assert user.machine.halted


@pytest.mark.parametrize("size", [LARGE, SMALL], ids=str)
async def test_each_entry_key_can_be_clicked(size):
    async with sitting(size=size) as user:
        if size == SMALL:
            _, y = user.find("ENTRY KEYS")
            places = [(x, y) for x, character in enumerate(user.rows[y]) if character == "▲"]
        else:
            (x, upper), (_, lower) = user.find(" S  1  2", "desk"), user.find("18 19 20", "desk")
            places = [(x - 3 + 3 * column, y) for y in (upper, lower) for column in range(18)]
        assert len(places) == 36
        for count, place in enumerate(places, 1):
            await user.pilot.click(offset=place)
            assert f"{user.machine.keys:036b}" == ("1" * count).ljust(36, "0")


async def test_the_entry_keys_take_octal_digits_and_single_bits_from_the_keyboard():
    async with sitting() as user:
        await user.press("k", *"050000100144")
        assert (user.machine.keys, user.machine.switches) == (0o050000100144, 0)
        assert "CLA 00144,1" in user.pane("desk")
        await user.press("enter", "left", "enter")
        assert user.machine.keys == 0o450000100145
        await user.press("backspace", "escape", "1")
        assert (user.machine.keys, user.machine.switches) == (0, 1)


async def test_power_off_leaves_the_panel():
    async with sitting() as user:
        await user.pilot.click(offset=user.find("POWER OFF"))
        await user.until(lambda: user.app.return_code == 0)


async def test_the_lamps_show_the_registers_in_octal_groups():
    async with sitting(sap("CLA X", "LDQ Y", "X: OCT -70", "Y: OCT 123456701234")) as user:
        await user.press("s", "s")
        rows = user.pane("lights").split("\n")
        ac, mq = (rows[next(y for y, row in enumerate(rows) if legend in row) - 1] for legend in ("A C C U", "M - Q"))
        bits = str.maketrans("○●", "01", " ")
        assert ac.translate(bits) == "100" + f"{0o70:035b}"
        assert [int(group.translate(bits), 2) for group in mq.split("  ")[-11:] if group.strip()][-8:] == [
            5,
            6,
            7,
            0,
            1,
            2,
            3,
            4,
        ]


async def test_a_lit_tile_can_be_told_without_colour():
    async with sitting(sap("CLA X", "DVP Y", "HPR", "X: DEC 1", "Y: DEC 0")) as user:
        assert "█CHECK█" not in user.screen and "█STOP█" not in user.screen
        await user.press("s", "s", "s")
        assert "█DIVIDE█" in user.screen and "█STOP█" in user.screen


def test_a_lamp_is_as_bright_as_the_share_of_time_for_which_its_bit_is_on():
    debugger = Debugger(sap("LOOP: SLN 1", "SLN 2", "SLF", "TRA LOOP"))
    advance(debugger, 4)
    debugger.history.advance(200)
    first, second, third, _ = read_lamps(debugger.machine, running=True).sense
    assert (first, second, third) == pytest.approx((0.5, 0.25, 0), abs=0.02)
    reds = [int(neon(share)[1][1:3], 16) for share in (0.1, 0.25, 0.5, 1)]
    assert reds == sorted(set(reds))
    assert [neon(share, colour=False)[0] for share in (0, 0.25, 0.5, 0.75, 1)] == list("○◔◑◕●")


async def test_the_lamps_glow_on_the_screen_while_the_machine_runs():
    async with sitting(counter()) as user:
        await user.press("space")
        await user.until(lambda: 0.3 < user.debugger.lamps.counter[-1] < 0.7)
        await user.press("space")
        assert set(user.debugger.lamps.counter) == {0, 1}
