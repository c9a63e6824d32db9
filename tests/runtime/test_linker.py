"""Linking by need, and the form of the library's cards."""

import re
from collections import Counter

import pytest

from compiler.runtime import link
from compiler.runtime.linker import LIBRARY, files_for
from machine.characters import PRINTABLE
from tests.runtime.driving import linked

FILES = sorted(LIBRARY.rglob("*.sap"))


def names(*symbols):
    return {path.stem for path in files_for(symbols)}


def test_a_program_that_never_prints_carries_only_the_halt():
    assert len(linked(".STOP").words) < 10


def test_only_what_is_used_is_linked():
    assert names(".SIN") == {"sin", "radians", "pack", "call"}
    assert "printer" in names(".PUTI")
    assert not {"digits", "reader"} & names(".PUTI")


def test_a_file_is_linked_once_and_the_order_of_asking_makes_no_difference():
    assert link([".SIN", ".PUTR", ".PUTW", ".NONE"]) == link([".PUTR", ".SIN"])


@pytest.mark.parametrize("path", FILES, ids=lambda path: str(path.relative_to(LIBRARY)))
def test_every_card_can_be_punched(path):
    assert [card for card in path.read_text().splitlines() if len(card) > 72 or not PRINTABLE.issuperset(card)] == []


def test_no_two_files_define_one_symbol():
    symbols = Counter(symbol for path in FILES for symbol in re.findall(r"(?m)^\S+", path.read_text()))
    assert [symbol for symbol, count in symbols.items() if count > 1] == []
