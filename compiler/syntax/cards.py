"""Any text, spelt reversibly in the 48 characters of a card.

A bare letter is small, except between quotation marks, where it is a capital. The apostrophe is the escape:

    'X         the letter, in the other case        '(DEGREE SIGN)  a character, by its Unicode name
    '*WORD     a run of letters, in the other case  '(U+2603)       a character, by its number
    ''         a quotation mark                     '.              nothing: it keeps two codes apart
    ', '$      an apostrophe, a dollar sign         ' at the end    the line goes on with the next card

A language adds codes for its own delimiters, such as `$` for `;`. docs/ial.md has the whole table for IAL.
"""

import re
import unicodedata
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from assembler.diagnostics import Report
from assembler.source import Span

CHARACTERS = frozenset("ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789 =+-*/(),.$'")
COLUMNS = 72
WIDTH = 80

_NOTHING = "'."
_ESCAPES = {'"': "''", "'": "',", "$": "'$", "": _NOTHING}
_LONGEST_NAME = 30
_LONGEST_RUN = 30


class Reading(NamedTuple):
    """The text that cards spell, and for each of its characters the place on the cards that it came from."""

    text: str
    origins: list[Span]

    def span(self, start: int, end: int) -> Span:
        return Span(self.origins[start].start, self.origins[max(start, end - 1)].end)


class Spelling:
    def __init__(self, delimiters: Mapping[str, str]) -> None:
        """`delimiters` gives the code on a card for each of a language's own symbols."""
        self._codes = {**delimiters, **_ESCAPES}
        self._meanings = {code: meaning for meaning, code in self._codes.items()}
        self._code = re.compile(rf"{_any_of(self._meanings)}|'\*[A-Z]+|'[A-Z]|'\([A-Z0-9 +-]+\)|.")
        run = f"{{1,{_LONGEST_RUN}}}"
        self._unit = re.compile(rf"{_any_of(self._codes)}|[a-z]{run}|[A-Z]{run}|.")

    def punch(self, text: str) -> str:
        """A card for each line, and more for a line that passes column 72."""
        lines = text.removesuffix("\n").split("\n")
        return "".join(card + "\n" for line in lines for card in _fold(self._spell(line.rstrip(" "))))

    def read(self, report: Report) -> Reading:
        """The text on the cards of the report's source. What is not a code is reported and left out."""
        text: list[str] = []
        origins: list[Span] = []
        for meaning, span in self._read_cards(report):
            text.append(meaning)
            origins += [span] * len(meaning)
        return Reading("".join(text), origins)

    def _spell(self, line: str) -> list[str]:
        codes, quoted = [], False
        for unit in self._unit.findall(line):
            codes.append(self._code_of(unit, quoted))
            quoted ^= unit == '"'
        spelt: list[str] = []
        ahead = ""
        for code in reversed(codes):
            if self._runs_on(code, ahead):
                spelt.append(_NOTHING)
                ahead = _NOTHING
            spelt.append(code)
            ahead = (code + ahead)[:_LONGEST_RUN]
        return spelt[::-1]

    def _runs_on(self, code: str, ahead: str) -> bool:
        """Whether a reader would take the start of what is ahead for the rest of this code."""
        found = self._code.match(code + ahead)
        return found is not None and found.end() > len(code)

    def _code_of(self, unit: str, quoted: bool) -> str:
        if unit in self._codes:
            return self._codes[unit]
        if unit.isascii() and unit.isalpha():
            shift = "" if unit.isupper() == quoted else "'" if len(unit) == 1 else "'*"
            return shift + unit.upper()
        if unit in CHARACTERS:
            return unit
        name = unicodedata.name(unit, "")
        return f"'({name})" if 0 < len(name) <= _LONGEST_NAME else f"'(U+{ord(unit):04X})"

    def _read_cards(self, report: Report) -> Iterator[tuple[str, Span]]:
        start, quoted, continued = 0, False, False
        for line in report.source.text.removesuffix("\n").split("\n"):
            card = line[:COLUMNS].rstrip()
            if line[WIDTH:].strip():
                excess = Span(start + WIDTH, start + len(line))
                report.error(excess, f"a card has only {WIDTH} columns", f"go on to a new card after column {COLUMNS}")
            first, continued = len(card) - len(card.lstrip()) if continued else 0, False
            for found in self._code.finditer(card, first):
                code, span = found.group(), Span(start + found.start(), start + found.end())
                if code == "'" and found.end() == len(card):
                    continued = True
                elif (meaning := self._meaning_of(code, quoted)) is None:
                    _refuse(code, span, report)
                else:
                    quoted ^= meaning == '"'
                    yield meaning, span
            if not continued:
                quoted = False
                yield "\n", Span(start + len(card), start + len(card))
            start += len(line) + 1

    def _meaning_of(self, code: str, quoted: bool) -> str | None:
        if code in self._meanings:
            return self._meanings[code]
        if code.startswith("'("):
            return _character_named(code[2:-1])
        if code.startswith("'"):
            letters = code.lstrip("'*")
            return (letters.lower() if quoted else letters) or None
        if code in CHARACTERS:
            return code if quoted else code.lower()
        return " " if code.isspace() else None


def _any_of(spellings: Mapping[str, str]) -> str:
    return "|".join(re.escape(spelling) for spelling in sorted(spellings, key=len, reverse=True) if spelling)


def _character_named(name: str) -> str | None:
    try:
        character = chr(int(name[2:], 16)) if name.startswith("U+") else unicodedata.lookup(name)
        character.encode()
    except (KeyError, ValueError, OverflowError):
        return None
    return character


def _refuse(code: str, span: Span, report: Report) -> None:
    if code.startswith("'("):
        report.error(span, f"`{code}` names no character", "give its Unicode name, or its number as in `'(U+2603)`")
    elif code == "'":
        advice = "`'A` is a capital, `'*ABC` a run of capitals, `''` a quotation mark and `',` an apostrophe"
        report.error(span, "on cards an apostrophe begins a code, and this is not one", advice)
    else:
        advice = "a text in capitals is read as cards, which have only A-Z, 0-9, the blank and = + - * / ( ) , . $ '"
        report.error(span, f"`{code}` is not one of the 704's 48 characters", advice)


def _fold(codes: list[str]) -> Iterator[str]:
    """Cards for one line, broken after a blank where there is one."""
    left = sum(map(len, codes))
    at, margin = 0, ""
    while len(margin) + left > COLUMNS:
        end, width = at, len(margin)
        while width + len(codes[end]) < COLUMNS:
            width += len(codes[end])
            end += 1
        end = next((i for i in range(end, (at + end) // 2, -1) if codes[i - 1] == " " != codes[i]), end)
        card = "".join(codes[at:end])
        yield f"{margin}{card}'"
        # A reader skips the blanks that begin a continuation, so one that counts is set behind a code.
        at, left, margin = end, left - len(card), "    " + (_NOTHING if codes[end] == " " else "")
    yield margin + "".join(codes[at:])
