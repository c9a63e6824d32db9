"""Floating-point arithmetic as the 704 does it, which in adding is not as the 709 and 7090 do.

A "pair" is the 54 bits of AC's fraction followed by MQ's.
"""

import cython
from cython import bint, cfunc, longlong

from machine.cpu.codes import SAVED_BY_A_FLOATING_CHECK
from machine.cpu.registers import Registers
from machine.cpu.uncompiled import rarely
from machine.words import EXPONENT_BIAS, FRACTION, FRACTION_BITS, MAGNITUDE, SIGN

LEADING_BIT = 1 << FRACTION_BITS - 1
PAIR_LEADING_BIT = LEADING_BIT << FRACTION_BITS


@cfunc
def set_floating_ac(r: Registers, characteristic: longlong, fraction: longlong) -> cython.void:
    """The characteristic runs on into P and Q, so overflow leaves a one in P, and underflow ones in both."""
    if rarely(characteristic & ~0o377 != 0):
        r.ac_overflow = True
        characteristic &= 0o1777
    r.ac = characteristic << FRACTION_BITS | fraction


@cfunc
def set_floating_mq(r: Registers, characteristic: longlong, fraction: longlong) -> cython.void:
    if rarely(characteristic & ~0o377 != 0):
        r.mq_overflow = True
        characteristic &= 0o377
    r.mq = characteristic << FRACTION_BITS | fraction


@cfunc
def set_halves(r: Registers, characteristic: longlong, high: longlong, low: longlong) -> cython.void:
    if rarely((characteristic < FRACTION_BITS) | (characteristic > 0o377)):
        set_floating_ac(r, characteristic, high)
        set_floating_mq(r, characteristic - FRACTION_BITS, low)
    else:
        r.ac = (characteristic << FRACTION_BITS) + high
        r.mq = (characteristic << FRACTION_BITS) + low - (FRACTION_BITS << FRACTION_BITS)


@cfunc
def set_pair(r: Registers, characteristic: longlong, pair: longlong) -> cython.void:
    set_halves(r, characteristic, pair >> FRACTION_BITS, pair & FRACTION)


@cfunc
def set_bare_pair(r: Registers, pair: longlong) -> cython.void:
    """A zero result has no characteristics."""
    r.ac = pair >> FRACTION_BITS
    r.mq = pair & FRACTION


@cfunc
def floating_add(r: Registers, word: longlong, normalising: bint) -> cython.void:
    """The number with the smaller characteristic is the one that is shifted, and that gives MQ its sign."""
    larger, smaller = r.ac, word & MAGNITUDE
    difference = (larger >> FRACTION_BITS) - (smaller >> FRACTION_BITS)
    if difference > 0:
        r.mq_sign = word & SIGN
    else:
        larger, smaller, difference = smaller, larger, -difference
        r.ac_sign, r.mq_sign = word & SIGN, r.ac_sign
    if rarely(difference >= 12):
        r.cycles += difference // 12
        difference = min(difference, 63)
    pair = (smaller & FRACTION) << FRACTION_BITS >> difference

    # MQ takes no part in the addition, so it can be left with the opposite sign to AC.
    characteristic, high, low = larger >> FRACTION_BITS, larger & FRACTION, pair & FRACTION
    if r.ac_sign == r.mq_sign:
        high += pair >> FRACTION_BITS
    else:
        high -= pair >> FRACTION_BITS
    if rarely((high <= LEADING_BIT) | (high > FRACTION)):
        adjust_sum(r, characteristic, high, low, normalising)
    else:
        set_halves(r, characteristic, high, low)


@cfunc
def adjust_sum(r: Registers, characteristic: longlong, high: longlong, low: longlong, normalising: bint) -> cython.void:
    """The sum has carried, changed its sign or lost its leading bit."""
    if high <= 0:
        high, r.ac_sign = -high, r.mq_sign
    pair = high << FRACTION_BITS | low
    if high > FRACTION:
        set_pair(r, characteristic + 1, pair >> 1)
    elif not normalising:
        set_pair(r, characteristic, pair)
    elif high == 0:
        set_bare_pair(r, pair)
        r.cycles -= 1
    elif r.ac_sign == r.mq_sign:
        places = normalising_shift(r, pair)
        set_pair(r, characteristic - places, pair << places)
    else:
        normalise_unlike(r, characteristic, high, low)


@cfunc
def normalising_shift(r: Registers, pair: longlong) -> longlong:
    """The places that bring the pair's first one to the top. Each cycle moves four."""
    places: longlong = 0
    while not pair << places & PAIR_LEADING_BIT:
        places += 1
    r.cycles += places >> 2
    return places


@cfunc
def normalise_unlike(r: Registers, characteristic: longlong, high: longlong, low: longlong) -> cython.void:
    """MQ counts against AC: borrow one, invert the bits that pass from MQ to AC, and pay the one back."""
    # Once MQ is spent, its zeros come in as ones.
    borrowed = (high - 1) << FRACTION_BITS | low ^ FRACTION
    places: longlong = 0
    while not borrowed & PAIR_LEADING_BIT:
        borrowed = borrowed << 1 | 1
        places += 1
    r.cycles += places >> 2
    characteristic -= places
    set_floating_mq(r, characteristic - FRACTION_BITS, low << min(places, FRACTION_BITS) & FRACTION)
    high = (borrowed >> FRACTION_BITS) + 1
    if high > FRACTION:
        high >>= 1
        characteristic += 1
    set_floating_ac(r, characteristic, high)


@cfunc
def floating_multiply(r: Registers, word: longlong, normalising: bint) -> cython.void:
    r.ac_sign = r.mq_sign = r.mq_sign ^ word & SIGN
    characteristic = (r.mq >> FRACTION_BITS) + ((word & MAGNITUDE) >> FRACTION_BITS) - EXPONENT_BIAS
    pair = (r.mq & FRACTION) * (word & FRACTION)
    if normalising:
        # One place and never more, which is enough if the factors were normalised.
        places = (pair >> 2 * FRACTION_BITS - 1) ^ 1
        pair <<= places
        characteristic -= places
    if rarely(pair <= FRACTION if normalising else word == 0):
        set_bare_pair(r, pair)
    else:
        set_pair(r, characteristic, pair)


@cfunc
def floating_divide(r: Registers, word: longlong) -> bint:
    """Returns whether the quotient fits."""
    dividend, divisor = r.ac & FRACTION, word & FRACTION
    r.mq_sign = r.ac_sign ^ word & SIGN
    if rarely(dividend == 0) or rarely(dividend >= 2 * divisor):
        r.mq = 0
        if divisor == 0 or dividend != 0:
            return False
        r.ac = 0
        r.cycles -= SAVED_BY_A_FLOATING_CHECK
        return True
    characteristic = r.ac >> FRACTION_BITS
    pair = dividend << FRACTION_BITS
    if dividend >= divisor:
        pair >>= 1
        characteristic += 1
    set_floating_mq(r, characteristic - (word >> FRACTION_BITS & 0o377) + EXPONENT_BIAS, pair // divisor)
    set_floating_ac(r, characteristic - FRACTION_BITS, pair % divisor)
    return True
