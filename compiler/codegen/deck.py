"""Punches instructions and data as SAP cards, each of which remembers its place in the source."""

import textwrap
from typing import NamedTuple

from assembler.card import FIELD_END, FIELD_START, punched
from assembler.constants import decimal_word
from assembler.layout import read_cards
from assembler.source import Span
from assembler.usage import renamed, usages
from compiler.codegen.code import Bounds, Cause, Instruction, Item, Operand, Remark, Target
from compiler.codegen.remarks import for_a_card
from compiler.codegen.symbols import Symbols
from compiler.ir import (
    AddressOf,
    Constant,
    Data,
    Element,
    External,
    Label,
    MachineCode,
    Memory,
    Routine,
    Text,
    Type,
    integer,
)
from compiler.ir.expressions import Cell, word_of
from compiler.ir.printing import show_constant
from machine.characters import CHARACTERS_PER_WORD

_FIELD_WIDTH = FIELD_END - FIELD_START
_COMMENT_COLUMN = 14  # Within the variable field.
_MOST_REMARK_CARDS = 8
_WORDS_ON_A_BCD_CARD = 9
_KINDS = {None: 0, Type.INTEGER: 1, Type.POINTER: 1, Type.LOGICAL: 1, Type.REAL: 2}


class Card(NamedTuple):
    text: str
    span: Span | None = None


class CallSite(NamedTuple):
    address: str  # A SAP expression.
    statement: int
    span: Span


