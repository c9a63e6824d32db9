"""Each unit, driven by selects and copies as a program drives it."""

import pytest

from machine import Reason, cards
from machine.characters import to_words
from machine.devices.crt import Point
from machine.devices.tape import REEL_FEET
from machine.records import TAPE_MARK, Record
from machine.words import SIGN, WORD
from tests.machine.programs import loaded, ran

# Reads one record into BUFFER. AC ends as 1 at an end of file and as 2 at an end of record; XR1 counts down the words.
READ = "NEXT: CPY BUFFER,1; TXI NEXT,1,-1; TRA *+2; ADD ONE; ADD ONE; HPR; ONE: DEC 1; BUFFER: BSS 30"


def image(text):
    return "; ".join(f"OCT {word:o}" for word in cards.to_words(cards.from_text(text)))


def printed(*lines):
    """Each line is its text, and the statements that go before and after its copies."""
    code = [
        f"WPR; {before}; LXA N,1; CPY L{n}+24,1; TIX *-1,1,1; {after}" for n, (before, _, after) in enumerate(lines)
    ]
    images = [f"L{n}: {image(text)}" for n, (_, text, _) in enumerate(lines)]
    return ran("; ".join([*code, "HPR; N: DEC 24", *images])).printer.text


def test_the_reader_gives_rows_from_nine_left_and_sees_only_72_columns():
    machine = loaded(f"RCD; {READ}")
    machine.reader.stack(["I" + " " * 35 + "0" + " " * 34 + "1XXXXXXXX"])
    machine.go()
    wanted = [0] * 24
    wanted[0], wanted[22], wanted[19], wanted[17] = SIGN, SIGN, SIGN, 1
    assert (machine.words("BUFFER", 25), machine.ac, machine.xr1) == ([*wanted, 0], 2, 32768 - 24)


def test_an_empty_reader_gives_one_end_of_file_and_is_then_not_ready_until_it_gets_cards():
    machine = loaded(f"RCD; CPY 500; HPR; HPR; RCD; {READ}")
    assert machine.go().location == 103
    stop = machine.go()
    assert (stop.reason, stop.location) == (Reason.NOT_READY, 104)
    machine.reader.stack(["9"])
    assert (machine.go().reason, machine.word("BUFFER")) == (Reason.HALT, SIGN)


def test_a_program_that_loads_the_next_job_from_an_empty_reader_waits_for_the_operator():
    stop = loaded("RCD; CPY 0; CPY 1; TRA 0").go()
    assert (stop.reason, stop.location) == (Reason.NOT_READY, 101)


def test_an_early_select_drops_the_rest_of_a_card():
    machine = loaded("RCD; CPY A; RCD; CPY A+1; HPR; A: BSS 2")
    machine.reader.stack(["9", " 9"])
    machine.go()
    assert machine.words("A", 2) == [SIGN, SIGN >> 1]


def test_the_punch_leaves_blank_the_rows_that_it_is_not_given():
    machine = ran("WPU; CPY A; CPY A+1; WPU; HPR; A: MZE; PZE 1")
    assert [cards.to_text(card) for card in machine.punch.cards] == ["9" + " " * 70 + "9", ""]


def test_the_printer_has_all_48_characters_and_leaves_the_other_codes_blank():
    text = "0123456789='+ABCDEFGHI.)-JKLMNOPQR$* /STUVWXYZ,("
    assert printed(("", text, ""), ("", "A?B", "")) == f"{text}\nA B\n"


@pytest.mark.parametrize(
    ("before", "after", "wanted"),
    [
        ("SPR 1", "", "A\n\f B\nC\n"),
        ("", "SPR 1", "A\n B\n\fC\n"),
        ("SPR 2", "", "A\n" + "\n" * 32 + " B\nC\n"),
        ("SPR 3", "", "A\n B\n\nC\n"),
        ("", "SPR 6", "A\n B\n\n\nC\n"),
        ("SPR 4", "", "A\n\n B\nC\n"),
        ("SPR 5", "", "AB\nC\n"),
        ("SPR 9", "", "A" + " " * 72 + "B\nC\n"),
        ("SPR 10", "", "A\n" + " " * 73 + "B\nC\n"),
    ],
)
def test_the_printers_exits_move_the_paper_as_shares_plugboard_does(before, after, wanted):
    assert printed(("", "A", ""), (before, " B", after), ("", "C", "")) == wanted


def test_exit_seven_makes_the_printers_sense_test_skip():
    assert ran("WPR; SPT; SLN 1; SPR 7; SPT; SLN 2; HPR").lights == 0b01


def test_echo_checking_gives_back_the_digit_rows_with_8_3_and_8_4_apart():
    writes = [f"CPY ROWS+{place}" for place in range(24)]
    echoes = [f"CPY ECHO+{place}" for place in range(22)]
    copies = (
        writes[:18] + echoes[:2] + writes[18:20] + echoes[2:4] + writes[20:22] + echoes[4:6] + writes[22:] + echoes[6:]
    )
    machine = ran(f"RPR; {'; '.join(copies)}; HPR; ECHO: BSS 22; ROWS: {image('*.987654321')}")
    assert machine.printer.text == "*.987654321\n"
    assert machine.words("ECHO", 22) == [word for column in range(11) for word in (SIGN >> column, 0)]


