"""The stated limits on a source, the same in every language."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from assembler.diagnostics import Report
from assembler.source import Span

MOST_CHARACTERS = 2_000_000
MOST_LINES = 32_767  # A line number has to fit the decrement of a word.
MOST_SYMBOLS = 200_000
DEEPEST_NESTING = 200
MOST_SYNTAX_ERRORS = 20

_FRAMES = 100 * DEEPEST_NESTING


def check_size(report: Report) -> None:
    """Refuse a source that is too long, before any time is spent on it."""
    source = report.source
    if len(source.text) > MOST_CHARACTERS:
        raise too_long(report, Span(MOST_CHARACTERS, MOST_CHARACTERS + 1), f"{MOST_CHARACTERS:,} characters")
    if source.text.count("\n", 0, -1) >= MOST_LINES:
        raise too_long(report, source.span_at(MOST_LINES + 1), f"{MOST_LINES:,} lines")


def too_long(report: Report, span: Span, limit: str) -> Exception:
    advice = "the 704 has at most 32,768 words of core: put tables on data cards, and repeated text in a procedure"
    return report.fatal(span, f"the program is longer than the limit of {limit}", advice)


def too_deep(report: Report, span: Span) -> Exception:
    advice = "give an inner part a name of its own"
    return report.fatal(span, f"the nesting here is deeper than the limit of {DEEPEST_NESTING} levels", advice)


@contextmanager
def room_to_recurse() -> Iterator[None]:
    """Let a parser, or a pass over its tree, recurse as deep as the nesting limit allows. Also a decorator."""
    before = sys.getrecursionlimit()
    sys.setrecursionlimit(max(before, _FRAMES))
    try:
        yield
    finally:
        sys.setrecursionlimit(before)
