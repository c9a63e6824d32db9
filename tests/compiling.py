"""Compiles a text and runs it on the 704."""

from typing import NamedTuple

from assembler.source import Source
from compiler import Compilation, Failure, Options, compile_source
from compiler.data import data_cards
from machine import Machine, Reason

MOST_CYCLES = 200_000_000


class Outcome(NamedTuple):
    output: str
    failure: Failure | None
    cycles: int
    machine: Machine
    compilation: Compilation


def compiled(text, language="ial", **options):
    return compile_source(Source(f"test.{language}", text), language, Options(**options))


def run(text, language="ial", data="", max_cycles=MOST_CYCLES, **options):
    return execute(compiled(text, language, **options), data, max_cycles)


def execute(compilation, data="", max_cycles=MOST_CYCLES):
    machine = Machine(core=compilation.options.core)
    machine.load(compilation.assembly.image())
    machine.ic = compilation.assembly.start
    if data:
        machine.reader.stack(data_cards(Source("test.data", data)))
    stop = machine.run(max_cycles=max_cycles)
    assert stop.reason is Reason.HALT, stop.message
    failure = compilation.failure(machine)
    return Outcome(failure.output if failure else machine.printer.text, failure, machine.cycles, machine, compilation)
