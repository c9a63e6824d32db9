"""The processor as the rest of the machine sees it: ways to run it, and to read and set what it holds."""

from array import array

import cython
from cython import bint, cclass, cfunc, longlong, uchar

from machine.cpu.codes import (
    CODE_SHIFT,
    COUNTS,
    INDEXED,
    LAMP_ROWS,
    LAMPS_IN_A_ROW,
    LONGEST_BURST,
    OPERATIONS,
    OUTSIDE,
    SPENT,
    SUSPECT,
    TAGS,
    TRAITS,
    UNIT_ADDRESS,
    USES_CORE,
)
from machine.cpu.copying import pass_through_mq
from machine.cpu.loop import account, decode, is_suspect, take_apart
from machine.cpu.registers import BEYOND, Registers, index, set_index, store
from machine.cpu.uncompiled import Handler, handler
from machine.words import TAG_SHIFT, TYPE_A_BITS, WORD

# Handlers call one another, so the stack bounds a chain of them: always in Python, and in C if calls are not jumps.
PYTHON_CHAIN = 64
C_CHAIN = 2048


@cython.final
@cclass
class Processor(Registers):
    instructions = cython.declare(longlong, visibility="public")
    storage_register = cython.declare(longlong, visibility="public")
    instruction_register = cython.declare(longlong, visibility="public")
    y = cython.declare(longlong, visibility="readonly")  # The effective address of the instruction last fetched.
    profiled = cython.declare(bint, visibility="public")
    exposure = cython.declare(longlong, visibility="readonly")
    jitter = cython.declare(longlong)
    traits = cython.declare(cython.array(uchar, OPERATIONS))
    glow = cython.declare(cython.array(longlong, LAMP_ROWS * LAMPS_IN_A_ROW))

    def __init__(self, size: int) -> None:
        super().__init__(size)
        self.y = self.instructions = self.storage_register = self.instruction_register = self.exposure = self.jitter = 0
        self.profiled = False
        self.traits = list(TRAITS)
        self.glow = [0] * (LAMP_ROWS * LAMPS_IN_A_ROW)
        self.undecoded = decode
        if not cython.compiled:
            self.choices = [self.undecoded for _ in range(OPERATIONS * 2 * TAGS)]
            self.handlers = [self.undecoded for _ in range(size + BEYOND)]
        for choice in range(OPERATIONS * 2 * TAGS):
            self.choices[choice] = handler(choice // TAGS // 2, choice // TAGS % 2 != 0, choice % TAGS)
        self.forget_handlers()

    @cython.ccall
    def run(self, count: longlong, watching: bint) -> longlong:
        """Execute up to `count` instructions, which is at least one, and say why no more."""
        if watching != self.watching:
            self.watching = watching
            self.forget_handlers()
        self.profiled |= watching
        while True:
            # Plain handlers do not say which word they executed, so the last has a chain to itself.
            chain = max(1, min(count - 1, C_CHAIN if cython.compiled else PYTHON_CHAIN))
            self.start(self.handlers[self.ic], self.core[self.ic], self.ic, chain)
            count -= chain
            if self.outcome == OUTSIDE:
                self.word, self.location = self.core[self.ic], self.ic
            elif watching and self.outcome == SPENT and is_suspect(self, self.ic):
                self.outcome = SUSPECT
            if count == 0 or self.outcome != SPENT:
                return self.settle()

    def run_sampling(self, count: longlong, watching: bint, spread: longlong) -> longlong:
        """Expose the lamps after stretches of 1 to `spread` instructions: uneven, lest they keep step with a loop."""
        outcome: longlong = SPENT
        while count and outcome == SPENT:
            self.jitter = (self.jitter * 1103515245 + 12345) & 0x7FFFFFFF
            stretch = min(count, 1 + (self.jitter >> 8) % spread)
            count -= stretch
            if stretch > 1:
                outcome = self.run(stretch - 1, watching)
            if outcome == SPENT:
                before = self.cycles + self.wait_cycles
                outcome = self.run(1, watching)
                self.expose_lamps((self.cycles + self.wait_cycles - before) * stretch)
        return outcome

    def enter(self, word: longlong) -> int:
        """Execute a word from the keys, as if it stood just before the next instruction."""
        location = self.ic - 1 & self.address_mask
        self.start(take_apart(self, word & WORD, location, False), word & WORD, location, 1)
        self.handlers[location] = self.undecoded
        return self.settle()

    @cfunc
    def start(self, first: Handler, word: longlong, location: longlong, count: longlong) -> cython.void:
        self.word, self.location, self.left = word, location, count
        first(self, location, count)
        self.instructions += count - self.left

    @cfunc
    def forget_handlers(self) -> cython.void:
        for address in range(self.address_mask + 1 + BEYOND):
            self.handlers[address] = self.undecoded

    @cfunc
    def settle(self) -> longlong:
        """Bring up to date the registers that the handlers do not keep."""
        word = self.word
        traits = self.traits[self.operation_of_code[word >> CODE_SHIFT]]
        self.y = word - (index(self, word >> TAG_SHIFT & 7) if traits & INDEXED else 0) & self.address_mask
        # The register's positions 1-9 take the word's 3-11, or in type A its 8 and 9 take the word's 1 and 2.
        code = word >> 33 & 3 if word & TYPE_A_BITS else word >> CODE_SHIFT & 0o777
        self.instruction_register = word >> 35 << 17 | code << 8 | (self.y & UNIT_ADDRESS if traits & COUNTS else 0)
        self.storage_register = self.core[self.y] if traits & USES_CORE else word
        return self.outcome

    # What input and output need.

    def charge(self, cycles: longlong, following: longlong) -> None:
        """Count an instruction that was carried out outside, and go on to `following`."""
        self.instructions += 1
        self.cycles += cycles
        if self.watching:
            account(self, self.location, cycles)
        self.ic = following & self.address_mask

    def copy_word(self, word: longlong, address: longlong, summing: bint) -> None:
        self.storage_register = word & WORD
        store(self, address & self.address_mask, word & WORD)
        pass_through_mq(self, word & WORD, summing)

    def borrow(
        self,
        count: longlong,
        incoming: list[int] | None,
        paces: bytes,
        relaxed: bint,
        due: longlong,
        deadline: longlong,
    ) -> None:
        """Take on the next `count` copies. `incoming` has their words, unless they are being written."""
        self.burst, self.copied = max(0, min(count, LONGEST_BURST, len(paces) // 16)), 0
        self.reading, self.relaxed, self.due, self.deadline = incoming is not None, relaxed, due, deadline
        load_image(self.paces, 2 * self.burst, paces, -1)
        if incoming is not None:
            self.burst = min(self.burst, len(incoming))
            for place in range(self.burst):
                self.buffer[place] = incoming[place] & WORD

    def give_back(self) -> tuple[list[int], int, int]:
        """The words that were copied, and when the next is due and overdue."""
        words = [self.buffer[place] for place in range(self.copied)]
        self.burst = self.copied = 0
        return words, self.due, self.deadline

    # Python's view of the arrays. Every index is wrapped and every word trimmed, as nothing below checks them.

    def fetch(self, address: longlong) -> int:
        return self.core[address & self.address_mask]

    def store(self, address: longlong, word: longlong) -> None:
        store(self, address & self.address_mask, word & WORD)

    def index(self, registers: longlong) -> int:
        return index(self, registers & 7)

    def load_index(self, registers: longlong, value: longlong) -> None:
        set_index(self, registers & 7, value)

    def mark(self, address: longlong, marks: uchar) -> None:
        self.marks[address & self.address_mask] = marks
        self.handlers[address & self.address_mask] = self.undecoded

    def suspect(self, codes: bytes) -> None:
        self.suspect_codes = list(codes)
        self.forget_handlers()

    def core_image(self) -> bytes:
        return image(self.core, self.address_mask + 1)

    def profile_image(self) -> bytes:
        return image(self.profile, self.address_mask + 1)

    def load_images(self, core: bytes, profile: bytes) -> None:
        if not len(core) == len(profile) == 8 * (self.address_mask + 1):
            raise ValueError("the image is not the size of core")
        load_image(self.core, self.address_mask + 1, core, WORD)
        load_image(self.profile, self.address_mask + 1, profile, (1 << 62) - 1)
        self.forget_handlers()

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
def load_image(words: cython.p_longlong, count: longlong, data: bytes, mask: longlong) -> cython.void:
    if cython.compiled:
        given = cython.cast(cython.p_longlong, cython.cast(cython.p_char, data))
        for address in range(count):
            words[address] = given[address] & mask
    else:
        words[:count] = [word & mask for word in array("q", data[: 8 * count])]
