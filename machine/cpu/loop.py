"""The fetch-and-execute loop, as threaded code: each instruction's handler ends by calling the next one's.

Compiled, that call is a jump, and the host predicts it from where it stands. Each word of core remembers its fields and
its handler until it is next written.
"""

import cython
from cython import bint, cfunc, longlong

from machine.cpu.codes import (
    ANY_TAG,
    BREAK_MARK,
    CODE_SHIFT,
    INDEXED,
    LANDMARK,
    MAY_DECLINE,
    NOT_DONE,
    OUTSIDE,
    SPENT,
    STORES,
    SUSPECT,
    TAGS,
    TRAPPED,
    WATCH_MARK,
    WATCHED,
)
from machine.cpu.execute import execute
from machine.cpu.registers import Registers, index
from machine.cpu.uncompiled import Handler, rarely
from machine.words import DECREMENT_SHIFT, TAG_SHIFT


@cfunc
def carry_on(
    op: longlong,
    time: longlong,
    traits: longlong,
    watching: bint,
    tag: longlong,
    r: Registers,
    location: longlong,
    left: longlong,
) -> cython.void:
    """Execute the word at `location`, and go on until `left` instructions are done.

    A handler is this function with its first five arguments fixed, so whatever they rule out costs nothing.
    """
    if tag == ANY_TAG:
        tag = r.tags[location]
    y: longlong = r.addresses[location]
    if traits & INDEXED and tag != 0:
        y = y - index(r, tag) & r.address_mask
    if watching:
        r.word, r.location, before = r.core[location], location, r.cycles
    following = execute(r, op, tag, y, location)
    if traits & MAY_DECLINE and rarely(following == NOT_DONE):
        leave(r, OUTSIDE, location, left)
        return
    r.cycles += time
    left -= 1
    if watching:
        account(r, location, r.cycles - before)
        if rarely(wrote_watched_word(r, traits, y)):
            leave(r, WATCHED, following, left)
            return
    if rarely(left == 0):
        leave(r, SPENT, following, left)
    else:
        r.handlers[following](r, following, left)


@cfunc
def account(r: Registers, location: longlong, cycles: longlong) -> cython.void:
    """A landmark is also charged with whatever runs between it and the next, such as a routine that it calls."""
    r.profile[location] += cycles
    if r.marks[location] & LANDMARK:
        r.last_landmark = location
    elif r.last_landmark >= 0:
        r.profile[r.last_landmark] += cycles


@cfunc
def wrote_watched_word(r: Registers, traits: longlong, y: longlong) -> bint:
    if traits & STORES:
        return r.marks[y] & WATCH_MARK != 0
    return traits & TRAPPED != 0 and r.trapping and r.marks[0] & WATCH_MARK != 0


@cfunc
def leave(r: Registers, outcome: longlong, following: longlong, left: longlong) -> cython.void:
    r.outcome, r.ic, r.left = outcome, following & r.address_mask, left


@cfunc
def take_apart(r: Registers, word: longlong, location: longlong, watching: bint) -> Handler:
    """Put a word's fields where its handler will look for them, and choose that handler."""
    op, tag = r.operation_of_code[word >> CODE_SHIFT], word >> TAG_SHIFT & 7
    r.addresses[location] = word & r.address_mask
    r.tags[location] = tag
    r.decrements[location] = word >> DECREMENT_SHIFT & r.address_mask
    return r.choices[(op * 2 + watching) * TAGS + tag]


@cfunc
def decode(r: Registers, location: longlong, left: longlong) -> cython.void:
    """The handler of every word that has been written since it was last executed, and of those just beyond core."""
    location &= r.address_mask
    chosen = take_apart(r, r.core[location], location, r.watching)
    if rarely(r.watching) and is_suspect(r, location):
        # It stays undecoded, so as to come here every time. A chain never stops at its first word.
        if left < r.left:
            leave(r, SUSPECT, location, left)
            return
    else:
        r.handlers[location] = chosen
    chosen(r, location, left)


@cfunc
def is_suspect(r: Registers, location: longlong) -> bint:
    return r.marks[location] & BREAK_MARK != 0 or r.suspect_codes[r.core[location] >> CODE_SHIFT] != 0
