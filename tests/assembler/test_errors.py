import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from assembler.diagnostics import SourceError
from assembler.listing import listing
from assembler.loader import bare_deck
from assembler.operations import OPERATIONS, PSEUDO_OPERATIONS
from assembler.summary import condensed
from tests.assembler.sap import assembled, deck_of, errors, program, values, warnings

ERRORS = [
    (" CLA TABEL", "TABEL", "not defined; did you mean `TABLE`?"),
    (" CLA 1+TABLE,,NONE", "NONE", "`NONE` is not defined"),
    (" CLA (TABLE", "(TABLE", "no parentheses"),
    (" LDX TABLE,1", "LDX", "no operation `LDX`; did you mean `LXD`?"),
    (" CLB TABLE", "CLB", "`CLA` or `CLM` or `CLS`"),
    (" STOO TABLE", "STOO", "did you mean `STO`?"),
    (" AXT 5,1", "AXT", "an instruction of the 709 and 7090"),
    (" SXA TABLE,1", "SXA", "an instruction of the 709 and 7090"),
    (" RTBA 1", "RTBA", "an instruction of the 709 and 7090"),
    (" CLA* TABLE", "CLA*", "indirect addressing came with the 709"),
    (" BCI 1,HELLO", "BCI", "a pseudo-operation of the assemblers for the 709"),
    (" CLA =5", "=5", "literals came with the later assemblers"),
    (" DEC 1,1E39", "1E39", "out of the range"),
    (" DEC 4B2", "4B2", "needs B3 or more"),
    (" DEC 99999999999", "99999999999", "does not fit in 35 bits"),
    (" DEC 12X", "X", "cannot be part of a decimal number"),
    (" DEC 1.2.3", "1.2.3", "is not a number"),
    (" OCT 178", "8", "cannot be part of an octal number"),
    (" OCT 1234567012345", "1234567012345", "more than 12 digits"),
    (" BCD 1CAFÉ", "É", "no character `É`"),
    ("TABLE PZE", "TABLE", "already defined on line 1"),
    ("TOOLONG CLA TABLE", "TOOLONG", "longer than six characters"),
    (" BSS LATER", "LATER", "needs the value of `LATER` before line 3"),
    (" REP 5,2", "5,2", "cannot repeat 5 cards"),
    (" REP 1", "1", "the number of cards and the number of times"),
    (" RST 3,1", "3,1", "no symbol table 1 on tape 3"),
    ("SINE LIB", "SINE", "no library has a routine `SINE`"),
    ("DEC OPD 0", "DEC", "OPD needs a mnemonic"),
]
WARNINGS = [
    (" TXL TABLE", "TABLE", "no tag or decrement"),
    (" CLA  TABLE", "CLA", "column 12 is blank, so `TABLE` is a comment"),
    (" CLA TABLE + 1", "+ 1", "the first blank ends the variable field"),
    (" CLA TABLE, 1", "1", "the first blank ends the variable field"),
    (" *** TABLE", "***", "assembled as PZE"),
    (" STO COMMON+1", "COMMON", "leaves it to its caller"),
    ("TABLE SYN 0", "TABLE", "with the same value"),
    (" BCD HELLO", "H", "where the word count belongs"),
    (" DEC " + "1," * 31 + "2", ",2", "runs past column 72"),
]


def surrounded(statement):
    return program("TABLE PZE", statement, "LATER PZE")


@pytest.mark.parametrize(("statement", "marked", "said"), ERRORS)
def test_a_mistake_gives_one_error_with_its_place_and_cause(statement, marked, said):
    [(line, excerpt, message)] = errors(surrounded(statement))
    assert (line, excerpt) == (2, marked)
    assert said in message


@pytest.mark.parametrize(("statement", "marked", "said"), WARNINGS)
def test_a_doubtful_card_gives_one_warning(statement, marked, said):
    [(line, excerpt, message)] = warnings(surrounded(statement))
    assert (line, excerpt) == (2, marked)
    assert said in message


def test_one_run_gives_every_error_of_every_program():
    text = program(" CLA A", " XYZ", " DEC 1E99") + program(" OCT 9", " CLA B")
    assert [line for line, _, _ in errors(text)] == [1, 2, 3, 5, 6]


def test_keeping_going_turns_errors_into_warnings():
    text = program(" CLA NONE,1", " XYZ 5")
    assert values(text, keep_going=True) == [0o050000100000, 5]
    assert [line for line, _, _ in warnings(text, keep_going=True)] == [1, 2]


def test_a_card_that_takes_other_room_in_pass_two_is_a_phase_error():
    [(line, _, message)] = errors(program(" DEC 1,2", " REP 1,1", "AFTER PZE"))
    assert (line, "phase error: `AFTER` was 3 in pass one, and is 4 now" in message) == (3, True)


def test_rep_cannot_make_words_without_end(monkeypatch):
    monkeypatch.setattr("assembler.second_pass.MOST_REPEATED_IN_A_BATCH", 100)
    assert errors(program(" PZE", " REP 1,60") * 3) == [
        (8, "1,60", "REP has made 120 words already, and makes no more; ")
    ]


def test_sto_after_a_division_is_pointed_out():
    assert "stores the remainder" in warnings(program(" FDP 1", " STO 2"))[0][2]


def test_a_name_that_is_also_in_a_stored_table_is_only_a_warning():
    text = program("A EQU 1", " WST 10,1") + program("A EQU 2", " AST 10,1")
    assert "from a stored table" in warnings(text)[0][2]


def test_a_routine_with_no_end_card_starts_at_its_first_word():
    text = deck_of(" ORG 64", " TRA 1,4")
    assert assembled(text).start == 64
    assert "no END card" in warnings(text)[0][2]


@pytest.mark.parametrize("text", ["", "\n\n", "       REM ONLY A REMARK\n"])
def test_a_source_with_no_statements_is_an_error(text):
    assert "nothing to assemble" in errors(text)[0][2]


def test_many_warnings_of_a_kind_are_counted_and_not_shown():
    shown = condensed(assembled(program(*[" TXL 1", " PXD"] * 10, " *** 1")).warnings)
    assert ["17 more" in found.message for found in shown] == [False, False, True, False]


FIELDS = st.text("AB019+-*/$,.E=( \t", max_size=10)
STATEMENTS = st.tuples(
    st.sampled_from(["", "", "A", "B", "7", "*", "é", "TOOLONG"]),
    st.sampled_from([" ", "\t", "       "]),
    st.sampled_from([*sorted(PSEUDO_OPERATIONS), *sorted(OPERATIONS)[:9], "XYZ", "CLA*"]),
    FIELDS,
).map(lambda parts: "{:6}{}{} {}".format(*parts))


@settings(max_examples=400)
@given(st.lists(STATEMENTS | FIELDS, max_size=8))
def test_any_cards_at_all_assemble_or_are_refused_in_words(lines):
    try:
        assembly = assembled("".join(f"{line}\n" for line in lines), keep_going=True)
    except SourceError as error:
        assert "nothing to assemble" in str(error)
    else:
        assert all(" warning: " in found.render(assembly.source) for found in assembly.warnings)
        assert all(line[:1] in "10 " + "".join(lines).upper() for line in listing(assembly).splitlines())
        assert all(len(card) == 80 for card in bare_deck(assembly))
