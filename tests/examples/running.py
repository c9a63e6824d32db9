"""Runs a shipped example, with its own data."""

from functools import cache

from assembler.source import Source
from compiler import Options
from machine import Machine, Reason
from machine.text import decode
from programs import find_example
from programs.executable import numbers_in, switch_bits, translate

MOST_CYCLES = 30_000_000  # Six minutes of the 704's time.


@cache
def translated(name, *, optimise=True):
    example = find_example(name)
    source = Source(example.path.name, decode(example.path.read_bytes(), name))
    return translate(source, example.language, Options(optimise=optimise))


def feed(machine, name):
    if data := find_example(name).data:
        translated(name).feed(machine, data.read_bytes(), data.name)


def loaded(name, *, switches=(), optimise=True):
    machine = Machine()
    translated(name, optimise=optimise).load(machine)
    feed(machine, name)
    machine.switches = switch_bits(switches)
    return machine


@cache
def finished(name, *, switches=(), optimise=True):
    machine = loaded(name, switches=switches, optimise=optimise)
    stop = machine.run(max_cycles=MOST_CYCLES)
    ending = translated(name, optimise=optimise).ending(machine, stop)
    assert stop.reason is Reason.HALT, ending.message
    assert not ending.failed, ending.message
    return machine


def lines(name, **settings):
    return finished(name, **settings).printer.text.splitlines()


def rows(name):
    """The numbers on each line that has any."""
    return [numbers for line in lines(name) if (numbers := numbers_in(line))]


def numbers(name):
    return numbers_in(finished(name).printer.text)


def spots(name):
    return [point[:2] for point in finished(name).crt.points]


def data(name):
    return numbers_in(find_example(name).data.read_text().replace(",", " "))
