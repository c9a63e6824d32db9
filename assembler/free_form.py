"""Statements whose fields are set off by blanks or tabs, wherever they fall."""

import re
from collections import Counter
from collections.abc import Container, Iterable
from functools import cached_property
from itertools import pairwise

from assembler.card import FIELD_START, OPERATION_START, Card, punched
from assembler.operations import INHERENT_ADDRESS, NEEDS_ADDRESS, OPERATIONS

TAB_STOP = 8

Token = re.Match[str]

_CARD_COLUMNS = (OPERATION_START, FIELD_START)
_WORD = re.compile(r"\S+")
_LIKE_AN_OPERATION = re.compile(r"[A-Z][A-Z0-9]{1,5}\*?")
_PSEUDO_WITH_OPERAND = frozenset(["END", "ORG", "BSS", "BES", "EQU", "SYN", "DEC", "OCT", "BCD", "TCD"])


class FreeForm:
    """Where a line alone leaves doubt, the columns that most of the file's `lines` keep to settle it."""

    def __init__(self, known: Container[str], lines: Iterable[str]) -> None:
        self._known = known
        self._lines = lines

    def read(self, number: int, line: str) -> Card:
        return self.read_known(number, line) or self._read_unknown(number, line)

    def read_known(self, number: int, line: str) -> Card | None:
        """The card, if the line's first or second word is a known operation."""
        first = _WORD.search(line)
        if first is None:
            return None
        second = _WORD.search(line, first.end())
        if second and self._is_operation(line, second) and self._is_label(line, first, second):
            return self._card(number, line, first[0], second)
        return self._card(number, line, "", first) if self._is_operation(line, first) else None

    def _is_operation(self, line: str, word: Token) -> bool:
        """A comment on a card with no operation may begin with the name of one."""
        return word[0] in self._known and not (self._usual_columns and self._is_far_out(line, word))

    def _is_far_out(self, line: str, word: Token) -> bool:
        return _column(line, word) >= (self._usual_columns or _CARD_COLUMNS)[1] + TAB_STOP

    @cached_property
    def _labels(self) -> set[str]:
        openings = (line.split()[:2] for line in self._lines)
        return {words[0] for words in openings if len(words) == 2 and words[1] in self._known}

    @cached_property
    def _usual_columns(self) -> tuple[int, int] | None:
        """Of the operation and of the variable field."""
        tally: Counter[tuple[int, int]] = Counter()
        for line in self._lines:
            words = [*_WORD.finditer(line.expandtabs())][:3]
            pairs = pairwise(words)
            tally.update([(word.start(), after.start()) for word, after in pairs if needs_operand(word[0])][:1])
        return next((columns for columns, count in tally.items() if 2 * count > max(tally.total(), 2)), None)

    def _read_unknown(self, number: int, line: str) -> Card:
        """The operation is misspelt, or blank."""
        operation_column, field_column = self._usual_columns or _CARD_COLUMNS
        word, label = _WORD.search(line), ""
        if word and (
            word.start() == 0 or (self._usual_columns and _column(line, word) + len(word[0]) < operation_column)
        ):
            label, word = word[0], _WORD.search(line, word.end())
        if word is None or self._is_far_out(line, word):
            return Card(number, punched(label, "", " " + line[word.start() :] if word else ""), label, "", "")
        if _column(line, word) < max(field_column, FIELD_START) and _LIKE_AN_OPERATION.fullmatch(word[0]):
            return self._card(number, line, label, word)
        return Card(number, punched(label, "", line[word.start() :]), label, "", word[0], word.start(), word.start())

    def _is_label(self, line: str, first: Token, second: Token) -> bool:
        """Whether the word before a known operation is a label: it is in `ADD CLA X`, but not in `TRA END`."""
        if self._usual_columns and self._usual_columns[0] == _column(line, second):
            return True
        if first[0] not in self._known:
            return _column(line, first) < FIELD_START
        if first.start() > 0 or first[0] == "REM":
            return False
        could_be_operand = needs_operand(second[0]) or second[0] in self._labels
        return bool(line[second.end() :].strip()) or not (needs_operand(first[0]) and could_be_operand)

    def _card(self, number: int, line: str, label: str, operation: Token) -> Card:
        name = operation[0]
        word = _WORD.search(line, operation.end())
        start = word.start() if word else operation.end() + 1
        rest = line[start:].expandtabs()
        if name == "BCD":
            field = rest = rest if "1" <= rest[:1] <= "9" else " " + rest
            start -= rest.startswith(" ")
        elif word is None or (name != "REM" and self._is_comment(line, operation, word)):
            field, rest = "", " " + rest
        else:
            field = word[0]
        return Card(number, punched(label, name, rest), label, name, field, operation.start(), start)

    def _is_comment(self, line: str, operation: Token, word: Token) -> bool:
        """Whether the variable field was left empty, so that the word after the operation begins a comment."""
        name, column = operation[0], _column(line, word)
        is_out_of_line = self._usual_columns and column > self._usual_columns[1]
        if name in INHERENT_ADDRESS and (word[0][0].isalpha() or is_out_of_line):
            return True
        if column - _column(line, operation) - len(name) <= TAB_STOP:
            return False
        if self._usual_columns:
            return self._is_far_out(line, word)
        return name == "HTR" or not needs_operand(name)  # HTR alone is the usual way to write a word of zeros.


def needs_operand(name: str) -> bool:
    return name in _PSEUDO_WITH_OPERAND or (name in OPERATIONS and bool(OPERATIONS[name].needs & NEEDS_ADDRESS))


def _column(line: str, word: Token) -> int:
    return len(line[: word.start()].expandtabs())
