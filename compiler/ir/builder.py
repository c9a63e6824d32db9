"""What a front end writes a routine with."""

from assembler.source import Span
from compiler.ir.expressions import Constant, Element, Expression, Operator, Place, Unary, integer
from compiler.ir.statements import Assign, Begin, Branch, Check, Jump, Mark, Relation, Routine, Statement
from compiler.ir.storage import Array, Label, Type, Variable


class Builder:
    """Appends statements to a routine, at the span of the source statement in hand."""

    def __init__(self, routine: Routine, *, checks: bool) -> None:
        self.routine = routine
        self.checks = checks
        self.span = routine.span

    def emit(self, statement: Statement) -> None:
        self.routine.body.append(statement)

    def begin(self, span: Span) -> None:
        """Start a source statement. For `if` or `for`, give the span of the clause alone."""
        self.span = span
        self.emit(Begin(span))

    def mark(self, label: Label) -> None:
        self.emit(Mark(self.span, label))

    def assign(self, place: Place, value: Expression) -> None:
        self.emit(Assign(self.span, place, value))

    def jump(self, target: Label | Expression) -> None:
        self.emit(Jump(self.span, target))

    def branch(self, relation: Relation, left: Expression, right: Expression, target: Label) -> None:
        self.emit(Branch(self.span, relation, left, right, target))

    def hold(self, value: Expression) -> Constant | Variable:
        """Evaluate now. A tree is otherwise evaluated where it is used, which may be after a call has changed it."""
        if isinstance(value, Constant):
            return value
        temporary = Variable("", value.type)
        self.assign(temporary, value)
        return temporary

    def share(self, value: Expression) -> Constant | Variable:
        """A form of the value that is cheap to use more than once."""
        return value if isinstance(value, Variable) else self.hold(value)

    def within(self, value: Expression, low: Expression, high: Expression, cause: str, span: Span) -> Expression:
        """The value, checked now if checks are on."""
        if self.checks:
            value = self.share(value)
            self.emit(Check(span, value, low, high, cause))
        return value

    def subscript(self, name: str, value: Expression, low: Expression, high: Expression, span: Span) -> Expression:
        """A subscript of the named array, rounded if it is real, and checked."""
        if value.type is Type.REAL:
            value = Unary(Operator.ROUND, value, span)
        return self.within(value, low, high, f"subscript of {name} out of bounds", span)

    def element(self, array: Array, subscripts: list[Expression], span: Span) -> Element:
        checked = (
            self.subscript(array.name, subscript, integer(low), integer(high), span)
            for subscript, (low, high) in zip(subscripts, array.bounds, strict=True)
        )
        return Element(array, tuple(checked))
