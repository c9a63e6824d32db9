"""Copying statements with substitution: IAL's `do`, and the substitution statements of the ACM proposal.

Both papers copy symbols, not meanings, so the work is done on tokens and the result is parsed again. Each copy comes
out between the kinds COPY_OPEN and COPY_CLOSE. The two languages differ in the order of their copies.
"""

from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager

from assembler.diagnostics import Report
from assembler.source import Span
from compiler.syntax import limits
from compiler.syntax.tokens import Token, standing_in

COPY_OPEN = "the start of a copy"
COPY_CLOSE = "the end of a copy"

Substitutions = Mapping[str, Sequence[Token]]  # By the text of the token to be replaced.


def enclosed(copy: list[Token], span: Span) -> list[Token]:
    return [Token(COPY_OPEN, "", span), *copy, Token(COPY_CLOSE, "", span)]


class Copier:
    """Substitutes for tokens of the `replaceable` kinds, and stops at a cycle or a limit."""

    def __init__(self, report: Report, replaceable: Collection[str]) -> None:
        self.report, self._replaceable = report, replaceable
        self.under_way: dict[Hashable, Span] = {}
        self.symbols_copied = 0

    @contextmanager
    def copying(self, request: Hashable, span: Span) -> Iterator[None]:
        """A request that comes up again while it is under way would never end."""
        if len(self.under_way) >= limits.DEEPEST_NESTING:
            raise limits.too_deep(self.report, span)
        if request in self.under_way:
            others = list(self.under_way.values())[list(self.under_way).index(request) + 1 :]
            lines = ", ".join(str(self.report.source.line_of(other)) for other in others)
            way = f", by way of line{'s' * (len(others) > 1)} {lines}" if others else ""
            advice = "a copy is made before the program runs, so it cannot contain itself: repeat with a loop or a jump"
            raise self.report.fatal(span, f"this statement copies itself{way}", advice)
        self.under_way[request] = span
        yield
        del self.under_way[request]
        self.count(len(enclosed([], span)), span)

    def substituted(self, original: Iterable[Token], substitutions: Substitutions, span: Span) -> list[Token]:
        copy: list[Token] = []
        for token in original:
            new = substitutions.get(token.text, ()) if token.kind in self._replaceable else ()
            copy += [standing_in(symbol, token) for symbol in new] or [token]
            self.count(len(new) or 1, span)
        return copy

    def count(self, symbols: int, span: Span) -> None:
        self.symbols_copied += symbols
        self.check_size(self.symbols_copied, span)

    def check_size(self, size: int, span: Span) -> None:
        if size > limits.MOST_SYMBOLS:
            raise limits.too_long(self.report, span, f"{limits.MOST_SYMBOLS:,} symbols, once copies are made")