def test_a_binary_record_is_read_back_after_a_backspace():
    machine = ran(f"WTB 10; CPY A; CPY A+1; BST 10; RTB 10; TRA NEXT; A: OCT 777777777777,12; {READ}")
    assert (machine.words("BUFFER", 3), machine.ac, machine.tape_check) == ([WORD, 0o12, 0], 2, False)


def test_bcd_is_translated_on_its_way_to_the_tape_and_back():
    machine = ran(f"WTD 1; CPY A; REW 1; RTD 1; TRA NEXT; A: BCD 10A Z-1; {READ}")
    assert list(machine.tapes[1].records[0].frames) == [0o12, 0o61, 0o20, 0o31, 0o40, 0o01]
    assert machine.words("BUFFER", 1) == to_words("0A Z-1")


@pytest.mark.parametrize(
    ("select", "record", "check", "word"),
    [
        ("RTB", Record.of_text("A0"), True, 0o611200000000),
        ("RTD", Record.of_text("A0"), False, 0o210000000000),
        ("RTD", Record(b"\1"), True, 0o010000000000),
        ("RTB", Record(b"\1", damaged=True), True, 0o010000000000),
        ("RTD", Record(b"\1", binary=None), False, 0o010000000000),
        ("RTB", TAPE_MARK, False, 0),
    ],
)
def test_the_wrong_mode_or_bad_parity_turns_on_the_tape_check(select, record, check, word):
    machine = loaded(f"{select} 1; {READ}")
    machine.tapes[1].mount([record])
    machine.go()
    assert (machine.tape_check, machine.word("BUFFER")) == (check, word)


def test_a_tape_mark_counts_as_a_record_and_the_load_point_stops_a_backspace():
    machine = ran(f"BST 2; WTB 2; CPY ONE; WEF 2; BST 2; RTB 2; {READ}")
    assert (machine.ac, machine.tapes[2].position) == (1, 2)


def test_writing_discards_the_rest_of_a_tape():
    machine = loaded("RTB 1; WTB 1; CPY A; HPR; A: DEC 9")
    machine.tapes[1].mount([Record.of_words([n]) for n in (1, 2, 3)])
    machine.go()
    assert [record.words() for record in machine.tapes[1].records] == [[1], [9]]


def test_the_end_of_a_tape_is_sensed_and_writing_on_runs_off_the_reel():
    machine = loaded("RTB 1; AGAIN: WEF 1; WTB 1; CPY 0; ETT; HPR; TRA AGAIN")
    machine.tapes[1].mount([Record(bytes(2390 * 2400))])
    machine.go()
    assert REEL_FEET <= machine.tapes[1].feet < REEL_FEET + 0.2
    while (stop := machine.go()).halted:
        pass
    assert "tape 1 is not ready" in stop.message


def test_a_second_tape_can_be_written_along_with_another_unit():
    machine = ran("WTS 3; WDR 1; CPY A; CPY A; IOD; HPR; A: DEC 5")
    assert (machine.tapes[3].records[0].words(), list(machine.drums[1].words[:3])) == ([5, 5], [5, 5, 0])


def test_a_drum_starts_at_the_located_address_and_wraps():
    machine = ran(
        "WDR 8; LDA END; CPY A; CPY A+1; RDR 8; CPY B; RDR 7; CPY B+1; HPR; END: OCT 17777; A: DEC 5,6; B: DEC 1,1"
    )
    assert (machine.drums[8].words[2047], machine.words("B", 2)) == (5, [6, 0])


def test_cad_sums_what_it_copies_with_the_carry_brought_round():
    assert ran("WDR 1; CAD A; CAD A+1; HPR; A: OCT 777777777777,5").ac == 5


def test_the_crt_shows_points_and_lines_on_frames_of_film():
    machine = ran("WTV; CPY A; CPY A; CFF; CPY A+1; HPR; A: MZE 2,0,1; PTH 1020,0,1022")
    assert machine.crt.frames == [[Point(1, 2, bright=True)], [Point(1022, 1020, horizontal=True, vertical=True)]]
    assert machine.crt.points[0].spots() == [(1022, 1020), (1023, 1021)]


@pytest.mark.parametrize("statement", ["RDS 225", "WRS 0", "RDS 139", "REW 11", "RDR 9"])
def test_a_unit_that_does_not_exist_is_not_ready(statement):
    assert loaded(statement).go().reason is Reason.NOT_READY


@pytest.mark.parametrize("source", ["cards", "tape", "drum"])
def test_a_load_button_copies_two_words_and_leaves_the_unit_selected(source):
    program = [0o070000000002, 0o070000000003, 0o076000000143, 0o042000000000]  # CPY 2, CPY 3, SLN 3, HPR
    machine = loaded("")
    machine.reader.stack([cards.from_words(program)])
    machine.tapes[1].mount([Record.of_words(program)])
    machine.drums[1].mount(program)
    assert machine.press_load(source) is None
    assert (machine.go().location, machine.lights) == (3, 0b100)


@pytest.mark.parametrize(("source", "unit"), [("cards", "the card reader"), ("tape", "tape 1")])
def test_a_load_button_with_nothing_to_load_names_the_unit(source, unit):
    assert loaded("").press_load(source).message.startswith(f"{unit} is not ready")
