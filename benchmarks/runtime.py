"""The 704 cycles that a standard function or a power takes, and its worst error against Python's `math`."""

import math
import random
from collections.abc import Callable

from assembler import assemble
from assembler.source import Source
from benchmarks.measuring import print_table
from compiler.runtime import link
from machine import Machine
from machine.instructions import INSTRUCTIONS
from machine.words import FRACTION_BITS, from_accumulator, from_float, from_integer, to_accumulator, to_float

SAMPLES = 20_000
LOWEST, HIGHEST = 0.02, 4.0

# The routine, its second argument, and the true function.
FUNCTIONS: dict[str, tuple[str, int, Callable[[float], float]]] = {
    "sqrt(x)": (".SQRT", 0, math.sqrt),
    "exp(x)": (".EXP", 0, math.exp),
    "ln(x)": (".LN", 0, math.log),
    "arctan(x)": (".ATAN", 0, math.atan),
    "sin(x)": (".SIN", 0, math.sin),
    "cos(x)": (".COS", 0, math.cos),
    "x↑n↓, n = 5": (".POWRI", from_integer(5), lambda x: x**5),
    "x↑1.5↓": (".POWRR", from_float(1.5), lambda x: x**1.5),
}


def main() -> None:
    print(f"{SAMPLES:,} seeded values of x from {LOWEST} to {HIGHEST}. Cycles count the TSX and the return.\n")
    rows = ((name, *_measure(*function)) for name, function in FUNCTIONS.items())
    print_table(["function", "mean cycles", "worst error, in units of the last place"], rows)


def _measure(routine: str, second: int, true: Callable[[float], float]) -> tuple[int, float]:
    cards = [f"START  TSX {routine},4", "       HTR START", ".LINES MZE", *link([routine]), "       END START", ""]
    machine, generator, worst = Machine(), random.Random(704), 0.0
    machine.load(assemble(Source("driver.sap", "\n".join(cards))).image())
    for _ in range(SAMPLES):
        word = from_float(generator.uniform(LOWEST, HIGHEST))
        machine.ac, machine.mq, machine.ic = to_accumulator(word), second, 0
        machine.run()
        wanted = true(to_float(word))
        unit = math.ldexp(1, math.frexp(wanted)[1] - FRACTION_BITS)
        worst = max(worst, abs(to_float(from_accumulator(machine.ac)) - wanted) / unit)
    return round(machine.cycles / SAMPLES) - INSTRUCTIONS["HTR"].cycles, worst
