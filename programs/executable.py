"""A program in any of the four languages, translated and ready to load; and what its stopping means."""

from typing import TYPE_CHECKING, NamedTuple

from assembler import Assembly, assemble
from assembler.diagnostics import Diagnostic
from assembler.source import Source
from machine import Reason, Stop

if TYPE_CHECKING:
    from compiler import Compilation, Options
    from machine import Machine

CHECK_FAILED = "check failed"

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
        return (self.compilation or self.assembly).warnings

    def load(self, machine: "Machine") -> None:
        """Put the words in core, and the starting address in the instruction counter."""
        size = len(machine.memory)
        if beyond := next((word for word in self.assembly.words if word.location >= size), None):
            from assembler.diagnostics import Report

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


def translate(source: Source, language: str, options: "Options") -> Executable:
    """Compile or assemble. Raises SourceError."""
    if language == "sap":
        return Executable(source, assemble(source))
    from compiler import compile_source

    compilation = compile_source(source, language, options)
    return Executable(source, compilation.assembly, compilation)
