"""Card files: column binary in two layouts, BCD, and text."""

import re
import struct
from collections.abc import Callable, Sequence

from machine import cards
from machine.cards import COLUMNS, END_OF_FILE, Card
from machine.characters import CODE_OF_PUNCHES, FROM_TAPE, PUNCHES, TO_TAPE, holes
from machine.media import frames
from machine.media.frames import MediumError
from machine.media.lines import END_OF_FILE_LINE, check_characters, numbered_lines
from machine.records import Record
from machine.text import InputError

CARD_BYTES = 2 * COLUMNS
_SIMH_CARD = struct.Struct(f"<{COLUMNS}H")
_CARDS_SAMPLED = 8
_RAW = "~raw"
_SEPARATORS = {"~eor": holes(7, 8, 9), "~eof": holes(6, 7, 9), "~eoi": holes(6, 7, 8, 9)}
_FRAME_OF_PUNCHES = {PUNCHES[code]: TO_TAPE[code] for code in range(64) if FROM_TAPE[TO_TAPE[code]] == code}


def read_deck(data: bytes, name: str, form: str | None = None) -> list[Card]:
    return _READERS[form or deck_format(data, name)](data, name)


def write_deck(deck: Sequence[Card], form: str) -> bytes:
    """Raises ValueError if the format cannot hold these cards."""
    return b"".join(map(_WRITERS[form], deck))


def deck_format(data: bytes, name: str) -> str:
    # A blank column is zeros in SIMH's layout, and nothing is a zero byte in the others unless parity is omitted.
    sample = data[: CARD_BYTES * (_CARDS_SAMPLED if frames.looks_like_p7b(data) else 1)]
    could_be_simh = not any(byte & 0o17 for byte in sample[::2])
    if could_be_simh and 0 in data and (len(data) % CARD_BYTES == 0 or not frames.looks_like_text(data)):
        return "binary"
    if frames.looks_like_p7b(data):
        found = [stored for _, stored in frames.split_p7b(sample) if len(stored) > 1]
        if not (could_be_simh and any(map(frames.stray_frames, found))):
            bcd = all(len(stored) <= COLUMNS and frames.to_record(stored).binary is not True for stored in found)
            return "bcd" if bcd else "cbn"
    if could_be_simh and len(data) % CARD_BYTES == 0 and not (data.isascii() and frames.looks_like_text(data)):
        return "binary"
    if frames.looks_like_text(data):
        return "text"
    raise frames.foreign(data, name, "card", "a deck of cards")


def _filled(columns: Sequence[int]) -> Card:
    return (*columns, *[0] * (COLUMNS - len(columns)))


# CBN and BCD. Both are P7B, so a file can hold cards of both kinds.


def _read_p7b(data: bytes, name: str) -> list[Card]:
    if data and not data[0] & frames.RECORD_START:
        raise MediumError(name, "card 1", 0, "the first byte of a card should have its top bit set, and has not")
    found = list(frames.split_p7b(data))
    has_parity = not frames.parity_is_omitted([stored for _, stored in found])
    deck = []
    for number, (offset, stored) in enumerate(found, 1):
        try:
            deck.append(_card_of(frames.to_record(stored, has_parity)))
        except ValueError as error:
            cut_short = "the file is cut short: " * (number == len(found) and len(stored) < CARD_BYTES)
            raise MediumError(name, f"card {number}", offset, f"{cut_short}{error}") from None
    return deck


def _card_of(record: Record) -> Card:
    size = len(record.frames)
    if record.is_tape_mark:
        return END_OF_FILE
    if record.damaged:
        raise ValueError("its bytes do not all have the same parity, so it is damaged or is not a card")
    if size == CARD_BYTES and record.binary is not False:
        return tuple(upper << 6 | lower for upper, lower in zip(record.frames[::2], record.frames[1::2], strict=True))
    if not record.is_bcd:
        raise ValueError(f"a column-binary card has {CARD_BYTES} bytes, and this has {size}")
    if record.text[COLUMNS:].strip(" "):
        raise ValueError(f"a BCD card has at most {COLUMNS} characters, and this has {size}")
    return _filled([PUNCHES[FROM_TAPE[frame]] if frame else 0 for frame in record.frames[:COLUMNS]])


