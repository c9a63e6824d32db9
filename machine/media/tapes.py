"""Tape files: SIMH's, P7B, and text with a line for each BCD record."""

import re
from collections.abc import Callable, Iterator, Sequence

from machine.characters import CHARACTERS_PER_WORD, PRINTABLE
from machine.media import frames
from machine.media.frames import MediumError
from machine.media.lines import END_OF_FILE_LINE, check_characters, numbered_lines
from machine.records import TAPE_MARK, Record

CARD_RECORD = 84
"""The card-to-tape converter filled each card out to 14 words."""

_LENGTH_BYTES = 4
_BAD_RECORD = 1 << 31
_LONGEST_RECORD = (1 << 24) - 1
_END_OF_MEDIUM = 0xFFFFFFFF
_ERASED_GAP = 0xFFFFFFFE
_SHORTEST_RECORD = 3  # Anything shorter was taken for noise.
_CARRIAGE = {"1": "\f", "0": "\n", " ": ""}


def read_tape(data: bytes, name: str, form: str | None = None) -> list[Record]:
    return _READERS[form or tape_format(data, name)](data, name)


def write_tape(records: Sequence[Record], form: str) -> bytes:
    """Raises ValueError if the format cannot hold these records."""
    return _WRITERS[form](records)


def tape_format(data: bytes, name: str) -> str:
    if looks_like_simh(data):
        return "simh"
    if frames.looks_like_p7b(data):
        _refuse_noise(data, name)
        return "p7b"
    if frames.looks_like_text(data):
        return "text"
    raise frames.foreign(data, name, "record", "a tape")


def print_off_line(records: Sequence[Record]) -> str:
    """The BCD records as the tape-to-printer converter listed them, the first character moving the carriage."""
    lines = []
    for record in records:
        if record.is_bcd and not record.is_tape_mark:
            text = "".join(glyph if glyph in PRINTABLE else " " for glyph in record.text)
            lines.append((_CARRIAGE.get(text[0], text[0]) + text[1:]).rstrip(" "))
    return "".join(f"{line}\n" for line in lines).removeprefix("\f")


# SIMH


def looks_like_simh(data: bytes, *, whole: bool = False) -> bool:
    """Whether the first record's two lengths agree or, unless it has to be whole, its one length is plausible."""
    lead = re.match(rb"(?:\0\0\0\0|\xfe\xff\xff\xff)*", data)
    rest = data[lead.end() if lead else 0 :]
    header = int.from_bytes(rest[:_LENGTH_BYTES], "little")
    if not rest or header == _END_OF_MEDIUM:
        return not whole
    length = header & ~_BAD_RECORD
    if _end_of_record(rest, 0, length):
        return True
    first = rest[_LENGTH_BYTES : _LENGTH_BYTES + length]
    could_be_p7b = frames.looks_like_p7b(data) and frames.parity_is_omitted([data])
    return not whole and len(rest) >= _LENGTH_BYTES and length < 1 << 18 and first.isascii() and not could_be_p7b


def _end_of_record(data: bytes, offset: int, length: int) -> int | None:
    """Past the second length, if it is there. Some writers leave out the padding of an odd record."""
    for padding in (length % 2, 0):
        trailer = offset + _LENGTH_BYTES + length + padding
        if data[trailer : trailer + _LENGTH_BYTES] == data[offset : offset + _LENGTH_BYTES]:
            return trailer + _LENGTH_BYTES
    return None


def _split_simh(data: bytes, name: str) -> Iterator[tuple[bytes, bool]]:
    """The bytes of each record, and whether it is flagged as bad."""
    offset, number = 0, 1
    while offset < len(data):
        start = offset + _LENGTH_BYTES
        if start > len(data):
            raise MediumError(name, f"record {number}", offset, "the file is cut short inside the record's length")
        header = int.from_bytes(data[offset:start], "little")
        if header == _END_OF_MEDIUM:
            return
        if header == _ERASED_GAP:
            offset = start
            continue
        length = header & ~_BAD_RECORD
        end = _end_of_record(data, offset, length) if header else start
        if end is None and number > 1 and length > _LONGEST_RECORD and _is_left_over(data, offset):
            return
        if end is None:
            cause = f"the record's length is {length}, and the length after it is another"
            if length > _LONGEST_RECORD:
                cause = f"a record's length is due here, and the bytes {data[offset:start].hex(' ')} are not one"
            elif start + length + length % 2 + _LENGTH_BYTES > len(data):
                cause = f"the file is cut short: a record of {length} bytes begins {len(data) - offset} from its end"
            raise MediumError(name, f"record {number}", offset, cause)
        stored = data[start : start + length]
        if not stored.isascii():
            raise MediumError(
                name, f"record {number}", offset, "its bytes have eight bits, and the 704's tape has seven"
            )
        yield stored, header != length
        offset, number = end, number + 1


