import pytest
from hypothesis import given
from hypothesis import strategies as st

from assembler.assembly import Block, Form, Word
from assembler.binary_sources import parts_of_deck
from assembler.disassembler import disassemble
from assembler.loader import bare_deck
from assembler.operations import OPERATIONS
from machine.cards import to_words
from tests.assembler.sap import SAMPLES, assembled

CODES = st.sampled_from(sorted({operation.word for operation in OPERATIONS.values()}))
ADDRESSES = st.integers(0, 40) | st.integers(0, 0o777777)
WORDS = st.integers(0, 2**36 - 1) | st.builds(lambda code, address: code | address, CODES, ADDRESSES)


@pytest.mark.parametrize(
    ("word", "spelling"),
    [
        (0o050000100144, "CLA TABLE,1"),
        (0o177777400145, "TXI 101,4,-1"),
        (0o076200000222, "RTB 2"),
        (0o076700000144, "ALS 100"),
        (0o476000000003, "SSM"),
        (0o500000000001, "OCT 500000000001"),
    ],
)
def test_a_word_is_spelt_as_a_programmer_would(word, spelling):
    *_, card, _ = disassemble([Block(Form.ABSOLUTE, [Word(7, word, 0)])], {100: "TABLE"}).splitlines()
    assert card[7:30].strip() == spelling


@given(st.lists(WORDS, min_size=1, max_size=30), st.integers(0, 20), st.sampled_from(Form), st.data())
def test_any_words_assemble_again_to_themselves(values, origin, form, data):
    codes = st.sampled_from([0, 0b10, 0b11] if form is Form.RELOCATABLE else [0])
    words = [Word(at, value, 0, data.draw(codes) << 2 | data.draw(codes)) for at, value in enumerate(values, origin)]
    again = assembled(disassemble([Block(form, words)]))
    assert again.image() == [word[:2] for word in words]
    assert form is not Form.RELOCATABLE or [w.relocation for w in again.words] == [w.relocation for w in words]
    assert not again.warnings or all("division" in found.message for found in again.warnings)


@pytest.mark.parametrize("name", ["expressions", "constants", "formats", "controls"])
def test_a_deck_comes_back_card_for_card(name):
    deck = bare_deck(assembled((SAMPLES / f"{name}.sap").read_text()))
    assert bare_deck(assembled(disassemble(parts_of_deck([*map(to_words, deck)])))) == deck


def test_code_is_told_from_data_and_what_it_names_gets_a_label():
    text = "\tORG\t64\nGO\tCLA\tX\n\tHTR\tGO\nX\tDEC\t1000.0\n\tBCD\t1HELLO\n\tEND\tGO\n"
    cards = [card[:30].split() for card in disassemble(assembled(text).output).splitlines()]
    assert cards == [
        ["ORG", "64"],
        ["L00100", "CLA", "L00102"],
        ["HTR", "L00100"],
        ["L00102", "DEC", "1000.0"],
        ["BCD", "1HELLO"],
        ["END", "L00100"],
    ]
