"""Numbers read from cards by the 704, against exact arithmetic."""

import random
from fractions import Fraction

import pytest

from machine.words import from_float, to_float
from tests.runtime.driving import Library, StoppedError


def read(routine, data, count, core=32768):
    library = Library(routine, data=data, core=core)
    return [(library.real if routine == ".GETR" else library.integer)(routine) for _ in range(count)]


def random_number(r):
    whole, fraction = ("".join(r.choices("0123456789", k=r.randint(low, 14))) for low in (1, 0))
    return f"{r.choice(['', '+', '-'])}{whole}.{fraction}" + r.choice(["", f"E{r.randint(-50, 23)}", "e+02"])


def test_a_real_is_read_correctly_rounded():
    r = random.Random(704)
    texts = [random_number(r) for _ in range(800)]
    texts += [".5", "5.", "-.5E1", "0", "0E999", "1E-39", "1.5E-39", "1.7014118E38", "134217729", "0.1", "1E-999"]
    texts += ["1" + "0" * 65 + "E-65", "." + "0" * 60 + "1E60", "3." + "3" * 70]
    assert read(".GETR", ", ".join(texts), len(texts)) == [to_float(from_float(Fraction(text))) for text in texts]


def test_an_integer_is_read_exactly():
    r = random.Random(704)
    numbers = [0, 2**35 - 1, 1 - 2**35, *(r.randint(-(2**bits), 2**bits) for bits in range(35) for _ in range(5))]
    assert read(".GETI", " ".join(map(str, numbers)), len(numbers)) == numbers


def test_a_real_read_as_an_integer_rounds_with_halves_away_from_zero():
    assert read(".GETI", "2.4 2.5 -2.50 -.4 12.0 1E3 34359738367.4 1E-30", 8) == [2, 3, -3, 0, 12, 1000, 2**35 - 1, 0]


def test_a_real_can_be_read_as_an_integer_by_truncating():
    assert read(".GETT", "2.9 -2.9 7 30.0 .999 1.2E2", 6) == [2, -2, 7, 30, 0, 120]


@pytest.mark.parametrize("core", [4096, 8192, 32768])
def test_blanks_commas_and_card_ends_separate_and_blank_cards_are_skipped(core):
    assert read(".GETI", "\n1,2 , 3,\n\n" + "4".rjust(72) + "\n5,,6", 6, core) == [1, 2, 3, 4, 5, 6]


@pytest.mark.parametrize(
    "field", ["X", "12X", "1.2.3", "-", ".", "+-1", "1E", "1E+", "E5", "1E2.5", "1-2", "1/2", "$5"]
)
def test_a_bad_number_stops_the_program_and_is_shown(field):
    with pytest.raises(StoppedError) as stopped:
        read(".GETR", f"1\n\n2 {field} 3", 3)
    assert str(stopped.value) == f"BAD NUMBER ON DATA CARD 3. VALUE {field}"


@pytest.mark.parametrize(
    ("routine", "field"), [(".GETR", "1.7014119E38"), (".GETR", "-1E9999999999999"), (".GETI", "34359738367.5")]
)
def test_a_number_that_no_word_can_hold_stops_the_program(routine, field):
    with pytest.raises(StoppedError) as stopped:
        read(routine, field, 1)
    assert str(stopped.value) == f"NUMBER TOO LARGE ON DATA CARD 1. VALUE {field}"


@pytest.mark.parametrize("data", ["", "1", "1,\n\n,\n"])
def test_missing_data_stops_the_program(data):
    with pytest.raises(StoppedError, match=r"^NO MORE DATA TO READ$"):
        read(".GETR", data, 2)
