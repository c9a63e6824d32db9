"""From the characters of any form to the basic symbols of the reference form (Report, II.B and IIIc)."""

import re
from collections.abc import Iterator

from assembler.source import Span
from compiler.ial.symbols import KINDS, LOWERED, RAISED, latin_names
from compiler.syntax.limits import MOST_SYMBOLS
from compiler.syntax.tokens import INTEGER, NAME, NUMBER, STRAY, TEXT, Token

COMMENT, SAP, CARD = "comment", "SAP", "card"

_RAISED, _LOWERED = "".join(RAISED), "".join(LOWERED)
_LEVEL = str.maketrans(RAISED | LOWERED)
_LETTER_OR_DIGIT = rf"[^\W_{_RAISED}{_LOWERED}]"
_WORD_END = rf"(?!{_LETTER_OR_DIGIT})"
_DECIMAL = r"(?>[0-9]+\.?[0-9]*|\.[0-9]+)"
_RAISED_INTEGER = "[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+"
_SCALE_FACTOR = rf"(?:₁₀|⏨) *(?:[+-]? *[0-9]+|{_RAISED_INTEGER})"
_LARGEST_WHOLE_POWER = 10  # Of ten, in 35 bits.

_SYMBOL = re.compile(
    rf"""\s*+(?:
      (?P<phrase>(?:go\s+to|if\s+either|or\s+if){_WORD_END})
    | (?P<word>(?!\d){_LETTER_OR_DIGIT}+)
    | (?P<printed>(?:(?P<mantissa>{_DECIMAL})\ *[·⋅×*]\ *)?10(?P<power>{_RAISED_INTEGER})(?![{_RAISED}]))
    | (?P<number>{_DECIMAL}(?:[eE][+-]?[0-9]+)?)
    | (?P<text>"[^"\n]*")
    | (?P<raised>[{_RAISED}]+)
    | (?P<delimiter>:[ \t]*=|=[ \t]*:(?!=)|\*\*|[<>!]=|->|\S)
    )""",
    re.VERBOSE,
)
_PLAIN_NUMBER = re.compile(_DECIMAL)
_SCALE = re.compile(rf" *({_SCALE_FACTOR})")
_SUBSCRIPTS = re.compile(rf" *([{_LOWERED}]+(?:(?:,|, +(?!{_SCALE_FACTOR}))[{_LOWERED}]+)*)")
_SAP_BODY = re.compile(r"(?i)\s+(sap)[ \t]*;?[ \t]*\n")
_SAP_END = re.compile(r"(?im)^[ \t]*(end)\b")


def scan(text: str, from_cards: bool = False) -> list[Token]:
    """The symbols of a text.

    The text of a name is in Latin letters, and that of a number is as Python reads it. Scanning stops just
    past the limit on symbols.
    """
    tokens = _Scanner(text, 0, from_cards).scan()
    if text.isascii():
        return tokens
    latin = latin_names(token.text for token in tokens if token.kind == NAME)
    return [Token(NAME, latin[token.text], token.span) if token.kind == NAME else token for token in tokens]


class _Scanner:
    def __init__(self, text: str, offset: int, from_cards: bool = False) -> None:
        self.text, self.offset, self.from_cards = text, offset, from_cards
        self.tokens: list[Token] = []
        self.at = 0

    def scan(self) -> list[Token]:
        while len(self.tokens) <= MOST_SYMBOLS and (found := _SYMBOL.match(self.text, self.at)):
            group = found.lastgroup or ""
            written, start, self.at = found[group], found.start(group), found.end()
            if group == "word":
                self.word(written, start)
            elif group == "delimiter":
                self.delimiter(written, start)
            elif group == "number":
                self.number(written, start)
            elif group == "printed":
                self.printed_number(found["mantissa"], found["power"].translate(_LEVEL), start)
            elif group == "raised":
                self.off_the_line("↑", "↓", start)
            elif group == "phrase":
                phrase = " ".join(written.split())
                self.add(phrase, phrase, start)
            else:
                self.add(TEXT, written, start)
        return self.tokens

    def add(self, kind: str, text: str, start: int, end: int | None = None) -> None:
        self.tokens.append(Token(kind, text, Span(self.offset + start, self.offset + (end or self.at))))

    def word(self, word: str, start: int) -> None:
        if word == "comment":
            self.at = self.text.find(";", start) + 1 or len(self.text)
            self.add(COMMENT, self.text[start : self.at], start)
        elif word in KINDS:
            self.add(KINDS[word], word, start)
            if word == "begin" and (tag := _SAP_BODY.match(self.text, self.at)):
                self.sap_body(tag)
        elif word.isascii() or all(c.isalpha() or c.isascii() for c in word):
            self.add(NAME, word, start)
            if subscripts := _SUBSCRIPTS.match(self.text, self.at):
                self.at = subscripts.end()
                self.off_the_line("[", "]", subscripts.start(1))
        else:
            self.add(STRAY, word, start)

    def delimiter(self, written: str, start: int) -> None:
        if written in "₁⏨" and _SCALE.match(self.text, start):
            self.at = start
            self.number("1", start)
        else:
            self.add(KINDS.get("".join(written.split()), STRAY), written, start)

    def number(self, digits: str, start: int) -> None:
        digits = digits.lower()
        if "e" not in digits and (scale := _SCALE.match(self.text, self.at)):
            self.at = scale.end()
            digits += "e" + scale[1].removeprefix("₁₀").removeprefix("⏨").translate(_LEVEL).replace(" ", "")
        self.add(INTEGER if digits.isdigit() else NUMBER, digits, start)

    def printed_number(self, mantissa: str | None, power: str, start: int) -> None:
        """`3·10⁴` is one number (Report, IIIc). A bare `10⁴` is an integer's power for as long as that is exact."""
        whole = not mantissa and power.isdigit() and len(power) < 3 and int(power) <= _LARGEST_WHOLE_POWER
        exponent = bool(self.tokens) and self.tokens[-1].kind == "^"
        if (whole or exponent) and (plain := _PLAIN_NUMBER.match(self.text, start)):
            self.at = plain.end()
            self.number(plain.group(), start)
        else:
            self.add(NUMBER, f"{mantissa or 1}e{power}", start)

    def off_the_line(self, opening: str, closing: str, start: int) -> None:
        """Raised or lowered characters are symbols between brackets that take no room."""
        self.add(opening, opening, start, start)
        self.tokens += _Scanner(self.text[start : self.at].translate(_LEVEL), self.offset + start).scan()
        self.add(closing, closing, self.at)

    def sap_body(self, tag: re.Match[str]) -> None:
        self.add(SAP, "SAP", *tag.span(1))
        end = _SAP_END.search(self.text, tag.end())
        for start, card in _lines(self.text, tag.end(), end.start() if end else len(self.text)):
            # A card's bare letters were read as small ones, but SAP is in capitals.
            self.add(CARD, swap_case(card) if self.from_cards else card, start, start + len(card))
        self.at = end.end() if end else len(self.text)
        if end:
            self.add("end", "end", end.start(1))


def _lines(text: str, start: int, end: int) -> Iterator[tuple[int, str]]:
    for line in text[start:end].split("\n"):
        if line.strip():
            yield start, line.rstrip()
        start += len(line) + 1


def swap_case(card: str) -> str:
    return "".join(c.swapcase() if c.isascii() else c for c in card)
