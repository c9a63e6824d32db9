"""A source in any character set and either format, read as statements of symbols.

Spaces mean nothing, so the text is read with them taken out. A keyword is then only the start of a symbol, and is told
from a name later.
"""

import re
from bisect import bisect_right
from typing import NamedTuple

from assembler.diagnostics import Report
from assembler.source import Span
from compiler.acm.characters import CODES, END, INTERMEDIATE, MEANINGS, MINIMUM, OTHER_SPELLINGS
from compiler.syntax import limits
from compiler.syntax.tokens import INTEGER, NAME, NUMBER, STRAY, TEXT, Token

COMMENT = "COMMENT"
OPERANDS = (NAME, INTEGER, NUMBER)
OPERAND_ENDS = (*OPERANDS, ")", "↓")

_TAB_WIDTH = 8
_CAPITALS = str.maketrans("abcdefghijklmnopqrstuvwxyz", "ABCDEFGHIJKLMNOPQRSTUVWXYZ")
_KINDS = {character: character for character in (*CODES, "↓", ":=")} | MEANINGS | OTHER_SPELLINGS
_KINDS = {written: "×" if kind == "*" else kind for written, kind in _KINDS.items() if kind != "."}
_POINT = r"(?:\.|'P')"
_SYMBOL = re.compile(
    rf"(?P<name>[A-Z][A-Z0-9]*)|(?P<number>[0-9]+{_POINT}[0-9]*|{_POINT}[0-9]+)|(?P<count>[0-9]{{1,6}})C"
    r"|(?P<integer>[0-9]+)|'[A-Z]{1,6}'|\*\*|->|[<>:!]=|."
)
_CHARACTER_IN_MINIMUM = re.compile("|".join([*MINIMUM.values(), "."]))
_CHARACTER = re.compile("|".join([*INTERMEDIATE.values(), "."]))
_TELEGRAPHIC = re.compile(r"(?:!|'O')(?:FINIS)?$")
_NAME_PART = re.compile(r"(?:\(|'L')?[A-Z][A-Z0-9]*(?:\)|'R')")
_TERMINATOR = re.compile(r"!|'O'")
_SUBROUTINE_OR_LABEL = re.compile(rf"(?:SUBROUTINE|LABEL)({COMMENT}[A-Z0-9]*)")
_REPLACEMENT = re.compile(r"(?:(?:\(|'L').*(?:\)|'R'))?(?:=|'EQ')")

Statement = list[Token]  # The last is an END, which has the text of a line end if that is what it stands for.


class Reading(NamedTuple):
    statements: list[Statement]
    is_telegraphic: bool


def read(report: Report) -> Reading:
    limits.check_size(report)
    return _Reader(report).read()


def _with_abs(statement: Statement) -> Statement:
    """The table gives `'AB'` for a pair of bars, and beside it `ABS( )`. So it may be read as either."""
    bars = [at for at, token in enumerate(statement) if token.text == MINIMUM["|"] and token.kind == "|"]
    if all(statement[at + 1].kind == "(" and statement[at - 1].kind not in OPERAND_ENDS for at in bars):
        for at in bars:
            statement[at] = Token(NAME, "ABS", statement[at].span)
    return statement


class _Reader:
    def __init__(self, report: Report) -> None:
        self.report = report
        written = report.source.text
        self.places = [place for place, character in enumerate(written) if not character.isspace()]
        self.text = "".join(written.split()).translate(_CAPITALS)
        self.is_telegraphic = bool(_TELEGRAPHIC.search(self.text[-10:]))
        self.breaks = [len(self.text)] if self.is_telegraphic else self._margins()
        self.callable = set(_SUBROUTINE_OR_LABEL.findall(self.text))
        self.symbols = 0

    def read(self) -> Reading:
        statements, at = [], 0
        while at < len(self.text):
            statement, at = self._statement(at, self.breaks[bisect_right(self.breaks, at)])
            if len(statement) > 1:
                statements.append(_with_abs(statement))
        return Reading(statements, self.is_telegraphic)

    def _margins(self) -> list[int]:
        """Where each line begins that is not indented, and then the end of the text.

        Names may stand out to the left of the margin, as they do where the proposal defines the conditional statement.
        """
        starts, unnamed, at = [], [], 0
        for line in self.report.source.lines:
            if rest := line.lstrip():
                indent, end = len(line[: -len(rest)].expandtabs(_TAB_WIDTH)), at + len("".join(rest.split()))
                starts.append((indent, at))
                if not _NAME_PART.match(self.text, at, end):
                    unnamed.append(indent)
                at = end
        margin = min(unnamed or [indent for indent, _ in starts], default=0)
        return [0, *(start for indent, start in starts if indent <= margin), at]

    def _span(self, start: int, end: int) -> Span:
        return Span(self.places[start], self.places[end - 1] + 1)

    def _statement(self, at: int, limit: int) -> tuple[Statement, int]:
        tokens: Statement = []
        if self.text.startswith(COMMENT, at) and (end := self._end_of_comment(at, limit)):
            span = self._span(at, end)
            tokens, at = [Token(COMMENT, self.report.source.excerpt(span), span)], end
        while at < limit:
            token, at = self._symbol(at, limit, tokens)
            tokens.append(token)
            if token.kind == END:
                return tokens, at
        end = self.places[at - 1] + 1
        return [*tokens, Token(END, "\n", Span(end, end))], at

    def _end_of_comment(self, at: int, limit: int) -> int | None:
        """None if the proposal, which has no comments, gives the statement a meaning."""
        terminator = _TERMINATOR.search(self.text, at) if self.is_telegraphic else None
        end = terminator.start() if terminator else limit
        head = _SYMBOL.match(self.text, at, end)
        assert head
        if not _REPLACEMENT.match(self.text, head.end(), end):
            return None if head[0] in self.callable else end
        word = self._span(at, at + len(COMMENT))
        if head[0] != COMMENT and self.report.source.text[word.end].isspace():
            message = f"spaces mean nothing, so this is a replacement of `{head[0]}`, and no comment"
            self.report.warning(word, message, "put a comma or a point somewhere before the `=`")
        return None

    def _symbol(self, at: int, limit: int, before: Statement) -> tuple[Token, int]:
        found = _SYMBOL.match(self.text, at, limit)
        assert found
        written, end = found[0], found.end()
        self.symbols += 1
        if self.symbols > limits.MOST_SYMBOLS:
            raise limits.too_long(self.report, self._span(at, end), f"{limits.MOST_SYMBOLS:,} symbols")
        match found.lastgroup:
            case "name":
                kind = NAME
            case "number":
                kind, written = NUMBER, written.replace("'P'", ".")
            case "count" if before and before[-1].kind in ("(", ","):
                return self._text(found, limit, in_minimum=before[-1].text.startswith("'"))
            case "count":
                kind, written, end = INTEGER, found["count"], end - 1
            case "integer":
                kind = INTEGER
            case _:
                kind = _KINDS.get(written, STRAY)
        return Token(kind, written, self._span(at, end)), end

    def _text(self, count: re.Match[str], limit: int, *, in_minimum: bool) -> tuple[Token, int]:
        """A code is one character. A count that is too large takes the rest of the statement."""
        pattern = _CHARACTER_IN_MINIMUM if in_minimum else _CHARACTER
        characters, end = list[str](), count.end()
        while len(characters) < int(count["count"]) and (found := pattern.match(self.text, end, limit)):
            characters.append(MEANINGS.get(found[0], found[0]))
            end = found.end()
        return Token(TEXT, "".join(characters), self._span(count.start(), end)), end
