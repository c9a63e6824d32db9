"""The state of a lowering: of the whole program, of one pass over a procedure's text, and of the routine in hand."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from assembler.diagnostics import Report, suggest
from assembler.source import Span
from compiler import ir
from compiler.algebraic import tree
from compiler.algebraic.bindings import ZERO, Binding, Reach, Unknown
from compiler.algebraic.rules import Rules
from compiler.algebraic.scopes import Entrance, Scope
from compiler.algebraic.storage import Storage
from compiler.options import Options
from compiler.syntax import limits

if TYPE_CHECKING:
    from compiler.algebraic.functions import Function
    from compiler.algebraic.instances import Instances
    from compiler.algebraic.rehearsal import Summary, Trace

DEEPEST_CALLS = 500
MOST_OPERANDS = 250_000
_MOST_SUGGESTIONS = 30  # Each takes a look at every name.


class Translation:
    instances: Instances

    def __init__(self, main: Scope, rules: Rules, options: Options, report: Report) -> None:
        self.main, self.rules, self.options, self.report = main, rules, options, report
        self.scopes = list(main.family())
        self.storage = Storage(self.scopes, rules, report)
        self.procedures = {name: found for scope in reversed(self.scopes) for name, found in scope.procedures.items()}
        self.summaries: dict[Entrance, Summary] = {}
        self.lasting: dict[Scope, set[str]] = {scope: set() for scope in self.scopes}  # Kept from call to call.
        self.results = {kind: ir.Variable("", kind) for kind in (ir.Type.REAL, ir.Type.INTEGER)}  # Of every thunk.
        self.procedures_are_sound = False  # Until they are, no instance is made: it would repeat their errors.
        self.operands = 0
        self.innermost: Span | None = None  # The call last followed.
        self._under_way: dict[Hashable, str] = {}
        self._cycles: set[int] = set()  # Where each has been reported.
        self._suggestions = 0

    def is_recursion(self, key: Hashable, span: Span) -> bool:
        """Reports it if so, and names the cycle."""
        if key not in self._under_way:
            return False
        if span.start in self._cycles:
            return True
        self._cycles.add(span.start)
        names = list(self._under_way.values())[list(self._under_way).index(key) :]
        self.report.error(
            span,
            f"`{names[0]}` is recursive: {' → '.join([*names, names[0]])}",
            "a call stands for a copy of what it calls, so it cannot lead back to itself: use a loop",
        )
        return True

    @contextmanager
    def working_on(self, key: Hashable, name: str, span: Span) -> Iterator[None]:
        if len(self._under_way) >= DEEPEST_CALLS:
            message = f"the calls here nest deeper than the limit of {DEEPEST_CALLS} levels"
            raise self.report.fatal(span, message, "a procedure that is given itself as a parameter may never end")
        self.check_size(span)
        self._under_way[key], self.innermost = name, span
        yield
        del self._under_way[key]

    def check_size(self, span: Span) -> None:
        if self.operands > MOST_OPERANDS:
            limit = f"{MOST_OPERANDS:,} operands, once procedures, switches and loops are written out"
            raise limits.too_long(self.report, span, limit)

    def suggest(self, name: str, known: Iterable[str]) -> str:
        self._suggestions += 1
        return suggest(name, sorted(known)) if self._suggestions <= _MOST_SUGGESTIONS else ""


@dataclass(eq=False)
class Activation:
    """The main program, an instance of a procedure, or a rehearsal of one, which has a `trace` and is thrown away."""

    scope: Scope
    entrance: Entrance | None = None
    formals: dict[str, Binding] = field(default_factory=dict)
    level: int = 0
    call: Span | None = None  # The first that needed this instance.
    trace: Trace | None = None
    labels: dict[int, ir.Label] = field(default_factory=dict)  # By the `id` of the statement.
    reached: list[int] = field(default_factory=list)  # The places in the body that a jump leads to.
    functions: dict[str, Function] = field(default_factory=dict)

    def label(self, statement: tree.Labelled) -> ir.Label:
        return self.labels.setdefault(id(statement), ir.Label(statement.label.text))

    def target(self, statement: tree.Labelled) -> ir.Label:
        self.reached.append(self.scope.homes[id(statement)])
        return self.label(statement)


class Frame(ir.Builder):
    """`names` are the parameters in sight. Every other name is looked up in the scope."""

    def __init__(self, translation: Translation, activation: Activation, name: str, span: Span) -> None:
        super().__init__(ir.Routine(name, span), checks=translation.options.checks)
        self.translation, self.activation = translation, activation
        self.rules, self.scope = translation.rules, activation.scope
        self.names = dict(activation.formals)
        self.labels = self.scope.labels
        self.reach: Reach = {}
        self.effects: dict[int, tuple[tree.Expression, bool]] = {}  # By `id`, which the tree kept here reserves.
        self.pending_operations = self.whole_powers = 0

    def beside(self, name: str, span: Span) -> Frame:
        """A frame for another routine, in which names mean what they do here."""
        other = Frame(self.translation, self.activation, name, span)
        other.names, other.labels, other.effects = self.names, self.labels, self.effects
        return other

    def can_run(self, reach: Iterable[tuple[Scope, int]]) -> None:
        for scope, level in reach:
            self.reach[scope] = max(level, self.reach.get(scope, 0))

    def error(self, span: Span, message: str, advice: str = "") -> None:
        """An error that shows only in an instance comes of what the call gave it."""
        report, call, entrance = self.translation.report, self.activation.call, self.activation.entrance
        if call and entrance:
            message += f", as `{entrance.name}` is called on line {report.source.line_of(call)}"
        report.error(span, message, advice)

    def warning(self, span: Span, message: str, advice: str = "") -> None:
        self.translation.report.warning(span, message, advice)

    def is_local(self, name: str) -> bool:
        return name not in self.names

    def note(self, name: tree.Name, *, is_set: bool = False) -> None:
        """Records that a variable or an array is read here, or set."""
        binding, storage = self.names.get(name.text), self.translation.storage
        if binding is None and is_set:
            storage.sets.add((self.scope, name.text))
        elif binding is None:
            storage.reads.setdefault((self.scope, name.text), name.span)
        elif not isinstance(binding, Unknown):
            return
        elif binding.use:
            binding.use.is_set |= is_set
        if self.activation.trace:
            self.emit(self.activation.trace.event(name, is_set=is_set))

    def note_effect(self) -> None:
        """Records that something is done here that the program could tell from its being done twice, or later."""
        if self.activation.trace:
            self.emit(self.activation.trace.effect(self.span))

    @contextmanager
    def perhaps(self) -> Iterator[None]:
        """In a rehearsal, what is written within may or may not be run."""
        past = ir.Label()
        self.branch(ir.Relation.EQUAL, ZERO, ZERO, past)
        yield
        self.mark(past)
