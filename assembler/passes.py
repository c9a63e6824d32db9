"""What the two passes have in common: the symbol table, the location counter and the heading."""

from abc import ABC, abstractmethod

from assembler.card import LABEL_WIDTH, Card
from assembler.complaints import Complaints, Place, at_field
from assembler.expressions import Evaluator, Reference
from assembler.operations import Dialect
from assembler.symbols import RELOCATABLE, SymbolTable
from machine.words import ADDRESS

ERASABLE = "COMMON"
LITERALS = "literals came with the later assemblers: put the constant on a DEC or OCT card"


def subfields(card: Card) -> list[str]:
    """The expressions that the card gives. An empty one counts only if a comma follows it."""
    parts = card.field.split(",")
    return parts if parts[-1] else parts[:-1]


def advanced(counter: int, words: int) -> int:
    """The counter wraps round the end of core, and stays as relocatable as it was."""
    return counter & RELOCATABLE | (counter + words) & ADDRESS


def at_reference(card: Card, reference: Reference) -> Place:
    return at_field(card, reference.offset, len(reference.written))


class Pass(ABC):
    def __init__(self, table: SymbolTable, complaints: Complaints, dialect: Dialect) -> None:
        self.table = table
        self.complaints = complaints
        self.dialect = dialect
        self.counter = RELOCATABLE
        self.evaluator = Evaluator(table.values, self.unusual_symbol, has_counter=dialect.has_counter)

    @abstractmethod
    def unusual_symbol(self, key: str) -> int | None:
        """The value of a symbol that has no definition, or several."""

    def operand(self, card: Card, index: int = 0, *, absent: int = 0) -> int | None:
        """The address that one of the card's expressions gives, or None if a symbol has no value."""
        expressions = subfields(card)
        if index >= len(expressions):
            return absent
        value = self.evaluator.value(expressions[index], self.counter)
        return None if value is None else value & ADDRESS

    def head(self, card: Card) -> None:
        self.evaluator.heading = card.text[0]

    def undefined_symbol(self, card: Card, reference: Reference) -> None:
        place, message = at_reference(card, reference), f"the symbol `{reference.written}` is not defined"
        if reference.written == ERASABLE:
            advice = f"a SHARE routine leaves it to its caller: add `{ERASABLE} BSS n`, or give --define {ERASABLE}=n"
            self.complaints.warning(place, f"{message}, so this field is 0", advice)
        else:
            self.complaints.error(place, message, self._advice(reference.written))

    def _advice(self, written: str) -> str:
        name = written.rpartition("$")[2]
        if "*" in name:
            return "an asterisk at the start of a term, or after 0, is the location counter: put an operator after it"
        if name.count("(") != name.count(")"):
            return "an expression has no parentheses: they are read as part of a symbol"
        if name.startswith("="):
            return LITERALS
        if len(name) > LABEL_WIDTH:
            return "a symbol has at most six characters"
        known = (definition.name for definition in self.table.definitions)
        return self.complaints.nearest(written, known, "symbol")
