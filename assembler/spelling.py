"""One word as the operation and variable field of a SAP card that assembles to it."""

import re
from collections.abc import Callable

from assembler.constants import decimal_word
from assembler.operations import NEEDS_ADDRESS, NEEDS_DECREMENT, NEEDS_TAG, OPERATIONS, PREFIXES
from machine.characters import from_words
from machine.instructions import Format, Instruction, decode
from machine.words import (
    ADDRESS,
    CHARACTERISTIC,
    DECREMENT,
    MAGNITUDE,
    SIGN,
    address_of,
    decrement_of,
    tag_of,
    to_float,
)

# Gives the expression for the word's address, or for its decrement.
Naming = Callable[[int], str]

# A field this near the top is far more often a small negative number.
LEAST_NEGATIVE = ADDRESS + 1 - 4096
SIGNIFICANT_DIGITS = range(9)
_TEXT = re.compile(r"(?=.*[A-Z]{3}| {6})[A-Z0-9 .,()=+*/$-]{6}")


def signed(field: int) -> str:
    return str(field - ADDRESS - 1 if field >= LEAST_NEGATIVE else field)


def operation_of(word: int) -> Instruction | None:
    """The instruction that the word is, if its mnemonic can give exactly these bits."""
    row = decode(word, extended=True)
    if row is None or OPERATIONS[row.mnemonic].word != row.code:  # BST, WEF and REW have a unit's bit built in.
        return None
    return row if row.format is Format.TYPE_A or word & DECREMENT == row.code & DECREMENT else None


def as_instruction(
    word: int, row: Instruction, address: Naming = signed, decrement: Naming = signed
) -> tuple[str, str]:
    needs = OPERATIONS[row.mnemonic].needs
    fields = [
        address(address_of(word - row.code)),
        str(tag_of(word)),
        decrement(decrement_of(word)) if row.format is Format.TYPE_A else "0",
    ]
    return row.mnemonic, _joined(fields, needs)


def as_fields(word: int, address: Naming = signed, decrement: Naming = signed) -> tuple[str, str]:
    """Any word at all can be written as a prefix and three fields."""
    fields = [address(address_of(word)), str(tag_of(word)), decrement(decrement_of(word))]
    return PREFIXES[word >> 33], _joined(fields, 0)


def as_data(word: int) -> tuple[str, str]:
    """The likeliest reading: a small integer, two fields, text, a short decimal fraction, and failing those octal."""
    sign = "-" if word & SIGN else ""
    magnitude = word & MAGNITUDE
    if magnitude <= ADDRESS or (magnitude % 1000 == 0 and not word & CHARACTERISTIC):
        return "DEC", f"{sign}{magnitude}"
    if not word & (SIGN | CHARACTERISTIC):
        return as_fields(word)
    decimal = _decimal(word)
    if _TEXT.fullmatch(text := from_words([word])) and not 0 < len(decimal) <= 6:
        return "BCD", f"1{text}"
    return ("DEC", decimal) if decimal else ("OCT", f"{word:012o}")


def _decimal(word: int) -> str:
    """The shortest DEC item for a floating word of moderate size, or nothing. DEC truncates, so aim a little high."""
    value = to_float(word)
    if not 1e-12 < abs(value) < 1e12:
        return ""
    middle = (value + to_float(word + 1)) / 2
    for digits in SIGNIFICANT_DIGITS:
        text = repr(float(f"{middle:.{digits}e}")).upper()
        if decimal_word(text) == word:
            return text
    return ""


def _joined(fields: list[str], needs: int) -> str:
    """Without the zeros at the end that the operation can do without."""
    for bit in (NEEDS_DECREMENT, NEEDS_TAG, NEEDS_ADDRESS):
        if fields[-1] != "0" or needs & bit:
            break
        fields.pop()
    return ",".join(fields)
