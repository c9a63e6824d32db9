"""The three character sets and the two formats."""

import re
from pathlib import Path

import pytest

from assembler.diagnostics import SourceError
from compiler.syntax.cards import CHARACTERS, COLUMNS
from tests.acm.writing import FORMS, written
from tests.compiling import run
from tests.ial.expectations import assert_prints

CASES = sorted((Path(__file__).parents[1] / "cases" / "acm").glob("*.acm"))
SAMPLE = "COMMENT A SUM, SHOWN.\nVARY I := 1(1)2\n(I ≥ 2) → PRINT(|1.5 - I|↑I + 1↓,\n        2C A.)\nLOOP\nFINIS\n"


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("case", CASES, ids=lambda path: path.stem)
def test_each_case_prints_the_same_in_each_set_and_format(case, form):
    text = written(case.read_text(encoding="utf-8"), form)
    assert_prints(run(text, "acm", optimise=False).output, case.with_suffix(".expected").read_text(encoding="utf-8"))


@pytest.mark.parametrize("case", CASES, ids=lambda path: path.stem)
def test_each_form_keeps_to_its_characters(case):
    text = case.read_text(encoding="utf-8")
    assert re.fullmatch(r"[A-Z0-9' \n]+", written(text, "minimum"))
    assert set(written(text, "intermediate")) <= {*CHARACTERS, "\n"}
    assert "'" not in written(text, "publication")
    assert max(map(len, written(text, "cards").splitlines())) <= COLUMNS


def test_the_intermediate_set_keeps_the_layout_and_the_comments():
    expected = "COMMENT A SUM, SHOWN.\nVARY I = 1(1)2\n(I 'GTE' 2) 'I' PRINT(ABS(1.5 - I)**(I + 1),\n        2C A.)\n"
    assert written(SAMPLE, "intermediate") == expected + "LOOP\nFINIS\n"


def test_the_minimum_set_spells_texts_and_comments_too_and_they_come_back():
    minimum = written(SAMPLE, "minimum")
    assert minimum.startswith("COMMENT A SUM'C' SHOWN'P'\n") and "2C A'P''R'" in minimum
    assert written(minimum, "publication") == SAMPLE.replace(":=", "=").replace("↑I + 1↓", "↑(I + 1)")


def test_a_format_changes_without_the_character_set():
    assert written("X 'EQ' 1\nFINIS\n", "telegraphic") == "X 'EQ' 1'O'\nFINIS'O'\n"
    assert written("X = 1! Y =\n2! FINIS!", "line") == "X = 1\nY =\n        2\nFINIS\n"


def test_bars_stay_bars_in_a_program_that_has_an_abs_of_its_own():
    text = "ARRAY ABS(1)\nABS(1) = 7\nPRINT(|-1|, ABS(1))\nFINIS\n"
    assert run(written(text, "intermediate"), "acm").output.split() == ["1", "7.0"]


@pytest.mark.parametrize("magnitude", ["'AB''L''S'2'R'", "'AB''L''S'2'R''AB'", "'AB''S'2'AB'"])
def test_the_code_for_bars_is_read_as_a_pair_or_as_a_function(magnitude):
    assert run(f"PRINT'L'{magnitude} 'A' 1'R'\nFINIS\n", "acm").output.split() == ["3"]


@pytest.mark.parametrize("name", ["(N1)", "N1) "])
def test_a_name_may_stand_out_to_the_left_of_the_margin(name):
    text = f"     GO TO N1\n     PRINT(0)\n{name} PRINT(1,\n       2)\n     FINIS\n"
    for form in (text, written(text, "minimum telegraphic"), written(text, "cards line")):
        assert run(form, "acm").output.split() == ["1", "2"]


def test_an_exponent_before_a_step_keeps_its_parentheses():
    text = "N = 2\nVARY I = 1↑N↓(1)2\nPRINT(I)\nLOOP\nFINIS\n"
    assert run(written(text, "minimum"), "acm").output.split() == ["1", "2"]


def test_a_text_that_the_minimum_set_would_misread_is_refused():
    with pytest.raises(SourceError, match="would be read differently"):
        written("PRINT(3C 'A')\nFINIS\n", "minimum")


def test_a_program_that_is_wrong_is_not_transliterated():
    with pytest.raises(SourceError, match="never closed"):
        written("X = (1\nFINIS\n", "minimum")
