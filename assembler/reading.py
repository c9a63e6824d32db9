"""Source cards from a file of any kind: text, a deck or a BCD tape."""

from assembler.source import Source
from machine.text import decode


def source_of(data: bytes, name: str) -> Source:
    """Raises InputError if the file holds no source cards."""
    return Source(name, decode(data, name))
