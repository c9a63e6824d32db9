"""The machine's state in lines of text."""

from typing import TYPE_CHECKING

from machine.instructions import spell
from machine.words import AC_MAGNITUDE, AC_SIGN, MAGNITUDE, SIGN

if TYPE_CHECKING:
    from machine.computer import Machine


def trace_line(machine: "Machine") -> str:
    """The instruction just executed, and the registers that it left. AC has a digit for Q and P of its own."""
    location, word = machine.cpu.location, machine.cpu.word
    ac = f"{'-' if machine.ac & AC_SIGN else '+'}{(machine.ac & AC_MAGNITUDE) >> 35} {machine.ac & MAGNITUDE:012o}"
    mq = f"{'-' if machine.mq & SIGN else '+'}{machine.mq & MAGNITUDE:012o}"
    index = f"{machine.xr1:05o} {machine.xr2:05o} {machine.xr4:05o}"
    return f"{location:05o} {word:012o} {spell(word):17} AC {ac} MQ {mq} XR {index} {machine.cycles:9}"
