"""Pass two builds the words, and the entries of the listing."""

from collections.abc import Callable

from assembler import constants, slips
from assembler.assembly import Entry, Form, Shown
from assembler.card import Card
from assembler.complaints import at_field, at_operation
from assembler.expressions import references_by_key
from assembler.first_pass import MOST_REPEATED_WORDS, FirstPass
from assembler.operations import DATA, MNEMONICS, NEEDS_ADDRESS, PLACEHOLDER, PSEUDO_OPERATIONS, UNLABELLED, Operation
from assembler.output import Output
from assembler.passes import Pass, advanced, subfields
from assembler.symbols import RELOCATABLE, RELOCATION_SHIFT, Definition, is_number, key_of, number
from machine.words import ADDRESS, SIGN

SENSE_SWITCHES = 6
MOST_REPEATED_IN_A_BATCH = 8 * MOST_REPEATED_WORDS
DIVISIONS = frozenset(["DVH", "DVP", "FDH", "FDP"])
# The flags for the fields that a card lacks: by how many it has, and then by which its operation needs.
MISSING = [
    [
        "".join(flag for bit, flag in zip((4, 2, 1)[given:], "ATD"[given:], strict=True) if needs & bit)
        for needs in range(8)
    ]
    for given in range(3)
]


class SecondPass(Pass):
    """It keeps a counter of its own, as UA SAP does. A label that disagrees with that is a phase error."""

    def __init__(self, first: FirstPass, repeated: int) -> None:
        super().__init__(first.table, first.complaints, first.dialect)
        self.program = first.program
        self.punch_table = False
        self.abandoned = False
        self.repeated = repeated  # The cards that REP has made so far in the batch.
        self._cards = first.cards
        self._operations = first.operations
        self._known = MNEMONICS.union(self._operations)
        self._output = Output(self.program.output)
        self._index = 0
        self._card = self._cards[0]
        self._flags = ""
        self._label_value: int | None = None
        self._after_division = False
        self._defaults: dict[str, int | None] = {}
        self._next_default = self._defaults_left = 0
        self._actions: dict[str, Callable[[Card], None]] = dict.fromkeys(PSEUDO_OPERATIONS, self._list)
        self._actions |= dict.fromkeys(DATA, self._data)
        self._actions |= dict.fromkeys((form.value for form in Form), self._change_form)
        self._actions |= {
            "ORG": self._origin,
            "LOC": self._origin,
            "EQU": self._equate,
            "SYN": self._equate,
            "BSS": self._reserve,
            "BES": self._reserve,
            "REP": self._repeat,
            "HED": self._head,
            "LIB": self._library_call,
            "DEF": self._set_default,
            "C/T": self._correct,
            "TCD": self._transfer,
            "END": self._transfer,
            "SPC": self._spacing,
            "BOS": self._select_output,
            "FST": self._ask_for_table,
            "PLB": self._push_load_button,
        }

    def run(self) -> None:
        for index, card in enumerate(self._cards):
            self._index = index
            self._assemble(card)
            if self.abandoned:
                break
        self._output.new_card(self.counter)

    def _assemble(self, card: Card) -> None:
        self._card, self._flags, self._label_value = card, "", None
        if card.label and card.operation not in UNLABELLED:
            self._look_up_label(card)
        self._actions.get(card.operation, self._instruction)(card)

    def _look_up_label(self, card: Card) -> None:
        if is_number(card.label):
            self.counter = number(card.label) & ADDRESS
            self._output.new_card(self.counter)
            return
        key = key_of(card.label, self.evaluator.heading)
        self._label_value = self.table.values.get(key)
        if key in self.table.duplicates:
            self._flags += "M"
        elif self._label_value is None and self._default(key, card.label) is None:
            self._flags += "U"

    # Symbols that have no definition, or several

    def unusual_symbol(self, key: str) -> int | None:
        if key in self.table.duplicates:
            self._flags += "M"
            return self.table.chosen[key]
        used = references_by_key(self._card.field, self.evaluator.heading)[key]
        value = self._default(key, used[0].written)
        if value is None:
            self._flags += "U"
            # The field of an unknown operation need not be an expression at all.
            for reference in used if self._card.operation in self._known else ():
                self.undefined_symbol(self._card, reference)
        return value

    def _default(self, key: str, name: str) -> int | None:
        """A symbol's first use settles whether DEF gives it a value."""
        if key not in self._defaults and self._defaults_left:
            value = self._defaults[key] = self._next_default
            self.program.defaults.append(Definition(key, name, value, self._card.line))
            self._next_default = advanced(value, 1)
            self._defaults_left -= 1
        elif key not in self._defaults:
            self._defaults[key] = None
            self.program.undefined.append(key)
        return self._defaults[key]

    def _set_default(self, card: Card) -> None:
        first = self.operand(card) or 0
        self._next_default = first | RELOCATABLE
        count = self.operand(card, 1)
        self._defaults_left = count or ADDRESS
        self._list(card, first if count is not None and len(subfields(card)) > 1 else None)

    # Cards that make words

    def _instruction(self, card: Card) -> None:
        operation, blanked = self._operations.get(card.operation), ""
        if operation is None:
            slips.unknown_operation(card, self._known - {PLACEHOLDER}, self.complaints)
            operation, blanked = Operation(0), "O"
            self._flags += "U"
        expressions = subfields(card)
        values = [0, 0, 0]
        for index, expression in enumerate(expressions[:3]):
            value = self.evaluator.value(expression, self.counter)
            if value is None:
                blanked += "ATD"[index]
            else:
                values[index] = value
        address, tag, decrement = values
        if card.operation == "SWT":
            address = _switch(address & ADDRESS)
        word = operation.word | address & (SIGN | ADDRESS) | (tag & 7) << 15 | (decrement & ADDRESS) << 18
        if len(expressions) < 3 and (missing := MISSING[len(expressions)][operation.needs]):
            self._flags += missing
            slips.missing_fields(card, missing, self.complaints)
        slips.variable_field(card, self.complaints)
        if self._after_division or card.operation in DIVISIONS:
            self._watch_division(card)
        relocation = (decrement >> RELOCATION_SHIFT) << 2 | address >> RELOCATION_SHIFT & 0b11
        self._emit(card, Shown.INSTRUCTION, word, blanked, relocation)

    def _watch_division(self, card: Card) -> None:
        """UA SAP's test for STO takes in STZ too, and it does not see a division that follows another."""
        if self._after_division and card.operation in ("STO", "STZ"):
            self._flags += "Q"
            if card.operation == "STO":
                advice = "the quotient is in MQ, which STQ stores"
                self.complaints.warning(at_operation(card), "STO after a division stores the remainder", advice)
        self._after_division = not self._after_division

    def _data(self, card: Card) -> None:
        shown = Shown.CHARACTERS if card.operation == "BCD" else Shown.NUMBER
        items = constants.items(card.operation, card.field)
        slips.data(card, items, self.complaints)
        for index, item in enumerate(items):
            if item.word is None:
                self._flags += "U"
            self._emit(card, shown, item.word or 0, "W" if item.word is None else "", continues=index > 0)
            if card.operation == "DEC":
                self._flags = ""
        if not items:
            self._list(card)

    def _emit(
        self, card: Card, shown: Shown, word: int, blanked: str, relocation: int = 0, *, continues: bool = False
    ) -> None:
        if self._label_value is not None:
            if self._label_value != self.counter:
                self._out_of_phase(card, self._label_value)
            self._label_value = None
        location = self.counter & ADDRESS
        self.counter = self.counter + 1 if location < ADDRESS else advanced(self.counter, 1)
        self._output.add(word, card.line, relocation, self.counter)
        self.program.entries.append(Entry(card, shown, location, word, self._flags, blanked, continues))

    def _out_of_phase(self, card: Card, value: int) -> None:
        slips.phase_error(card, value & ADDRESS, self.counter & ADDRESS, self.complaints)
        self._flags += "P"
        self.counter = value
        self._output.new_card(value)

    def _repeat(self, card: Card) -> None:
        count, times = self.operand(card, 0), self.operand(card, 1)
        if count is None or times is None or len(subfields(card)) < 2:
            if not self._flags:
                self.complaints.error(
                    at_field(card), "REP needs the number of cards and the number of times: `REP 2,5`"
                )
            self._list(card)
            return
        if not count * times:
            self.complaints.warning(at_field(card), "pass two takes a 0 here for 1, as UA SAP does, and pass one not")
        count, times = count or 1, times or 1
        if count > self._index:
            self.complaints.error(at_field(card), f"REP cannot repeat {count} cards: {self._index} come before it")
        elif count * times > MOST_REPEATED_WORDS:
            self.complaints.error(at_field(card), f"these {count * times} words would not fit in any core")
        elif self.repeated > MOST_REPEATED_IN_A_BATCH:
            self.complaints.error(at_field(card), f"REP has made {self.repeated:,} words already, and makes no more")
        else:
            self.repeated += count * times
            repeated = slips.repeatable(card, self._cards[self._index - count : self._index], self.complaints)
            for _ in range(times if repeated else 0):
                self.program.entries.append(Entry(card, Shown.NOTHING))
                for earlier in repeated:
                    self._assemble(earlier)

    def _correct(self, card: Card) -> None:
        """A control word for a correction or transfer card. It takes no location."""
        address, tag = self._required(card), self.operand(card, 1)
        word = (address or 0) | ((tag or 0) & 7) << 15
        if word <= ADDRESS:
            self.counter = self.counter & RELOCATABLE | word
        self._output.add(word, card.line, 0, self.counter)
        blanked = "OD" + "A" * (address is None) + "T" * (tag is None or len(subfields(card)) < 2)
        self.program.entries.append(Entry(card, Shown.CORRECTION, 0, word, self._flags, blanked))

    # Cards that make none

    def _list(self, card: Card, value: int | None = None) -> None:
        shown = Shown.NOTHING if value is None else Shown.VALUE
        self.program.entries.append(Entry(card, shown, 0, (value or 0) & ADDRESS, self._flags))

    def _required(self, card: Card) -> int | None:
        if not card.field:
            self._flags += MISSING[0][NEEDS_ADDRESS]
            slips.missing_fields(card, "A", self.complaints)
        return self.operand(card)

    def _origin(self, card: Card) -> None:
        origin = self._required(card)
        self.counter = (origin or 0) | RELOCATABLE
        if card.operation == "ORG":
            self._output.new_card(self.counter)
        self._list(card, origin)

    def _equate(self, card: Card) -> None:
        self._list(card, self._required(card))

    def _reserve(self, card: Card) -> None:
        words = self._required(card)
        first, self.counter = self.counter, advanced(self.counter, words or 0)
        self._output.new_card(self.counter)
        self.program.reserved.append(range(first & ADDRESS, self.counter & ADDRESS))
        label = first if self._label_value is None else self._label_value
        self._list(card, None if words is None else label if card.operation == "BSS" else self.counter)

    def _head(self, card: Card) -> None:
        self.head(card)
        self._list(card)

    def _library_call(self, card: Card) -> None:
        self._list(card, self.counter)

    def _transfer(self, card: Card) -> None:
        address = self._required(card)
        self._output.transfer(address or 0, self.counter)
        if card.operation == "END" and card.field:
            self.program.start = address
        self._list(card, address)

    def _change_form(self, card: Card) -> None:
        self._output.change_form(Form(card.operation), self.counter)
        self._list(card)

    def _select_output(self, card: Card) -> None:
        self._output.new_card(self.counter)
        self._output.tape = self.operand(card) or 0
        self._list(card)

    def _spacing(self, card: Card) -> None:
        self.program.entries.append(Entry(card, Shown.NOTHING, 0, self.operand(card) or 0, self._flags))

    def _ask_for_table(self, card: Card) -> None:
        self.punch_table = True
        self._list(card)

    def _push_load_button(self, card: Card) -> None:
        """The operand is the pass in which to do so."""
        if self.operand(card, absent=1) in (1, 2):
            self.abandoned = True
            message = "PLB hands the machine to the deck in the reader, so nothing after it is assembled"
            self.complaints.warning(at_operation(card), message)
        self._list(card)


def _switch(switch: int) -> int:
    """Switches 7 to 12 are 1 to 6 under the minus sense."""
    return switch if switch <= SENSE_SWITCHES else SIGN | switch - SENSE_SWITCHES
