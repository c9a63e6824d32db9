"""One instruction. Compiled, each operation's handler keeps only its own branch of `execute`."""

from cython import bint, cfunc, longlong

from machine.cpu.codes import NOT_DONE, SAVED_BY_A_CHECK, SAVED_BY_A_FLOATING_CHECK, SENSES, TRAP_TIME, UNIT_ADDRESS, Op
from machine.cpu.copying import copy
from machine.cpu.fixed import (
    accumulator_left,
    accumulator_right,
    add,
    add_logical,
    divide,
    logical_left,
    long_left,
    long_right,
    multiply,
    rank,
    rotate_mq,
    round_ac,
    shift_count,
)
from machine.cpu.floating import floating_add, floating_divide, floating_multiply
from machine.cpu.registers import Registers, index, set_ac, set_index, set_mq, store, store_field
from machine.cpu.uncompiled import rarely
from machine.words import (
    AC_MAGNITUDE,
    AC_P,
    ADDRESS,
    DECREMENT,
    DECREMENT_SHIFT,
    MAGNITUDE,
    PREFIX,
    SIGN,
    WORD,
)


@cfunc
def execute(r: Registers, op: longlong, tag: longlong, y: longlong, location: longlong) -> longlong:
    """Carry out the instruction at `location`, whose operation is `op` and whose effective address is `y`.

    Returns the location of the next, not yet wrapped round the end of core, or NOT_DONE for a halt, input or output.
    """
    decrement: longlong = r.decrements[location]
    if op == Op.CLA:
        set_ac(r, r.core[y])
    elif op == Op.STO:
        store(r, y, r.ac_sign | r.ac & MAGNITUDE)
    elif op == Op.LDQ:
        set_mq(r, r.core[y])
    elif op == Op.STQ:
        store(r, y, r.mq_sign | r.mq)
    elif op == Op.CLS:
        set_ac(r, r.core[y] ^ SIGN)
    elif op == Op.STZ:
        store(r, y, 0)
    elif op == Op.STA:
        store_field(r, y, ADDRESS, r.ac)
    elif op == Op.STD:
        store_field(r, y, DECREMENT, r.ac)
    elif op == Op.STP:
        store_field(r, y, PREFIX, r.ac)
    elif op == Op.SLQ:
        store_field(r, y, PREFIX | DECREMENT, r.mq_sign | r.mq)

    # Fixed point
    elif op == Op.ADD:
        add(r, r.core[y])
    elif op == Op.SUB:
        add(r, r.core[y] ^ SIGN)
    elif op == Op.ADM:
        add(r, r.core[y] & MAGNITUDE)
    elif op == Op.SBM:
        add(r, r.core[y] | SIGN)
    elif op == Op.MPY:
        multiply(r, r.core[y])
    elif op == Op.MPR:
        multiply(r, r.core[y])
        round_ac(r)
    elif op in (Op.DVP, Op.DVH):
        if not divide(r, r.core[y]):
            return refuse_to_divide(r, op == Op.DVH, SAVED_BY_A_CHECK, location)

    # Index registers. Here the tag names the operand, so Y is the address as it stands.
    elif op == Op.TIX:
        return transfer(r, count_down(r, tag, decrement), y, location)
    elif op == Op.TNX:
        return transfer(r, not count_down(r, tag, decrement), y, location)
    elif op == Op.TXI:
        set_index(r, tag, index(r, tag) + decrement)
        return transfer(r, True, y, location)
    elif op == Op.TXH:
        return transfer(r, index(r, tag) > decrement, y, location)
    elif op == Op.TXL:
        return transfer(r, index(r, tag) <= decrement, y, location)
    elif op == Op.TSX:
        set_index(r, tag, -location)
        return transfer(r, True, y, location)
    elif op == Op.LXA:
        set_index(r, tag, r.core[y])
    elif op == Op.LXD:
        set_index(r, tag, r.core[y] >> DECREMENT_SHIFT)
    elif op == Op.PAX:
        set_index(r, tag, r.ac)
    elif op == Op.PDX:
        set_index(r, tag, r.ac >> DECREMENT_SHIFT)
    elif op == Op.SXD:
        store_field(r, y, DECREMENT, read_out_index(r, tag))
    elif op == Op.PXD:
        set_ac(r, read_out_index(r, tag))

    # Transfers and comparison
    elif op == Op.TRA:
        return transfer(r, True, y, location)
    elif op == Op.TTR:
        return y
    elif op == Op.TZE:
        return transfer(r, r.ac == 0, y, location)
    elif op == Op.TNZ:
        return transfer(r, r.ac != 0, y, location)
    elif op == Op.TPL:
        return transfer(r, r.ac_sign == 0, y, location)
    elif op == Op.TMI:
        return transfer(r, r.ac_sign != 0, y, location)
    elif op == Op.TQP:
        return transfer(r, r.mq_sign == 0, y, location)
    elif op == Op.TLQ:
        return transfer(r, rank(r.mq_sign, r.mq) < rank(r.ac_sign, r.ac), y, location)
    elif op in (Op.TOV, Op.TNO):
        was_on, r.ac_overflow = r.ac_overflow, False
        return transfer(r, was_on == (op == Op.TOV), y, location)
    elif op == Op.TQO:
        was_on, r.mq_overflow = r.mq_overflow, False
        return transfer(r, was_on, y, location)
    elif op == Op.CAS:
        return compare(r, r.core[y], location)

    # Floating point
    elif op == Op.FAD:
        floating_add(r, r.core[y], True)
    elif op == Op.FSB:
        floating_add(r, r.core[y] ^ SIGN, True)
    elif op == Op.UFA:
        floating_add(r, r.core[y], False)
    elif op == Op.UFS:
        floating_add(r, r.core[y] ^ SIGN, False)
    elif op == Op.FMP:
        floating_multiply(r, r.core[y], True)
    elif op == Op.UFM:
        floating_multiply(r, r.core[y], False)
    elif op in (Op.FDP, Op.FDH):
        if not floating_divide(r, r.core[y]):
            return refuse_to_divide(r, op == Op.FDH, SAVED_BY_A_FLOATING_CHECK, location)

    # Shifts
    elif op == Op.ALS:
        accumulator_left(r, shift_count(r, y))
    elif op == Op.ARS:
        accumulator_right(r, shift_count(r, y))
    elif op == Op.LLS:
        long_left(r, shift_count(r, y))
    elif op == Op.LRS:
        long_right(r, shift_count(r, y))
    elif op == Op.LGL:
        logical_left(r, shift_count(r, y))
    elif op == Op.RQL:
        rotate_mq(r, shift_count(r, y))

    # Logical words, in which P stands where a number has its sign
    elif op == Op.CAL:
        r.ac_sign, r.ac = 0, r.core[y]
    elif op == Op.SLW:
        store(r, y, r.ac & WORD)
    elif op == Op.ACL:
        add_logical(r, r.core[y])
    elif op == Op.ANA:
        r.ac_sign, r.ac = 0, r.ac & r.core[y]
    elif op == Op.ANS:
        store(r, y, r.core[y] & r.ac)
    elif op == Op.ORA:
        r.ac |= r.core[y]
    elif op == Op.ORS:
        store(r, y, r.core[y] | r.ac & WORD)

    elif op in (Op.CPY, Op.CAD):
        if not copy(r, y, op == Op.CAD):
            return NOT_DONE
    elif op == Op.PSE:
        return sense(r, r.operation_of_sense[y & UNIT_ADDRESS], y, location)
    elif op == Op.MSE:
        return sense(r, r.operation_of_sense[SENSES // 2 + (y & UNIT_ADDRESS)], y, location)
    elif op != Op.NOP:
        return NOT_DONE
    return location + 1


@cfunc
def sense(r: Registers, op: longlong, y: longlong, location: longlong) -> longlong:
    """The operations that PSE and MSE choose by their address."""
    skip: bint = False
    if op == Op.LBT:
        skip = r.ac & 1 != 0
    elif op == Op.PBT:
        skip = r.ac & AC_P != 0
    elif op == Op.CHS:
        r.ac_sign ^= SIGN
    elif op == Op.SSP:
        r.ac_sign = 0
    elif op == Op.SSM:
        r.ac_sign = SIGN
    elif op == Op.CLM:
        r.ac = 0
    elif op == Op.COM:
        r.ac ^= AC_MAGNITUDE
    elif op == Op.RND:
        round_ac(r)
    elif op in (Op.ETM, Op.LTM):
        r.trapping = op == Op.ETM
    elif op == Op.DCT:
        skip, r.divide_check = not r.divide_check, False
    elif op == Op.RTT:
        skip, r.tape_check = not r.tape_check, False
    elif op == Op.SLF:
        r.lights = 0
    elif op == Op.SLN:
        r.lights |= numbered_bit(y)
    elif op == Op.SLT:
        skip = r.lights & numbered_bit(y) != 0
        r.lights &= ~numbered_bit(y)
    elif op == Op.SWT:
        skip = r.switches & numbered_bit(y) != 0
    else:
        return NOT_DONE
    if skip:
        return location + 2
    return location + 1


@cfunc
def transfer(r: Registers, condition: bint, target: longlong, location: longlong) -> longlong:
    if rarely(r.trapping):
        store_field(r, 0, ADDRESS, location)
        r.cycles += TRAP_TIME
        target = 1
    return target if condition else location + 1


@cfunc
def compare(r: Registers, word: longlong, location: longlong) -> longlong:
    ours, theirs = rank(r.ac_sign, r.ac), rank(word & SIGN, word & MAGNITUDE)
    return location + (1 if ours > theirs else 2 if ours == theirs else 3)


@cfunc
def refuse_to_divide(r: Registers, halting: bint, saved: longlong, location: longlong) -> longlong:
    r.divide_check = True
    if halting:
        return NOT_DONE
    r.cycles -= saved
    return location + 1


@cfunc
def count_down(r: Registers, tag: longlong, decrement: longlong) -> bint:
    """Take the decrement from the index register, if something would be left."""
    left = index(r, tag) - decrement
    if left > 0:
        set_index(r, tag, left)
    return left > 0


@cfunc
def read_out_index(r: Registers, registers: longlong) -> longlong:
    """The index registers, as a decrement. Reading out several together leaves their OR in each."""
    value = index(r, registers)
    if rarely(registers & registers - 1):
        set_index(r, registers, value)
    return value << DECREMENT_SHIFT


@cfunc
def numbered_bit(y: longlong) -> longlong:
    """The bit for the light or switch whose number ends this address."""
    return 1 << (y & 7) - 1
