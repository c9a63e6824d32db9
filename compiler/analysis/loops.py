"""Finds the loops in a flat body, however the source wrote them."""

from __future__ import annotations

from collections.abc import Callable, Set
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

from assembler.source import Span
from compiler.analysis.effects import Region, Survey, reads
from compiler.ir import (
    Assign,
    Begin,
    Binary,
    Branch,
    Call,
    Expression,
    Fail,
    Jump,
    Label,
    MachineCode,
    Mark,
    Relation,
    Return,
    Routine,
    Statement,
    Stop,
    Type,
    Unary,
    Variable,
)
from compiler.ir.linear import Linear, linear
from compiler.ir.walk import can_fail, labels_in, targets

DEEPEST = 16  # Loops within this many others are left as they are, which bounds the work.


def back_edges(body: list[Statement]) -> dict[Label, tuple[int, int]]:
    """For each label that is jumped back to, its position and that of the last such jump."""
    marked: dict[Label, int] = {}
    edges: dict[Label, tuple[int, int]] = {}
    for position, statement in enumerate(body):
        if isinstance(statement, Mark):
            marked[statement.label] = position
        for label in targets(statement):
            if label in marked:
                edges[label] = marked[label], position
    return edges


def depths(body: list[Statement]) -> list[int]:
    """How many jumps back pass over each statement."""
    changes = [0] * (len(body) + 1)
    for first, last in back_edges(body).values():
        changes[first] += 1
        changes[last + 1] -= 1
    return list(accumulate(changes[:-1]))


def loop_ends(body: list[Statement], entries: Set[Label]) -> dict[int, int]:
    """The last position of each loop, by its first. A loop is entered only by running into its head, so loops nest."""
    sources: dict[Label, list[int]] = {}
    for position, statement in enumerate(body):
        for label in targets(statement):
            sources.setdefault(label, []).append(position)
    depth = depths(body)
    return {
        first: last
        for first, last in back_edges(body).values()
        if depth[first] <= DEEPEST
        and all(
            label not in entries and (label not in sources or first <= sources[label][0] <= sources[label][-1] <= last)
            for label in labels_in(body[first : last + 1])
        )
    }


class Progression(NamedTuple):
    """The end of a loop, `variable := variable + step` and a jump back while the variable has not passed the limit."""

    variable: Variable
    step: Linear
    limit: Linear  # The last value that is allowed.
    direction: int
    advance: Assign
    body: list[Statement]  # What comes between the head and the advance.
    clause: list[Statement]  # The start of the source statement that the advance belongs to, if it has one.


@dataclass
class Loop:
    statements: list[Statement]  # From the head's mark to the last jump back.
    routine: Routine
    survey: Survey
    enclosing: tuple[Loop, ...] = ()
    is_innermost: bool = True

    @property
    def head(self) -> Label:
        assert isinstance(self.statements[0], Mark)
        return self.statements[0].label

    @property
    def span(self) -> Span:
        return self.statements[-1].span

    @cached_property
    def changed(self) -> set[Region]:
        return self.survey.changes_in(self.statements)

    @cached_property
    def calls(self) -> bool:
        """Whether it runs code that is free to use every index register."""
        return any(isinstance(statement, Call | MachineCode) for statement in self.statements)

    @cached_property
    def has_exits(self) -> bool:
        inside = set(labels_in(self.statements))
        return any(
            isinstance(s, Return | Stop | Fail)
            or (isinstance(s, Jump) and not targets(s))
            or not inside >= {*targets(s)}
            for s in self.statements
        )

    @cached_property
    def certain(self) -> list[bool]:
        """For each statement, whether no jump within the loop passes over it."""
        inside, awaited, certain = set(labels_in(self.statements)), set[Label](), []
        for statement in self.statements:
            if isinstance(statement, Mark):
                inside.discard(statement.label)
                awaited.discard(statement.label)
            certain.append(not awaited)
            awaited.update(label for label in targets(statement) if label in inside or label is self.head)
        return certain

    def is_invariant(self, *values: Expression) -> bool:
        return self.changed.isdisjoint(reads(*values))

    def is_known_ahead(self, *values: Expression) -> bool:
        """Whether the values can be worked out before the loop, with no one the wiser."""
        return self.is_invariant(*values) and not any(map(can_fail, values))

    @cached_property
    def progression(self) -> Progression | None:
        *rest, test = self.statements[1:]
        place = next((p for p in reversed(range(len(rest))) if not isinstance(rest[p], Begin)), None)
        if place is None or not isinstance(test, Branch) or not isinstance(advance := rest[place], Assign):
            return None
        variable, start = advance.place, place - (place > 0 and isinstance(rest[place - 1], Begin))
        if not isinstance(variable, Variable) or variable.type is not Type.INTEGER:
            return None
        relation, limit = (test.relation, test.right) if test.left is variable else (test.relation.mirrored, test.left)
        if variable not in (test.left, test.right) or relation not in _ENDINGS:
            return None
        step = linear(advance.value, through_checks=True).minus(Linear({variable: 1}))
        body = rest[:start]
        if (
            not isinstance(advance.value, Binary | Unary)
            or not self.is_invariant(limit, *step.terms)
            or any(self.head in targets(statement) or variable in self.survey.changes(statement) for statement in body)
        ):
            return None
        direction, adjustment = _ENDINGS[relation]
        return Progression(variable, step, linear(limit).plus(adjustment), direction, advance, body, rest[start:place])


_ENDINGS = {Relation.AT_MOST: (1, 0), Relation.LESS: (1, -1), Relation.AT_LEAST: (-1, 0), Relation.GREATER: (-1, 1)}


def rewrite_loops(routine: Routine, survey: Survey, rewrite: Callable[[Loop], list[Statement]]) -> list[Statement]:
    """The routine's body with each loop replaced, from the innermost outwards."""
    body = routine.body
    ends = loop_ends(body, survey.entries)

    def walk(position: int, stop: int, enclosing: tuple[Loop, ...]) -> tuple[list[Statement], bool]:
        statements, found = [], False
        while position < stop:
            if position in ends:
                end = ends[position] + 1
                inside, has_inner = walk(position + 1, end, (*enclosing, Loop(body[position:end], routine, survey)))
                statements += rewrite(Loop([body[position], *inside], routine, survey, enclosing, not has_inner))
                position, found = end, True
            else:
                statements.append(body[position])
                position += 1
        return statements, found

    return walk(0, len(body), ())[0] if ends else body
