"""docs/ial.md stays true."""

import re
from pathlib import Path

import pytest

from tests.compiling import run
from tests.ial.expectations import FORMS, PROGRAMS, assert_prints, written

PAGE = (Path(__file__).parents[2] / "docs" / "ial.md").read_text(encoding="utf-8")
SHOWN = re.findall(r"(?s)```ial\n(.*?)```", PAGE)


def test_the_four_forms_shown_are_one_program_that_finds_square_roots():
    assert [written(SHOWN[0], form) for form in FORMS] == SHOWN[:4]
    assert_prints(run(SHOWN[3]).output, "ROOT 1 1.0 ROOT 2 1.4142136 ROOT 3 1.7320508")


@pytest.mark.parametrize("text", SHOWN[4:], ids=range(4, len(SHOWN)))
def test_an_example_prints_what_it_says(text):
    assert_prints(run(text).output, re.search(r"comment prints (.*);", text)[1])


def test_the_tables_of_sections_name_only_tests_that_exist_and_every_folder():
    named = set(re.findall(r"`([\w/-]+(?:/|\.ial|\.py))`", PAGE.partition("section by section")[2]))
    assert {name for name in named if not ((PROGRAMS / name).exists() or (PROGRAMS.parent / name).exists())} == set()
    assert {f"{folder.name}/" for folder in PROGRAMS.iterdir()} <= named
