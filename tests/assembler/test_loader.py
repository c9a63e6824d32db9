import random

import pytest

from assembler.loader import LOADER_CARDS, self_loading_deck
from machine import Machine, Reason
from machine.cards import from_words, to_words
from machine.text import InputError
from machine.words import CORE_SIZES
from tests.assembler.sap import FEATURES, assembled, deck_of

REGISTERS = ("ac", "mq", "xr1", "xr2", "xr4", "ac_overflow", "mq_overflow", "divide_check", "lights")


def booted(deck, start, core=32768):
    """A machine whose core was full of ones, after LOAD CARDS and before the program's first instruction."""
    machine = Machine(core)
    machine.load((location, 0o777777777777) for location in range(core))
    machine.reader.stack(deck)
    machine.press_load("cards")
    while machine.reader.position < len(deck):
        assert machine.run(max_instructions=50).reason is Reason.LIMIT
    machine.breakpoints = [start]
    assert machine.run(max_instructions=1000).reason is Reason.BREAKPOINT
    return machine


def left_over(machine, assembly):
    image = dict(assembly.image())
    return [location for location, word in enumerate(machine.memory) if word != image.get(location, 0)]


@pytest.mark.parametrize("core", CORE_SIZES)
def test_the_loader_leaves_the_program_clear_registers_and_three_words_of_itself(core):
    assembly = assembled(FEATURES)
    machine = booted(self_loading_deck(assembly), assembly.start, core)
    assert len(left_over(machine, assembly)) == 3
    assert max(left_over(machine, assembly)) < assembly.start
    assert not any(getattr(machine, name) for name in REGISTERS)


def test_a_program_may_load_where_the_loader_begins():
    chance = random.Random(704)
    words = [f" OCT {chance.getrandbits(36):o}" for _ in range(300)]
    assembly = assembled(deck_of(*words, " ORG 4095", "GO HTR GO", " END GO"))
    assert len(left_over(booted(self_loading_deck(assembly), 4095, 4096), assembly)) == 3


def test_the_loader_keeps_out_of_storage_that_is_reserved_or_named():
    assembly = assembled(deck_of("GO CLA 120", " HTR GO", " BSS 100", " END GO"))
    assert min(left_over(booted(self_loading_deck(assembly), 0), assembly)) > 120


def test_the_cards_behind_the_deck_are_left_for_the_program():
    text = deck_of(" ORG 100", "GO RCD", " CPY 200", " HTR GO", " END GO")
    machine = Machine()
    machine.reader.stack([*self_loading_deck(assembled(text)), from_words([0o1234])])
    machine.press_load("cards")
    assert (machine.run(max_cycles=10**6).location, machine.memory[200]) == (102, 0o1234)


def test_a_wrong_checksum_halts_the_loader():
    deck = self_loading_deck(assembled(FEATURES))
    words = to_words(deck[LOADER_CARDS])
    deck[LOADER_CARDS] = from_words([*words[:5], words[5] ^ 1, *words[6:]])
    machine = Machine()
    machine.reader.stack(deck)
    machine.press_load("cards")
    assert (machine.run(max_cycles=10**6).reason, machine.reader.position) == (Reason.HALT, LOADER_CARDS + 1)


def test_an_offset_moves_relocatable_code_and_its_addresses():
    assembly = assembled(deck_of(" REL", "FIVE EQU 5", "GO TXI GO+1,1,-GO", " CLA FIVE", " END GO"))
    machine = booted(self_loading_deck(assembly, offset=0o1000), 0o1000)
    assert [machine.memory[0o1000], machine.memory[0o1001]] == [0o177000101001, 0o050000000005]


def test_a_program_that_leaves_no_room_for_the_loader_is_refused():
    with pytest.raises(InputError, match="no 48 words in a row"):
        self_loading_deck(assembled(deck_of(" PZE", " REP 1,32767", " END 0")))
