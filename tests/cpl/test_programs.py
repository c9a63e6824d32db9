"""Small programs, named for the sections of the paper. `||>` gives what one prints, and `||<` a data card."""

import math
import re
from pathlib import Path

import pytest

from assembler.source import Source
from compiler.cpl import transliterate
from tests.compiling import compiled
from tests.cpl.running import printed

PROGRAMS = sorted(Path(__file__).with_name("programs").glob("*.cpl"))
CASES = sorted((Path(__file__).parents[1] / "cases" / "cpl").glob("*.cpl"))

each_program = pytest.mark.parametrize("path", PROGRAMS + CASES, ids=lambda path: path.stem)


def beside(path, suffix, mark):
    if path in CASES:
        return path.with_suffix(suffix).read_text() if path.with_suffix(suffix).exists() else ""
    return "".join(line + "\n" for line in re.findall(rf"\|\|{mark} (.*)", path.read_text(encoding="utf-8")))


def assert_prints_what_it_should(path, output):
    expected, actual = beside(path, ".expected", ">").split(), output.split()
    close = [wanted if is_close(wanted, got) else got for wanted, got in zip(expected, actual, strict=False)]
    assert close + actual[len(expected) :] == expected


def is_close(wanted, got):
    are_reals = all(re.fullmatch(r"-?\d+\.\d+(E-?\d+)?", item) for item in (wanted, got))
    return are_reals and math.isclose(float(wanted), float(got), rel_tol=1e-6)


@each_program
def test_a_program_prints_the_same_with_a_collection_at_every_allocation(path):
    compilation, data = compiled(path.read_text(encoding="utf-8"), "cpl"), beside(path, ".data", "<")
    output = printed(compilation, data)
    assert_prints_what_it_should(path, output)
    assert printed(compilation, data, always_collect=True) == output
    assert not compilation.warnings


@each_program
def test_a_program_prints_the_same_unoptimised_unchecked_and_on_cards(path):
    cards = transliterate(Source(path.name, path.read_text(encoding="utf-8")), "cards")
    compilation = compiled(cards, "cpl", optimise=False, checks=False)
    assert_prints_what_it_should(path, printed(compilation, beside(path, ".data", "<"), always_collect=True))


def test_output_is_laid_out_in_its_columns():
    lines = printed(compiled(PROGRAMS[0].with_name("25-writing.cpl").read_text(), "cpl")).splitlines()
    assert lines[:3] == ["    3.14        2 A     1.50       -2", "1   2   3", ""]
    assert lines[4:] == [f"{1:<24}{2:<24}3", f"{4:<24}{5:<24}6", "", "7"]
