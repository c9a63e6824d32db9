"""Sources as people have them."""

import pytest

from assembler.reading import source_of
from assembler.summary import word_lines
from machine.cards import END_OF_FILE, from_text, from_words
from machine.media.decks import write_deck
from machine.media.tapes import write_tape
from machine.records import TAPE_MARK, Record
from machine.text import InputError
from tests.assembler.sap import FEATURE_WORDS, FEATURES, assembled, errors, program, values, warnings

CARDS = FEATURES.splitlines()
CATALOGUE = "   UA FEA10EVERY FEATURE                                             036NUDEK03Q"


def spaced(pattern):
    """The same statements with their fields set off in another way. A blank operation has to be spelt out."""
    lines = []
    for card in CARDS:
        operation = card[7:10].strip() or "PZE"
        field, _, comment = (card[11:], "", "") if operation in ("BCD", "REM") else card[11:].partition(" ")
        lines.append(pattern.format(card[:6].strip(), operation, field, comment.strip()).rstrip())
    return lines


def tape(width, cards_in_a_record, form):
    images = [card.ljust(width) for card in CARDS]
    blocks = [images[first : first + cards_in_a_record] for first in range(0, len(images), cards_in_a_record)]
    return write_tape([*(Record.of_text("".join(block)) for block in blocks), TAPE_MARK], form)


LAYOUTS = {
    "sequence numbers": [f"{card:72}FEAT{number:04}" for number, card in enumerate(CARDS)],
    "blanks past column 80": [card.ljust(90) for card in CARDS],
    "small letters": [card.lower() for card in CARDS],
    "commercial symbols": [card.translate(str.maketrans("+=()", "&#%¤")) for card in CARDS],
    "tabs between fields": spaced("{}\t{}\t{}\t{}"),
    "a tab and then a blank": spaced("{}\t{} {}\t{}"),
    "single blanks": spaced("{} {} {} {}"),
    "the columns of FAP": spaced("{:6} {:7} {:20} {}"),
    "a wide label field": spaced("{:10}{:4}{:20} {}"),
    "an indented block": [f"    {card}" for card in CARDS],
    "asterisk comments": ["* A COMMENT", "*", *CARDS[:9], "*      CLA X WOULD DO", "*******", *CARDS[9:]],
    "an asterisk in place of REM": ["*" + " " * 10 + CARDS[0][11:], *CARDS[1:]],
    "catalogue cards": [CATALOGUE, CATALOGUE, *CARDS],
    "a note at the head": ["ATTENTION. THIS DECK IS SUPERSEDED".ljust(80), *CARDS],
    "blank lines after END": [*CARDS, "", ""],
    "the end of a SIMH deck": [*CARDS, "~"],
}
FILES = {
    "CR LF": FEATURES.replace("\n", "\r\n").encode(),
    "CR": FEATURES.replace("\n", "\r").encode(),
    "a byte-order mark": FEATURES.encode("utf-8-sig"),
    "UTF-16": FEATURES.encode("utf-16"),
    "UTF-16 with no mark": FEATURES.encode("utf-16-le"),
    "BCD cards": write_deck([*map(from_text, CARDS), END_OF_FILE], "bcd"),
    "column-binary cards": write_deck([*map(from_text, CARDS)], "cbn"),
    "SIMH binary cards": write_deck([*map(from_text, CARDS)], "binary"),
    "a SIMH tape": tape(84, 1, "simh"),
    "a P7B tape": tape(84, 1, "p7b"),
    "a tape of 72 columns": tape(72, 1, "simh"),
    "a tape blocked by 84": tape(84, 20, "simh"),
    "a tape blocked by 80": tape(80, 21, "p7b"),
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_each_layout_gives_the_same_words(name):
    assert word_lines(assembled("\n".join(LAYOUTS[name]) + "\n")) == FEATURE_WORDS


@pytest.mark.parametrize("name", FILES)
def test_each_kind_of_file_gives_the_same_words(name):
    assert word_lines(assembled(source_of(FILES[name], "features").text)) == FEATURE_WORDS


def test_a_binary_card_is_refused_by_its_number():
    deck = write_deck([from_text(CARDS[0]), from_words([0o777777777777] * 24)], "cbn")
    with pytest.raises(InputError, match=r"x\.cbn: card 2: error: this is a binary card"):
        source_of(deck, "x.cbn")


def test_a_binary_record_is_refused_by_its_number():
    with pytest.raises(InputError, match=r"x\.tap: record 2: error: this record is binary"):
        source_of(write_tape([Record.of_text(CARDS[0]), Record.of_words([1, 2])], "simh"), "x.tap")


def test_tabs_that_stand_for_blanks_leave_a_comment_in_its_column():
    assert values(program(" ORG 5", " PZE 1", " PZE 2", "A CLA\t\t   IS SET LATER")) == [1, 2, 0o050000000000]


def test_a_tab_after_the_operation_leads_to_the_variable_field():
    assert values(program(" ORG 5", " PZE 1", " PZE 2", "A CLA\tA")) == [1, 2, 0o050000000007]


def test_a_skipped_tab_stop_leaves_the_variable_field_empty():
    text = "\tORG\t5\n\tCLA\t1\n\tCLA\t2\n\tSTO\t\tSET LATER\n\tEND\t5\n"
    assert values(text) == [0o050000000001, 0o050000000002, 0o060100000000]


def test_an_operation_with_its_own_address_takes_no_number_from_a_comment():
    text = "\tCLA 1\n\tCLA 2\n\tSSP\t2 IS NOW PLUS\n\tEND 0\n"
    assert values(text)[2] == 0o076000000003


def test_a_blank_column_12_empties_the_field_however_many_cards_have_one():
    assert values(program(" PZE  1", " PZE  2", " PZE   3")) == [0, 0, 0]


def test_a_label_may_be_the_name_of_an_operation():
    assert values("ORG 5\nADD CLA END\nTRA ADD\nEND TRA END\nEND ADD\n") == [
        0o050000000007,
        0o002000000005,
        0o002000000007,
    ]


def test_an_asterisk_that_could_be_a_label_is_one_and_is_pointed_out():
    text = program("* CLA 5")
    assert values(text) == [0o050000000005]
    assert "part of a label" in warnings(text)[0][2]


def test_a_punch_in_column_7_does_not_make_a_card_free_form():
    assert values("      XCLA END\n" + program("END PZE 3", " PZE 4")) == [0o050000000001, 3, 4]


def test_a_misspelt_first_card_is_not_taken_for_a_catalogue_card():
    assert errors("       ORGG 100".ljust(72) + "TEST0001\n" + program(" PZE 1"))[0][:2] == (1, "ORGG")


def test_the_glyphs_of_other_transcriptions_have_their_codes():
    assert values(program(" BCD 1|⧧√⌑00")) == [0o727217340000]
