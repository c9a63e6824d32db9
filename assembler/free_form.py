"""Statements whose fields are set off by blanks or tabs, wherever they fall."""

import re
from collections.abc import Container

from assembler.card import FIELD_START, Card, punched
from assembler.operations import INHERENT_ADDRESS, NEEDS_ADDRESS, OPERATIONS

# After an operation that needs no address, text further off than one tab stop is a comment.
WIDEST_GAP = 8

_WORD = re.compile(r"\S+")
_LIKE_AN_OPERATION = re.compile(r"[A-Z][A-Z0-9]{1,5}\*?")
_PSEUDO_WITH_OPERAND = frozenset(["END", "ORG", "BSS", "BES", "EQU", "SYN", "DEC", "OCT", "BCD", "TCD"])


def read_known(number: int, line: str, known: Container[str]) -> Card | None:
    """The card, if the line's first or second word is a known operation."""
    first = _WORD.search(line)
    if first is None:
        return None
    second = _WORD.search(line, first.end())
    if first[0] in known and not (second and second[0] in known and _is_label(line, first, second)):
        return _card(number, line, "", first)
    if second and second[0] in known and (first.start() == 0 or _column(line, first) < FIELD_START):
        return _card(number, line, first[0], second)
    return None


def read_unknown(number: int, line: str) -> Card:
    """The card for a line that has no known operation: a misspelt one, or a blank one."""
    word = _WORD.search(line)
    label = ""
    if word and word.start() == 0:
        label, word = word[0], _WORD.search(line, word.end())
    if word is None:
        return Card(number, label, label, "", "")
    if _column(line, word) < FIELD_START and _LIKE_AN_OPERATION.fullmatch(word[0]):
        return _card(number, line, label, word)
    return Card(number, punched(label, "", line[word.start() :]), label, "", word[0], word.start(), word.start())


def _is_label(line: str, first: re.Match[str], second: re.Match[str]) -> bool:
    """Of two words that could each be the operation, whether the first is a label: `ADD CLA X`, but `TRA END`."""
    if first.start() > 0 or first[0] == "REM":
        return False
    return bool(line[second.end() :].strip()) or not (_needs_operand(first[0]) and _needs_operand(second[0]))


def _needs_operand(name: str) -> bool:
    return name in _PSEUDO_WITH_OPERAND or (name in OPERATIONS and bool(OPERATIONS[name].needs & NEEDS_ADDRESS))


def _card(number: int, line: str, label: str, operation: re.Match[str]) -> Card:
    name = operation[0]
    word = _WORD.search(line, operation.end())
    start = word.start() if word else operation.end() + 1
    rest = line[start:].expandtabs()
    if name == "BCD":
        field = rest = rest if "1" <= rest[:1] <= "9" else " " + rest
        start -= rest.startswith(" ")
    elif word is None or _is_comment(line, operation, word):
        field, rest = "", " " + rest
    else:
        field = word[0]
    return Card(number, punched(label, name, rest), label, name, field, operation.start(), start)


def _is_comment(line: str, operation: re.Match[str], word: re.Match[str]) -> bool:
    name = operation[0]
    if name in INHERENT_ADDRESS and word[0][0].isalpha():
        return True
    if _needs_operand(name) and name != "HTR":  # HTR alone is the usual way to write a word of zeros.
        return False
    return _column(line, word) - _column(line, operation) - len(name) > WIDEST_GAP


def _column(line: str, word: re.Match[str]) -> int:
    return len(line[: word.start()].expandtabs())
