"""The options of a command that runs the machine."""

import re
import sys
from collections.abc import Callable
from functools import wraps
from typing import TYPE_CHECKING, Any, NamedTuple

import click

from ial704.arguments import OUTPUT, core_option, switches_option
from programs.executable import switch_bits

if TYPE_CHECKING:
    from machine import Machine

Callback = Callable[..., Any]


class RunOptions(NamedTuple):
    as_json: bool
    max_cycles: int | None
    switches: frozenset[int]
    presses: int
    core: int
    relaxed_timing: bool
    dump: bool
    trace: bool
    crt: str | None

    def new_machine(self) -> "Machine":
        from machine import Machine
        from machine.cpu import WHY_SLOW

        if WHY_SLOW:
            print(f"ial704: note: {WHY_SLOW}", file=sys.stderr)
        machine = Machine(self.core, relaxed_timing=self.relaxed_timing)
        machine.switches = switch_bits(self.switches)
        return machine


class Count(click.ParamType):  # type: ignore[type-arg]
    """A whole number as people write large ones: 1000000, 1_000_000, 1,000,000 or 1e6."""

    name = "N"

    def convert(self, value: object, param: click.Parameter | None, ctx: click.Context | None) -> int:
        written = re.fullmatch(r"([0-9]+|[0-9]{1,3}(?:[,_][0-9]{3})+)(?:[eE]([0-9]{1,2}))?", str(value)[:100])
        if not written:
            self.fail(f"{value!r} is not a count. Give a whole number, as in 5000000 or 5e6.", param, ctx)
        return int(written[1].replace(",", "")) * int(10 ** int(written[2] or 0))


_OPTIONS = (
    click.option("--json", "as_json", is_flag=True, help="Print one object: the output, why it stopped, the counts."),
    click.option("--max-cycles", type=Count(), help="Stop after this many of the CPU's cycles."),
    switches_option,
    click.option("--press-start", "presses", type=Count(), default=0, help="Press START again at the first N halts."),
    core_option,
    click.option("--relaxed-timing", is_flag=True, help="Let a unit wait for a copy that comes too late."),
    click.option("--dump", is_flag=True, help="At the end, print the registers and every word that is not zero."),
    click.option("--trace", is_flag=True, help="Write each instruction, and the registers, to standard error."),
    click.option("--crt", type=OUTPUT, metavar="FILE.png", help="Photograph the CRT at the end."),
)


def run_options(command: Callback) -> Callback:
    """Gives a command all of these options, as its one argument `running`."""

    @wraps(command)
    def gathered(**arguments: Any) -> Any:
        running = RunOptions._make(arguments.pop(name) for name in RunOptions._fields)
        return command(running=running, **arguments)

    for option in reversed(_OPTIONS):
        option(gathered)
    return gathered
