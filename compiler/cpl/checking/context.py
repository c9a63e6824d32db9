"""The state of one pass of checking, through which its parts also reach each other."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count

from assembler.diagnostics import Report
from assembler.source import Span
from compiler.cpl import core, tree
from compiler.cpl.checking.building import UNKNOWN_VALUE
from compiler.cpl.checking.facts import Facts
from compiler.cpl.checking.names import FRESH, OUTSIDE, Item, Meaning, Scope
from compiler.cpl.types import Type

_LONGEST_QUOTATION = 30


class Context(ABC):
    def __init__(self, report: Report, facts: Facts, main: core.Procedure) -> None:
        self.report, self.facts = report, facts
        self.scope = Scope(None)
        self.procedure = main
        self.ages = count(OUTSIDE + 1)
        self.fence = OUTSIDE  # Nothing older may be changed.
        self.changes: set[int] = set()  # By the routine in hand.
        self.labels: dict[tree.Labelled, core.Label] = {}
        self.uninitialised: list[tuple[str, Item]] = []
        self.bodies: dict[tree.ResultOf, tuple[int, Type | None]] = {}  # Of functions, with their age and type.
        self.results: dict[core.Expression, tree.ResultOf] = {}  # Whose type is that of what is assigned to them.
        self.unfinished: list[str] = []  # The procedures that are being defined without `rec`.
        self.contents_ages: dict[core.Expression, int] = {}
        self.truths: dict[core.Expression, core.Expression] = {}  # What `a ≠ b` on patterns means as a condition.
        self.undefined: list[str] = []  # Each use of such a name.
        self.scratch: dict[Type, core.Variable] = {}
        self.general_writers: dict[bool, core.Procedure] = {}  # Without a format, and with one.

    @abstractmethod
    def meaning(self, node: tree.Expression) -> Meaning:
        """Section 6: the LH value of an expression that has one, and otherwise its RH value."""

    @abstractmethod
    def value(self, node: tree.Expression, wanted: Type | None = None) -> core.Expression:
        """The RH value, through a transfer function if a type is wanted."""

    @abstractmethod
    def command(self, node: tree.Command) -> list[core.Command]: ...

    @abstractmethod
    def declaration(self, node: tree.Declaration) -> list[core.Command]:
        """Adds its names to the scope in hand."""

    @abstractmethod
    def where(self, node: tree.Where) -> list[core.Command]:
        """The same for the definitions of a `where` clause."""

    def error(self, span: Span, message: str, advice: str = "") -> core.Expression:
        """Gives a value that causes no further errors."""
        self.report.error(span, message, advice)
        return UNKNOWN_VALUE

    def quote(self, span: Span) -> str:
        text = " ".join(self.report.source.excerpt(span).split())
        return f"`{text}`" if len(text) <= _LONGEST_QUOTATION else "this"

    @contextmanager
    def within(self, scope: Scope | None = None, procedure: core.Procedure | None = None) -> Iterator[None]:
        outer = self.scope, self.procedure, self.fence, self.changes
        self.scope, self.procedure = scope or Scope(self.scope), procedure or self.procedure
        yield
        self.scope, self.procedure, self.fence, self.changes = outer

    def note_change(self, age: int, span: Span, what: str) -> None:
        """Sections 17 and 18: a function has no side effects."""
        self.changes.add(age)
        if age < self.fence:
            advice = "it may change only what it defines itself. Do this outside it, or in a routine"
            self.report.error(span, f"{what} is a side effect, which a function or `result of` cannot have", advice)

    def age_of_contents(self, value: core.Expression) -> int:
        """Of the oldest array, list or label that the value may be. What a function gives is taken to be new."""
        if value in self.contents_ages:
            return self.contents_ages[value]
        if isinstance(value, core.Conditional):
            return min(map(self.age_of_contents, (value.otherwise, *(arm for _, arm in value.arms))))
        return self.age_of_contents(value.value) if isinstance(value, core.After | core.Box) else FRESH
