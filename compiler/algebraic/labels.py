"""The labels of a program or a procedure. Those in a copy are the copy's own."""

from __future__ import annotations

from collections.abc import Iterator

from assembler.diagnostics import Report
from compiler.algebraic import tree


class Labels:
    def __init__(self, outer: Labels | None = None) -> None:
        self.outer = outer
        self.own: dict[str, tree.Labelled] = {}
        self._in_copies: dict[str, list[tuple[int, tree.Labelled]]] = {}  # With how many copies deep each lies.

    def add(self, statement: tree.Labelled, report: Report) -> None:
        label = statement.label
        first = self.own.setdefault(label.text, statement)
        if first.span != statement.span:  # One copy can take in the same statement twice.
            message = f"the label `{label.text}` is already on line {report.source.line_of(first.span)}"
            report.error(label.span, message, "give one of the two statements another label")
        for depth, labels in enumerate(self._outwards()):
            if depth:
                labels._in_copies.setdefault(label.text, []).append((depth, statement))

    def find(self, name: str) -> list[tree.Labelled]:
        """The statements that a jump from here could mean. Only substitution makes a label that no original has."""
        for labels in self._outwards():
            if name in labels.own:
                return [labels.own[name]]
        for labels in self._outwards():
            if found := labels._in_copies.get(name):
                least = min(depth for depth, _ in found)
                return [statement for depth, statement in found if depth == least]
        return []

    def names(self) -> set[str]:
        return {name for labels in self._outwards() for name in (*labels.own, *labels._in_copies)}

    def _outwards(self) -> Iterator[Labels]:
        labels: Labels | None = self
        while labels:
            yield labels
            labels = labels.outer