def _is_left_over(data: bytes, offset: int) -> bool:
    """SIMH writes over a file without shortening it. What remains, read backwards, ends in the middle of a record."""
    end = len(data)
    while end - _LENGTH_BYTES > offset:
        length = int.from_bytes(data[end - _LENGTH_BYTES : end], "little")
        start = end - _LENGTH_BYTES - (length and length + length % 2 + _LENGTH_BYTES)
        if start < offset:
            return start >= 0
        if length and _end_of_record(data, start, length) != end:
            return False
        end = start
    return False


def _read_simh(data: bytes, name: str) -> list[Record]:
    found = list(_split_simh(data, name))
    has_parity = not frames.parity_is_omitted([stored for stored, _ in found])
    return [frames.to_record(stored, has_parity, flagged) for stored, flagged in found]


def _write_simh(records: Sequence[Record]) -> bytes:
    has_parity, file = _has_parity(records), bytearray()
    for record in records:
        stored = frames.from_record(record, has_parity)
        length = (len(stored) | _BAD_RECORD * record.damaged).to_bytes(_LENGTH_BYTES, "little")
        file += length + stored + bytes(len(stored) % 2) + length if stored else bytes(_LENGTH_BYTES)
    return bytes(file)


def _has_parity(records: Sequence[Record]) -> bool:
    return any(record.binary is not None for record in records if not record.is_tape_mark)


# P7B


def _refuse_noise(data: bytes, name: str) -> None:
    """Any bytes at all can be split into records, so a P7B tape is known by having few that are implausible."""
    found = list(frames.split_p7b(data[: 1 << 16]))
    has_parity = not frames.parity_is_omitted([stored for _, stored in found])
    strays = [frames.stray_frames(stored) * has_parity for _, stored in found]
    short = [len(stored) < _SHORTEST_RECORD and frames.to_record(stored) != TAPE_MARK for _, stored in found]
    if 2 * sum(short) > len(found) or 4 * sum(strays) > len(data[: 1 << 16]):
        place = next(place for place in range(len(found)) if short[place] or strays[place])
        fault = "is too short" if short[place] else "has frames of both parities"
        cause = f"this is not a tape in any known format: as P7B, this record {fault}, and so it goes on"
        raise MediumError(name, f"record {place + 1}", found[place][0], cause)


def _read_p7b(data: bytes, name: str) -> list[Record]:
    if data and not data[0] & frames.RECORD_START:
        raise MediumError(
            name, "record 1", 0, "in P7B the first byte of a record has its top bit set, and this has not"
        )
    found = [stored for _, stored in frames.split_p7b(data)]
    has_parity = not frames.parity_is_omitted(found)
    return [frames.to_record(stored, has_parity) for stored in found]


def _write_p7b(records: Sequence[Record]) -> bytes:
    has_parity, file = _has_parity(records), bytearray()
    for record in records:
        file += frames.as_p7b(frames.from_record(record, has_parity) or frames.TAPE_MARK_FRAME)
        if record.damaged and has_parity:
            file[-1] ^= frames.PARITY
    return bytes(file)


# Text


def _read_text(data: bytes, name: str) -> list[Record]:
    records = []
    for number, line in numbered_lines(data, name):
        check_characters(line, name, number)
        width = max(CARD_RECORD, len(line) + -len(line) % CHARACTERS_PER_WORD)
        records.append(TAPE_MARK if line == END_OF_FILE_LINE else Record.of_text(line.ljust(width)))
    return records if records[-1:] == [TAPE_MARK] else [*records, TAPE_MARK]


def _write_text(records: Sequence[Record]) -> bytes:
    for number, record in enumerate(records, 1):
        if not record.is_bcd:
            raise ValueError(f"record {number} is binary, and text holds only BCD")
    lines = [END_OF_FILE_LINE if record.is_tape_mark else record.text.rstrip(" ") for record in records]
    return "".join(f"{line}\n" for line in lines).encode()


_READERS: dict[str, Callable[[bytes, str], list[Record]]] = {"simh": _read_simh, "p7b": _read_p7b, "text": _read_text}
_WRITERS: dict[str, Callable[[Sequence[Record]], bytes]] = {"simh": _write_simh, "p7b": _write_p7b, "text": _write_text}
