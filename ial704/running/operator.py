"""Presses START, keeps the user informed, and reports how the run ended."""

import signal
import sys
from collections.abc import Sized
from typing import TYPE_CHECKING, NamedTuple

from ial704.output import deliver
from ial704.running.interruption import deferred_signals
from ial704.running.options import RunOptions
from ial704.running.paper import Paper, show
from ial704.running.progress import Progress
from ial704.status import Status
from machine import Reason, Stop
from machine.cpu import WHY_SLOW
from programs.executable import Ending, Executable, ending_of

if TYPE_CHECKING:
    from machine import Machine

INTERRUPTED = "interrupted"

# Instructions between two looks at the printer. Counting these, not seconds, keeps the output the same on any host.
LONG_SLICE = 1 << 20
SHORT_SLICE = 1 << 15  # While units are in use, or the CPU is traced or uncompiled.


class Outcome(NamedTuple):
    status: Status
    ending: Ending


def operate(
    machine: "Machine", running: RunOptions, name: str, stop: Stop | None = None, program: Executable | None = None
) -> Outcome:
    """Run a loaded machine to its end, and report. `stop` is a load that failed; `program` is known unless booted."""
    paper = Paper(machine.printer.lines)
    with deferred_signals() as signals:
        stop = stop or _Operator(machine, running, name, program, paper).run(signals)
        ending = program.ending(machine, stop) if program else ending_of(machine, stop)
        status = Status.FAILED if ending.failed else Status.DONE
        if stop.reason is Reason.LIMIT and signals:
            status = Status.INTERRUPTED if signal.SIGINT in signals else Status.TERMINATED
            ending = ending._replace(reason=INTERRUPTED, message=f"interrupted at {_moment(machine)}")
        elif stop.reason is Reason.LIMIT:
            ending = ending._replace(message=f"still running at the limit of --max-cycles, at {_moment(machine)}")
        if running.crt:
            _photograph(machine, running.crt)
        if running.as_json:
            deliver(_as_json(machine, ending, with_dump=running.dump))
        else:
            show(paper.rest(ending.output))
            if running.dump:
                from machine.reports import dump

                deliver(dump(machine))
        if ending.failed or program is None:
            _say(name, ending)
        if advice := _advice(machine, running, ending):
            print(f"ial704: note: {advice}", file=sys.stderr)
    return Outcome(status, ending)


class _Operator(NamedTuple):
    machine: "Machine"
    running: RunOptions
    name: str
    program: Executable | None
    paper: Paper

    def run(self, signals: Sized) -> Stop:
        machine, running, presses = self.machine, self.running, self.running.presses
        progress, waited = Progress(machine, wanted=not running.trace), -1
        if running.trace:
            machine.tracer = lambda line: sys.stderr.write(line + "\n")
        try:
            while True:
                cycles = None if running.max_cycles is None else running.max_cycles - machine.cycles
                is_slow, waited = running.trace or WHY_SLOW or machine.wait_cycles != waited, machine.wait_cycles
                stop = machine.run(cycles, SHORT_SLICE if is_slow else LONG_SLICE)
                is_spent = running.max_cycles is not None and machine.cycles >= running.max_cycles
                if presses and self._can_go_on(stop):
                    presses -= 1
                    progress.erase()
                    print(f"{self.name}: {stop.message}; pressing START", file=sys.stderr)
                    if signals:
                        return stop._replace(reason=Reason.LIMIT, location=machine.ic)
                elif stop.reason is not Reason.LIMIT or is_spent or signals:
                    return stop
                if not running.as_json and (lines := self.paper.settled()):
                    progress.erase()
                    show(lines)
                progress.update()
        finally:
            progress.erase()

    def _can_go_on(self, stop: Stop) -> bool:
        """START would only repeat an HTR to itself, which is how a program says that it has finished."""
        return stop.halted and self.machine.ic != stop.location


def _moment(machine: "Machine") -> str:
    return f"location {machine.ic:05o} after {machine.cycles:,} cycles"


def _say(name: str, ending: Ending) -> None:
    sys.stdout.flush()
    place = name if ending.line is None else f"{name}:{ending.line}"
    severity = "error: " if ending.failed and ending.reason != INTERRUPTED else ""
    print(f"{place}: {severity}{ending.message}", file=sys.stderr)


def _advice(machine: "Machine", running: RunOptions, ending: Ending) -> str | None:
    """For a newcomer. A run that went well says nothing unless someone is there to read it."""
    if "no more data" in ending.message and not machine.reader.cards:
        return "the card reader was empty; --input DATA puts a file in it"
    if ending.failed or running.crt or running.as_json or running.dump or running.trace or not sys.stdout.isatty():
        return None
    if machine.crt.frames:
        return "it drew on the CRT, which --crt FILE.png or `ial704 panel` would show"
    return None if ending.output else "nothing was printed; --dump or `ial704 panel` would show the machine"


def _photograph(machine: "Machine", destination: str) -> None:
    from machine.media.film import png

    if not machine.crt.frames:
        print(f"{destination}: warning: nothing was shown on the CRT, so the picture is blank", file=sys.stderr)
    deliver(png(machine.crt.frames), destination)


def _as_json(machine: "Machine", ending: Ending, *, with_dump: bool) -> str:
    import json

    counts = ("ic", "ac", "mq", "xr1", "xr2", "xr4", "lights", "instructions", "cycles", "wait_cycles")
    fields: dict[str, object] = {"output": ending.output, "stop": ending.reason, "message": ending.message}
    fields |= {"line": ending.line} | {name: getattr(machine, name) for name in counts}
    if with_dump:
        fields["core"] = {f"{address:05o}": f"{word:012o}" for address, word in enumerate(machine.memory) if word}
    return json.dumps(fields) + "\n"
