"""From a job to a program, by the assembler or a compiler. Whatever goes wrong becomes a remark on a line."""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from assembler import Assembly
from assembler.card import Card
from assembler.diagnostics import Diagnostic, SourceError
from assembler.source import Source
from machine.computer import Machine
from programs.executable import translate
from tui.model.job import Job
from tui.model.program import TAB, Program, Remark
from tui.model.readings import Reading
from tui.model.variables import Variable

if TYPE_CHECKING:
    from compiler.compilation import Compilation, Storage

NOT_PLACES = ("EQU", "SYN")
SAP_DATA = {"DEC": None, "BSS": None, "BES": None, "PZE": None, "OCT": Reading.OCTAL, "BCD": Reading.CHARACTERS}
READINGS = {"integer": Reading.INTEGER, "real": Reading.FLOATING}


def build(job: Job) -> Program:
    if not job.language:
        return Program(job)
    try:
        executable = translate(Source(job.name, job.text), job.language, job.options)
        executable.load(Machine(job.options.core))  # Only to learn whether it fits.
    except SourceError as error:
        return Program(job, _remarks(error.source, error.diagnostics))
    except Exception as error:  # A fault of ours must not take the machine and its history with it.
        return Program(job, (Remark("error", 1, f"internal error: {error!r}", "this is a fault in ial704"),))
    program = linked(job, executable.assembly)
    program.remarks, program.executable = _remarks(executable.source, executable.warnings), executable
    if compilation := executable.compilation:
        program.line_of_address = {address: line for address in program.image if (line := compilation.line_at(address))}
        program.statement_starts = compilation.statement_starts
        program.variables = [_variable(each, compilation, job.language) for each in compilation.variables]
    else:
        borrowed = {card.line for card in _cards(executable.assembly) if card.origin}  # By LIB.
        program.line_of_address = {at: card for at, card in program.card_of_address.items() if card not in borrowed}
        program.statement_starts = frozenset(program.line_of_address)
        program.variables = list(_sap_variables(executable.assembly, program.symbols))
    return program


def linked(job: Job, assembly: Assembly) -> Program:
    """All that the assembly alone can tell."""
    cards = _cards(assembly)
    numbers = {card.label for card in cards if card.operation in NOT_PLACES}
    ends = {card.label for card in cards if card.operation == "BES"}  # Such a name is really the next word's.
    names = sorted(assembly.symbols.keys() - numbers, key=lambda name: (name in ends, name))
    return Program(
        job,
        cards=assembly.source.text.expandtabs(TAB).removesuffix("\n").split("\n"),
        image=dict(assembly.image()),
        start=assembly.start,
        card_of_address={word.location: word.line for word in assembly.words},
        symbols={name: assembly.symbols[name] for name in names},
    )


def _cards(assembly: Assembly) -> list[Card]:
    return [entry.card for program in assembly.programs for entry in program.entries]


def _variable(stored: "Storage", compilation: "Compilation", language: str) -> Variable:
    reading = READINGS.get(stored.type.value, Reading.OCTAL)
    variable = Variable(stored.name, stored.address, reading, stored.scope, stored.bounds, stored.strides)
    if language != "cpl":
        return variable
    from compiler.cpl.inspection import value_text

    return variable._replace(describe=lambda machine: value_text(compilation, machine, stored))


def _sap_variables(assembly: Assembly, symbols: dict[str, int]) -> Iterator[Variable]:
    """Each card of data that has a symbol. A block that ends at its symbol is counted back from there."""
    for program in assembly.programs:
        operations = {entry.card.line: entry.card.operation for entry in program.entries if not entry.card.origin}
        sizes = Counter(word.line for word in program.words)
        blocks = {("BSS", block.start): len(block) for block in program.reserved}
        blocks |= {("BES", block.stop): len(block) for block in program.reserved}
        for symbol in program.definitions:
            operation = operations.get(symbol.line, "")
            if operation not in SAP_DATA or symbol.name not in symbols:
                continue
            size = sizes[symbol.line] or blocks.get((operation, symbol.address), 0)
            first = -size if operation == "BES" else 0
            variable = Variable(symbol.name, symbol.address + first, SAP_DATA[operation])
            if size > 1 or first:
                yield variable._replace(bounds=((first, first + size - 1),), strides=(1,))
            elif size:
                yield variable


def _remarks(source: Source, diagnostics: Iterable[Diagnostic]) -> tuple[Remark, ...]:
    return tuple(
        Remark(severity, source.line_of(span), message, advice, source.column_of(span) - 1, span.end - span.start or 1)
        for severity, span, message, advice in diagnostics
    )
