"""The 704's word: its fields, and the numbers that it can hold.

A word is a Python integer of 36 bits, with position S at bit 35 and position 35 at bit 0. The accumulator has 38:
its sign is at bit 37, above Q and P.
"""

import math
from collections.abc import Iterable
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from fractions import Fraction

WORD = 0o777777777777
SIGN = 0o400000000000
MAGNITUDE = 0o377777777777

PREFIX = 0o700000000000
TYPE_A_BITS = 0o300000000000
DECREMENT = 0o077777000000
TAG = 0o000000700000
ADDRESS = 0o000000077777
DECREMENT_SHIFT = 18
TAG_SHIFT = 15

CORE_SIZES = (4096, 8192, 32768)
LARGEST_CORE = CORE_SIZES[-1]

CHARACTERISTIC = 0o377000000000
FRACTION = 0o000777777777
FRACTION_BITS = 27
EXPONENT_BIAS = 128

AC_SIGN = 1 << 37
AC_Q = 1 << 36
AC_P = 1 << 35
AC_MAGNITUDE = AC_SIGN - 1


def address_of(word: int) -> int:
    return word & ADDRESS


def tag_of(word: int) -> int:
    return (word & TAG) >> TAG_SHIFT


def decrement_of(word: int) -> int:
    return (word & DECREMENT) >> DECREMENT_SHIFT


def from_fields(address: int = 0, tag: int = 0, decrement: int = 0) -> int:
    """The word `PZE address,tag,decrement`. Negative fields are taken in twos complement, as SAP takes them."""
    return (decrement << DECREMENT_SHIFT) & DECREMENT | (tag << TAG_SHIFT) & TAG | address & ADDRESS


def from_integer(value: int) -> int:
    """Raises OverflowError for a magnitude of more than 35 bits."""
    if abs(value) > MAGNITUDE:
        raise OverflowError(f"{value} does not fit in 35 bits and a sign")
    return SIGN | -value if value < 0 else value


def to_integer(word: int) -> int:
    return -(word & MAGNITUDE) if word & SIGN else word


def from_float(value: "float | Fraction", *, truncate: bool = False) -> int:
    """The nearest normalised floating word, or with `truncate` the next towards zero, which is what SAP's DEC gives.

    Raises OverflowError for a value that is too large. One that is too small becomes zero.
    """
    numerator, denominator = value.as_integer_ratio()
    numerator = abs(numerator)
    sign = SIGN if value < 0 or (value == 0 and math.copysign(1, value) < 0) else 0
    if numerator == 0:
        return sign
    exponent = numerator.bit_length() - denominator.bit_length()
    if numerator << max(-exponent, 0) >= denominator << max(exponent, 0):
        exponent += 1
    places = FRACTION_BITS + 1 - exponent
    halves = (numerator << max(places, 0)) // (denominator << max(-places, 0))
    fraction = halves >> 1 if truncate else (halves + 1) >> 1
    if fraction > FRACTION:
        fraction, exponent = fraction >> 1, exponent + 1
    if exponent >= EXPONENT_BIAS:
        raise OverflowError("a floating word holds magnitudes up to 1.7e38")
    if exponent < -EXPONENT_BIAS:
        return sign
    return sign | (exponent + EXPONENT_BIAS) << FRACTION_BITS | fraction


def to_float(word: int) -> float:
    """The exact value of a floating word, normalised or not."""
    exponent = ((word & CHARACTERISTIC) >> FRACTION_BITS) - EXPONENT_BIAS
    magnitude = math.ldexp(word & FRACTION, exponent - FRACTION_BITS)
    return -magnitude if word & SIGN else magnitude


def to_accumulator(word: int) -> int:
    """What CLA of this word leaves in AC."""
    return (word & SIGN) << 2 | word & MAGNITUDE


def from_accumulator(ac: int) -> int:
    """What STO stores from this AC."""
    return (ac & AC_SIGN) >> 2 | ac & MAGNITUDE


def checksum(words: Iterable[int]) -> int:
    """The sum that ACL forms, with each carry out of the word added back at its foot."""
    total = 0
    for word in words:
        total += word
        if total > WORD:
            total -= WORD
    return total
