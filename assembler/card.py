"""A source card, divided into its fields."""

from typing import NamedTuple

LABEL_WIDTH = 6
OPERATION_START = 7
FIELD_START = 11
FIELD_END = 72
CARD_WIDTH = 80


class Card(NamedTuple):
    """One statement. `text` is the card as it would have been punched, however the source laid it out.

    `field` is the variable field without its comment; on a BCD card it is the count and the text. The two
    offsets say where the operation and that field begin in the source's line. A card that LIB brought in has the
    LIB card's `line`, and its own place in `origin`.
    """

    line: int
    text: str
    label: str
    operation: str
    field: str
    operation_offset: int = OPERATION_START
    field_offset: int = FIELD_START
    origin: str = ""


def punched(label: str, operation: str, rest: str = "") -> str:
    """The text of a card with these fields in their columns."""
    return f"{label:{LABEL_WIDTH}} {operation:3} {rest}".rstrip()
