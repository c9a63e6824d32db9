"""A DEC item's digits times a power of ten, to the last bit as UA SAP forms it.

UA SAP works in the 704's floating point, on a high and a low word, with powers of ten that are rounded to 27 bits.
The result can therefore differ from the true one in its last place. Every number here is positive.
"""

from fractions import Fraction
from functools import cache
from typing import NamedTuple

from machine.words import EXPONENT_BIAS, FRACTION, FRACTION_BITS, from_float

PAIR_BITS = 2 * FRACTION_BITS
CHARACTERISTICS = range(256)
POWERS = range(-48, 39)
# The powers of ten are held this many binary places down, so that the greatest fits in a word.
TABLE_SCALE = 35


class Float(NamedTuple):
    characteristic: int
    fraction: int


class Pair(NamedTuple):
    """What AC and MQ hold: 54 bits of fraction under one characteristic."""

    characteristic: int
    fraction: int

    @property
    def high(self) -> Float:
        return Float(self.characteristic, self.fraction >> FRACTION_BITS)

    @property
    def low(self) -> Float:
        return Float(max(self.characteristic - FRACTION_BITS, 0), self.fraction & FRACTION)


def scale(digits: int, power: int) -> Pair | None:
    """`digits`, which is not zero, times ten to the `power`; or None where UA SAP finds that out of range."""
    exact = Pair(EXPONENT_BIAS + digits.bit_length(), digits << PAIR_BITS - digits.bit_length())
    if power == 0:
        return exact
    if power not in POWERS:
        return None
    scaled = _multiplied(exact, _power_of_ten(power)) if power > 0 else _divided(exact, _power_of_ten(-power))
    return scaled if scaled and scaled.characteristic in CHARACTERISTICS else None


@cache
def _power_of_ten(power: int) -> Float:
    word = from_float(Fraction(10**power, 2**TABLE_SCALE))
    return Float(word >> FRACTION_BITS, word & FRACTION)


def _multiplied(number: Pair, factor: Float) -> Pair:
    first = _product(number.high, factor)
    correction = _sum(_product(number.low, factor).high, first.low)
    result = _sum(correction.high, first.high)
    return Pair(result.characteristic + TABLE_SCALE, result.fraction)


def _divided(number: Pair, divisor: Float) -> Pair | None:
    quotient, remainder = _quotient(number.high, divisor)
    correction, _ = _quotient(_sum(remainder, number.low).high, divisor)
    if correction.characteristic < 0:
        return None
    result = _sum(correction, quotient)
    return Pair(result.characteristic - TABLE_SCALE, result.fraction)


def _sum(a: Float, b: Float) -> Pair:
    """FAD."""
    lesser, greater = sorted((a, b))
    total = (lesser.fraction << FRACTION_BITS >> greater.characteristic - lesser.characteristic) + (
        greater.fraction << FRACTION_BITS
    )
    if total <= FRACTION:
        return Pair(0, total)
    excess = total.bit_length() - PAIR_BITS
    return Pair(greater.characteristic + excess, total >> excess if excess > 0 else total << -excess)


def _product(a: Float, b: Float) -> Pair:
    """FMP, which normalises by one place at most."""
    product = a.fraction * b.fraction
    shift = int(product.bit_length() < PAIR_BITS)
    if product << shift <= FRACTION:
        return Pair(0, product << shift)
    return Pair(a.characteristic + b.characteristic - EXPONENT_BIAS - shift, product << shift)


def _quotient(a: Float, b: Float) -> tuple[Float, Float]:
    """FDP: the quotient and the remainder."""
    if a.fraction == 0:
        return a, a
    shift = int(a.fraction >= b.fraction)
    quotient, remainder = divmod(a.fraction << FRACTION_BITS - shift, b.fraction)
    characteristic = a.characteristic + shift
    return (
        Float(characteristic - b.characteristic + EXPONENT_BIAS, quotient),
        Float(characteristic - FRACTION_BITS, remainder),
    )
