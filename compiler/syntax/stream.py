"""The state of one parse of some tokens, and what it has to say when they are wrong."""

import unicodedata
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import pyparsing as pp

from assembler.diagnostics import Report
from assembler.source import Span
from compiler.syntax import limits
from compiler.syntax.tokens import Borrowed, Token

# The messages of pyparsing's exceptions.
EXPECTED = "Expected "
UNNAMED = "something else"
REPORTED = "already reported"


class Mistake(NamedTuple):
    """Where a grammar gave up: at `tokens[at]`, in the statement that begins at `tokens[start]`."""

    tokens: Sequence[Token]
    start: int
    at: int
    expected: str


class Complaint(NamedTuple):
    span: Span
    message: str
    advice: str = ""


ECHO = Complaint(Span(0, 0), "")  # What `explain` gives for a mistake that only follows from an earlier one.


class RuleError(Exception):
    """Raised by a rule's `build`, with the fields of a `Complaint`, against what a grammar alone cannot refuse."""


class Note(NamedTuple):
    """A match of a `noted` element: the range of its tokens, and what it yielded."""

    topic: str
    extent: range
    parts: list[Any]


Explain = Callable[[Mistake], Complaint | None]


class Stream(str):
    """Tokens, in the guise of the string that pyparsing expects, and the state of one parse of them."""

    tokens: list[Token]
    kinds: list[str]
    report: Report
    explain: Explain
    notes: list[Note]
    depth = 0
    errors = 0
    last_mistake = -1

    def span(self, start: int, end: int) -> Span:
        first, last = self.tokens[start].span, self.tokens[max(start, end - 1)].span
        if first is last:
            return first.written if isinstance(first, Borrowed) else first
        return Span(first.start, last.end) if first.start <= last.start else first

    def complain(self, start: int, failure: pp.ParseBaseException) -> None:
        if failure.msg == REPORTED:
            return
        # pyparsing words a failed `~` or `FollowedBy` in its own terms, which mean nothing to a user.
        plain = failure.msg.startswith(EXPECTED) and not any(part in failure.msg for part in ("{", ":("))
        expected = failure.msg.removeprefix(EXPECTED) if plain else UNNAMED
        mistake = Mistake(self.tokens, start, min(failure.loc, len(self.tokens) - 1), expected)
        if mistake.at != self.last_mistake and (complaint := self.explain(mistake)) is not ECHO:
            self.report_error(complaint or plain_complaint(mistake))
        self.last_mistake = mistake.at

    def report_error(self, complaint: Complaint) -> None:
        self.errors += 1
        if self.errors == limits.MOST_SYNTAX_ERRORS:
            raise self.report.fatal(
                complaint.span, f"{complaint.message} (stopping at {self.errors} errors)", complaint.advice
            )
        self.report.error(*complaint)


def describe(token: Token) -> str:
    """A token as a message names it. One with no text, such as a line end, goes by its kind."""
    if token.text == "\n":
        return "the end of the line"
    return f"`{token.text[:40]}`" if token.text else token.kind


def describe_character(character: str) -> str:
    """With its name, if the eye might take it for another."""
    if character.isascii() and character.isprintable():
        return f"`{character}`"
    return f"`{character}` ({unicodedata.name(character, f'U+{ord(character):04X}').lower()})"


def plain_complaint(mistake: Mistake, advice: str = "") -> Complaint:
    found = mistake.tokens[mistake.at]
    if mistake.expected == UNNAMED:
        return Complaint(found.span, f"{describe(found)} cannot stand here", advice)
    return Complaint(found.span, f"expected {mistake.expected}, but found {describe(found)}", advice)
