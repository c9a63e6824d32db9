"""Core and the registers: all that an instruction reads or changes."""

import cython
from cython import bint, cclass, cfunc, longlong, uchar, ushort

from machine.cpu.codes import CODES, LONGEST_BURST, OPERATION_OF_CODE, OPERATION_OF_SENSE, OPERATIONS, SENSES, TAGS
from machine.cpu.uncompiled import Handler, rarely
from machine.words import LARGEST_CORE, MAGNITUDE, SIGN

BEYOND = 3
"""CAS can skip this far past the end of core. The handlers there wrap the location round."""


@cclass
class Registers:
    """AC and MQ are each kept as a sign, which is 0 or SIGN, and a magnitude. AC's magnitude includes Q and P."""

    ac_sign = cython.declare(longlong, visibility="public")
    ac = cython.declare(longlong, visibility="public")
    mq_sign = cython.declare(longlong, visibility="public")
    mq = cython.declare(longlong, visibility="public")
    cycles = cython.declare(longlong, visibility="public")
    address_mask = cython.declare(longlong, visibility="readonly")
    trapping = cython.declare(bint, visibility="public")
    ac_overflow = cython.declare(bint, visibility="public")
    mq_overflow = cython.declare(bint, visibility="public")
    divide_check = cython.declare(bint, visibility="public")
    tape_check = cython.declare(bint, visibility="public")
    wait_cycles = cython.declare(longlong, visibility="public")
    lights = cython.declare(longlong, visibility="public")
    switches = cython.declare(longlong, visibility="public")
    x = cython.declare(cython.array(longlong, 5))  # The index registers, at their tags 1, 2 and 4, after a zero.
    core = cython.declare(cython.array(longlong, LARGEST_CORE))

    # How the loop left off. `word` is the instruction last fetched, and `location` its place.
    outcome = cython.declare(longlong)
    left = cython.declare(longlong)
    ic = cython.declare(longlong, visibility="public")
    word = cython.declare(longlong, visibility="readonly")
    location = cython.declare(longlong, visibility="readonly")

    # A burst of copies, lent by the channel. Times are in microseconds.
    burst = cython.declare(longlong)
    copied = cython.declare(longlong)
    reading = cython.declare(bint)
    relaxed = cython.declare(bint)
    due = cython.declare(longlong)
    deadline = cython.declare(longlong)
    buffer = cython.declare(cython.array(longlong, LONGEST_BURST))
    paces = cython.declare(cython.array(longlong, 2 * LONGEST_BURST))  # The delay and the window after each word.

    # What a debugger has asked for, and been told.
    watching = cython.declare(bint)
    marks = cython.declare(cython.array(uchar, LARGEST_CORE))
    suspect_codes = cython.declare(cython.array(uchar, CODES))
    profile = cython.declare(cython.array(longlong, LARGEST_CORE))
    last_landmark = cython.declare(longlong, visibility="public")

    # Each word as it was taken apart when first executed.
    addresses = cython.declare(cython.array(ushort, LARGEST_CORE))
    tags = cython.declare(cython.array(uchar, LARGEST_CORE))
    decrements = cython.declare(cython.array(ushort, LARGEST_CORE))
    handlers = cython.declare(cython.array(Handler, LARGEST_CORE + BEYOND))

    undecoded = cython.declare(Handler)
    choices = cython.declare(cython.array(Handler, OPERATIONS * 2 * TAGS))  # By operation, watching or not, and tag.
    operation_of_code = cython.declare(cython.array(uchar, CODES))
    operation_of_sense = cython.declare(cython.array(uchar, SENSES))

    def __init__(self, size: int) -> None:
        self.ac_sign = self.ac = self.mq_sign = self.mq = self.cycles = self.lights = self.switches = 0
        self.ac_overflow = self.mq_overflow = self.divide_check = self.tape_check = self.trapping = False
        self.watching = self.reading = self.relaxed = False
        self.wait_cycles = self.burst = self.copied = self.due = self.deadline = 0
        self.outcome = self.left = self.ic = self.word = self.location = 0
        self.address_mask = size - 1
        self.last_landmark = -1
        self.operation_of_code, self.operation_of_sense = list(OPERATION_OF_CODE), list(OPERATION_OF_SENSE)
        if not cython.compiled:  # C arrays are there already, and zero.
            self.x, self.suspect_codes = [0] * 5, [0] * CODES
            self.buffer, self.paces = [0] * LONGEST_BURST, [0] * 2 * LONGEST_BURST
            self.core, self.profile, self.marks = [0] * size, [0] * size, [0] * size
            self.addresses, self.tags, self.decrements = [0] * size, [0] * size, [0] * size


@cfunc
def set_ac(r: Registers, word: longlong) -> cython.void:
    r.ac_sign = word & SIGN
    r.ac = word & MAGNITUDE


@cfunc
def set_mq(r: Registers, word: longlong) -> cython.void:
    r.mq_sign = word & SIGN
    r.mq = word & MAGNITUDE


@cfunc
def index(r: Registers, tag: longlong) -> longlong:
    """The OR of the index registers that the tag names."""
    if rarely(tag & tag - 1 != 0):
        return r.x[tag & 1] | r.x[tag & 2] | r.x[tag & 4]
    return r.x[tag]


@cfunc
def set_index(r: Registers, tag: longlong, value: longlong) -> cython.void:
    """Load every index register that the tag names."""
    if rarely(tag & tag - 1 != 0):
        r.x[tag & 1] = r.x[tag & 2] = r.x[tag & 4] = value & r.address_mask
        r.x[0] = 0
    elif tag != 0:
        r.x[tag] = value & r.address_mask


@cfunc
def store(r: Registers, address: longlong, word: longlong) -> cython.void:
    r.core[address] = word
    r.handlers[address] = r.undecoded


@cfunc
def store_field(r: Registers, address: longlong, field: longlong, word: longlong) -> cython.void:
    store(r, address, r.core[address] & ~field | word & field)
