"""Drum files: SIMH's, which may hold several logical drums in a row, and Sim704's, which holds one."""

import struct
from collections.abc import Sequence
from itertools import starmap

from machine.devices.drum import DRUM_WORDS
from machine.media.frames import MediumError
from machine.words import ADDRESS, WORD, address_of, decrement_of, from_fields, tag_of

_SIMH_WORD = struct.Struct("<Q")
_SIM704_WORD = struct.Struct("<HHB")  # The address, the decrement, and the prefix above the tag.
_PREFIX_SHIFT = 33


def drum_format(data: bytes) -> str:
    fits = (
        len(data) == DRUM_WORDS * _SIM704_WORD.size
        and max(starmap(_sim704_word, _SIM704_WORD.iter_unpack(data))) <= WORD
    )
    return "sim704" if fits else "simh"


def read_drum(data: bytes, name: str, form: str | None = None) -> list[int]:
    layout = _SIMH_WORD if (form or drum_format(data)) == "simh" else _SIM704_WORD
    count, spare = divmod(len(data), layout.size)
    words = []
    for place, fields in enumerate(layout.iter_unpack(data[: len(data) - spare])):
        word = fields[0] if layout is _SIMH_WORD else _sim704_word(*fields)
        if word > WORD:
            cause = "it has more than 36 bits, so this is not a drum in any known format"
            raise MediumError(name, f"word {place + 1}", place * layout.size, cause)
        words.append(word)
    if spare:
        cause = f"the file is cut short: a word has {layout.size} bytes, and this has {spare}"
        raise MediumError(name, f"word {count + 1}", len(data) - spare, cause)
    return words


def write_drum(words: Sequence[int], form: str) -> bytes:
    if form == "simh":
        return b"".join(map(_SIMH_WORD.pack, words))
    return b"".join(
        _SIM704_WORD.pack(address_of(w), decrement_of(w), w >> _PREFIX_SHIFT << 4 | tag_of(w)) for w in words
    )


def logical_drums(words: Sequence[int]) -> list[Sequence[int]]:
    return [words[first : first + DRUM_WORDS] for first in range(0, len(words) or 1, DRUM_WORDS)]


def _sim704_word(address: int, decrement: int, rest: int) -> int:
    if max(address, decrement) > ADDRESS or rest & 0o10:
        return WORD + 1
    return rest >> 4 << _PREFIX_SHIFT | from_fields(address, rest, decrement)
