"""A program in any of the four languages, translated and ready to load; and what its stopping means."""

import re
from collections.abc import Iterable
from typing import TYPE_CHECKING, NamedTuple

from assembler import Assembly, assemble
from assembler.diagnostics import Diagnostic, Report, suggest
from assembler.source import Source
from machine import Reason, Stop

if TYPE_CHECKING:
    from assembler.library import Library
    from compiler import Compilation, Options
    from machine import Machine

CHECK_FAILED = "check failed"
SENSE_SWITCHES = range(1, 7)

_NUMBER = r"[-+]?(\d+\.?\d*|\.\d+)(E[-+]?\d+)?"

# Enough for a library routine to return, or for the last line to be printed.
_TIDYING_INSTRUCTIONS = 1_000_000


class Ending(NamedTuple):
    """`reason` is a `machine.Reason`, or CHECK_FAILED. `output` leaves out the 704's own report of a failure."""

    reason: str
    message: str
    output: str
    failed: bool
    line: int | None = None


def ending_of(machine: "Machine", stop: Stop) -> Ending:
    """Where nothing is known of the program, any halt is a normal end."""
    return Ending(stop.reason.value, stop.message, machine.printer.text, failed=not stop.halted)


class Executable(NamedTuple):
    """`compilation` is None for a program that was written in SAP."""

    source: Source
    assembly: Assembly
    compilation: "Compilation | None" = None

    @property
    def warnings(self) -> list[Diagnostic]:
        if self.compilation or not self.assembly.warnings:
            return (self.compilation or self.assembly).warnings
        from assembler.summary import condensed

        return condensed(self.assembly.warnings)

    def load(self, machine: "Machine") -> None:
        """Put the words in core, and the starting address in the instruction counter."""
        size = len(machine.memory)
        if beyond := next((word for word in self.assembly.words if word.location >= size), None):
            raise Report(self.assembly.source).fatal(
                self.assembly.source.span_at(beyond.line),
                f"this word loads at {beyond.location:05o}, and {size // 1024}K of core ends at {size - 1:05o}",
                "lower the origin, or give the machine more core",
            )
        machine.load(self.assembly.image())
        machine.ic = self.assembly.start

    def feed(self, machine: "Machine", data: bytes, name: str) -> None:
        """Stack a file in the reader: numbers for a compiled program, and any deck for one in SAP."""
        if self.compilation:
            from compiler.data import data_cards
            from machine.text import decode

            machine.reader.stack(data_cards(Source(name, decode(data, name))))
        else:
            from machine.media.decks import read_deck

            machine.reader.stack(read_deck(data, name))

    def address_of(self, symbol: str) -> int:
        symbols = self.assembly.symbols
        if symbol.upper() not in symbols:
            raise LookupError(f"{self.source.name} has no symbol `{symbol}`. {suggest(symbol, symbols)}".rstrip())
        return symbols[symbol.upper()]

    def line_at(self, address: int) -> int | None:
        if self.compilation:
            return self.compilation.line_at(address)
        return next((word.line for word in reversed(self.assembly.words) if word.location == address), None)

    def ending(self, machine: "Machine", stop: Stop) -> Ending:
        plain = ending_of(machine, stop)._replace(line=self.line_at(stop.location))
        if self.compilation is None:
            return plain
        if stop.reason is Reason.LIMIT:
            return self._cut_short(machine, plain)
        if failure := self.compilation.failure(machine):
            return Ending(CHECK_FAILED, failure.message, failure.output, failed=True, line=failure.line)
        is_meant = plain.line is not None or stop.location == self.assembly.symbols.get(".HALT")
        return plain._replace(failed=not (stop.reason is Reason.HALT and is_meant))

    def _cut_short(self, machine: "Machine", ending: Ending) -> Ending:
        """On a copy of the machine, find the line that called the library, and print what waits in its buffer."""
        copy = machine.restored(machine.snapshot())
        if ending.line is None:
            copy.breakpoints = [word.location for word in self.assembly.words if self.line_at(word.location)]
            if copy.run(max_instructions=_TIDYING_INSTRUCTIONS).reason is not Reason.BREAKPOINT:
                return ending
            ending = ending._replace(line=self.line_at(copy.ic - 1) or self.line_at(copy.ic))
            copy.breakpoints = ()
        if copy.printer.text != ending.output or ".STOP" not in self.assembly.symbols:
            return ending
        copy.ic = self.assembly.symbols[".STOP"]
        copy.run(max_instructions=_TIDYING_INSTRUCTIONS)
        return ending._replace(output=copy.printer.text)


def switch_bits(switches: Iterable[int]) -> int:
    """`Machine.switches`, for the numbers of the switches that are down."""
    down = set(switches)
    if not down <= set(SENSE_SWITCHES):
        raise ValueError(f"the sense switches are numbered from 1 to 6, not {down - set(SENSE_SWITCHES)}")
    return sum(1 << (switch - 1) for switch in down)


def numbers_in(output: str) -> list[int | float]:
    items = [item for item in output.split() if re.fullmatch(_NUMBER, item)]
    return [int(item) if item.lstrip("+-").isdigit() else float(item) for item in items]


def translate(source: Source, language: str, options: "Options") -> Executable:
    """Compile or assemble. Raises SourceError."""
    if language == "sap":
        return Executable(source, assemble(source, libraries=_libraries(source)))
    from compiler import compile_source

    compilation = compile_source(source, language, options)
    return Executable(source, compilation.assembly, compilation)


def _libraries(source: Source) -> list["Library"]:
    """Few programs use LIB, and the rest start sooner without the library's index."""
    if "LIB" not in source.text.upper():
        return []
    from compiler.sap_library import RuntimeLibrary

    return [RuntimeLibrary()]
