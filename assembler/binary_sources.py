"""The words in a file, for the disassembler: a deck, a tape, a drum, or what `--dump` or `--words` printed."""

import re
from collections.abc import Iterable, Sequence
from typing import TypeVar

from assembler import binary
from assembler.assembly import Block, Form, Part, Transfer, Word
from assembler.loader import LOADER_CARDS, begins_with_loader
from machine import cards
from machine.media import DECK_FORMATS
from machine.media.decks import read_deck
from machine.media.drums import logical_drums, read_drum
from machine.media.inspection import kind_of
from machine.media.tapes import read_tape
from machine.records import Record
from machine.text import InputError, decode
from machine.words import ADDRESS

_WORD_OF_CORE = re.compile(r"(?m)^[ \t]*([0-7]{5})[ \t]+([0-7]{12})[ \t]*$")
_START = re.compile(r"(?m)^start ([0-7]{5})\b")
_Thing = TypeVar("_Thing")


def parts_of_file(
    data: bytes, name: str, kind: str | None = None, *, only: int | None = None, origin: int = 0
) -> list[Part]:
    """`only` picks one card, record or logical drum, counting from 1. Words with no location begin at `origin`."""
    kind = kind or (kind_of(data, name) if data else "text")
    if kind == "text" and (parts := _parts_of_text(decode(data, name))):
        return parts
    if kind == "drum":
        drums = _picked(logical_drums(read_drum(data, name)), only, name, "logical drum")
        return [block for words in drums if any(words) for block in _located(words, origin, Form.ABSOLUTE)]
    if kind in DECK_FORMATS:
        return parts_of_deck(
            [*map(cards.to_words, _picked(_binary_deck(data, name, kind), only, name, "card"))], origin
        )
    records = _picked(read_tape(data, name, kind), only, name, "record")
    return [part for record in records if only or not record.is_bcd for part in _parts_of_record(record, origin)]


def parts_of_deck(deck: Sequence[binary.Rows], origin: int = 0) -> list[Part]:
    """What a deck holds, without our loader and without blank cards.

    A card that is neither absolute nor relocatable is taken as full. A run of those loads from `origin`.
    """
    parts: list[Part] = []
    for rows in deck[LOADER_CARDS if begins_with_loader(deck) else 0 :]:
        previous = parts[-1] if parts and isinstance(parts[-1], Block) else None
        follows_full = previous is not None and previous.form is Form.FULL
        if not any(rows) and (previous is None or follows_full):
            continue  # After words that have locations, a blank card is the transfer card to 0.
        if part := binary.read(rows):
            parts.append(part)
        else:
            parts += _located(rows, previous.words[-1].location + 1 if previous and follows_full else origin, Form.FULL)
    return parts


def within(parts: Iterable[Part], locations: range) -> list[Part]:
    """What core holds at these locations once everything is loaded. A word that nothing loads is zero."""
    core = {word.location: word.value for part in parts if isinstance(part, Block) for word in part.words}
    return [*_located([core.get(location, 0) for location in locations], locations.start, Form.ABSOLUTE)]


def _binary_deck(data: bytes, name: str, kind: str) -> list[cards.Card]:
    try:
        deck = read_deck(data, name, kind)
    except InputError:
        if kind != "text":
            raise
        deck = []
    if all(cards.is_text(card) and not (any(card) and binary.read(cards.to_words(card))) for card in deck):
        raise InputError(
            f"{name}: error: there are no binary cards here, and no lines of a location and a word in octal"
        )
    return deck


def _picked(things: Sequence[_Thing], only: int | None, name: str, noun: str) -> Sequence[_Thing]:
    if only is not None and only > len(things):
        raise InputError(f"{name}: error: there is no {noun} {only}, for the file has only {len(things)}")
    return things if only is None else [things[only - 1]]


def _parts_of_text(text: str) -> list[Part]:
    blocks = binary.runs(Word(int(location, 8), int(value, 8), 0) for location, value in _WORD_OF_CORE.findall(text))
    return [*blocks, *(Transfer(Form.ABSOLUTE, int(start, 8)) for start in _START.findall(text) if blocks)]


def _parts_of_record(record: Record, origin: int) -> list[Part]:
    """BOS writes each binary card as a record."""
    words = record.words(binary=not record.is_bcd)
    has_checksum = 2 < len(words) <= cards.WORDS_PER_CARD and words[1]
    part = binary.read(binary.padded(words)) if has_checksum or len(words) == 1 else None
    return [part] if part else [*_located(words, origin, Form.ABSOLUTE)]


def _located(values: Iterable[int], first: int, form: Form) -> list[Block]:
    return binary.runs((Word(location & ADDRESS, value, 0) for location, value in enumerate(values, first)), form)
