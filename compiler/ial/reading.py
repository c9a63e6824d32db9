"""A source in any of the four forms, read as the symbols of the reference form."""

import re
from typing import NamedTuple

from assembler.diagnostics import Report
from assembler.source import Source, Span
from compiler.ial.commas import with_points
from compiler.ial.layout import arrange
from compiler.ial.lexer import COMMENT, scan
from compiler.ial.symbols import CARDS
from compiler.syntax import cards, limits
from compiler.syntax.tokens import Token

_STATEMENT_LINE = re.compile(r"\n(?:[^\n]*:=|[ \t]*(?:print *\(|in *=:|(?:stop|begin|end|return)[ \t]*(?:;|$)))", re.M)
_FORTRAN_ASSIGNMENT = r"(?m)^[ 0-9]*[A-Z][A-Z0-9 ]*(?:\([A-Z0-9,+ -]*\))? *=(?!\.\.)"


class Symbols(NamedTuple):
    text: str  # The source's own text, or what its cards spell.
    tokens: list[Token]  # With spans in that text.
    placed: list[Token]  # The same, with spans in the source.
    on_cards: bool


def card_spelling() -> cards.Spelling:
    return cards.Spelling(CARDS)


def is_on_cards(source: Source) -> bool:
    """Cards have capitals only. A stray character does not hide a deck that assigns with `.=`."""
    if re.search(rf"(?m)^.{{0,{cards.COLUMNS - 1}}}?(?:[a-z]|:=)", source.text):
        return False
    punched = "".join("".join(line[: cards.COLUMNS].split()) for line in source.lines)
    if CARDS[";"] not in punched and CARDS[":="] not in punched and re.search(_FORTRAN_ASSIGNMENT, source.text):
        return False  # So that each of its lines gets a message of its own.
    return bool(punched) and (set(punched) <= cards.CHARACTERS or CARDS[":="] in punched)


def read_symbols(report: Report) -> Symbols:
    limits.check_size(report)
    reading = card_spelling().read(report) if is_on_cards(report.source) else None
    report.raise_if_failed()
    text = reading.text if reading else report.source.text

    def place(token: Token) -> Token:
        return token._replace(span=reading.span(*token.span)) if reading else token

    scanned = scan(text, from_cards=bool(reading))
    if len(scanned) > limits.MOST_SYMBOLS:
        raise limits.too_long(report, place(scanned[limits.MOST_SYMBOLS]).span, f"{limits.MOST_SYMBOLS:,} symbols")
    if not scanned:
        report.warning(Span(0, 0), "this file is empty, so the program does nothing", "see that it was saved")
    for token in scanned:
        if token.kind == COMMENT:
            _check_comment(place(token), report)
    tokens = arrange(scanned, text, line_convention=not reading)
    if (pointed := with_points(text, tokens)) != text:
        tokens = arrange(scan(pointed), text, line_convention=True)
    return Symbols(text, tokens, [place(token) for token in tokens] if reading else tokens, bool(reading))


def _check_comment(comment: Token, report: Report) -> None:
    """Under the line convention it is easy to forget that a comment needs its `;`."""
    if not _STATEMENT_LINE.search(comment.text):
        return
    keyword = Span(comment.span.start, comment.span.start + len("comment"))
    advice = "a comment goes on, over line ends too, up to the next `;`: put one where it should stop"
    if comment.text.endswith(";"):
        last = report.source.line_of(Span(comment.span.end - 1, comment.span.end))
        report.warning(
            keyword, f"this comment runs on to line {last}, and takes in what looks like a statement", advice
        )
    else:
        report.error(keyword, "this comment never ends, so it takes in the rest of the program", advice)
