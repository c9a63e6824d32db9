"""CPL's input and output: symbols, formats, layouts, streams and files."""

import random
from decimal import ROUND_HALF_UP, Context, Decimal

import pytest

from machine.characters import CODES, encode, from_words
from tests.runtime.driving import LINE, Library, StoppedError, nearest

ROUTINES = """.OTHER .PUTI .PUTS .PUTSY .SPACE .TAB .LINE .PUT8 .PUT2 .PUTL8 .PUTL2 .FORMT .FIXI .FIXR .FIXD .LAYOT
.OUTPT .DESTN .INPUT .SOURC .GETI .GETL .GET8 .GET2 .GETSY .NXTSY .LSTSY .TRAP .AHEAD .TXTR .FPUT .FSEND .FTAKE
.FGET .FEND .REWND .STOP"""
NEW_LINE, TAB, END = 0o77, 0o76, 0o75


def library(data="", core=32768):
    return Library(*ROUTINES.split(), data=data, core=core)


def obey(on, script):
    """A script is calls such as `PUTI 5; LINE`. Gives what AC holds after each."""
    calls = [call.split() for call in script.split(";")]
    return [on.integer(f".{name}", *map(int, arguments)) for name, *arguments in calls]


def paper(on):
    on.call(".STOP")
    return on.machine.printer.text


def printed(script):
    obey(on := library(), script)
    return paper(on)


def lines_on(on, tape):
    records = on.machine.tapes[tape].records
    return [None if record.is_tape_mark else from_words(record.words(False)).rstrip() for record in records]


def test_symbols_spaces_and_tabs_place_what_is_printed():
    assert printed(f"PUTI 1; PUTSY {CODES['A']}; PUTSY 0; PUTI 2; SPACE; PUTI 3") == "1A0 2 3\n"
    assert printed(f"TAB; PUTI 12345678; PUTSY {TAB}; PUTI 2; PUTSY {NEW_LINE}; PUTI 3") == f"{12345678:16}{2:9}\n3\n"
    assert printed("TAB;" * 9 + "PUTI 1") == "\n1\n"


def test_a_string_can_hold_new_lines_and_tabs():
    on = library()
    on.call(".PUTS", on.text([*encode("AB"), NEW_LINE, *encode("C"), TAB, *encode("D")]))
    on.call(".PUTI", 5)
    assert paper(on) == "AB\nC       D 5\n"


def test_a_logical_prints_all_its_digits():
    high, low = 0o523456701234, 0o400000000077
    on = library()
    for routine in ".PUT8", ".PUT2", ".PUTL8", ".PUTL2":
        on.call(routine, 2**35 - high, 2**35 - low)
    assert paper(on).split() == [f"{high:012o}", f"{high:036b}", f"{high:012o}{low:012o}", f"{high:036b}{low:036b}"]


def test_a_format_rounds_to_its_places_and_fills_its_width():
    r, on, wanted = random.Random(704), library(), []
    numbers = [nearest(r.uniform(-1, 1) * 10 ** r.randint(-7, 7)) for _ in range(300)]
    for number in [*numbers, *[0.0, 0.5, -0.5, 9.9999, 0.05, -1e-20, 0.125] * 9]:
        width, places = r.randint(0, 14), r.randint(0, 7)
        on.call(".FORMT", width, places)
        on.call(r.choice([".FIXR", ".FIXD"]), number, 0.0)
        on.call(".LINE")
        rounded = Decimal(number).quantize(Decimal(1).scaleb(-places), ROUND_HALF_UP, Context(prec=50))
        wanted.append(f"{rounded + 0:{width}f}")
    assert paper(on).splitlines() == wanted


def test_a_formatted_integer_has_no_point():
    assert printed("FORMT 5 2; FIXI 0; FIXI -120; FIXI 34359738367") == "    0  -120 34359738367\n"


def test_a_layout_makes_blocks_of_rows_and_columns():
    rows = [f"{1:<24}{2:<24}3", f"{4:<24}{5:<24}6", "", "7", f"{8:<24}9"]
    items = "".join(f"PUTI {n};" for n in range(1, 8))
    assert printed(f"OTHER 2 3; LAYOT 1; {items} LINE; PUTI 8; PUTI 9").splitlines() == rows


@pytest.mark.parametrize("core", [8192, 32768])
def test_each_stream_keeps_its_line_and_all_are_ended_by_a_stop(core):
    on = library(core=core)
    obey(on, "PUTI 1; OUTPT 2; PUTI 20; OUTPT 10; PUTI 100; LINE; OUTPT 1; PUTI 2; OUTPT 2; PUTI 21")
    assert obey(on, "DESTN") == [2]
    assert paper(on) == "1 2\n"
    assert (lines_on(on, 2), lines_on(on, 10)) == (["20 21", None], ["100", None])


def test_what_was_written_to_a_stream_can_be_read_back_and_each_stream_keeps_its_place():
    on, numbers = library("7 8"), [-(7**n) for n in range(12)] * 3
    obey(on, "OUTPT 3;" + ";".join(f"PUTI {number}" for number in numbers))
    assert obey(on, "GETI; INPUT 3; GETI; SOURC; INPUT 1; GETI; INPUT 3")[::5] == [7, 8]
    assert [on.integer(".GETI") for _ in numbers[1:]] == numbers[1:]
    assert obey(on, "AHEAD; AHEAD; REWND 3; GETI; SOURC")[:2] == [END, END]
    assert obey(on, "GETI; SOURC") == [-7, 3]
    assert obey(on, "PUTI 5; INPUT 3; GETI; AHEAD")[2:] == [5, END]


