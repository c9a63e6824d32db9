"""`for` (Report, II.D.4) and VARY. The governed statement is written once, however long the list of values."""

from __future__ import annotations

from collections.abc import Callable

from compiler import ir
from compiler.algebraic import arithmetic, effects, expressions, tree, variables
from compiler.algebraic.arithmetic import alike, number
from compiler.algebraic.bindings import ONE, ZERO
from compiler.algebraic.frame import Frame
from compiler.algebraic.tree import Kind
from compiler.ir import Operator, Relation, Type

_Leg = tuple[ir.Expression, ir.Expression]

_OPERANDS_IN_A_LEG = 50

# A real that comes this near the end of a leg, against the sizes of its two ends, has only rounding between them.
_ROUNDING = ir.real(2**-23)


def write(frame: Frame, loop: tree.For, body: Callable[[], None]) -> None:
    _Loop(frame, loop, body).write()


class _Loop:
    def __init__(self, frame: Frame, loop: tree.For, body: Callable[[], None]) -> None:
        self.frame, self.loop, self.body = frame, loop, body
        self.variable = loop.variable
        self.top = ir.Label()
        self.returns: list[ir.Label] = []  # Where to go on in the list, after the statement has run.
        self.place_in_list = ir.Variable("", Type.INTEGER)

    def write(self) -> None:
        frame, values = self.frame, self.loop.values
        frame.begin(self.loop.span)
        for element in values:
            if isinstance(element, tree.Course):
                self._course(element)
                continue
            variables.assign(frame, self.variable, element.start if isinstance(element, tree.Progression) else element)
            if len(values) == 1:
                self._statement()
            else:
                self._visit()
            if isinstance(element, tree.Progression):
                self._advance(element)
        if self.returns:
            past = ir.Label()
            frame.jump(past)
            self._statement()
            frame.emit(ir.Switch(frame.span, self.place_in_list, tuple(self.returns)))
            frame.mark(past)

    def _statement(self) -> None:
        self.frame.mark(self.top)
        self.body()
        self.frame.begin(self.loop.loop or self.loop.span)

    def _visit(self) -> None:
        """Runs the statement, which stands after the list, and comes back."""
        self.returns.append(ir.Label())
        self.frame.assign(self.place_in_list, ir.integer(len(self.returns)))
        self.frame.jump(self.top)
        self.frame.mark(self.returns[-1])

    def _current(self) -> ir.Expression:
        return expressions.numeric(self.frame, self.variable, exact=True)

    def _set(self, word: ir.Expression) -> None:
        variables.store(self.frame, self.variable, variables.locate(self.frame, self.variable), number(word))

    def _add(self, step: ir.Expression, sign: str = "+") -> None:
        self._set(arithmetic.operate(self.frame, sign, self._current(), step, self.loop.span))

    def _advance(self, progression: tree.Progression) -> None:
        """`V := V + s; if (V ≤ b); go to top`, or `≥` if the step is negative."""
        frame = self.frame
        step = frame.share(expressions.numeric(frame, progression.step, exact=True))
        if self._could_change(step, progression):
            step = frame.hold(step)
        self._add(step)
        sides = (self.variable, progression.limit)
        words = expressions.in_order(frame, sides, lambda _, side: expressions.numeric(frame, side, exact=True))
        if isinstance(step, ir.Constant):
            if not step.value:
                frame.warning(progression.step.span, "a step of zero never reaches the limit", "give another step")
            frame.branch(Relation.AT_LEAST if step.value < 0 else Relation.AT_MOST, *alike(*words), self.top)
            return
        current, limit = map(frame.share, alike(*words))
        rising, past = ir.Label(), ir.Label()
        frame.branch(Relation.AT_LEAST, *alike(step, ZERO), rising)
        frame.branch(Relation.AT_LEAST, current, limit, self.top)
        frame.jump(past)
        frame.mark(rising)
        frame.branch(Relation.AT_MOST, current, limit, self.top)
        frame.mark(past)

    def _could_change(self, step: ir.Expression, progression: tree.Progression) -> bool:
        """Whether the step might not be the same by the time that its sign is tested."""
        frame, variable = self.frame, self.variable
        if not (isinstance(step, ir.Variable) and step.span):
            return False
        if not isinstance(variable, tree.Name) or not frame.is_local(variable.text):
            return True
        return step is self._current() or effects.has_any(frame, progression.limit)

    def _course(self, course: tree.Course) -> None:
        """All of its expressions are evaluated on entry."""
        frame = self.frame
        start = self._on_entry(course.start)
        legs = [(self._on_entry(step), self._on_entry(end)) for step, end in course.legs]
        self._warn_of_wrong_steps(course, start, legs)
        location = variables.locate(frame, self.variable)
        variables.store(frame, self.variable, location, number(start))
        step, end = legs[0]
        counts = location.kind is Kind.INTEGER and all(word.type is Type.INTEGER for word in (start, step, end))
        if counts and len(legs) == len(self.loop.values) == 1 and isinstance(step, ir.Constant) and step.value:
            self._count(start, step, end)
            return
        self._visit()
        for step, end in legs:
            self._leg(start, step, end)
            start = end

    def _on_entry(self, node: tree.Expression) -> ir.Expression:
        return self.frame.hold(expressions.numeric(self.frame, node, exact=True))

    def _warn_of_wrong_steps(self, course: tree.Course, start: ir.Expression, legs: list[_Leg]) -> None:
        for (written, _), (step, end) in zip(course.legs, legs, strict=True):
            match start, step, end:
                case ir.Constant(_, a), ir.Constant(_, s), ir.Constant(_, b) if a != b and (b - a) * s <= 0:
                    message = f"this step does not lead from {a:g} to {b:g}, so no value comes between them"
                    self.frame.warning(written.span, message, f"give a step {'above' if a < b else 'below'} zero")
            start = end

    def _count(self, start: ir.Expression, step: ir.Constant, end: ir.Expression) -> None:
        """One leg in integers is a progression, and then once more at the end value if that was stepped over."""
        frame, again, past = self.frame, ir.Label(), ir.Label()
        distance = end.value - start.value if isinstance(start, ir.Constant) and isinstance(end, ir.Constant) else None
        lands = distance is not None and distance % step.value == 0 and distance * step.value >= 0
        if not lands:
            first = ir.Variable("", Type.INTEGER)
            frame.assign(first, start)
            frame.mark(again)
            self._set(first)
        self._statement()
        self._add(step)
        frame.branch(Relation.AT_LEAST if step.value < 0 else Relation.AT_MOST, self._current(), end, self.top)
        if lands:
            self._set(end)
            return
        self._add(step, "-")
        frame.branch(Relation.EQUAL, self._current(), end, past)
        frame.branch(Relation.EQUAL, first, end, past)  # The statement has set the variable itself.
        frame.assign(first, end)
        frame.jump(again)
        frame.mark(past)

    def _leg(self, start: ir.Expression, step: ir.Expression, end: ir.Expression) -> None:
        """The values after `start`: each `start + n×step` that falls short of `end`, and then `end`."""
        frame, span = self.frame, self.loop.span
        frame.translation.operands += _OPERANDS_IN_A_LEG
        frame.translation.check_size(span)
        more, falling, short, land, past = (ir.Label() for _ in range(5))

        def compute(sign: str, left: ir.Expression, right: ir.Expression) -> ir.Expression:
            return arithmetic.operate(frame, sign, left, right, span)

        frame.branch(Relation.EQUAL, *alike(start, end), past)
        slack: ir.Expression = ZERO
        if Type.REAL in (start.type, step.type, end.type):
            sizes = [ir.Unary(Operator.ABSOLUTE, compute("×", _ROUNDING, word)) for word in (start, end)]
            slack = frame.hold(compute("+", *sizes))
        steps = ir.Variable("", Type.INTEGER)
        frame.assign(steps, ZERO)
        frame.mark(more)
        frame.assign(steps, ir.Binary(Operator.ADD, steps, ONE))
        value = frame.hold(compute("+", start, compute("×", steps, step)))
        left = frame.hold(compute("-", end, value))
        frame.branch(Relation.AT_MOST, *alike(step, ZERO), falling)
        frame.branch(Relation.GREATER, left, slack, short)
        frame.jump(land)
        frame.mark(falling)
        frame.branch(Relation.EQUAL, *alike(step, ZERO), land)
        frame.branch(Relation.AT_LEAST, left, arithmetic.negated(slack), land)
        frame.mark(short)
        self._set(value)
        self._visit()
        frame.jump(more)
        frame.mark(land)
        self._set(end)
        self._visit()
        frame.mark(past)
