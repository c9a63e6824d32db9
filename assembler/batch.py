"""Assembles each program of a source in turn."""

from collections.abc import Iterable, Mapping, Sequence

from assembler.assembly import Assembly, Program
from assembler.card import FIELD_END, Card
from assembler.complaints import Complaints, Place, at_operation
from assembler.first_pass import FirstPass
from assembler.layout import read_cards
from assembler.library import Libraries, Library
from assembler.operations import DIALECTS
from assembler.second_pass import SecondPass
from assembler.sorting import in_table_order
from assembler.source import Source, Span
from assembler.stored_tables import StoredTables, Table
from assembler.symbols import Definition, SymbolTable, key_of
from machine.words import ADDRESS


def assemble(
    source: Source,
    *,
    libraries: Sequence[Library] = (),
    symbols: Mapping[str, int] | None = None,
    tables: Iterable[Table] = (),
    keep_going: bool = False,
    dialect: str = "3-7",
) -> Assembly:
    """Assemble SAP, or raise SourceError with every error in it.

    LIB searches `libraries`. Each program starts with `symbols` defined, and RST finds `tables` in the card reader.
    With `keep_going`, errors are only warnings, and the words are those that UA SAP would have punched.
    """
    complaints = Complaints(source, keep_going=keep_going)
    cards = _statements(read_cards(source.text, complaints), complaints)
    given = [Definition(key_of(name), name, value & ADDRESS, 0) for name, value in (symbols or {}).items()]
    stored = StoredTables(tables)
    programs = []
    remaining, repeated = iter(cards), 0
    while True:
        table = SymbolTable()
        table.extend(given)
        first = FirstPass(table, complaints, stored, Libraries(libraries, complaints), DIALECTS[dialect])
        first.run(remaining)
        if not first.cards:
            break
        second = SecondPass(first, repeated)
        second.run()
        repeated = second.repeated
        programs.append(_finished(second, first.cards[-1], stored))
        if second.abandoned:
            break
    complaints.report.raise_if_failed()
    return Assembly(source, programs, complaints.report.diagnostics)


def _statements(cards: list[Card], complaints: Complaints) -> list[Card]:
    """The cards up to FIN, without any blank cards and remarks that follow the last END."""
    finish = next((index for index, card in enumerate(cards) if card.operation == "FIN"), len(cards))
    if ignored := next((card for card in cards[finish + 1 :] if not _is_idle(card)), None):
        complaints.warning(at_operation(ignored), "nothing after FIN is assembled")
    end = finish
    while end and _is_idle(cards[end - 1]):
        end -= 1
    if end == 0:
        raise complaints.report.fatal(Span(0, 0), "there is nothing to assemble")
    for card in cards[:end]:
        if not card.operation and _is_idle(card):
            complaints.warning(Place(card, 0, 1), "an empty card makes a word of zeros", "write REM for a blank line")
    return cards[:end]


def _is_idle(card: Card) -> bool:
    return card.operation == "REM" or not card.text[:FIELD_END].strip()


def _finished(second: SecondPass, last: Card, stored: StoredTables) -> Program:
    program, complaints = second.program, second.complaints
    program.definitions = second.table.definitions
    if second.punch_table:
        program.tables_after.append(in_table_order(program.definitions) + program.defaults)
        stored.punch(program.tables_after[-1])
    if last.operation != "END" and not second.abandoned:
        program.start = program.words[0].location if program.words else None
        complaints.warning(Place(last, 0, 1), "the program has no END card, so it starts at its first word")
    return program
