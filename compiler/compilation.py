"""A compiled program, and the ways back from core to its source."""

import re
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from assembler import Assembly
from assembler.diagnostics import Diagnostic
from assembler.source import Source, Span
from compiler.analysis.layout import Layout
from compiler.codegen import Generated
from compiler.ir import Array, Program, Routine, Type
from compiler.options import Options
from machine import Machine
from machine.words import decrement_of

_FAILURE = re.compile(r"(.*)^STOPPED AT LINE (\d+)\.(.*?)(?:\.\s+VALUE\s+(\S+))?\s*", re.MULTILINE | re.DOTALL)


class Storage(NamedTuple):
    """A variable or an array of the source. `address` is that of the first element."""

    name: str
    scope: str
    type: Type
    address: int
    bounds: tuple[tuple[int, int], ...] = ()
    strides: tuple[int, ...] = ()

    def address_of(self, subscripts: tuple[int, ...]) -> int:
        steps = zip(subscripts, self.bounds, self.strides, strict=True)
        return self.address + sum((subscript - low) * stride for subscript, (low, _), stride in steps)


class Failure(NamedTuple):
    """A check that failed, as the 704 printed it. `output` is what the program had printed before."""

    line: int
    message: str
    output: str


@dataclass
class Compilation:
    source: Source
    options: Options
    program: Program
    routines: list[Routine]
    layout: Layout
    generated: Generated
    assembly: Assembly
    tree: object = None
    warnings: list[Diagnostic] = field(default_factory=list)

    @property
    def sap(self) -> str:
        return self.assembly.source.text

    def span_at(self, address: int) -> Span | None:
        """None for a word of data or of the library."""
        return self._spans.get(address)

    def line_at(self, address: int) -> int | None:
        span = self.span_at(address)
        return self.source.line_of(span) if span else None

    @cached_property
    def statement_starts(self) -> frozenset[int]:
        words, starts = iter(self.assembly.words), set()
        word = next(words)
        for card in self.generated.statement_cards:
            while word.line <= card:
                word = next(words)
            starts.add(word.location)
        return frozenset(starts)

    @cached_property
    def variables(self) -> list[Storage]:
        """Optimised code may have no word for a variable, or an old value in it."""
        found = []
        for stored, symbol in self.generated.storage.items():
            variable = Storage(stored.name, stored.scope, stored.type, self.assembly.symbols[symbol])
            if isinstance(stored, Array):
                first, strides = variable.address + self.layout.first_element(stored), self.layout.strides(stored)
                variable = variable._replace(address=first, bounds=stored.bounds, strides=tuple(strides))
            if stored.span and stored.name:
                found.append(variable)
        return found

    def failure(self, machine: Machine) -> Failure | None:
        """Reads the message off the printer's paper, if the machine has stopped at the halt that follows one."""
        aborted = self.assembly.symbols.get(".ABORT")
        printed = _FAILURE.fullmatch(machine.printer.text) if aborted in (machine.ic, machine.ic - 1) else None
        if not printed:
            return None
        output, line, cause, value = printed.groups()
        return Failure(
            int(line) or self._line_of_last_call(machine),
            self._as_written(cause) + (f": {value}" if value else ""),
            output,
        )

    def _line_of_last_call(self, machine: Machine) -> int:
        """Without checks the library can still fail, but the program carries no line numbers."""
        linkage = decrement_of(machine.memory[self.assembly.symbols[".CALL"]])
        return self.line_at(-linkage % self.options.core) or 1

    def _as_written(self, cause: str) -> str:
        """The printer has only capitals."""
        text = " ".join(cause.split())
        return self.generated.causes.get(text, text.lower())

    @cached_property
    def _spans(self) -> dict[int, Span]:
        cards = self.generated.cards
        return {word.location: span for word in self.assembly.words if (span := cards[word.line - 1].span)}
