"""Decks: bare, as UA SAP punched them, or behind our loader, so that LOAD CARDS runs the program."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from pathlib import Path

from assembler import binary
from assembler.assembly import Assembly, Block, Form, Transfer, Word
from assembler.batch import assemble
from assembler.source import Source
from assembler.table_cards import punch_table
from machine.cards import WORDS_PER_CARD, Card, from_words
from machine.text import InputError
from machine.words import ADDRESS, CORE_SIZES

LOADER_CARDS = 3
FIRST_CARD_WORDS = WORDS_PER_CARD
HOME_WORDS = 2 * WORDS_PER_CARD
TRANSFER_HOME = 13  # The word of card 1 that is TRA HOME.


def bare_deck(assembly: Assembly, *, on_tape: bool | None = None) -> list[Card]:
    """The cards in the formats that the source chose. `on_tape` keeps only what BOS sent to a tape, or did not."""
    rows: list[binary.Rows] = []
    for program in assembly.programs:
        before, after = ([], []) if on_tape else (program.tables_before, program.tables_after)
        parts = [part for part in program.output if on_tape in (None, bool(part.tape))]
        rows += (card for table in before for card in punch_table(table))
        rows += (card for part in parts for card in binary.punch(part))
        rows += (card for table in after for card in punch_table(table))
    return [from_words(card) for card in rows]


def self_loading_deck(assembly: Assembly, *, offset: int = 0) -> list[Card]:
    """The loader, every word on absolute cards, and one transfer card. What was under REL moves up by `offset`."""
    words, start = list(_placed(assembly, offset)), assembly.start
    if any(isinstance(part, Transfer) and part == (Form.RELOCATABLE, start, part.tape) for part in _parts(assembly)):
        start = (start + offset) & ADDRESS
    loaded = [word.location for word in words]
    blocks = {block for program in assembly.programs for block in program.reserved}
    reserved = list(set().union(*blocks))
    home = _home(loaded, loaded if offset else loaded + reserved)
    if home is None:
        raise InputError(
            f"{assembly.source.name}: error: the program leaves no {HOME_WORDS} words in a row for the loader; "
            "punch it with --bare, and load it by other means"
        )
    parts: list[Block | Transfer] = [*binary.runs(words), Transfer(Form.ABSOLUTE, start)]
    rows = [*_loader(home), *(card for part in parts for card in binary.punch(part))]
    return [from_words(card) for card in rows]


def begins_with_loader(cards: Sequence[binary.Rows]) -> bool:
    """Whether these cards are behind our loader, wherever that lives."""
    if len(cards) < LOADER_CARDS:
        return False
    home = cards[0][TRANSFER_HOME] & ADDRESS
    return [tuple(card) for card in cards[:LOADER_CARDS]] == _loader(home)


def _parts(assembly: Assembly) -> Iterator[Block | Transfer]:
    return (part for program in assembly.programs for part in program.output)


def _placed(assembly: Assembly, offset: int) -> Iterator[Word]:
    for part in _parts(assembly):
        if isinstance(part, Block):
            moves = offset and part.form is Form.RELOCATABLE
            yield from (binary.relocated(word, offset) for word in part.words) if moves else part.words


def _home(loaded: list[int], in_use: list[int]) -> int | None:
    """Room for the loader that the least core has too, and if possible outside the program's working storage."""
    for core in CORE_SIZES:
        for avoided in (in_use, loaded):
            if home := _first_gap(avoided, core):
                return home
    return None


def _first_gap(taken: Iterable[int], core: int) -> int | None:
    marks = bytearray(core)
    for location in taken:
        marks[location % core] = 1
    gap = marks.find(bytes(HOME_WORDS), FIRST_CARD_WORDS)
    return None if gap < 0 else gap


@cache
def _loader(home: int) -> list[binary.Rows]:
    path = Path(__file__).with_suffix(".sap")
    [program] = assemble(Source(path.name, path.read_text(encoding="ascii")), symbols={"HOME": home}).programs
    return [card for part in program.output if isinstance(part, Block) for card in binary.punch(part)]
