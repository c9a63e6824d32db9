"""Colours for source text. They go by the look of each word, so a program that does not compile has them too."""

import re
from collections.abc import Iterator
from functools import lru_cache

from tui.drawing import palette

KEYWORDS = {
    "ial": "and array begin Boolean boolean common converge do either end equiv for go goto if integer not or "
    "procedure return stop switch to",
    "acm": "ARRAY BOOLEAN FINIS FUNCTION GENERAL GO GOTO INTEGER LABEL LOOP PRINT READ RETURN STOP SUBROUTINE "
    "SWITCH TO VARY",
    "cpl": "and array be Boolean break complex constant do double else false finish for function general go goto "
    "if index integer is label let list logical long of or real rec recursive ref repeat repeatuntil repeatwhile "
    "result return routine step string subst test then to true unless until value where while",
}
COMMENTS = {"ial": r"\bcomment\b[^;]*;?", "acm": r"^\W*COMMENT[^!\n]*", "cpl": r"(?:\|\||//).*"}
STRINGS = {"ial": r'"[^"\n]*"', "acm": r"\b\d+C\w*", "cpl": r"(?<![\w'])'[^'\n]*'"}
COLOURS = {"comment": palette.FAINT, "string": palette.GREEN, "keyword": palette.BLUE, "number": palette.VIOLET}
SAP_CARD = re.compile(r"(\S*\s+)(\S*\s?)(\S*)(.*)")

Coloured = list[tuple[str, str]]


@lru_cache(maxsize=4)
def colour_source(text: str, language: str) -> list[Coloured]:
    """Each line of a compiled language, as pieces of text with their colours."""
    lines: list[Coloured] = [[]]
    for piece, colour in _pieces(text, language):
        first, *rest = piece.split("\n")
        lines[-1].append((first, colour))
        lines += [[(line, colour)] for line in rest]
    return lines


def _pieces(text: str, language: str) -> Iterator[tuple[str, str]]:
    pattern = (
        rf"(?P<comment>{COMMENTS[language]})|(?P<string>{STRINGS[language]})"
        rf"|(?P<keyword>\b(?:{'|'.join(KEYWORDS[language].split())})\b)|(?P<number>\b\d+(?:\.\d+)?(?:e-?\d+)?)"
    )
    done = 0
    for match in re.finditer(pattern, text, re.MULTILINE):
        yield text[done : match.start()], palette.TEXT
        yield match[0], COLOURS[match.lastgroup or ""]
        done = match.end()
    yield text[done:], palette.TEXT


def colour_card(card: str) -> Coloured:
    """A SAP card: its symbol, operation, operands and remark."""
    fields = SAP_CARD.fullmatch(card)
    if fields is None or fields[2].strip().upper() == "REM" or card.startswith("*"):
        return [(card, palette.MUTED)]
    return list(zip(fields.groups(), (palette.CREAM, palette.BLUE, palette.TEXT, palette.FAINT), strict=True))


def cut(coloured: Coloured, start: int, end: int) -> Iterator[tuple[str, str]]:
    """The characters of a line from `start` up to `end`."""
    column = 0
    for text, colour in coloured:
        yield text[max(start - column, 0) : max(end - column, 0)], colour
        column += len(text)
