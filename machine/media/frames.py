"""What deck and tape files share: a byte for each frame of tape, with six bits of data and a parity bit above them."""

import re
from collections.abc import Iterator

from machine.records import TAPE_MARK, Record
from machine.text import BYTE_ORDER_MARKS, FOREIGN_FORMATS, InputError

RECORD_START = 0o200
PARITY = 0o100
TAPE_MARK_FRAME = b"\017"

_DATA = bytes(byte & 0o77 for byte in range(256))
_IS_ODD = bytes((byte & 0o177).bit_count() & 1 for byte in range(256))
_WITH_EVEN_PARITY = bytes(frame | PARITY * _IS_ODD[frame] for frame in _DATA)
_WITH_ODD_PARITY = bytes(frame ^ PARITY for frame in _WITH_EVEN_PARITY)


class MediumError(InputError):
    """`place` is a card or a record with its number, counted from 1. `offset` is in bytes from the start."""

    def __init__(self, name: str, place: str, offset: int, cause: str) -> None:
        super().__init__(f"{name}: error: {place}, offset {offset}: {cause}")


def foreign(data: bytes, name: str, place: str, expected: str) -> MediumError:
    what = next((what for signature, what in FOREIGN_FORMATS.items() if data.startswith(signature)), None)
    clue = f"it is {what}" if what else f"it begins with the bytes {data[:8].hex(' ')}"
    return MediumError(name, f"{place} 1", 0, f"this is not {expected} in any known format: {clue}")


def looks_like_text(data: bytes) -> bool:
    if data.startswith(tuple(FOREIGN_FORMATS)):
        return False
    eight_bit = re.fullmatch(rb"[^\0-\x08\x0e-\x19\x1b-\x1f]*", data[:4096].rstrip(b"\0") or data[:1])
    sixteen_bit = re.fullmatch(rb"\0?(?:[\t-\r -~]\0)*[\t-\r -~]\0?", data[:160])
    return data.startswith(tuple(BYTE_ORDER_MARKS)) or bool(eight_bit or sixteen_bit)


def looks_like_p7b(data: bytes) -> bool:
    """Only a tape mark makes a record of one frame, so UTF-8 and the byte-order marks do not pass."""
    return re.match(rb"\x8f|[\x80-\xff][\0-\x7f]", data) is not None


def split_p7b(data: bytes) -> Iterator[tuple[int, bytes]]:
    """The offset and the bytes of each record."""
    return ((found.start(), found[0]) for found in re.finditer(rb"(?s).[\0-\x7f]*", data))


def as_p7b(frames: bytes) -> bytes:
    return bytes([frames[0] | RECORD_START]) + frames[1:]


def stray_frames(stored: bytes) -> int:
    """How many frames disagree with the rest of their record about parity."""
    odd = stored.translate(_IS_ODD).count(1)
    return min(odd, len(stored) - odd)


def parity_is_omitted(records: list[bytes]) -> bool:
    """No frame has the parity bit, although some would need it. A BCD frame is never all zeros."""
    if any(re.search(rb"[\x40-\x7f\xc0-\xff]", stored) for stored in records):
        return False
    return any(stray_frames(stored) or 0 in stored.translate(_DATA) for stored in records)


def to_record(stored: bytes, has_parity: bool = True, flagged: bool = False) -> Record:
    frames = stored.translate(_DATA)
    if not stored or (frames == TAPE_MARK_FRAME and not stored[0] & PARITY):
        return TAPE_MARK
    if not has_parity:
        return Record(frames, None, flagged)
    odd = stored.translate(_IS_ODD).count(1)
    return Record(frames, 2 * odd >= len(stored), flagged or 0 < odd < len(stored))


def from_record(record: Record, has_parity: bool = True) -> bytes:
    if not has_parity:
        return record.frames
    return record.frames.translate(_WITH_EVEN_PARITY if record.is_bcd else _WITH_ODD_PARITY)
