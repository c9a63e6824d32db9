"""Beside each sample are the listing and the cards that UA SAP 3-7 made of it.

A `.cards` file has a line for each card that is not blank, in octal, without its last rows of zeros.
"""

import pytest

from assembler.listing import listing
from assembler.loader import bare_deck
from assembler.summary import word_lines
from machine.cards import WORDS_PER_CARD, to_words
from tests.assembler.sap import CASES, SAMPLES, assembled


def each(pattern):
    return pytest.mark.parametrize(
        "path", sorted([*CASES.glob(pattern), *SAMPLES.glob(pattern)]), ids=lambda path: path.stem
    )


def assembly_beside(path):
    return assembled(path.with_suffix(".sap").read_text(), keep_going=path.stem == "flags")


@each("*.cards")
def test_the_cards_are_those_that_ua_sap_punched(path):
    rows = [[int(word, 8) for word in line.split()] for line in path.read_text().splitlines()]
    expected = [words + [0] * (WORDS_PER_CARD - len(words)) for words in rows]
    assert [to_words(card) for card in bare_deck(assembly_beside(path)) if any(card)] == expected


@each("*.listing")
def test_the_listing_is_ua_saps_column_for_column(path):
    assert listing(assembly_beside(path)) == path.read_text()


@each("*.words")
def test_the_words_are_those_that_ua_sap_made(path):
    assert word_lines(assembly_beside(path)) == path.read_text()
