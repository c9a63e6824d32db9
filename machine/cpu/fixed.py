"""Fixed-point arithmetic and the shifts.

Compiled, every number here is a signed integer of 64 bits, so only bits that are masked off may be lost.
"""

import cython
from cython import bint, cfunc, longlong

from machine.cpu.registers import Registers, set_mq
from machine.cpu.uncompiled import rarely
from machine.words import AC_MAGNITUDE, AC_P, MAGNITUDE, SIGN, WORD

POSITION_1 = SIGN >> 1
LOW_18 = 0o777777
LOW_17 = 0o377777


@cfunc
def add(r: Registers, word: longlong) -> cython.void:
    magnitude = word & MAGNITUDE
    if word & SIGN == r.ac_sign:
        add_to_magnitude(r, magnitude)
    elif magnitude > r.ac:
        r.ac = magnitude - r.ac
        r.ac_sign ^= SIGN
    else:
        r.ac -= magnitude


@cfunc
def add_to_magnitude(r: Registers, magnitude: longlong) -> cython.void:
    total = r.ac + magnitude
    if rarely((total ^ r.ac) & AC_P != 0):
        r.ac_overflow = True
        total &= AC_MAGNITUDE
    r.ac = total


@cfunc
def add_logical(r: Registers, word: longlong) -> cython.void:
    total = (r.ac & WORD) + word
    if total > WORD:
        total -= WORD
    r.ac = r.ac & ~WORD | total


@cfunc
def round_ac(r: Registers) -> cython.void:
    if r.mq & POSITION_1:
        add_to_magnitude(r, 1)


@cfunc
def multiply(r: Registers, word: longlong) -> cython.void:
    """The product has 70 bits, so the multiplicand is taken in two halves."""
    high = r.mq * ((word & MAGNITUDE) >> 18)
    low = r.mq * (word & LOW_18) + ((high & LOW_17) << 18)
    r.ac = (high >> 17) + (low >> 35)
    r.mq = low & MAGNITUDE
    r.ac_sign = r.mq_sign = r.mq_sign ^ word & SIGN


@cfunc
def divide(r: Registers, word: longlong) -> bint:
    """Long division in two steps. Returns whether the quotient fits."""
    divisor = word & MAGNITUDE
    r.mq_sign = r.ac_sign ^ word & SIGN
    if divisor <= r.ac:
        return False
    high = r.ac << 17 | r.mq >> 18
    low = high % divisor << 18 | r.mq & LOW_18
    r.mq = high // divisor << 18 | low // divisor
    r.ac = low % divisor
    return True


@cfunc
def rank(sign: longlong, magnitude: longlong) -> longlong:
    """A number that orders words as CAS and TLQ do, with minus zero just below plus zero."""
    return ~magnitude if sign else magnitude


@cfunc
def shift_count(r: Registers, y: longlong) -> longlong:
    """The places to shift. Each cycle moves twelve, and ten of them come free with the instruction."""
    places = y & 0o377
    if rarely(places >= 10):
        r.cycles += (places + 2) // 12
    return places


@cfunc
def shift_left(r: Registers, places: longlong, incoming: longlong) -> cython.void:
    """At most 35 places. A longer shift is made in several steps."""
    if rarely((r.ac & MAGNITUDE) >> 35 - places != 0):
        r.ac_overflow = True
    r.ac = (r.ac << places | incoming) & AC_MAGNITUDE


@cfunc
def accumulator_left(r: Registers, places: longlong) -> cython.void:
    while rarely(places > 35):
        shift_left(r, 35, 0)
        places -= 35
    shift_left(r, places, 0)


@cfunc
def accumulator_right(r: Registers, places: longlong) -> cython.void:
    r.ac = 0 if rarely(places > 37) else r.ac >> places


@cfunc
def long_left(r: Registers, places: longlong) -> cython.void:
    while rarely(places > 35):
        shift_left(r, 35, r.mq)
        r.mq = 0
        places -= 35
    shift_left(r, places, r.mq >> 35 - places)
    r.mq = r.mq << places & MAGNITUDE
    r.ac_sign = r.mq_sign


@cfunc
def logical_left(r: Registers, places: longlong) -> cython.void:
    word = r.mq_sign | r.mq
    while rarely(places > 35):
        shift_left(r, 35, word >> 1)
        word = word << 35 & WORD
        places -= 35
    shift_left(r, places, word >> 36 - places)
    set_mq(r, word << places & WORD)


@cfunc
def long_right(r: Registers, places: longlong) -> cython.void:
    while rarely(places > 35):
        r.ac, r.mq = r.ac >> 35, r.ac & MAGNITUDE
        places -= 35
    r.mq = (r.ac << 35 - places | r.mq >> places) & MAGNITUDE
    r.ac >>= places
    r.mq_sign = r.ac_sign


@cfunc
def rotate_mq(r: Registers, places: longlong) -> cython.void:
    word = r.mq_sign | r.mq
    places %= 36
    set_mq(r, (word << places | word >> 36 - places) & WORD)
