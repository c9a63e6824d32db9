"""What the 704 prints and plots, against Python's own formatting."""

import random
import textwrap
from decimal import ROUND_HALF_UP, Context, Decimal

import pytest

from machine.characters import PRINTABLE
from machine.words import from_fields, from_float, to_float
from tests.runtime.driving import LINE, Library, StoppedError


def printed(*items, core=32768):
    """None ends a line."""
    library = Library(".PUTI", ".PUTR", ".PUTT", ".LINE", ".STOP", core=core)
    for item in items:
        if isinstance(item, str):
            library.call(".PUTT", library.text(item))
        else:
            library.call({int: ".PUTI", float: ".PUTR", type(None): ".LINE"}[type(item)], item if item else 0)
    library.call(".STOP")
    return library.machine.printer.text


def test_an_integer_prints_whole():
    r = random.Random(704)
    numbers = [0, 2**35 - 1, 1 - 2**35, *(r.randint(-(2**bits), 2**bits) for bits in range(35) for _ in range(9))]
    assert printed(*numbers).split() == [str(number) for number in numbers]


def test_a_real_prints_correctly_rounded_to_eight_digits():
    r = random.Random(704)
    numbers = [to_float(r.getrandbits(36) | 1 << 26) for _ in range(1500)]
    numbers += [to_float(from_float(10.0**n) + step) for n in range(-38, 39) for step in (-1, 0, 1)]
    numbers += [to_float(0o377777777777), to_float(0o400000000)]
    for number, text in zip(numbers, printed(*numbers).split(), strict=True):
        assert Decimal(text) == Context(8, ROUND_HALF_UP).create_decimal(number)


@pytest.mark.parametrize(
    "text", ["0.0", "1.0", "-5.5", "5370.0", "0.1", "0.0001", "1.0E-5", "99999999.0", "1.0E8", "-1.25E-12", "1.0E38"]
)
def test_a_real_prints_as_a_person_would_write_it(text):
    assert printed(float(text)) == text + "\n"


@pytest.mark.parametrize("routine", [".PUTI", ".PUTR"])
def test_minus_zero_prints_with_no_sign(routine):
    library = Library(routine, ".LINE")
    library.call(routine, -0.0)
    library.call(".LINE")
    assert library.machine.printer.text.startswith("0")


@pytest.mark.parametrize("core", [4096, 8192, 32768])
def test_every_character_prints_in_both_halves_of_a_line(core):
    characters = "".join(sorted(PRINTABLE - {" "}))
    lines = [(characters * 3)[start : start + 72] for start in (0, 11, 36)]
    assert printed(*(item for line in lines for item in (line, None)), core=core).splitlines() == lines


def test_a_line_that_would_pass_72_columns_continues_on_the_next():
    r = random.Random(704)
    numbers = [r.getrandbits(r.randint(1, 35)) for _ in range(400)]
    assert printed(*numbers).splitlines() == textwrap.wrap(" ".join(map(str, numbers)), 72)


def test_a_long_text_breaks_at_a_blank_or_failing_that_at_column_72():
    assert printed("WORD " * 20).splitlines() == ["WORD " * 13 + "WORD", "WORD " * 5 + "WORD"]
    assert printed("X" * 150).splitlines() == ["X" * 72, "X" * 72, "X" * 6]


def test_a_text_keeps_its_blanks_and_a_line_can_be_empty():
    assert printed("  A  B", 1, None, None, "", None, "C") == "  A  B 1\n\n\nC\n"


def test_stopping_prints_an_unfinished_line_and_nothing_else():
    assert (printed(), printed(1), printed(1, None)) == ("", "1\n", "1\n")


@pytest.mark.parametrize(
    ("kind", "value", "shown"),
    [(0, 5, ""), (1, -5, ". VALUE -5"), (2, 2.5, ". VALUE 2.5"), (3, 0.25, ". VALUE 2.5E39")],
)
@pytest.mark.parametrize("core", [4096, 32768])
def test_a_failure_prints_its_line_cause_and_value_after_the_output_so_far(kind, value, shown, core):
    library = Library(".PUTI", ".FAIL", core=core)
    library.call(".PUTI", 12)
    with pytest.raises(StoppedError):
        library.call(".FAIL", value, from_fields(library.text("THE CAUSE"), kind))
    assert library.machine.printer.text == f"12\nSTOPPED AT LINE {LINE}. THE CAUSE{shown}\n"


def test_a_point_is_plotted_at_the_nearest_spot_unless_it_is_off_the_screen():
    library = Library(".PLOT")
    for x, y in [(0, 0), (1023.4, 0.6), (-0.4, 511.5), (-0.6, 5), (5, 1023.5), (1e38, 5), (5, -1e38), (1e-38, 7)]:
        library.call(".PLOT", float(x), float(y))
    assert [point[:2] for point in library.machine.crt.points] == [(0, 0), (1023, 1), (0, 512), (0, 7)]
