"""CPY and CAD in the middle of a record, where nothing happens but a wait and a word.

The channel lends the processor a burst of such copies. Any other copy is handed back to it.
"""

import cython
from cython import bint, cfunc, longlong

from machine.cpu.codes import COPY_CYCLES
from machine.cpu.fixed import add_logical
from machine.cpu.registers import Registers, set_mq, store
from machine.instructions import CYCLE_MICROSECONDS


@cfunc
def copy(r: Registers, y: longlong, summing: bint) -> bint:
    """Returns whether the copy was one of the burst, and in time."""
    now = (r.cycles + r.wait_cycles) * CYCLE_MICROSECONDS
    if r.copied == r.burst or (now > r.deadline and not r.relaxed):
        return False
    earliest = now + COPY_CYCLES * CYCLE_MICROSECONDS
    done = max(earliest, r.due)
    waited = (done - earliest + CYCLE_MICROSECONDS - 1) // CYCLE_MICROSECONDS
    r.wait_cycles += waited
    r.due = done + r.paces[2 * r.copied]
    r.deadline = earliest + waited * CYCLE_MICROSECONDS + r.paces[2 * r.copied + 1]
    if r.reading:
        store(r, y, r.buffer[r.copied])
    r.buffer[r.copied] = r.core[y]
    r.copied += 1
    pass_through_mq(r, r.core[y], summing)
    return True


@cfunc
def pass_through_mq(r: Registers, word: longlong, summing: bint) -> cython.void:
    set_mq(r, word)
    if summing:
        add_logical(r, word)
