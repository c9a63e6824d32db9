"""The symbols of a program, as a lexer hands them to a grammar."""

from typing import NamedTuple

from assembler.source import Span

END_OF_TEXT = "the end of the program"


class Token(NamedTuple):
    """`kind` is all that a grammar looks at: a delimiter's own spelling, or a class such as "name"."""

    kind: str
    text: str
    span: Span
