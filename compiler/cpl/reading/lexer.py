"""Cuts a text into lexemes. Nothing is dropped, so that they can be spelt again in another form."""

import re
from collections import Counter
from collections.abc import Callable, Iterator

from assembler.diagnostics import Report
from assembler.source import Span
from compiler.syntax import limits
from compiler.syntax.tokens import Token

OPEN, CLOSE, LINE_END, BLANK = "$(", "$)", "line end", "blank"

TYPE_WORDS = frozenset(
    "real integer index complex double Boolean logical long string label general list "  # noqa: SIM905
    "array vector matrix function routine".split()
)
KEYWORDS = TYPE_WORDS | frozenset(
    "value ref subst rec dec where result of if unless test then do or while until repeat "  # noqa: SIM905
    "for step go to goto at all true false imp plus minus mult".split()
)
KEYBOARD = {
    "×": "*",
    "↑": "^",
    "÷": "//",
    "→": "->",
    "≤": "<=",
    "≥": ">=",
    "≠": "!=",
    "∧": "/\\",
    "∨": "\\/",
    "≡": "==",
    "≃": "~=",
}

_SYNONYMS = {"boolean": "Boolean", "reference": "ref", "substitution": "subst"}
_DELIMITERS = {spelling: spelling for spelling in (*KEYBOARD, ":=", *"+-/<>=~()[],;:")}
_DELIMITERS |= {spelling: kind for kind, spelling in KEYBOARD.items()}
_DELIMITERS |= {"**": "↑", "·": "×", "⋅": "×", "¬": "~", "∼": "~"}
_DELIMITERS |= {"≅": "≃", "≈": "≃", "≢": "≠", "≔": ":=", "⩽": "≤", "⩾": "≥"}
_PRIMES = "['′″]*"
_OVERLAY = "[\u0300-\u036f\u20d0-\u20ff]"
_TIMES_TEN = r"(?:₁₀|⏨)[ ]*[+-]?[ ]*[0-9]+"
_LEXEME = re.compile(
    rf"""(?P<blank>[^\S\n]+|\|\|.*)
    |(?P<line>\n)
    |(?P<pattern>[28](?:[ ]*\|[ ]*[0-9]+|[ ]+[0-9]+(?![0-9.·])(?:[ ]*\|(?!\|))?))
    |(?P<number>(?:[0-9]+(?:[.·][0-9]+|\.)?|\.[0-9]+)(?:{_TIMES_TEN}|[eE][+-]?[0-9]+)?|{_TIMES_TEN})
    |(?P<large>(?:Read|Write)[ ]+[28](?=[ ]*\[)|[A-Z][A-Za-z0-9]*{_PRIMES})
    |(?P<small>[a-z]+{_PRIMES})
    |(?P<text>'(?:\|.|[^'|\n])*'|"(?:\|.|[^"|\n])*")
    |(?P<section>\$\(|\$\)|§{_OVERLAY}?)
    |(?P<delimiter>{"|".join(map(re.escape, sorted(_DELIMITERS, key=len, reverse=True)))})
    |(?P<unclosed>['"].*)
    |(?P<stray>.)""",
    re.VERBOSE,
)
_TAG = re.compile(r"[A-Za-z0-9.]*")
_CLOSING_TAG = re.compile(rf"(?:\$\)|§{_OVERLAY})([A-Za-z][A-Za-z0-9.]*)")
_PLAIN_TAG = re.compile(r"§([A-Za-z][A-Za-z0-9.]*+)(?![ ]*[\[:,=])")
_AFTER_A_TAG = re.compile(r"[^\S\n]*(?:\n|\|\|)|[^\S\n]+(?:[A-Za-z§]|\$\()")
_ROUTINE_NAME = re.compile(r"routine\s+([A-Z][A-Za-z0-9]*)")
_SMALL_NAME = re.compile(rf"[a-z]{_PRIMES}")
_STRAY_ADVICE = {
    "{": "section brackets are `$(` and `$)`",
    "}": "section brackets are `$(` and `$)`",
    "&": "`and` is written `∧` or `/\\`",
    "|": "`or` is written `∨` or `\\/`, and a comment begins with `||`",
    "!": "`not` is written `~`, and `not equal` `≠` or `!=`",
    "#": "a comment begins with `||`",
    "%": "the remainder of a by b is `Rem[a, b]`",
    "_": "a name has only letters, digits and primes, as in `RowSum`",
    "$": "section brackets are `$(` and `$)`",
}


