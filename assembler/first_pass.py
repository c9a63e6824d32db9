"""Pass one reads a program up to its END, brings in library routines, and gives every symbol its value."""

from collections.abc import Callable, Iterator

from assembler import constants
from assembler.assembly import Program
from assembler.card import Card
from assembler.complaints import Complaints, Place, at_field, at_label, at_operation
from assembler.expressions import Reference, references
from assembler.library import Libraries
from assembler.operations import DATA, PSEUDO_OPERATIONS, Dialect, Operation
from assembler.passes import Pass, advanced, at_reference
from assembler.sorting import found_by_search, in_table_order
from assembler.stored_tables import StoredTables
from assembler.symbols import RELOCATABLE, Definition, SymbolTable, full_name, is_number, key_of, number
from machine.characters import CODES
from machine.words import ADDRESS, TAG, tag_of

MOST_REPEATED_WORDS = ADDRESS + 1
LIBRARY_TAPE = 4


class FirstPass(Pass):
    def __init__(
        self, table: SymbolTable, complaints: Complaints, stored: StoredTables, libraries: Libraries, dialect: Dialect
    ) -> None:
        super().__init__(table, complaints, dialect)
        self.program = Program()
        self.cards: list[Card] = []
        self.operations = dict(dialect.operations)
        self._stored = stored
        self._libraries = libraries
        self._punch_table = False
        self._imported: set[Definition] = set()
        # Cards that used a symbol too soon. Only at the end can one tell whether it is defined at all.
        self._premature: list[tuple[Card, Reference]] = []
        self._actions: dict[str, Callable[[Card], None]] = dict.fromkeys(PSEUDO_OPERATIONS, self._nothing)
        self._actions |= dict.fromkeys(DATA, self._data)
        self._actions |= {
            "ORG": self._origin,
            "LOC": self._origin,
            "EQU": self._equate,
            "SYN": self._equate,
            "BSS": self._reserve,
            "BES": self._reserve,
            "REP": self._repeat,
            "HED": self.head,
            "LIB": self._include,
            "OPD": self._define_operation,
            "C/T": self._correct,
            "WST": self._write_table,
            "RST": self._read_table,
            "AST": self._read_table,
            "PST": self._ask_for_table,
        }

    def run(self, cards: Iterator[Card]) -> None:
        """Takes cards up to and including the next END."""
        self._read(cards)
        for card, reference in self._premature:
            self._report_premature(card, reference)
        if self.table.duplicates:
            self._settle_duplicates()
        if self._punch_table:
            self._punch(in_table_order(self.table.definitions))

    def _settle_duplicates(self) -> None:
        in_order = in_table_order(self.table.definitions)
        self.table.chosen = {key: found_by_search(in_order, key).value for key in self.table.duplicates}
        for definition in in_order:
            if definition.key in self.table.duplicates:
                self.program.duplicates.setdefault(definition.key, []).append(definition)

    def unusual_symbol(self, key: str) -> int | None:
        definition = self.table.definition_of(key)
        return definition.value if definition else None

    def _read(self, cards: Iterator[Card]) -> None:
        for card in cards:
            self.cards.append(card)
            action = self._actions.get(card.operation)
            if action is None:
                self._occupy(card, 1)
            elif card.operation == "END":
                return
            else:
                action(card)

    def _nothing(self, card: Card) -> None:
        """The card matters only to pass two, or to the listing."""

    def _occupy(self, card: Card, words: int) -> None:
        first, self.counter = self.counter, advanced(self.counter, words)
        self._define(card, first)

    def _define(self, card: Card, value: int) -> None:
        """A number in the location field moves the counter instead, as far as would have given it that value."""
        label, heading = card.label, self.evaluator.heading
        if not label:
            return
        if is_number(label):
            self.counter = (number(label) + self.counter - value) & ADDRESS
            return
        if not label.isascii() or not label.isalnum():
            self._check_characters(card)
        definition = Definition(key_of(label, heading), full_name(label, heading), value, card.line)
        if earlier := self.table.definition_of(definition.key):
            self._report_duplicate(at_label(card), definition, earlier)
        self.table.define(definition)

    def _report_duplicate(self, place: Place, definition: Definition, earlier: Definition) -> None:
        """Period sources repeat a definition, and reuse names that are in the table of another program."""
        where = f"on line {earlier.line}" if earlier.line else "from outside the source"
        alias = "" if earlier.name == definition.name else f", as `{earlier.name}`"
        message = f"the symbol `{definition.name}` is already defined {where}{alias}"
        if earlier.address == definition.address:
            self.complaints.warning(place, f"{message}, with the same value")
        elif self._imported.intersection([definition, earlier]):
            advice = "the listing shows which value is used, on the cards flagged M"
            self.complaints.warning(place, f"{message}, and one of the two is from a stored table", advice)
        else:
            self.complaints.error(place, message, "rename one of them, or put them under different headings with HED")

    def _check_characters(self, card: Card) -> None:
        if foreign := next((character for character in card.label if character not in CODES), None):
            self.complaints.error(at_label(card), f"the 704 has no character `{foreign}`")

    def _early(self, card: Card, index: int = 0, *, absent: int = 0) -> int | None:
        """An operand that this pass needs, and so can use only the symbols of earlier cards."""
        value = self.operand(card, index, absent=absent)
        if value is None:
            used = references(card.field, self.evaluator.heading)
            self._premature += [(card, symbol) for symbol in used if not self.table.definition_of(symbol.key)]
        return value

    def _report_premature(self, card: Card, reference: Reference) -> None:
        definition = self.table.definition_of(reference.key)
        if definition is None:
            self.undefined_symbol(card, reference)
        else:
            self.complaints.error(
                at_reference(card, reference),
                f"{card.operation} needs the value of `{reference.written}` before line {definition.line} gives it",
                "define it on an earlier card",
            )

    def _data(self, card: Card) -> None:
        self._occupy(card, constants.word_count(card.operation, card.field))

    def _origin(self, card: Card) -> None:
        origin = self._early(card)
        if origin is not None:
            self.counter = origin | RELOCATABLE
            self._define(card, self.counter)

    def _equate(self, card: Card) -> None:
        if not card.label:
            self.complaints.warning(at_operation(card), f"this {card.operation} has no symbol to define")
        value = self._early(card)
        if value is not None:
            self._define(card, value | (RELOCATABLE if card.operation == "SYN" else 0))

    def _reserve(self, card: Card) -> None:
        words = self._early(card)
        if words is not None:
            first, self.counter = self.counter, advanced(self.counter, words)
            self._define(card, first if card.operation == "BSS" else self.counter)

    def _repeat(self, card: Card) -> None:
        words = (self._early(card, 0) or 0) * (self._early(card, 1) or 0)
        if words <= MOST_REPEATED_WORDS:
            self.counter = advanced(self.counter, words)

    def _correct(self, card: Card) -> None:
        address = self._early(card)
        if address is not None and not self.operand(card, 1):
            self.counter = self.counter & RELOCATABLE | address

    def _define_operation(self, card: Card) -> None:
        item = constants.items("OCT", card.field)[0]
        if item.fault:
            self.complaints.error(at_field(card, item.offset, item.width), item.fault)
        if not 1 <= len(card.label) <= 3 or card.label in PSEUDO_OPERATIONS:
            message = "OPD needs a mnemonic of three characters, other than a pseudo-operation's, as its label"
            self.complaints.error(at_label(card), message)
        else:
            word = item.word or 0
            self.operations[card.label] = Operation(word & ~TAG, tag_of(word))

    def _include(self, card: Card) -> None:
        self._read(iter(self._libraries.routine(card, self._early(card) or LIBRARY_TAPE)))

    def _write_table(self, card: Card) -> None:
        tape, position = self._early(card, 0), self._early(card, 1)
        in_order = in_table_order(self.table.definitions)
        self.table.clear()
        self.table.extend(in_order)
        if tape == 0:
            self._punch(self.table.definitions)
        elif tape is not None:
            self._stored.write(tape, position or 1, self.table.definitions)

    def _ask_for_table(self, card: Card) -> None:
        self._punch_table = True

    def _punch(self, definitions: list[Definition]) -> None:
        self.program.tables_before.append(list(definitions))
        self._stored.punch(definitions)

    def _read_table(self, card: Card) -> None:
        tape, position = self._early(card, 0), self._early(card, 1)
        if tape is None or position is None:
            return
        definitions = self._stored.read(tape, position)
        if definitions is None:
            where = f"table {position or 1} on tape {tape}" if tape else "table on cards"
            advice = "an earlier program of the same source has to write it with WST"
            self.complaints.error(at_field(card), f"there is no symbol {where} for {card.operation} to read", advice)
            return
        self._imported.update(definitions)
        if card.operation == "RST":
            self.table.clear()
        for definition in definitions if self.table.definitions else ():
            if earlier := self.table.definition_of(definition.key):
                self._report_duplicate(at_operation(card), definition, earlier)
        self.table.extend(definitions)
