"""What holds for every example."""

import re
from pathlib import Path

import pytest

from assembler.loader import self_loading_deck
from machine import Machine, Reason
from programs import examples
from tests.examples.running import MOST_CYCLES, feed, finished, translated

NAMES = [example.name for example in examples()]
COMPILED = [example.name for example in examples() if example.language != "sap"]


def results(machine):
    return machine.printer.text, machine.crt.frames


def test_there_are_at_least_25_in_all_four_languages_each_with_a_name_of_its_own():
    assert len(set(NAMES)) == len(NAMES) >= 25
    assert {example.language for example in examples()} == {"ial", "acm", "cpl", "sap"}


def test_each_has_a_summary_that_fits_a_line():
    assert [example.name for example in examples() if not 10 < len(example.summary) <= 72] == []


def test_each_has_a_test_of_its_own():
    tests = "".join(path.read_text() for path in Path(__file__).parent.glob("test_*.py"))
    assert [name for name in NAMES if not re.search(rf"def test_{name}_", tests)] == []


@pytest.mark.parametrize("name", NAMES)
def test_it_translates_with_no_warning(name):
    assert translated(name).warnings == []


@pytest.mark.parametrize("name", NAMES)
def test_its_deck_booted_from_cards_does_the_same(name):
    machine = Machine()
    machine.reader.stack(self_loading_deck(translated(name).assembly))
    feed(machine, name)
    assert machine.press_load("cards") is None
    assert machine.run(max_cycles=MOST_CYCLES).reason is Reason.HALT
    assert results(machine) == results(finished(name))


@pytest.mark.parametrize("name", COMPILED)
def test_it_does_the_same_unoptimised(name):
    assert results(finished(name, optimise=False)) == results(finished(name))
