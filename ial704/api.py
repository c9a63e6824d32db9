"""The public API. docs/api.md describes it."""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import Literal, TypeAlias

from assembler.diagnostics import SourceError
from compiler import Options
from machine import Machine
from machine.files import read_bytes
from machine.text import InputError
from machine.words import CORE_SIZES, LARGEST_CORE
from programs.executable import Ending, Executable, numbers_in, switch_bits, translate
from programs.finding import LANGUAGES, ProgramFile, given_program
from programs.variables import Value, read_variable

__all__ = ["InputError", "Program", "Result", "SourceError", "assemble", "compile", "run"]

Language: TypeAlias = Literal["ial", "acm", "cpl", "sap"]
Given: TypeAlias = str | os.PathLike[str]
Data: TypeAlias = str | os.PathLike[str] | Iterable[float] | None

MOST_CYCLES = 1_000_000_000  # Over three hours of the 704's time, and a few seconds of ours.


class Result:
    """How a run ended. `stop`, `message` and the counts are those of `ial704 run --json`."""

    def __init__(self, executable: Executable, machine: Machine, ending: Ending) -> None:
        self._executable = executable
        self.machine: Machine = machine
        self.ok: bool = not ending.failed
        self.output: str = ending.output
        self.stop: str = ending.reason
        self.message: str = ending.message
        self.line: int | None = ending.line
        self.instructions: int = machine.instructions
        self.cycles: int = machine.cycles
        self.wait_cycles: int = machine.wait_cycles

    @property
    def numbers(self) -> list[int | float]:
        """The numbers in `output`, in order, without the text."""
        return numbers_in(self.output)

    def variable(self, name: str) -> Value:
        """What a variable or an array holds now. The program has to be compiled with `optimise=False`."""
        if self._executable.compilation is None:
            raise ValueError("a SAP program has no variables: use `word`")
        return read_variable(self._executable.compilation, self.machine.memory, name)

    def word(self, symbol: str) -> int:
        """The 36 bits at a SAP symbol."""
        return self.machine.memory[self._executable.address_of(symbol)]

    def __repr__(self) -> str:
        return f"<Result ok={self.ok} message={self.message!r} cycles={self.cycles} output={self.output[:200]!r}>"


class Program:
    """What `compile` and `assemble` give. It can be run any number of times, each on a new machine."""

    def __init__(self, found: ProgramFile, options: Options) -> None:
        if options.core not in CORE_SIZES:
            raise ValueError(f"core is one of {CORE_SIZES}, not {options.core!r}")
        if options.dialect not in (None, 1958, 1959):
            raise ValueError(f"dialect is 1958, 1959 or None, not {options.dialect!r}")
        self._executable = built = translate(found.source, found.language, options)
        self._core, self._own_data = options.core, found.data
        self.sap: str = built.assembly.source.text
        self.words: dict[int, int] = dict(built.assembly.image())
        self.start: int = built.assembly.start
        self.warnings: list[str] = [warning.render(found.source) for warning in built.warnings]

    def run(self, data: Data = None, *, switches: Iterable[int] = (), max_cycles: int | None = MOST_CYCLES) -> Result:
        """`data` is the text of the cards, a `Path` to them, or numbers. A program that fails raises nothing."""
        machine = Machine(self._core)
        machine.switches = switch_bits(switches)
        self._executable.load(machine)
        data = self._own_data if data is None else data
        if isinstance(data, os.PathLike):
            self._executable.feed(machine, read_bytes(data), str(data))
        elif data is not None:
            text = data if isinstance(data, str) else "".join(f"{number}\n" for number in data)
            self._executable.feed(machine, text.encode(), "<data>")
        return Result(self._executable, machine, self._executable.ending(machine, machine.run(max_cycles)))

    def __repr__(self) -> str:
        return f"<Program {self._executable.source.name}, {len(self.words)} words>"


def compile(
    source: Given,
    language: Language | None = None,
    *,
    checks: bool = True,
    optimise: bool = True,
    core: int = LARGEST_CORE,
    dialect: Literal[1958, 1959] | None = None,
) -> Program:
    """`source` is a file, an example's name, or the text itself, which is IAL unless `language` says otherwise."""
    if language not in (None, *LANGUAGES):
        raise ValueError(f"language is one of {LANGUAGES}, not {language!r}")
    given = source if isinstance(source, str) else Path(source)
    return Program(given_program(given, language), Options(checks, optimise, core, dialect))


def assemble(source: Given, *, core: int = LARGEST_CORE) -> Program:
    """`source` is a file, an example's name, or the text of the SAP cards."""
    return compile(source, "sap", core=core)


def run(
    source: Given,
    language: Language | None = None,
    *,
    data: Data = None,
    switches: Iterable[int] = (),
    max_cycles: int | None = MOST_CYCLES,
    checks: bool = True,
    optimise: bool = True,
    core: int = LARGEST_CORE,
    dialect: Literal[1958, 1959] | None = None,
) -> Result:
    """`compile`, and then `Program.run`."""
    program = compile(source, language, checks=checks, optimise=optimise, core=core, dialect=dialect)
    return program.run(data, switches=switches, max_cycles=max_cycles)
