"""The fetch-and-execute loop, in two forms: one that only runs, and one that also watches for a debugger."""

from array import array

import cython
from cython import cclass, cfunc, longlong, uchar

from machine.cpu.codes import (
    BREAK_MARK,
    CODE_SHIFT,
    CODES,
    COUNTS,
    INDEXED,
    LAMP_ROWS,
    LAMPS_IN_A_ROW,
    LANDMARK,
    OPERATIONS,
    OUTSIDE,
    SPENT,
    STORES,
    SUSPECT,
    TRAITS,
    TRAPPED,
    UNIT_ADDRESS,
    USES_CORE,
    WATCH_MARK,
    WATCHED,
)
from machine.cpu.execute import execute, tag
from machine.cpu.fixed import add_logical
from machine.cpu.registers import Registers, set_index, set_mq
from machine.words import LARGEST_CORE, TYPE_A_BITS, WORD

EXACT_LAMPS = 256
"""A run of up to this many instructions shows each on the lamps. A longer one takes about as many samples."""


@cython.final
@cclass
class Processor(Registers):
    instructions = cython.declare(longlong, visibility="public")
    storage_register = cython.declare(longlong, visibility="public")
    instruction_register = cython.declare(longlong, visibility="public")
    location = cython.declare(longlong, visibility="readonly")
    """Where the instruction last fetched was. `word` is that instruction and `y` its effective address."""
    word = cython.declare(longlong, visibility="readonly")
    y = cython.declare(longlong, visibility="readonly")
    written = cython.declare(longlong, visibility="readonly")
    """After WATCHED, the address that was."""
    last_landmark = cython.declare(longlong, visibility="public")
    profiled = cython.declare(cython.bint, visibility="public")
    exposure = cython.declare(longlong, visibility="readonly")
    jitter = cython.declare(longlong)

    traits = cython.declare(uchar[OPERATIONS])
    suspect_codes = cython.declare(uchar[CODES])
    marks = cython.declare(uchar[LARGEST_CORE])
    profile = cython.declare(longlong[LARGEST_CORE])
    glow = cython.declare(longlong[LAMP_ROWS * LAMPS_IN_A_ROW])

    def __init__(self, size: int) -> None:
        super().__init__(size)
        self.instructions = self.storage_register = self.instruction_register = 0
        self.location = self.word = self.y = self.written = self.exposure = self.jitter = 0
        self.last_landmark = -1
        self.profiled = False
        self.traits = TRAITS
        if not cython.compiled:
            self.suspect_codes = bytes(CODES)
            self.marks = bytearray(size)
            self.profile = [0] * size
            self.glow = [0] * LAMP_ROWS * LAMPS_IN_A_ROW

    @cython.ccall
    def run(self, count: longlong) -> longlong:
        """Execute up to `count` instructions, which is at least one, and say why no more."""
        mask, ic, left = self.address_mask, self.ic, count
        while True:
            location = ic & mask
            word = self.core[location]
            op = self.operation_of_code[word >> CODE_SHIFT]
            y = word - self.x[tag(word)] & mask
            self.cycles += self.time[op]
            ic = execute(self, op, word, y, location)
            left -= 1
            if ic < 0 or left == 0:
                self.instructions += count - left
                return self.settle(word, y, location, ic)

    @cython.ccall
    def run_watching(self, count: longlong) -> longlong:
        """As `run`, but keep the profile, and come back after a write to a watched word or before a marked one."""
        mask, ic, left = self.address_mask, self.ic, count
        watching_traps = self.marks[0] & WATCH_MARK
        outcome: longlong = SPENT
        self.profiled = True
        word = self.core[ic]
        while True:
            location = ic & mask
            op = self.operation_of_code[word >> CODE_SHIFT]
            y = word - self.x[tag(word)] & mask
            before = self.cycles
            self.cycles += self.time[op]
            ic = execute(self, op, word, y, location)
            self.profile[location] += self.cycles - before
            if self.marks[location] & LANDMARK:
                self.last_landmark = location
            left -= 1
            if ic < 0:
                break
            if (self.marks[y] | self.marks[word & mask]) & WATCH_MARK | watching_traps and self.hit(op, word, y):
                outcome = WATCHED
                break
            following = self.core[ic & mask]
            if self.marks[ic & mask] & BREAK_MARK | self.suspect_codes[following >> CODE_SHIFT]:
                outcome = SUSPECT
                break
            if left == 0:
                break
            word = following
        if ic == -OUTSIDE:
            self.profile[location] -= self.time[op]
        self.instructions += count - left
        return self.settle(word, y, location, ic) or outcome

    def run_sampling(self, count: longlong, watching: cython.bint) -> longlong:
        """Run in short stretches of uneven length, lest they keep step with a loop, and expose the lamps after each."""
        spread = 2 * ((count - 1) // EXACT_LAMPS) + 1
        outcome: longlong = SPENT
        while count and outcome == SPENT:
            self.jitter = (self.jitter * 1103515245 + 12345) & 0x7FFFFFFF
            stretch = min(count, 1 + (self.jitter >> 8) % spread)
            count -= stretch
            if stretch > 1:
                outcome = self.run_watching(stretch - 1) if watching else self.run(stretch - 1)
            if outcome == SPENT:
                before = self.cycles
                outcome = self.run_watching(1) if watching else self.run(1)
                self.expose_lamps((self.cycles - before) * stretch)
        return outcome

    def enter(self, word: longlong) -> int:
        """Execute a word from the keys, as if it stood just before the next instruction."""
        location = self.ic - 1 & self.address_mask
        op = self.operation_of_code[word >> CODE_SHIFT]
        y = word - self.x[tag(word)] & self.address_mask
        self.cycles += self.time[op]
        self.instructions += 1
        return self.settle(word, y, location, execute(self, op, word, y, location))

    @cfunc
    def settle(self, word: longlong, y: longlong, location: longlong, ic: longlong) -> longlong:
        """Bring up to date the registers that the loops do not keep, from the last instruction and its result."""
        op = self.operation_of_code[word >> CODE_SHIFT]
        self.word, self.y, self.location = word, y, location
        # The register's positions 1-9 take the word's 3-11, or in type A its 8 and 9 take the word's 1 and 2.
        code = word >> 33 & 3 if word & TYPE_A_BITS else word >> CODE_SHIFT & 0o777
        self.instruction_register = word >> 35 << 17 | code << 8
        if self.traits[op] & COUNTS:
            self.instruction_register |= y & UNIT_ADDRESS
        self.storage_register = self.core[self.operand(op, word, y)] if self.traits[op] & USES_CORE else word
        if ic == -OUTSIDE:
            # Not carried out after all. Whoever does so will call `charge`.
            self.instructions -= 1
            self.cycles -= self.time[op]
            self.ic = location
        else:
            self.ic = (location + 1 if ic < 0 else ic) & self.address_mask
        return -ic if ic < 0 else SPENT

    @cfunc
    def operand(self, op: longlong, word: longlong, y: longlong) -> longlong:
        return y if self.traits[op] & INDEXED else word & self.address_mask

    @cfunc
    def hit(self, op: longlong, word: longlong, y: longlong) -> cython.bint:
        """Whether the instruction just executed wrote to a watched word."""
        if self.traits[op] & STORES:
            self.written = self.operand(op, word, y)
        elif self.traits[op] & TRAPPED and self.trapping:
            self.written = 0
        else:
            return False
        return self.marks[self.written] & WATCH_MARK != 0

    # What input and output need.

    def charge(self, cycles: longlong, following: longlong, watching: cython.bint) -> None:
        """Count an instruction that was carried out outside, and go on to `following`."""
        self.instructions += 1
        self.cycles += cycles
        if watching:
            self.profile[self.location] += cycles
        self.ic = following & self.address_mask

    def pass_through_mq(self, word: longlong, address: longlong, summing: cython.bint) -> None:
        self.core[address & self.address_mask] = self.storage_register = word & WORD
        set_mq(self, word)
        if summing:
            add_logical(self, word & WORD)

    # Python's view of the arrays. Every index is wrapped and every word trimmed, as nothing below checks them.

    def fetch(self, address: longlong) -> int:
        return self.core[address & self.address_mask]

    def store(self, address: longlong, word: longlong) -> None:
        self.core[address & self.address_mask] = word & WORD

    def index(self, registers: longlong) -> int:
        return self.x[registers & 7]

    def load_index(self, registers: longlong, value: longlong) -> None:
        set_index(self, registers, value)

    def mark(self, address: longlong, marks: uchar) -> None:
        self.marks[address & self.address_mask] = marks

    def suspect(self, codes: bytes) -> None:
        self.suspect_codes = codes

    def core_image(self) -> bytes:
        return image(self.core, self.address_mask + 1)

    def profile_image(self) -> bytes:
        return image(self.profile, self.address_mask + 1)

    def load_images(self, core: bytes, profile: bytes) -> None:
        load_image(self.core, self.address_mask + 1, core, WORD)
        load_image(self.profile, self.address_mask + 1, profile, (1 << 62) - 1)

    # The lamps.

    @cython.ccall
    def expose_lamps(self, time: longlong) -> cython.void:
        """Credit every lamp that is on with this much time."""
        indicators = self.ac_overflow | self.mq_overflow << 1 | self.divide_check << 2 | self.tape_check << 3
        self.exposure += time
        self.expose(0, self.storage_register, time)
        self.expose(1, self.ac_sign << 2 | self.ac, time)
        self.expose(2, self.mq_sign | self.mq, time)
        self.expose(3, self.instruction_register, time)
        self.expose(4, self.ic, time)
        self.expose(5, self.x[1], time)
        self.expose(6, self.x[2], time)
        self.expose(7, self.x[4], time)
        self.expose(8, self.lights | indicators << 4 | self.trapping << 8, time)

    @cfunc
    def expose(self, row: longlong, bits: longlong, time: longlong) -> cython.void:
        lamp = row * LAMPS_IN_A_ROW
        while bits:
            self.glow[lamp] += time * (bits & 1)
            bits >>= 1
            lamp += 1

    def take_glow(self) -> list[int]:
        glow, self.exposure = list(self.glow), 0
        self.glow = [0] * (LAMP_ROWS * LAMPS_IN_A_ROW)
        return glow


@cfunc
def image(words: cython.p_longlong, count: longlong) -> bytes:
    """Eight bytes a word, in the host's order."""
    return cython.cast(cython.p_char, words)[: 8 * count] if cython.compiled else array("q", words).tobytes()


@cfunc
@cython.exceptval(-1)
def load_image(words: cython.p_longlong, count: longlong, data: bytes, mask: longlong) -> cython.int:
    if len(data) != 8 * count:
        raise ValueError("the image is not the size of core")
    if cython.compiled:
        given = cython.cast(cython.p_longlong, cython.cast(cython.p_char, data))
    else:
        given = array("q", data)
    for address in range(count):
        words[address] = given[address] & mask
    return 0
