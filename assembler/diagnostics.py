"""Errors and warnings about a source, as the assembler and every compiler give them."""

import unicodedata
from collections.abc import Iterable
from typing import Literal, NamedTuple

from assembler.source import Source, Span

WIDEST_EXCERPT = 100


class Diagnostic(NamedTuple):
    severity: Literal["error", "warning"]
    span: Span
    message: str
    advice: str = ""

    def render(self, source: Source) -> str:
        """`name:line:column: error: …`, the line, a caret under the span, and what to do."""
        line, column = source.line_of(self.span), source.column_of(self.span)
        before, marked, after = _excerpt(source.lines[line - 1], column - 1, self.span.end - self.span.start)
        gutter = " " * len(str(line))
        rows = [
            f"{source.name}:{line}:{column}: {self.severity}: {_printable(self.message)}",
            f" {line} | {before}{marked}{after}".rstrip(),
            f" {gutter} | {' ' * _width(before)}{'^' * max(1, _width(marked))}",
        ]
        if self.advice:
            rows.append(f" {gutter} = help: {_printable(self.advice)}")
        return "\n".join(rows)


class SourceError(Exception):
    """A source is wrong. The text of the exception is every diagnostic, rendered."""

    def __init__(self, source: Source, diagnostics: Iterable[Diagnostic]) -> None:
        self.source = source
        self.diagnostics = list(diagnostics)

    def __str__(self) -> str:
        return "\n".join(diagnostic.render(self.source) for diagnostic in self.diagnostics)


class Report:
    """Collects diagnostics, so that one run can give them all."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self.failed = False
        self._found: dict[Diagnostic, None] = {}  # Copied text can give one diagnostic twice.

    @property
    def diagnostics(self) -> list[Diagnostic]:
        return sorted(self._found, key=lambda diagnostic: diagnostic.span.start)

    def error(self, span: Span, message: str, advice: str = "") -> None:
        self.failed = True
        self._found[Diagnostic("error", span, message, advice)] = None

    def warning(self, span: Span, message: str, advice: str = "") -> None:
        self._found[Diagnostic("warning", span, message, advice)] = None

    def fatal(self, span: Span, message: str, advice: str = "") -> SourceError:
        """The exception to raise for an error that nothing can carry on past."""
        self.error(span, message, advice)
        return SourceError(self.source, self.diagnostics)

    def raise_if_failed(self) -> None:
        if self.failed:
            raise SourceError(self.source, self.diagnostics)


def suggest(name: str, known: Iterable[str]) -> str:
    """Advice that names the nearest known name, or nothing if none is near."""
    from difflib import get_close_matches

    spellings = {other.casefold(): other for other in known if other != name}
    nearest = get_close_matches(name.casefold(), spellings, n=1)
    return f"did you mean `{spellings[nearest[0]]}`?" if nearest else ""


def _excerpt(line: str, start: int, length: int) -> tuple[str, str, str]:
    half = WIDEST_EXCERPT // 2
    end = start + min(length, WIDEST_EXCERPT)
    before, marked, after = line[:start].ljust(start), line[start:end], line[end:]
    if len(line) > WIDEST_EXCERPT:
        before = before if len(before) <= half else "…" + before[-half:]
        after = after if len(after) <= half else after[:half] + "…"
    return _printable(before), _printable(marked), _printable(after)


def _printable(text: str) -> str:
    """A source must not be able to send escape sequences to the terminal."""
    return "".join(c if c.isprintable() else " " if c.isspace() else "\N{REPLACEMENT CHARACTER}" for c in text)


def _width(text: str) -> int:
    return sum(0 if unicodedata.combining(c) else 2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in text)