def tag_of(bracket: Token) -> str:
    """The tag of a section bracket. A full stop after it is punctuation, as at the end of the paper's `Euler`."""
    return re.sub(rf"^(\$.|§{_OVERLAY}?)", "", bracket.text).rstrip(".")


def lex(text: str, report: Report, place: Callable[[int, int], Span] = Span) -> list[Token]:
    """`place` gives the span in the source of a stretch of the text."""
    return list(_Lexer(text, report, place).lexemes())


class _Lexer:
    def __init__(self, text: str, report: Report, place: Callable[[int, int], Span]) -> None:
        self.text, self.report, self.place = text, report, place
        self.at = 0
        self.faults = 0
        self.open_tags: list[str] = []
        self.first_words = {*KEYWORDS, *_SYNONYMS, "Newline", "Space", "Tab", *_ROUTINE_NAME.findall(text)}
        repeated = [tag for tag, count in Counter(_PLAIN_TAG.findall(text)).items() if count > 1]
        self.lettered_tags = {tag.rstrip(".") for tag in (*_CLOSING_TAG.findall(text), *repeated)} - KEYWORDS

    def lexemes(self) -> Iterator[Token]:
        while found := _LEXEME.match(self.text, self.at):
            group, text = found.lastgroup, found.group()
            if group == "small":
                yield from self.small_letters(text)
            elif group == "section":
                yield self.section_bracket(text)
            elif group == "large":
                yield self.take("Boolean" if text == "Boolean" else "name", text)
            elif group == "delimiter":
                yield self.take(_DELIMITERS[text], text)
            elif group in ("unclosed", "stray"):
                self.refuse(self.take(BLANK, text))
            else:
                yield self.take(LINE_END if group == "line" else str(group), text)

    def take(self, kind: str, text: str) -> Token:
        start, self.at = self.at, self.at + len(text)
        return Token(kind, text, self.place(start, self.at))

    def small_letters(self, run: str) -> Iterator[Token]:
        word = run.rstrip("'′″")
        if (keyword := _SYNONYMS.get(word, word)) in KEYWORDS:
            yield self.take(keyword, word)
        else:
            for name in _SMALL_NAME.findall(run):
                yield self.take("name", name)

    def section_bracket(self, bracket: str) -> Token:
        found = _TAG.match(self.text, self.at + len(bracket))
        written = found.group() if found else ""
        tag = written.rstrip(".")
        if tag[:1].isalpha() and not self.is_tag(tag, self.at + len(bracket) + len(written)):
            written = tag = ""
        known = bool(tag) and tag in self.open_tags
        if bracket == OPEN or (bracket == "§" and not known):
            self.open_tags.append(tag)
            token = self.take(OPEN, bracket + written)
            if len(self.open_tags) > limits.DEEPEST_NESTING:
                raise limits.too_deep(self.report, token.span)
            return token
        while self.open_tags and self.open_tags.pop() != tag and known:
            pass
        return self.take(CLOSE, bracket + written if known or not tag[:1].isalpha() else bracket)

    def is_tag(self, letters: str, end: int) -> bool:
        """In `$(x := 1$)` the x is no tag. It is if another bracket repeats it, or if it could be nothing else."""
        stands_apart = letters not in self.first_words and _AFTER_A_TAG.match(self.text, end)
        return letters in self.lettered_tags or bool(stands_apart)

    def refuse(self, token: Token) -> None:
        if token.text[0] in "'\"":
            self.report.error(
                token.span, "this string has no closing quote", "a string ends on the line where it begins"
            )
        else:
            message = f"`{token.text}` (U+{ord(token.text):04X}) is not a symbol of CPL"
            self.report.error(token.span, message, _STRAY_ADVICE.get(token.text, ""))
        self.faults += 1
        if self.faults == limits.MOST_SYNTAX_ERRORS:
            self.report.raise_if_failed()