def test_a_failure_goes_to_the_printer_whatever_the_stream_and_layout():
    on = library()
    with pytest.raises(StoppedError):
        obey(on, "OTHER 1 2; LAYOT 1; PUTI 1; OUTPT 2; PUTI 2; INPUT 4; GETI")
    assert on.machine.printer.text == f"1\nSTOPPED AT LINE {LINE}. NO MORE DATA TO READ\n"
    assert lines_on(on, 2) == ["2", None]


def test_symbols_are_read_one_by_one_with_the_ends_of_cards_and_of_the_data():
    on = library("A 0\n\n=")
    assert obey(on, "NXTSY; GETSY; LSTSY") == encode("AAA")
    assert obey(on, "GETSY;" * 7 + "GETSY") == [*encode(" 0"), NEW_LINE, NEW_LINE, *encode("="), NEW_LINE, END, END]


def test_a_trap_ends_a_number_and_is_left_to_be_read():
    on, star = library("12* 3,4*"), CODES["*"]
    assert obey(on, f"TRAP {star}; GETI; LSTSY; AHEAD; GETSY; AHEAD; GETI")[1:] == [12, 2, star, star, 3, 3]
    with pytest.raises(StoppedError, match="BAD NUMBER"):
        obey(on, "TRAP -1; GETI")


def test_a_logical_is_read_in_octal_or_binary():
    on = library("8 77, 2 101 4" + "0" * 22 + "1 " + "1" * 37)
    words = [(on.call(routine), on.machine.mq) for routine in (".GETL", ".GETL", ".GET8", ".GET2")]
    assert words == [(0, 0o77), (0, 0b101), (2**35, 1), (1, 2**36 - 1)]


def test_a_string_gives_the_number_that_it_spells_and_leaves_the_card_alone():
    on = library("1 2 X")
    assert on.integer(".GETI") == 1
    assert [on.real(".TXTR", on.text(text)) for text in ("5", "  -2.5E3 ", "123456")] == [5, -2500, 123456]
    assert on.integer(".GETI") == 2
    with pytest.raises(StoppedError, match="BAD NUMBER ON DATA CARD 1"):
        on.call(".GETI")


@pytest.mark.parametrize("text", ["", " ", "X", "1 2", "1E99", "1" * 80])
def test_a_string_that_is_not_one_number_stops_the_program(text):
    on = library()
    with pytest.raises(StoppedError, match=r"^STRING THAT IS NOT A NUMBER"):
        on.call(".TXTR", on.text(text))


def test_a_file_gives_back_its_records_in_order():
    on, records = library(), [[5], list(range(-100, 100)), [1, 2]]
    for record in records:
        obey(on, "".join(f"FPUT {word};" for word in record) + "FSEND 1")
    for _ in range(2):
        for record in records:
            assert obey(on, "FEND 1; FEND 1; FTAKE 1")[:2] == [0, 0]
            assert [on.integer(".FGET") for _ in record] == record
        assert obey(on, "FEND 1; FEND 1; FEND 2; FEND 2; FEND 2; REWND 1")[:5] == [1] * 5


@pytest.mark.parametrize(
    ("script", "data", "message"),
    [
        ("PUTSY 64", "", "NO SUCH SYMBOL. VALUE 64"),
        ("PUTSY -1", "", "NO SUCH SYMBOL. VALUE -1"),
        ("FORMT 5 -1", "", "A FORMAT MUST BE FROM 0 TO 72. VALUE -1"),
        ("OTHER -2 1; LAYOT 1", "", "NEGATIVE SIZE FOR A LAYOUT. VALUE -2"),
        ("OUTPT 11", "", "STREAMS AND TAPES ARE NUMBERED 1 TO 10. VALUE 11"),
        ("INPUT 0", "", "STREAMS AND TAPES ARE NUMBERED 1 TO 10. VALUE 0"),
        ("GET8", "78", "BAD NUMBER ON DATA CARD 1. VALUE 78"),
        ("GETL", "77", "BAD NUMBER ON DATA CARD 1. VALUE 77"),
        ("GET8", "1" * 25, f"NUMBER TOO LARGE ON DATA CARD 1. VALUE {'1' * 25}"),
        ("FTAKE 2", "", "NO RECORD IS LEFT ON A TAPE. VALUE 2"),
        ("FPUT 1; FSEND 2; FTAKE 2; FGET; FGET", "", "NO ITEM IS LEFT IN A RECORD"),
        ("FPUT 1;" * 200 + "FPUT 1", "", "RECORD OF MORE THAN 200 WORDS"),
        ("FPUT 1; FSEND 2; INPUT 2; GETI", "", "DAMAGED RECORD, OR ONE OF THE WRONG KIND, ON A TAPE. VALUE 2"),
    ],
    ids=lambda value: value[:20],
)
def test_a_failure_names_its_cause(script, data, message):
    with pytest.raises(StoppedError) as stopped:
        obey(library(data), script)
    assert str(stopped.value) == message