def _write_cbn(card: Card) -> bytes:
    halves = bytes(half for column in card for half in divmod(column, 64))
    return frames.as_p7b(frames.from_record(Record(halves)) or frames.TAPE_MARK_FRAME)


def _write_bcd(card: Card) -> bytes:
    if not card or not all(column in _FRAME_OF_PUNCHES for column in card):
        return _write_cbn(card)
    return frames.as_p7b(frames.from_record(Record(bytes(map(_FRAME_OF_PUNCHES.__getitem__, card)), binary=False)))


# SIMH binary


def _read_binary(data: bytes, name: str) -> list[Card]:
    deck = []
    for number, offset in enumerate(range(0, len(data), CARD_BYTES), 1):
        if offset + CARD_BYTES > len(data):
            cause = f"the file is cut short: a binary card has {CARD_BYTES} bytes, and this has {len(data) - offset}"
            raise MediumError(name, f"card {number}", offset, cause)
        columns = _SIMH_CARD.unpack_from(data, offset)
        for place, column in enumerate(columns):
            if column & 0o17:
                cause = f"column {place + 1} has more than twelve rows, so this is not a SIMH binary card"
                raise MediumError(name, f"card {number}", offset + 2 * place, cause)
        deck.append(tuple(column >> 4 for column in columns))
    return deck


def _write_binary(card: Card) -> bytes:
    if card == END_OF_FILE:
        raise ValueError("SIMH binary cards have no way to mark an end of file")
    return _SIMH_CARD.pack(*(column << 4 for column in card))


# Text


def _read_text(data: bytes, name: str) -> list[Card]:
    return [_card_of_line(line, name, number) for number, line in numbered_lines(data, name)]


def _card_of_line(line: str, name: str, number: int) -> Card:
    if line == END_OF_FILE_LINE:
        return END_OF_FILE
    if line.lower() in _SEPARATORS:
        return _filled([_SEPARATORS[line.lower()]])
    if line.lower().startswith(_RAW):
        raw = re.match(rf"(?:[0-7]{{4}}){{0,{COLUMNS}}}", line[len(_RAW) :])
        digits = raw[0] if raw else ""
        if len(_RAW + digits) < len(line):
            cause = f"{_RAW} takes four octal digits for each of up to {COLUMNS} columns"
            raise InputError(f"{name}:{number}:{len(_RAW + digits) + 1}: error: {cause}")
        return _filled([int(digits[place : place + 4], 8) for place in range(0, len(digits), 4)])
    check_characters(line, name, number)
    if len(line) > COLUMNS:
        cause = f"a card has {COLUMNS} columns, and this line needs {len(line)}"
        raise InputError(f"{name}:{number}:{COLUMNS + 1}: error: {cause}")
    return cards.from_text(line)


def _write_text(card: Card) -> bytes:
    line = cards.to_text(card) if card else END_OF_FILE_LINE
    exact = all(column in CODE_OF_PUNCHES and PUNCHES[CODE_OF_PUNCHES[column]] == column for column in card)
    if card and (not exact or line.startswith("~")):
        line = _RAW + "".join(f"{column:04o}" for column in card)
    return f"{line}\n".encode()


_READERS: dict[str, Callable[[bytes, str], list[Card]]] = {
    "cbn": _read_p7b,
    "binary": _read_binary,
    "bcd": _read_p7b,
    "text": _read_text,
}
_WRITERS: dict[str, Callable[[Card], bytes]] = {
    "cbn": _write_cbn,
    "binary": _write_binary,
    "bcd": _write_bcd,
    "text": _write_text,
}
