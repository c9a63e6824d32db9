"""A record on magnetic tape."""

from collections.abc import Iterable
from typing import NamedTuple

from machine import characters

_TO_TAPE = bytes(characters.TO_TAPE).ljust(256)
_FROM_TAPE = bytes(characters.FROM_TAPE).ljust(256)


class Record(NamedTuple):
    """`frames` holds six bits in each byte, as they stand on the tape. A binary record has odd parity, BCD even.

    `binary` is None for a record from a file that omits parity. Either mode reads that without a tape check.
    """

    frames: bytes
    binary: bool | None = True
    damaged: bool = False

    @classmethod
    def of_words(cls, words: Iterable[int], binary: bool = True) -> "Record":
        codes = bytes(characters.unpack(words))
        return cls(codes if binary else codes.translate(_TO_TAPE), binary)

    @classmethod
    def of_text(cls, text: str) -> "Record":
        return cls(bytes(characters.encode(text)).translate(_TO_TAPE), binary=False)

    @property
    def is_tape_mark(self) -> bool:
        return not self.frames

    @property
    def is_bcd(self) -> bool:
        """Where no parity says, the guess is that BCD has only characters that print."""
        if self.binary is None:
            return 0 not in self.frames and characters.PRINTABLE.issuperset(self.text)
        return not self.binary

    @property
    def text(self) -> str:
        return characters.decode(self.frames.translate(_FROM_TAPE))

    def words(self, binary: bool = True) -> list[int]:
        """What a read in the given mode gets, whichever mode the record was written in."""
        return characters.pack(self.frames if binary else self.frames.translate(_FROM_TAPE))


TAPE_MARK = Record(b"", binary=False)
