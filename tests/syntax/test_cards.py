import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from assembler.diagnostics import Report
from assembler.source import Source
from compiler.syntax.cards import CHARACTERS, COLUMNS, Spelling

SPELLING = Spelling({";": "$", ":=": ".=", ":": "..", "[": "(/", "]": "/)", "<": ".LT."})
AWKWARD = [*"aA.=:;()[]/<'\"$* é\t", "LT", "lt", " " * 80, "x" * 80, "X" * 80]


def read(cards: str) -> tuple[str, Report]:
    report = Report(Source("deck", cards))
    return SPELLING.read(report).text, report


@pytest.mark.parametrize(
    ("text", "card"),
    [
        ("a[i] := B;", "A(/I/) .= 'B$"),
        ("Simps MAX", "'SIMPS '*MAX"),
        ("XYz", "'*XY'.Z"),
        ('"TOO big"', "''TOO '*BIG''"),
        ("it's $5", "IT',S '$5"),
        ("90°", "90'(DEGREE SIGN)"),
        ("1.=x", "1.'.=X"),
    ],
)
def test_case_and_odd_characters_have_a_spelling(text, card):
    assert SPELLING.punch(text) == card + "\n"
    assert read(card)[0] == text + "\n"


@settings(max_examples=60)
@given(st.lists(st.sampled_from(AWKWARD) | st.characters(codec="utf-8", exclude_characters="\n"), max_size=60))
def test_any_line_fits_on_cards_and_comes_back_the_same(pieces):
    line = "".join(pieces).rstrip(" ")
    cards = SPELLING.punch(line).splitlines()
    assert all(len(card) <= COLUMNS and set(card) <= CHARACTERS for card in cards)
    text, report = read("\n".join(card.ljust(COLUMNS) + "DECK0010" for card in cards))
    assert (text, report.failed) == (line + "\n", False)


@pytest.mark.parametrize(
    ("card", "message"),
    [
        ("A;", "not one of the 704's 48"),
        ("'1", "begins a code"),
        ("'(NO SUCH THING)", "names no character"),
        ("'(U+D800)", "names no character"),
        ("A" * 81, "only 80 columns"),
    ],
)
def test_what_is_not_a_code_is_reported(card, message):
    assert message in read(card)[1].diagnostics[0].message
