"""Runs compiled CPL, with sense switch 6 down if need be."""

from assembler.source import Source
from compiler.data import data_cards
from machine import Machine, Reason

MOST_CYCLES = 3_000_000_000
SWITCH_6 = 0o40


def loaded(compilation, data=""):
    machine = Machine(core=compilation.options.core)
    machine.load(compilation.assembly.image())
    machine.ic = compilation.assembly.start
    machine.reader.stack(data_cards(Source("test.data", data)))
    return machine


def printed(compilation, data="", always_collect=False):
    machine = loaded(compilation, data)
    machine.switches = SWITCH_6 if always_collect else 0
    stop = machine.run(max_cycles=MOST_CYCLES)
    assert stop.reason is Reason.HALT, stop.message
    assert compilation.failure(machine) is None
    return machine.printer.text
