"""Decks: bare, as UA SAP punched them, or behind our loader, so that LOAD CARDS runs the program."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from pathlib import Path

from assembler import binary
from assembler.assembly import Assembly, Block, Form, Part, Transfer, Word
from assembler.batch import assemble
from assembler.source import Source
from assembler.table_cards import punch_table
from machine.cards import WORDS_PER_CARD, Card, from_words
from machine.records import Record
from machine.text import InputError
from machine.words import ADDRESS, CORE_SIZES, LARGEST_CORE, address_of

LOADER_CARDS = 3
HOME_WORDS = (LOADER_CARDS - 1) * WORDS_PER_CARD
TRANSFER_HOME = 13  # The word of card 1 that is TRA HOME.


def bare_deck(assembly: Assembly, *, with_tape: bool = True) -> list[Card]:
    """The cards in the formats that the source chose. `with_tape` includes what BOS sent to a tape."""
    rows: list[binary.Rows] = []
    for program in assembly.programs:
        rows += (card for table in program.tables_before for card in punch_table(table))
        rows += (card for part in program.output if with_tape or not part.tape for card in binary.punch(part))
        rows += (card for table in program.tables_after for card in punch_table(table))
    return [from_words(card) for card in rows]


def binary_tape(assembly: Assembly) -> list[Record]:
    """What BOS sent to a tape: a record for each card."""
    return [Record.of_words(card) for part in assembly.output if part.tape for card in binary.punch(part)]


def self_loading_deck(assembly: Assembly, *, offset: int = 0) -> list[Card]:
    """The loader, every word on absolute cards, and one transfer card. What was under REL moves up by `offset`."""
    words, start = list(_placed(assembly, offset)), assembly.start
    if any(isinstance(part, Transfer) and part[:2] == (Form.RELOCATABLE, start) for part in assembly.output):
        start = (start + offset) & ADDRESS
    home = _home(words, [block for program in assembly.programs for block in program.reserved], offset)
    if home is None:
        raise InputError(
            f"{assembly.source.name}: error: the program leaves no {HOME_WORDS} words in a row for the loader; "
            "punch it with --bare, and load it by other means"
        )
    parts: list[Part] = [*binary.runs(words), Transfer(Form.ABSOLUTE, start)]
    rows = [*_loader(home), *(card for part in parts for card in binary.punch(part))]
    return [from_words(card) for card in rows]


def begins_with_loader(cards: Sequence[binary.Rows]) -> bool:
    """Whether these cards are behind our loader, wherever that lives."""
    if len(cards) < LOADER_CARDS:
        return False
    return [list(card) for card in cards[:LOADER_CARDS]] == _loader(address_of(cards[0][TRANSFER_HOME]))


def _placed(assembly: Assembly, offset: int) -> Iterator[Word]:
    for part in assembly.output:
        if isinstance(part, Block):
            moves = offset and part.form is Form.RELOCATABLE
            yield from (binary.relocated(word, offset) for word in part.words) if moves else part.words


def _home(words: list[Word], reserved: list[range], offset: int) -> int | None:
    """Room that the least core has too. The loader's last three words stay, so they go where it will not look."""
    loaded = {word.location for word in words}
    marks = bytearray(LARGEST_CORE)
    for block in reserved:
        marks[block.start : block.stop] = b"\1" * len(block)
    storage = {location + moved for location, mark in enumerate(marks) if mark for moved in (0, offset)}
    named = {address_of(word.value) for word in words}
    choices = (loaded | storage | named, loaded | storage, loaded)
    return next(filter(None, (_first_gap(avoided, core) for core in CORE_SIZES for avoided in choices)), None)


def _first_gap(taken: Iterable[int], core: int) -> int | None:
    marks = bytearray(core)
    for location in taken:
        marks[location % core] = 1
    gap = marks.find(bytes(HOME_WORDS), WORDS_PER_CARD)
    return None if gap < 0 else gap


@cache
def _loader(home: int) -> list[list[int]]:
    path = Path(__file__).with_suffix(".sap")
    output = assemble(Source(path.name, path.read_text(encoding="ascii")), symbols={"HOME": home}).output
    return [binary.padded(card) for part in output if isinstance(part, Block) for card in binary.punch(part)]
