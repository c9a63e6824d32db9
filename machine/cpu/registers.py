"""Core and the registers: all that an instruction reads or changes."""

import cython
from cython import bint, cclass, cfunc, longlong, uchar

from machine.cpu.codes import CODES, CYCLES, OPERATION_OF_CODE, OPERATION_OF_SENSE, OPERATIONS, SENSES
from machine.words import LARGEST_CORE, MAGNITUDE, SIGN


@cclass
class Registers:
    """AC and MQ are each kept as a sign, which is 0 or SIGN, and a magnitude. AC's magnitude includes Q and P."""

    ac_sign = cython.declare(longlong, visibility="public")
    ac = cython.declare(longlong, visibility="public")
    mq_sign = cython.declare(longlong, visibility="public")
    mq = cython.declare(longlong, visibility="public")
    ic = cython.declare(longlong, visibility="public")
    ac_overflow = cython.declare(bint, visibility="public")
    mq_overflow = cython.declare(bint, visibility="public")
    divide_check = cython.declare(bint, visibility="public")
    tape_check = cython.declare(bint, visibility="public")
    trapping = cython.declare(bint, visibility="public")
    lights = cython.declare(longlong, visibility="public")
    switches = cython.declare(longlong, visibility="public")
    cycles = cython.declare(longlong, visibility="public")
    address_mask = cython.declare(longlong, visibility="readonly")

    # By tag, the OR of the index registers that it names. They are read far more often than they are loaded.
    x = cython.declare(longlong[8])
    operation_of_code = cython.declare(uchar[CODES])
    operation_of_sense = cython.declare(uchar[SENSES])
    time = cython.declare(longlong[OPERATIONS])
    core = cython.declare(longlong[LARGEST_CORE])

    def __init__(self, size: int) -> None:
        self.ac_sign = self.ac = self.mq_sign = self.mq = self.ic = 0
        self.ac_overflow = self.mq_overflow = self.divide_check = self.tape_check = self.trapping = False
        self.lights = self.switches = self.cycles = 0
        self.address_mask = size - 1
        self.operation_of_code = OPERATION_OF_CODE
        self.operation_of_sense = OPERATION_OF_SENSE
        self.time = list(CYCLES)
        if not cython.compiled:  # C arrays are there already, and zero.
            self.x = [0] * 8
            self.core = [0] * size


@cfunc
def set_ac(r: Registers, word: longlong) -> cython.void:
    r.ac_sign = word & SIGN
    r.ac = word & MAGNITUDE


@cfunc
def set_mq(r: Registers, word: longlong) -> cython.void:
    r.mq_sign = word & SIGN
    r.mq = word & MAGNITUDE


@cfunc
def set_index(r: Registers, tag: longlong, value: longlong) -> cython.void:
    """Load every index register that the tag names."""
    value &= r.address_mask
    a = value if tag & 1 else r.x[1]
    b = value if tag & 2 else r.x[2]
    c = value if tag & 4 else r.x[4]
    r.x[1], r.x[2], r.x[4] = a, b, c
    r.x[3], r.x[5], r.x[6], r.x[7] = a | b, a | c, b | c, a | b | c


@cfunc
def store_field(r: Registers, address: longlong, field: longlong, word: longlong) -> cython.void:
    r.core[address] = r.core[address] & ~field | word & field
