"""Each entry of a procedure is first lowered with parameters that are unknown, and the code is thrown away.

That checks the procedure whether or not it is called, and shows what it does with each of its parameters.
"""

from __future__ import annotations

from dataclasses import dataclass, field

from assembler.source import Span
from compiler import ir
from compiler.algebraic import headings, statements, tree
from compiler.algebraic.bindings import Unknown, Use
from compiler.algebraic.frame import Activation, Frame, Translation
from compiler.algebraic.scopes import Entrance, Scope, name_of
from compiler.ir.walk import targets


@dataclass
class Summary:
    uses: list[Use]  # For each position of the heading.
    has_value: bool = True
    is_pure: bool = False  # It only works out a value from its parameters.
    scopes: set[Scope] = field(default_factory=set)  # Of the procedures that it can run, itself included.
    size: int = 0  # In statements of the IR.
    places: set[int] = field(default_factory=set)  # Those in the body that it can reach.


class Trace:
    """Makes the statements that mark, in a rehearsal's code, where names are read and set and effects are had."""

    def __init__(self, scope: Scope) -> None:
        self.scopes = {scope}
        self.events: dict[int, tuple[ir.Statement, str, bool]] = {}  # By `id`. An effect has no name.

    def event(self, name: tree.Name, *, is_set: bool) -> ir.Statement:
        statement = ir.Begin(name.span)
        self.events[id(statement)] = statement, name.text, is_set
        return statement

    def effect(self, span: Span) -> ir.Statement:
        return self.event(tree.Name(span, ""), is_set=False)

    def calls(self, callee: Summary) -> None:
        self.scopes |= callee.scopes


def summary(translation: Translation, entrance: Entrance, span: Span) -> Summary:
    if entrance not in translation.summaries:
        if translation.is_recursion(entrance, span):
            return Summary([Use(is_handed_on=True) for _ in entrance.entry.formals])
        with translation.working_on(entrance, entrance.name, span):
            found = _rehearse(translation, entrance)
            others = [translation.summaries.get(other) for other in entrance.scope.entrances if other is not entrance]
            if all(others):
                _check_the_rest(translation, entrance.scope, [found, *filter(None, others)])
            translation.summaries[entrance] = found
    return translation.summaries[entrance]


def _check_the_rest(translation: Translation, scope: Scope, summaries: list[Summary]) -> None:
    """Checks what no entry of a procedure reaches."""
    reached = {place for found in summaries for place in found.places}
    uses = {
        name: Use(use.role, positions=use.positions)
        for entrance in scope.entrances
        for name, use in headings.uses(translation, entrance).items()
    }
    frame = _frame(translation, scope.entrances[0], uses)
    for place, statement in enumerate(scope.body):
        if place not in reached:
            statements.write(frame, statement)
    statements.check_declarations(frame)
    headings.check_bounds(frame)


def _frame(translation: Translation, entrance: Entrance, uses: dict[str, Use]) -> Frame:
    activation = Activation(entrance.scope, entrance, trace=Trace(entrance.scope))
    activation.formals = {name: Unknown(use) for name, use in uses.items()}
    return Frame(translation, activation, entrance.name, entrance.entry.span)


def _rehearse(translation: Translation, entrance: Entrance) -> Summary:
    scope, uses = entrance.scope, headings.uses(translation, entrance)
    frame = _frame(translation, entrance, uses)
    places = statements.write_entry(frame)
    trace, body = frame.activation.trace, frame.routine.body
    assert trace
    read_first, certain = _follow(body, trace)
    for name, use in uses.items():
        use.is_certain, use.is_read_first = name in certain, name in read_first or not use.is_set
    lasting = read_first - uses.keys()
    translation.lasting[scope] |= lasting
    touched = {name for _, name, _ in trace.events.values()}
    keeps_state = lasting or len(scope.entrances) > 1 or (touched - uses.keys()) & {*scope.common, *scope.declared}
    found = Summary(
        uses=[uses[name_of(formal).text] for formal in entrance.entry.formals],
        has_value=(scope, entrance.name) in translation.storage.sets or entrance.name in scope.assigned,
        is_pure=not (keeps_state or "" in touched or any(use.is_set for use in uses.values())),
        scopes=trace.scopes,
        size=sum(id(statement) not in trace.events for statement in body),
        places=places,
    )
    headings.check(translation, entrance, found)
    return found


def _follow(body: list[ir.Statement], trace: Trace) -> tuple[set[str], set[str]]:
    """The names that may be read before they are set, and those that are always used before any effect."""
    bits = {name: 1 << 2 * place for place, name in enumerate({name for _, name, _ in trace.events.values()})}
    marks = {statement.label: place for place, statement in enumerate(body) if isinstance(statement, ir.Mark)}
    known = {0: 0}  # At each place, a bit for each name that has surely been used, and the next if surely set.
    read_first, certain, changed = set(), -1, True
    while changed:
        changed = False
        for place, statement in enumerate(body):
            if place not in known:
                continue
            facts = known[place]
            _, name, is_set = trace.events.get(id(statement), (statement, None, False))
            if name == "" or isinstance(statement, ir.Return | ir.Fail):
                certain &= facts
            elif name:
                if not is_set and not facts & bits[name] << 1:
                    read_first.add(name)
                facts |= bits[name] * (3 if is_set else 1)
            successors = [marks[label] for label in targets(statement) if label in marks]
            if not isinstance(statement, ir.Jump | ir.Return | ir.Stop | ir.Fail):
                successors.append(place + 1)
            for successor in successors:
                before = known.get(successor)
                known[successor] = facts if before is None else facts & before
                changed |= successor <= place and known[successor] != before
    return read_first, {name for name, bit in bits.items() if certain != -1 and certain & bit}
