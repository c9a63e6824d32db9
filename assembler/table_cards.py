"""A symbol table on absolute cards, as PST, FST and WST punch it and RST reads it.

Two words, its size and its checksum, come before the symbols. Each symbol is a BCD word and then its value.
"""

from collections.abc import Iterable, Iterator

from assembler import binary
from assembler.assembly import Block, Word
from assembler.sorting import symbol_word
from assembler.stored_tables import Table
from assembler.symbols import RELOCATABLE, Definition
from machine.cards import to_words
from machine.characters import from_words
from machine.files import display_name, read_bytes
from machine.text import InputError
from machine.words import ADDRESS, DECREMENT_SHIFT, checksum

# Where the table lies in UA SAP's own core.
TABLE_ORIGIN = 1900


def punch_table(table: Table) -> Iterator[binary.Rows]:
    """The cards, and the blank one that ends them."""
    pairs = [(symbol_word(entry.key), entry.value) for entry in table] or [(0, 0)]
    body = [word for pair in pairs for word in pair]
    steps_of_search = (len(body) - 1).bit_length()
    size = (-len(body) & ADDRESS) << DECREMENT_SHIFT | 2 * steps_of_search
    words = (Word(at & ADDRESS, value, 0) for at, value in enumerate([size, checksum(body), *body], TABLE_ORIGIN))
    for block in binary.runs(words):
        yield from binary.punch(block)
    yield []


def open_tables(path: str) -> list[Table]:
    from machine.media.decks import read_deck

    name = display_name(path)
    if tables := _read_tables(map(to_words, read_deck(read_bytes(path), name))):
        return tables
    raise InputError(f"{name}: error: there is no symbol table in this deck; WST, PST or FST punches one with --bare")


def _read_tables(cards: Iterable[binary.Rows]) -> list[Table]:
    """Every table in a deck. Other cards are passed over."""
    blocks = (part for rows in cards if isinstance(part := binary.read(rows), Block))
    tables = []
    for run in binary.runs(word for block in blocks for word in block.words):
        values = [word.value for word in run.words]
        if run.words[0].location == TABLE_ORIGIN and len(values) >= 4 and values[1] == checksum(values[2:]):
            pairs = zip(values[2::2], values[3::2], strict=False)
            tables.append([_definition(symbol, value) for symbol, value in pairs if symbol])
    return tables


def _definition(symbol: int, value: int) -> Definition:
    key = from_words([symbol]).lstrip("0")
    return Definition(key, key, value & (RELOCATABLE | ADDRESS), 0)
