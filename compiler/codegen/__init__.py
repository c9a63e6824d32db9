"""From the IR to SAP cards: the code, its constants, the library routines that it needs, and its storage."""

from itertools import groupby
from typing import NamedTuple

from assembler.source import Source
from compiler.analysis.effects import Survey
from compiler.analysis.layout import ORIGIN, Layout
from compiler.analysis.liveness import Liveness
from compiler.codegen.code import Instruction, Item, Target
from compiler.codegen.deck import Card, Deck
from compiler.codegen.evaluator import Erasable
from compiler.codegen.idle_stores import drop_idle_stores
from compiler.codegen.statements import RoutineWriter
from compiler.ir import Array, Routine, Type, Variable
from compiler.notes import Notes
from compiler.options import Options
from compiler.runtime import link


class Generated(NamedTuple):
    cards: list[Card]
    statement_cards: list[int]  # Where each source statement starts among them,
    constants_card: int  # and where the two later parts do.
    library_card: int
    routine_symbols: dict[Routine, str]
    sizes: dict[Routine, int]
    own_words: int  # Of code and constants.
    storage: dict[Variable | Array, str]  # With their symbols.
    causes: dict[str, str]  # Of failure, as the front end gave them, by what the printer makes of them.


def generate(survey: Survey, layout: Layout, source: Source, options: Options, notes: Notes) -> Generated:
    code = _write_routines(survey, source, options, notes)
    deck, sizes = Deck(), dict[Routine, int]()
    used: set[Target] = {*survey.entries}
    used.update(i.operand.target for items in code.values() for i in items if isinstance(i, Instruction) and i.operand)
    for stored in sorted(survey.storage, key=lambda stored: stored.span is None or bool(stored.scope)):
        if stored.name and (isinstance(stored, Array) or stored in used or stored in survey.addressed):
            deck.symbol(stored)  # The program's own names have first choice.
    for routine, items in code.items():
        deck.share_symbols(routine, items, used)
    deck.card("", "ORG", str(ORIGIN))
    for routine, items in code.items():
        if sizes:
            deck.remark()
            deck.remark(routine.name, routine.span)
        before = deck.words
        deck.routine(routine, items)
        sizes[routine] = deck.words - before
    for span, note in notes.rest():
        deck.remark(f"(line {source.line_of(span)}: {note})")
    constants_card = len(deck.cards)
    _add_constants(deck)
    own_words, library = deck.words, link(deck.externals)
    deck.remark()
    deck.remark("the run-time library")
    library_card = len(deck.cards)
    deck.cards += map(Card, library)
    storage = _add_storage(deck, layout)
    if any(".LINES" in card for card in library):
        _add_line_table(deck, source, options)
    deck.card(".FREE", "BSS", "0")
    deck.card(".TOP", "EQU", str(options.core - 1))
    deck.card("", "END", deck.symbol(survey.routines[0]))
    symbols = {routine: deck.symbol(routine) for routine in code}
    return Generated(
        deck.cards, deck.statement_cards, constants_card, library_card, symbols, sizes, own_words, storage, deck.causes
    )


def _write_routines(survey: Survey, source: Source, options: Options, notes: Notes) -> dict[Routine, list[Item]]:
    erasable, code = Erasable(), {}
    liveness = Liveness(survey, every_read_counts=True)
    for routine in survey.routines:
        writer = RoutineWriter(routine, source, survey, erasable, notes, optimise=options.optimise)
        writer.write()
        drop_idle_stores(writer, liveness)
        code[routine] = writer.code.finished()
    return code


def _add_constants(deck: Deck) -> None:
    deck.remark()
    deck.remark("constants")
    done = 0
    while pending := list(deck.symbols.given)[done:]:  # Data can name further data.
        done += len(pending)
        for target in pending:
            deck.constant(target)


def _add_line_table(deck: Deck, source: Source, options: Options) -> None:
    """It comes last, and is empty without checks, so that no other word depends on where the source's lines end."""
    deck.remark()
    deck.remark("the source line of each call")
    deck.word(".LINES", "PZE")
    calls = deck.calls if options.checks else []
    for (_, line), together in groupby(calls, lambda call: (call.statement, source.line_of(call.span))):
        deck.word("", "PZE", f"{next(together).address},,{line}")
    deck.word("", "MZE")


def _add_storage(deck: Deck, layout: Layout) -> dict[Variable | Array, str]:
    storage = {target: symbol for target, symbol in deck.symbols.given.items() if isinstance(target, Variable | Array)}
    deck.remark()
    deck.remark("variables and arrays")
    for boundary, pointers in (".ROOTS", True), (".ROOTZ", False):
        deck.card(boundary, "BSS", "0")
        for stored, symbol in storage.items():
            if (stored.type is Type.POINTER) == pointers:
                name = f"{stored.name} in {stored.scope}" if stored.scope and stored.name else stored.name
                comment = name if name.upper() != symbol else ""
                deck.card(symbol, "BES" if layout.descends(stored) else "BSS", str(words_of(stored)), comment)
    return storage


def words_of(stored: Variable | Array) -> int:
    return stored.size if isinstance(stored, Array) else 1