class Deck:
    def __init__(self) -> None:
        self.cards: list[Card] = []
        self.symbols = Symbols()
        self.words = 0
        self.statement_cards: list[int] = []  # The first card of each source statement.
        self.calls: list[CallSite] = []
        self.externals: set[str] = set()
        self.causes: dict[str, str] = {}
        self._placed: set[Label | Routine] = set()
        self._anchor, self._anchor_words = "", 0

    def card(self, label: str, operation: str, field: str = "", comment: str = "", span: Span | None = None) -> None:
        if comment:
            field = f"{field:{_COMMENT_COLUMN}} {for_a_card(comment)}"
        self.cards.append(Card(punched(label, operation, field[:_FIELD_WIDTH]), span))

    def word(self, label: str, operation: str, field: str = "", comment: str = "", span: Span | None = None) -> None:
        self.card(label, operation, field, comment, span)
        self.words += 1

    def remark(self, text: str = "", span: Span | None = None) -> None:
        line = for_a_card(text[: _FIELD_WIDTH * _MOST_REMARK_CARDS * 2])
        for part in [line] if len(line) <= _FIELD_WIDTH else textwrap.wrap(line, _FIELD_WIDTH)[:_MOST_REMARK_CARDS]:
            self.card("", "REM", part, span=span)

    def symbol(self, target: Target) -> str:
        if isinstance(target, External):
            self.externals.add(target.symbol)
        return self.symbols[target]

    def share_symbols(self, routine: Routine, items: list[Item], used: set[Target]) -> None:
        """One symbol serves all the labels of a word, and a label that nothing uses has none."""
        together: list[Label | Routine] = [routine]
        for item in [*items, None]:
            if isinstance(item, Label) and item in used:
                together.append(item)
            elif together and not isinstance(item, Label | Remark):
                self._placed.update(together)
                self.symbols.share(max(together, key=lambda label: bool(label.name)), together)
                together = []

    def routine(self, routine: Routine, items: list[Item]) -> None:
        label: Label | Routine | None = routine
        for item in items:
            match item:
                case Label() if item in self._placed:
                    label = item
                case Remark(text, span, starts_statement):
                    if starts_statement:
                        self.statement_cards.append(len(self.cards))
                    if text:
                        self.remark(text if starts_statement else f"({text})", span)
                case Instruction():
                    self._instruction(self._anchored(label) if label else "", item)
                    label = None
                case MachineCode():
                    self._machine_code(self._anchored(label or Label()), item)
                    label = None
        if label:
            self.word(self._anchored(label), "HTR", "*", "never reached")

    def constant(self, target: Target) -> None:
        """The words that a symbol stands for, if they are assembled ones."""
        label = self.symbols[target]
        match target:
            case Constant() | AddressOf():
                self._value(label, target)
            case Data():
                for value in target.words or [integer(0)]:
                    self._value(label, value)
                    label = ""
            case Label() if target not in self._placed:
                self.word(label, "HTR", "*", "in a routine that is never called")
            case Text(characters):
                self._text(label, characters)
            case Cause():
                self._cause(label, target)
            case Bounds(low, high, cause):
                self._value(label, integer(low))
                self._value("", integer(high))
                self._cause("", cause)

    def _anchored(self, label: Label | Routine) -> str:
        self._placed.add(label)
        self._anchor, self._anchor_words = self.symbols[label], self.words
        return self._anchor

    def _note_call(self, span: Span) -> None:
        self.calls.append(
            CallSite(_sum(self._anchor, self.words - self._anchor_words), len(self.statement_cards), span)
        )

    def _instruction(self, label: str, instruction: Instruction) -> None:
        operand = instruction.operand
        if instruction.operation == "TSX":
            self._note_call(instruction.span)
        field = self._field(operand) if operand else ""
        if instruction.decrement is not None:
            field += f",{instruction.decrement}"
        self.word(label, instruction.operation, field, instruction.comment, instruction.span)

    def _field(self, operand: Operand) -> str:
        # SAP reads only the last six digits of a number, and takes the result modulo the largest core.
        offset = operand.offset if abs(operand.offset) < 2**15 else operand.offset % 2**15
        address = _sum(self.symbol(operand.target), offset)
        return address if operand.tag is None else f"{address},{operand.tag}"

    def _machine_code(self, label: str, code: MachineCode) -> None:
        self.card(label, "BSS", "0", span=code.span)
        self._note_call(code.span)
        found = list(usages(read_cards("\n".join(text for text, _ in code.cards))))
        names = {name: self.symbols[thing] for name, thing in code.operands.items()}
        own = {usage.defines: Label(usage.defines) for usage in found if usage.defines}
        self._placed.update(own.values())
        names |= {name: self.symbols[defined] for name, defined in own.items()}
        for usage in found:
            self.externals.update(use.key for use in usage.uses if use.key not in names)
            self.cards.append(Card(renamed(usage, names), code.cards[usage.card.line - 1][1]))
        self.card(self._anchored(Label()), "BSS", "0")  # The cards can make any number of words, so count afresh.

    def _value(self, label: str, value: Constant | AddressOf) -> None:
        if isinstance(value, AddressOf):
            assert not isinstance(value.target, Element | Memory | Cell)
            self.word(label, "PZE", self.symbol(value.target))
        elif value.type is not Type.LOGICAL and _is_exact_in_decimal(text := show_constant(value).upper(), value):
            self.word(label, "DEC", text)
        else:
            self.word(label, "OCT", f"{word_of(value):012o}", show_constant(value) if value.type is Type.REAL else "")

    def _cause(self, label: str, cause: Cause) -> None:
        printed = for_a_card(cause.text)
        self.causes[printed] = cause.text
        self.word(label, "PZE", f"{self.symbols[Text(printed)]},{_KINDS[cause.value_type]}")

    def _text(self, label: str, characters: str) -> None:
        self.word(label, "DEC", str(len(characters)))
        width = _WORDS_ON_A_BCD_CARD * CHARACTERS_PER_WORD
        for start in range(0, len(characters), width):
            part = characters[start : start + width].upper()
            words = -(-len(part) // CHARACTERS_PER_WORD)
            self.card("", "BCD", f"{words}{part}")
            self.words += words


def _sum(symbol: str, offset: int) -> str:
    return f"{symbol}{offset:+}" if symbol and offset else symbol or str(offset)


def _is_exact_in_decimal(text: str, value: Constant) -> bool:
    """DEC truncates, so it often misses the nearest word."""
    try:
        return decimal_word(text) == word_of(value)
    except ValueError:
        return False
