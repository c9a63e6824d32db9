"""Small SAP programs, and random ones, on a new machine."""

import random

from assembler import assemble
from assembler.source import Source
from machine import Machine
from machine.instructions import EXTENDED, INSTRUCTIONS, Format

ORIGIN = 100
ENOUGH = 10_000_000


class Loaded(Machine):
    """A machine that knows its program's symbols."""

    def word(self, symbol, offset=0):
        return self.memory[self.symbols[symbol] + offset]

    def words(self, symbol, count):
        return [self.word(symbol, offset) for offset in range(count)]

    def go(self):
        return self.run(max_cycles=ENOUGH)


def sap(text):
    """Statements are separated by semicolons or line ends, and a label ends in a colon."""
    statements = [f"ORG {ORIGIN}", *text.replace("\n", ";").split(";"), f"END {ORIGIN}"]
    parts = [statement.rpartition(":") for statement in statements if statement.strip()]
    return "".join(f"{label.strip():7}{rest.strip()}\n" for label, _, rest in parts)


def loaded(text, **settings):
    assembly = assemble(Source("test.sap", sap(text)))
    machine = Loaded(**settings)
    machine.load(assembly.image())
    machine.ic, machine.symbols = assembly.start, assembly.symbols
    return machine


def ran(text, **settings):
    machine = loaded(text, **settings)
    stop = machine.go()
    assert stop.halted, stop.message
    return machine


def delay(cycles):
    """Statements that take an even number of cycles, and at least four."""
    return f"LXD *+2,2; TIX *,2,1; TXI *+1,0,{cycles // 2 - 2}" if cycles > 4 else "NOP; NOP"


def random_machine(seed, *, with_units=False):
    """A 4K machine whose first 64 words are instructions that mostly refer to one another."""
    chance = random.Random(seed)
    rows = [row for row in INSTRUCTIONS.values() if row.format is not Format.UNIT and row.mnemonic != "ETM"]
    if with_units:
        rows += [*EXTENDED.values(), *[INSTRUCTIONS[name] for name in ("CPY", "CAD", "SPR", "LDA")] * 12]
    machine = Machine(4096, relaxed_timing=seed % 3 == 0)
    for address in range(64):
        row = chance.choice(rows)
        fields = chance.randrange(80) | chance.choice([0, 0, chance.randrange(8)]) << 15
        fields |= chance.randrange(4) << 18 if row.format is Format.TYPE_A else 0
        machine.memory[address] = row.code + (
            chance.choice(row.numbers) if row.numbers else 0 if row.format is Format.FIXED else fields
        )
    machine.load((address, chance.getrandbits(36)) for address in range(64, 80))
    machine.reader.stack(["A CARD"] * 3)
    machine.trapping = seed % 8 == 0
    return machine


def stumble_on(machine, instructions, stride):
    """Run in strides, and step over whatever stops the machine."""
    for _ in range(20 * instructions):
        if machine.instructions >= instructions:
            return
        stop = machine.run(max_instructions=min(stride, instructions - machine.instructions))
        if stop.reason != "limit":
            machine.instructions += 1
            machine.ic = (stop.location + 1) % 64
