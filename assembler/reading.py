"""Source cards from a file of any kind: text, a deck or a BCD tape."""

from assembler.source import Source
from machine.text import BYTE_ORDER_MARKS, decode


def source_of(data: bytes, name: str) -> Source:
    """A line for each card. Raises InputError if the file holds anything else."""
    is_plainly_text = data.startswith(tuple(BYTE_ORDER_MARKS)) or (data[:1].isascii() and 0 not in data)
    if not is_plainly_text:
        from assembler.bcd_sources import card_images

        if (images := card_images(data, name)) is not None:
            return Source(name, "".join(f"{image}\n" for image in images))
    return Source(name, decode(data, name))
