"""Calls the library's routines on a 704, as compiled code does."""

from functools import cache

from assembler import assemble
from assembler.source import Source
from compiler.data import data_cards
from compiler.runtime import link
from machine import Machine, Reason
from machine.characters import encode, pack
from machine.words import from_accumulator, from_float, from_integer, to_accumulator, to_float, to_integer

LINE = 7
TEXT = 4000
# What the code generator would define. Every call is on one source line.
SURROUNDINGS = f".LINES PZE 0,,{LINE}\n       MZE\n"


class StoppedError(Exception):
    """The text is what the 704 printed, after the line number."""


@cache
def linked(*routines):
    calls = "".join(f"GO{n:<4} TSX {routine},4\n       HTR *\n" for n, routine in enumerate(routines))
    library = "".join(card + "\n" for card in link(routines))
    assembly = assemble(Source("driver.sap", f"       ORG 100\n{calls}{SURROUNDINGS}{library}       END GO0\n"))
    assert not assembly.warnings
    return assembly


class Library:
    """A machine that holds these routines. Each call finds every indicator on, and must keep XR1 and XR2."""

    def __init__(self, *routines, data="", core=32768):
        self.routines = routines
        self.assembly = linked(*routines)
        self.machine = Machine(core=core)
        self.machine.load(self.assembly.image())
        self.machine.reader.stack(data_cards(Source("test.data", data)))

    def call(self, routine, ac=0, mq=0):
        """Gives the word in AC. Python's ints and floats become the 704's."""
        machine, entry = self.machine, self.assembly.symbols[f"GO{self.routines.index(routine)}"]
        machine.ac, machine.mq, machine.ic = to_accumulator(word(ac)), word(mq), entry
        machine.xr1, machine.xr2 = 1234, 567
        machine.ac_overflow = machine.mq_overflow = machine.divide_check = True
        stop = machine.run(max_cycles=2_000_000)
        assert stop.reason is Reason.HALT, stop.message
        if stop.location == self.assembly.symbols.get(".ABORT"):
            raise StoppedError(" ".join(machine.printer.text.split(f"STOPPED AT LINE {LINE}. ")[1].split()))
        assert stop.location == (self.assembly.symbols[".HALT"] if routine == ".STOP" else entry + 1)
        assert (machine.xr1, machine.xr2) == (1234, 567)
        assert machine.ac == to_accumulator(from_accumulator(machine.ac)) or routine not in GIVE_VALUES
        return from_accumulator(machine.ac)

    def real(self, routine, *arguments):
        return to_float(self.call(routine, *arguments))

    def pair(self, routine, first, second=None):
        """Calls with a double or a complex number, as two words, and gives the two reals that come back."""
        if second is not None:
            self.call(".OTHER", *second)
        return self.real(routine, *first), to_float(self.machine.mq)

    def text(self, codes):
        """Puts a text in core, and gives its address."""
        codes = encode(codes) if isinstance(codes, str) else codes
        self.machine.load(enumerate([len(codes), *pack(codes)], TEXT))
        return TEXT

    def integer(self, routine, *arguments):
        return to_integer(self.call(routine, *arguments))


# These must leave Q and P clear.
GIVE_VALUES = {".SQRT", ".SIN", ".COS", ".ATAN", ".EXP", ".LN", ".POWII", ".POWRI", ".POWRR", ".GETI", ".GETR"}


def word(value):
    return from_float(value) if isinstance(value, float) else from_integer(value)


def nearest(value):
    """The real of the 704 that is nearest."""
    return to_float(from_float(value))
