"""Copying statements with substitution: IAL's `do`, and the substitution statements of the ACM proposal.

Both papers copy symbols, not meanings, so the work is done on tokens and the result is parsed again. Each copy comes
out between the kinds COPY_OPEN and COPY_CLOSE. A grammar makes a scope of that, which is what renames its labels.
"""

from bisect import bisect_left
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import NamedTuple

from assembler.diagnostics import Report
from assembler.source import Span
from compiler.syntax import limits
from compiler.syntax.tokens import Token, standing_in

COPY_OPEN = "the start of a copy"
COPY_CLOSE = "the end of a copy"


class Copying(NamedTuple):
    """A statement that stands for a copy. Extents are ranges of token indexes."""

    span: Span
    extent: range
    originals: Sequence[range]
    substitutions: Mapping[str, Sequence[Token]]  # By the text of the token to be replaced.


def expand(
    tokens: Sequence[Token],
    copyings: Iterable[Copying],
    declarations: Iterable[range],
    report: Report,
    replaceable: Collection[str] = ("name",),
    separator: str = ";",
) -> list[Token]:
    """The tokens, with each copying statement replaced by its copy.

    Inner copies are made first, declarations are left out, and a `separator` goes between the originals of one copy.
    Only tokens of a `replaceable` kind are substituted for.
    """
    with limits.room_to_recurse():
        return Copier(tokens, copyings, declarations, report, replaceable, separator).read(range(len(tokens)))


class Copier:
    def __init__(
        self,
        tokens: Sequence[Token],
        copyings: Iterable[Copying],
        declarations: Iterable[range],
        report: Report,
        replaceable: Collection[str],
        separator: str,
    ) -> None:
        self.tokens, self.report, self.replaceable, self.separator = tokens, report, replaceable, separator
        self.copyings = {copying.extent.start: copying for copying in copyings}
        self.declarations = {extent.start: extent for extent in declarations}
        self.stops = sorted({*self.copyings, *self.declarations})
        self.finished: dict[int, list[Token]] = {}
        self.under_way: list[Copying] = []
        self.symbols_copied = 0

    def read(self, extent: range) -> list[Token]:
        result: list[Token] = []
        at = extent.start
        for stop in self.stops[bisect_left(self.stops, at) : bisect_left(self.stops, extent.stop)]:
            if stop < at:
                continue
            result += self.tokens[at:stop]
            at = stop
            if stop in self.copyings:
                result += self.copy(self.copyings[stop])
                at = self.copyings[stop].extent.stop
                self.check_size(len(result), self.copyings[stop])
            elif self.under_way:
                at = self.declarations[stop].stop
        return [*result, *self.tokens[at : extent.stop]]

    def copy(self, copying: Copying) -> list[Token]:
        start = copying.extent.start
        if start not in self.finished:
            self.refuse_cycle(copying)
            self.under_way.append(copying)
            copy = [Token(COPY_OPEN, "", copying.span)]
            for original in copying.originals:
                self.substitute(self.read(original), copying, copy)
                copy.append(Token(self.separator, self.separator, copy[-1].span))
            copy[-1] = Token(COPY_CLOSE, "", copying.span)
            self.under_way.pop()
            self.finished[start] = copy
            self.symbols_copied += len(copy)
        return self.finished[start]

    def substitute(self, original: list[Token], copying: Copying, copy: list[Token]) -> None:
        for token in original:
            if token.kind in self.replaceable and token.text in copying.substitutions:
                copy += [standing_in(new, token) for new in copying.substitutions[token.text]]
            else:
                copy.append(token)
            self.check_size(self.symbols_copied + len(copy), copying)

    def refuse_cycle(self, copying: Copying) -> None:
        if len(self.under_way) >= limits.DEEPEST_NESTING:
            raise limits.too_deep(self.report, copying.span)
        if copying not in self.under_way:
            return
        others = self.under_way[self.under_way.index(copying) + 1 :]
        lines = ", ".join(str(self.report.source.line_of(other.span)) for other in others)
        way = f", by way of line{'s' * (len(others) > 1)} {lines}" if others else ""
        advice = "a copy is made before the program runs, so it cannot contain itself: repeat with a loop or a jump"
        raise self.report.fatal(copying.span, f"this statement copies itself{way}", advice)

    def check_size(self, size: int, copying: Copying) -> None:
        if size > limits.MOST_SYMBOLS:
            raise limits.too_long(self.report, copying.span, f"{limits.MOST_SYMBOLS:,} symbols, once copies are made")
