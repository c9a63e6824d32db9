"""The four ways to write a program: reference, keyboard, publication and cards."""

import re
from collections.abc import Iterator

from assembler.diagnostics import Report
from compiler.cpl.reading.lexer import CLOSE, KEYBOARD, OPEN, lex, tag_of
from compiler.syntax import cards, limits
from compiler.syntax.tokens import Token

FORMS = ("reference", "keyboard", "publication", "cards")

_CARDS = cards.Spelling(
    {
        OPEN: "$(",
        CLOSE: "$)",
        ";": "$",
        ":=": ".=",
        ":": "..",
        "[": "(/",
        "]": "/)",
        "×": "*",
        "*": "$*",
        "↑": "**",
        "÷": "//",
        "→": "$THEN$",
        "<": "$LT$",
        "≤": "$LE$",
        "≠": "$NE$",
        "≥": "$GE$",
        ">": "$GT$",
        "~": "$NOT$",
        "∧": "$AND$",
        "∨": "$OR$",
        "≡": "==",
        "≃": "$=",
        "₁₀": "$E$",
        "||": "$$",
        "|": "$/",
    }
)
# Any program that says anything has one of these, and a card has none.
_NOT_ON_CARDS = re.compile(r"^.{0,71}?[a-z:;\[§]", re.MULTILINE)
_EXPONENT = re.compile("₁₀|⏨|[eE]")


def lexemes(report: Report) -> list[Token]:
    """The lexemes of the report's source, whichever form it is in."""
    limits.check_size(report)
    text = report.source.text
    if _NOT_ON_CARDS.search(text) or not text.isascii() or "|" in text:
        return lex(text, report)
    reading = _CARDS.read(report)
    return lex(reading.text, report, reading.span)


def spell(tokens: list[Token], form: str) -> str:
    text = "".join(_spellings(tokens, form))
    return _CARDS.punch(text) if form == "cards" else text


def _spellings(tokens: list[Token], form: str) -> Iterator[str]:
    open_tags: set[str] = set()
    before = ""
    for token in tokens:
        if token.kind in (OPEN, CLOSE):
            tag = tag_of(token)
            # A plain § whose tag is already open would close it.
            printed = form == "publication" and not (token.kind == OPEN and tag in open_tags)
            spelling = ("§" if token.kind == OPEN else "§\u0338") + tag if printed else token.kind + tag
            if tag:
                (open_tags.add if token.kind == OPEN else open_tags.discard)(tag)
        else:
            spelling = _spelling(token, form)
        if _would_join(before, token, spelling):
            yield " "
        yield spelling
        before = spelling


def _would_join(before: str, token: Token, spelling: str) -> bool:
    if not before or spelling[:1] == token.text[:1]:
        return False
    return token.kind in ("number", "text") and (before[-1].isalnum() or before[-1] in "'′")


def _spelling(token: Token, form: str) -> str:
    if token.kind == "name":
        primed = token.text.replace("′", "'").replace("″", "''")
        return primed.replace("'", "′") if form == "publication" else primed
    if token.kind == "number":
        return _number(token.text, form)
    if token.kind == "text":
        return _quoted(token.text[1:-1], '"' if form == "cards" else "'")
    if token.kind in (*KEYBOARD, "~", ":="):
        return KEYBOARD.get(token.kind, token.kind) if form == "keyboard" else token.kind
    return token.text


def _number(text: str, form: str) -> str:
    digits, *exponent = _EXPONENT.split(text.replace("·", ".").replace(" ", ""))
    if form == "publication":
        digits = re.sub(r"(?<=[0-9])\.(?=[0-9])", "·", digits)
    if not exponent:
        return digits
    return f"{digits or 1}e{exponent[0]}" if form == "keyboard" else f"{digits}₁₀{exponent[0]}"


def _quoted(inside: str, quote: str) -> str:
    """On cards a string is in double quotes, between which a bare letter is a capital."""
    return quote + re.sub(r"\|.|'", lambda found: "|'" if found.group() == "'" else found.group(), inside) + quote
