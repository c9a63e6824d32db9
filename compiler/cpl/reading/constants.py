"""The constants of section 5, from their spellings."""

import re
from fractions import Fraction

from assembler.diagnostics import Report
from assembler.source import Span
from compiler.cpl import tree
from compiler.syntax.tokens import Token
from machine.characters import GLYPHS, PRINTABLE

LONGEST_PATTERN = 72
LONGEST_NUMBER = 100
# The printer has no type for these two codes, so a string uses them for its layout.
NEWLINE, TAB = GLYPHS[0o77], GLYPHS[0o76]

_SPECIAL = {"n": NEWLINE, "t": TAB, "s": " ", "'": "'"}
_LARGEST_EXPONENT = 999
_NUMBER = re.compile(r"([0-9.]*)(?:(?:₁₀|⏨|[eE])(.+))?")
_SYMBOL = re.compile(r"\|.|.")


def name(span: Span, token: Token) -> tree.Name:
    return tree.Name(span, token.text.replace("′", "'").replace("″", "''").replace(" ", ""))


def number(span: Span, token: Token) -> tree.Number:
    found = _NUMBER.fullmatch(token.text.replace("·", ".").replace(" ", ""))
    assert found is not None
    digits, exponent = found.groups()
    scale = Fraction(10) ** max(-_LARGEST_EXPONENT, min(int(exponent or 0), _LARGEST_EXPONENT))
    return tree.Number(span, Fraction(digits or 1) * scale, token.text.isdecimal())


def pattern(span: Span, token: Token) -> tree.Pattern:
    base, digits = int(token.text[0]), token.text[1:].strip(" |")
    left_justified = token.text[1:].lstrip().startswith("|")
    return tree.Pattern(span, int(digits, base), len(digits) * (base.bit_length() - 1), left_justified)


def string(span: Span, token: Token) -> tree.String:
    return tree.String(span, "".join(_character(symbol) or "" for symbol in _SYMBOL.findall(token.text[1:-1])))


def vet(token: Token, report: Report) -> None:
    """Report a constant that the functions above could not take."""
    if token.kind == "number" and len(token.text) > LONGEST_NUMBER:
        report.error(token.span, f"this number is longer than the limit of {LONGEST_NUMBER} characters")
    elif token.kind == "pattern":
        _vet_pattern(token, report)
    elif token.kind == "text":
        _vet_string(token, report)


def _character(symbol: str) -> str | None:
    if len(symbol) == 2:
        return _SPECIAL.get(symbol[1].lower())
    return TAB if symbol == "\t" else symbol.upper() if symbol.upper() in PRINTABLE else None


def _vet_pattern(token: Token, report: Report) -> None:
    base, digits = token.text[0], token.text[1:].strip(" |")
    if max(digits) >= base:
        advice = f"`{base}` and a space begin a logical constant. For a product, write `{base} × {digits[:20]}`"
        report.error(token.span, f"{max(digits)} is not a digit in base {base}", advice)
    elif pattern(token.span, token).width > LONGEST_PATTERN:
        report.error(token.span, f"this pattern is longer than the {LONGEST_PATTERN} bits of a long logical")


def _vet_string(token: Token, report: Report) -> None:
    for symbol in _SYMBOL.findall(token.text[1:-1]):
        if _character(symbol) is None:
            advice = "a string may hold letters, digits, the blank, = + - * / ( ) , . $ and the codes |n |t |s |'"
            report.error(token.span, f"the 704 cannot print the `{symbol}` in this string", advice)
            return
