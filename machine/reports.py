"""The machine's state in lines of text."""

from typing import TYPE_CHECKING

from machine.instructions import spell
from machine.words import AC_MAGNITUDE, AC_SIGN, MAGNITUDE, SIGN

if TYPE_CHECKING:
    from machine.computer import Machine


_INDICATORS = {
    "ac_overflow": "AC overflow",
    "mq_overflow": "MQ overflow",
    "divide_check": "divide check",
    "tape_check": "tape check",
    "read_write_check": "read-write check",
    "trapping": "trapping mode",
}


def trace_line(machine: "Machine") -> str:
    """The instruction just executed, the registers that it left, and the cycles so far."""
    location, word = machine.cpu.location, machine.cpu.word
    return f"{location:05o} {word:012o} {spell(word):17} {_registers(machine)} {machine.cycles:9}"


def dump(machine: "Machine") -> str:
    """The registers, whatever is on, and each word of core that is not zero."""
    on = [label for name, label in _INDICATORS.items() if getattr(machine, name)]
    for label, bits in (("light", machine.lights), ("switch", machine.switches)):
        on += [f"{label} {bit + 1}" for bit in range(bits.bit_length()) if bits >> bit & 1]
    lines = [f"IC {machine.ic:05o} {_registers(machine)}", f"On: {', '.join(on) or 'nothing'}"]
    lines += [f"{address:05o} {word:012o}" for address, word in enumerate(machine.memory) if word]
    return "".join(f"{line}\n" for line in lines)


def _registers(machine: "Machine") -> str:
    """AC has a digit of its own for Q and P."""
    ac = f"{'-' if machine.ac & AC_SIGN else '+'}{(machine.ac & AC_MAGNITUDE) >> 35} {machine.ac & MAGNITUDE:012o}"
    mq = f"{'-' if machine.mq & SIGN else '+'}{machine.mq & MAGNITUDE:012o}"
    return f"AC {ac} MQ {mq} XR {machine.xr1:05o} {machine.xr2:05o} {machine.xr4:05o}"
