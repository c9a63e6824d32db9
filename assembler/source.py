"""A source text, and places in it."""

from bisect import bisect_right
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple


class Span(NamedTuple):
    """The characters of a source from `start` up to, but not including, `end`."""

    start: int
    end: int

    def through(self, last: "Span") -> "Span":
        return Span(self.start, last.end)


class Source:
    """A decoded text whose lines end in a line feed. Lines and columns count from 1."""

    def __init__(self, name: str, text: str) -> None:
        self.name = name
        self.text = text

    @cached_property
    def lines(self) -> list[str]:
        return self.text.split("\n")

    @cached_property
    def _line_starts(self) -> list[int]:
        return [0, *accumulate(len(line) + 1 for line in self.lines[:-1])]

    def line_of(self, span: Span) -> int:
        return bisect_right(self._line_starts, span.start)

    def column_of(self, span: Span) -> int:
        return span.start - self._line_starts[self.line_of(span) - 1] + 1

    def span_at(self, line: int, column: int = 1, width: int = 1) -> Span:
        start = self._line_starts[line - 1] + column - 1
        return Span(start, start + width)

    def excerpt(self, span: Span) -> str:
        return self.text[span.start : span.end]
