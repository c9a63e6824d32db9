"""A whole machine as a file of JSON, with its source, its breakpoints and its speed. docs/panel.md has the layout."""

import json
import zlib
from dataclasses import asdict
from typing import Any, NamedTuple

from compiler import Options
from machine.saving import from_plain, to_plain
from machine.state import flag, items, number, typed
from machine.text import InputError
from machine.words import CORE_SIZES
from programs.finding import LANGUAGES
from tui.model.breakpoints import OPERATIONS, Breakpoint
from tui.model.building import build
from tui.model.console import Button, Console
from tui.model.debugger import Debugger
from tui.model.job import Job, Mount
from tui.model.notices import Tone, failure_of
from tui.model.pace import SPEEDS, Speed
from tui.model.program import Program

FORMAT = "ial704 machine"
VERSION = 1
SUFFIX = ".704"


class Saved(NamedTuple):
    program: Program
    machine: Console
    breakpoints: tuple[Breakpoint, ...]
    speed: Speed
    linked: bool  # False if the source no longer gives the words that it gave.

    def resume(self, debugger: Debugger) -> None:
        debugger.load(self.program, self.machine)
        debugger.set_breakpoints(self.breakpoints)
        debugger.set_speed(self.speed)
        if not self.linked:
            debugger.say(
                "Resumed, but this ial704 makes other words of the source, so lines are not linked.", Tone.BREAK
            )
        elif not failure_of(self.machine, self.program):
            debugger.say("Resumed where it was saved. Space goes on.", Tone.GOOD)


def write_machine(debugger: Debugger) -> str:
    job = debugger.program.job
    program = {"name": job.name, "language": job.language, "text": job.text, "options": asdict(job.options)}
    document = {
        "format": FORMAT,
        "version": VERSION,
        "program": program | {"boot": job.boot and job.boot.name, "checksum": _checksum(debugger.program)},
        "breakpoints": debugger.breakpoints.points,
        "speed": debugger.pace.speed.label,
        "machine": to_plain(debugger.machine.snapshot()),
    }
    return "{\n" + ",\n".join(f"{json.dumps(key)}: {json.dumps(value)}" for key, value in document.items()) + "\n}\n"


def is_saved_machine(data: bytes, name: str) -> bool:
    return name.lower().endswith(SUFFIX) or f'"{FORMAT}"'.encode() in data[:100].replace(b"\0", b"")


def read_machine(data: bytes, name: str) -> Saved:
    """Raises InputError for a file that is damaged, foreign or of a later version."""
    try:
        document = json.loads(data)
        if not isinstance(document, dict) or document.get("format") != FORMAT:
            raise InputError(f"{name}: error: this is not a saved machine")
        if number(document["version"], least=1) > VERSION:
            cause = (
                f"it was saved in version {document['version']} of the format, and this ial704 reads up to {VERSION}"
            )
            raise InputError(f"{name}: error: {cause}; upgrade ial704")
        return _understand(document)
    except json.JSONDecodeError as error:
        place = f"{name}:{error.lineno}:{error.colno}"
        raise InputError(f"{place}: error: the saved machine is damaged or cut short: {error.msg.lower()}") from None
    except (KeyError, TypeError, ValueError, RecursionError) as error:
        cause = f"it lacks {error}" if isinstance(error, KeyError) else str(error)
        raise InputError(f"{name}: error: the saved machine is damaged: {cause}") from None


def _understand(document: dict[str, Any]) -> Saved:
    saved = typed(document["program"], dict)
    options = _options(typed(saved["options"], dict))
    machine = Console(options.core)
    machine.restore(typed(from_plain(document["machine"]), dict))
    job = Job(
        typed(saved["name"], str),
        typed(saved["text"], str),
        _one_of(saved["language"], ("", *LANGUAGES)),
        options=options,
        mounts=_mounts(machine),
        boot=saved["boot"] and Button[_one_of(saved["boot"], [button.name for button in Button if button.loads])],
        relaxed_timing=machine.channel.relaxed,
    )
    points = tuple(_breakpoint(*items(point)) for point in items(document["breakpoints"]))
    speed = {speed.label: speed for speed in SPEEDS}[document["speed"]]
    program = build(job)
    linked = _checksum(program) == saved["checksum"]
    return Saved(program if linked else Program(job), machine, points, speed, linked)


def _options(saved: dict[str, Any]) -> Options:
    core, dialect = _one_of(number(saved["core"]), CORE_SIZES), _one_of(saved["dialect"], (None, 1958, 1959))
    return Options(checks=flag(saved["checks"]), optimise=flag(saved["optimise"]), core=core, dialect=dialect)


def _breakpoint(kind: Any, at: Any) -> Breakpoint:
    if kind == "operation":
        return Breakpoint(kind, _one_of(at, OPERATIONS))
    return Breakpoint(_one_of(kind, ("line", "address", "write")), number(at, CORE_SIZES[-1] - 1))


def _mounts(machine: Console) -> tuple[Mount, ...]:
    """What to have in place if the program is loaded afresh: every card, and the tapes that have only been read."""
    tapes = [(number, tape) for number, tape in machine.tapes.items() if tape.records and not tape.written]
    return Mount("reader", list(machine.reader.cards)), *(Mount("tape", list(t.records), n) for n, t in tapes)


def _one_of(value: Any, allowed: Any) -> Any:
    if value not in allowed:
        raise ValueError(f"{value!r:.40} is not known here")
    return value


def _checksum(program: Program) -> int:
    return zlib.crc32(json.dumps(sorted(program.image.items())).encode())
