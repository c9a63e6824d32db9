"""Source cards that are kept as a deck or on a tape."""

from collections.abc import Iterator

from assembler.card import CARD_WIDTH, FIELD_END, FIELD_START, OPERATION_START
from assembler.operations import MNEMONICS
from machine import cards
from machine.media import DECK_FORMATS
from machine.media.decks import read_deck
from machine.media.inspection import kind_of
from machine.media.tapes import CARD_RECORD, read_tape
from machine.records import Record
from machine.text import InputError

# A blocked tape has several cards in a record, each of one of these widths.
WIDTHS = (CARD_RECORD, CARD_WIDTH, FIELD_END)
NOT_SOURCE = "`ial704 disassemble` turns binary into SAP, and `ial704 inspect` lists the file"


def card_images(data: bytes, name: str) -> list[str] | None:
    """The text of each card, or None if the file is no deck or tape. An end of file between cards is passed over."""
    try:
        kind = kind_of(data, name)
    except InputError:
        return None
    if kind in ("text", "drum"):
        return None
    return list(_of_deck(data, name, kind) if kind in DECK_FORMATS else _of_tape(data, name, kind))


def _of_deck(data: bytes, name: str, kind: str) -> Iterator[str]:
    for number, card in enumerate(read_deck(data, name, kind), 1):
        if not cards.is_text(card[:FIELD_END]):
            raise InputError(f"{name}: card {number}: error: this is a binary card, not a source card; {NOT_SOURCE}")
        if card != cards.END_OF_FILE:
            yield cards.to_text(card, unknown=" ").ljust(CARD_WIDTH)


def _of_tape(data: bytes, name: str, kind: str) -> Iterator[str]:
    for number, record in enumerate(read_tape(data, name, kind), 1):
        if record.damaged:
            raise InputError(f"{name}: record {number}: error: its parity is wrong, so its cards cannot be trusted")
        if record.binary and not record.is_tape_mark:
            raise InputError(f"{name}: record {number}: error: this record is binary, not BCD; {NOT_SOURCE}")
        yield from _unblocked(record)


def _unblocked(record: Record) -> list[str]:
    """Where more than one width fits, the right one finds the most operations in columns 8 to 10."""
    text = record.text
    widths = [width for width in WIDTHS if len(text) % width == 0] or [len(text)]
    blockings = ([text[start : start + width] for start in range(0, len(text), width)] for width in widths)
    return max(
        blockings, key=lambda images: sum(image[OPERATION_START : FIELD_START - 1] in MNEMONICS for image in images)
    )
