"""The symbols of a program, as a lexer hands them to a grammar."""

from typing import NamedTuple

from assembler.source import Span

# The kinds of token that are not delimiters. A stray one is no symbol at all, and is left for a grammar to stumble on.
NAME, INTEGER, NUMBER, TEXT, STRAY = "name", "whole number", "number", "text", "stray"
END_OF_TEXT = "the end of the program"


class Token(NamedTuple):
    """`kind` is all that a grammar looks at: a delimiter's own spelling, or a class such as "name"."""

    kind: str
    text: str
    span: Span


class Borrowed(Span):
    """The place of a symbol that a substitution replaced, as lent to a symbol that was `written` elsewhere."""

    written: Span


def standing_in(new: Token, old: Token) -> Token:
    """A statement stays where its original is, while a message about the new name alone points at that name."""
    span = Borrowed(*old.span)
    span.written = new.span
    return Token(new.kind, new.text, span)
