import pytest

from assembler.listing import listing
from assembler.shelves import open_library
from machine.media.tapes import write_tape
from machine.records import Record
from machine.text import InputError
from tests.assembler.sap import assembled, deck_of, errors, program, values
from tests.command import ial704

TAPE = deck_of("ONE TBL 1", "TWO TBL 2", "ONE LIB", "ONE DEC 1", "TWO LIB", "TWO DEC 2", " PZE ONE", " END")
CALLER = program(" PZE TWO", "TWO LIB", "ONE LIB")


@pytest.fixture
def tape(folder):
    (folder / "lib.tap").write_bytes(write_tape([Record.of_text(card.ljust(84)) for card in TAPE.splitlines()], "simh"))
    return open_library("lib.tap")


def test_routines_come_from_a_library_tape(tape):
    assert values(CALLER, libraries=[tape]) == [1, 2, 3, 1]


def test_routines_come_from_a_folder_in_any_letter_case(folder):
    (folder / "one.sap").write_text("one\tdec\t1\n")
    (folder / "TWO.SAP").write_text(deck_of("TWO LIB", "TWO DEC 2", " PZE ONE", " END 0", " PZE 9"))
    assert values(CALLER, libraries=[open_library(".")]) == [1, 2, 3, 1]


def test_a_call_that_names_a_tape_searches_that_one_first(tape, folder):
    (folder / "other.txt").write_text(deck_of("ONE LIB", " DEC 11"))
    libraries = [tape, open_library("6=other.txt")]
    assert values(program("ONE LIB", "ONE LIB 6"), libraries=libraries) == [1, 11]


def test_a_routine_is_listed_only_after_plr(tape):
    listed = listing(assembled(program("ONE LIB", " PLR", "TWO LIB"), libraries=[tape]))
    assert ("DEC 1" in listed, "DEC 2" in listed) == (False, True)


def test_an_error_in_a_routine_is_shown_at_the_call(tape):
    [(line, _, message)] = errors(program(" PZE", "TWO LIB"), libraries=[tape])
    assert (line, message.partition(";")[0]) == (2, "card 3 of routine TWO: the symbol `ONE` is not defined")


def test_a_file_with_no_routines_is_not_a_library(folder):
    (folder / "x.sap").write_text(program(" PZE"))
    with pytest.raises(InputError, match="not a library"):
        open_library("x.sap")


def test_the_run_time_library_brings_what_each_routine_needs_once(folder):
    calls = [" ORG 100", "GO CLA X", " TSX .SQRT,4", " TSX .PUTR,4", " TSX .LINE,4", " HTR GO", "X DEC 6.25"]
    (folder / "root.sap").write_text(deck_of(*calls, ".SQRT LIB", ".PUTR LIB", ".LINE LIB", " END GO"))
    done = ial704("run", "root.sap")
    assert (done.status, done.stdout.split()) == (0, ["2.5"])


def test_a_run_time_routine_can_say_why_it_failed(folder):
    (folder / "root.sap").write_text(deck_of("GO CLA X", " TSX .SQRT,4", "X DEC -1.", ".SQRT LIB", " END GO"))
    assert "SQUARE ROOT OF A NEGATIVE NUMBER" in ial704("run", "root.sap").stdout
