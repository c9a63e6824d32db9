"""Fixed-point arithmetic and the shifts.

Compiled, every number here is a signed integer of 64 bits, so no step may need more than 63.
"""

import cython
from cython import bint, cfunc, longlong

from machine.cpu.registers import Registers, set_mq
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
    if (total ^ r.ac) & AC_P:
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
    if places >= 10:
        r.cycles += (places + 2) // 12
    return places


@cfunc
def shifted(value: longlong, places: longlong, width: longlong) -> longlong:
    """The low `width` bits of a value moved left by any number of places, or right if that is negative."""
    one: longlong = 1
    if places >= width or places <= -63:
        return 0
    if places >= 0:
        return (value & (one << width - places) - 1) << places
    return value >> -places & (one << width) - 1


@cfunc
def shift_left(r: Registers, places: longlong, follower: longlong, width: longlong) -> cython.void:
    """Shift AC left, and bring in behind it the `width` bits of `follower`."""
    reaches_p = shifted(r.ac & MAGNITUDE, min(places, 35) - 35, 35)
    if reaches_p or (places > 35 and shifted(follower, min(places - 35 - width, 0), width)):
        r.ac_overflow = True
    r.ac = shifted(r.ac, places, 37) | shifted(follower, places - width, 37)


@cfunc
def long_left(r: Registers, places: longlong) -> cython.void:
    shift_left(r, places, r.mq, 35)
    r.mq = shifted(r.mq, places, 35)
    r.ac_sign = r.mq_sign


@cfunc
def logical_left(r: Registers, places: longlong) -> cython.void:
    word = r.mq_sign | r.mq
    shift_left(r, places, word, 36)
    set_mq(r, shifted(word, places, 36))


@cfunc
def long_right(r: Registers, places: longlong) -> cython.void:
    r.mq = shifted(r.ac, 35 - places, 35) | r.mq >> min(places, 63)
    r.ac >>= min(places, 63)
    r.mq_sign = r.ac_sign


@cfunc
def rotate_mq(r: Registers, places: longlong) -> cython.void:
    word = r.mq_sign | r.mq
    places %= 36
    set_mq(r, shifted(word, places, 36) | word >> 36 - places)
