"""The small typed language that checking leaves, and lowering reads.

Names are resolved and transfer functions are explicit. Lists, `general` and the modes of parameter are already spelt
out in these few nodes, but nothing yet says where a variable is kept. Only a library call has a side effect that an
expression could show.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import Enum
from fractions import Fraction

from assembler.source import Span
from compiler import ir
from compiler.cpl.types import INTEGER, NOTHING, Type


@dataclass(eq=False, slots=True)
class Expression:
    type: Type


@dataclass(eq=False, slots=True)
class Command:
    pass


@dataclass(eq=False, slots=True)
class Variable(Expression):
    """It belongs to the procedure that defines it. One that nothing defines belongs to the whole program."""

    name: str = ""
    span: Span | None = None
    is_copy: bool = False  # Of a free variable of an `=` function. It is not needed if the original never changes.


@dataclass(eq=False, slots=True)
class Label:
    name: str


class Role(Enum):
    """How a procedure is called. All but the first are entered through a closure."""

    DIRECT = "direct"
    FUNCTION = "function"
    ROUTINE = "routine"
    THUNK = "substitution"


@dataclass(eq=False, slots=True)
class Procedure:
    """A function, a routine, a substituted expression or the main program."""

    name: str
    span: Span
    role: Role = Role.DIRECT
    arity: int = 0
    parameters: list[Variable] = field(default_factory=list)
    body: Expression = field(default_factory=lambda: Unset(NOTHING))
    body_span: Span | None = None  # If the body is an expression that a debugger should stop at.
    blames_caller: bool = False  # The compiler wrote it, so a failure in it names the line of the call.
    activation: Variable = field(default_factory=lambda: Variable(INTEGER))  # Tells its labels from another call's.


@dataclass(eq=False, slots=True)
class Constant(Expression):
    """A number is exact until it is lowered. A truth value and a pattern are whole numbers."""

    value: Fraction
    left_width: int = 0  # The width of a pattern that was justified from the left.


@dataclass(eq=False, slots=True)
class String(Expression):
    characters: str


@dataclass(eq=False, slots=True)
class Text(Expression):
    """The address of characters for the library to print."""

    characters: str


@dataclass(eq=False, slots=True)
class Unset(Expression):
    """What a variable holds before it is set: zero, false, or an empty object."""


@dataclass(eq=False, slots=True)
class TypeCode(Expression):
    of: Type


@dataclass(eq=False, slots=True)
class LabelValue(Expression):
    label: Label
    activation: Variable


@dataclass(eq=False, slots=True)
class Operation(Expression):
    operator: ir.Operator
    operands: Sequence[Expression]
    span: Span | None


@dataclass(eq=False, slots=True)
class Comparison(Expression):
    relation: ir.Relation
    left: Expression
    right: Expression


@dataclass(eq=False, slots=True)
class Library(Expression):
    """The words of `operands` go in AC and MQ, and those of `others` to the library's second operand."""

    symbol: str
    operands: Sequence[Expression]
    span: Span
    others: Sequence[Expression] = ()
    effect: ir.Effect | None = ir.Effect.NONE  # None if its value depends on the words of its operands alone.


@dataclass(eq=False, slots=True)
class Checked(Expression):
    value: Expression
    low: Expression
    high: Expression
    cause: str
    span: Span


@dataclass(eq=False, slots=True)
class Failure(Expression):
    """The offender is a number, or a `general` whose type is to be named."""

    cause: str
    span: Span
    offender: Expression | None = None


@dataclass(eq=False, slots=True)
class Composed(Expression):
    """The words of its parts, one after another."""

    parts: Sequence[Expression]


@dataclass(eq=False, slots=True)
class Part(Expression):
    """Some of the words of a value, seen as another type."""

    whole: Expression
    start: int = 0


@dataclass(eq=False, slots=True)
class Conditional(Expression):
    arms: Sequence[tuple[Expression, Expression]]
    otherwise: Expression


@dataclass(eq=False, slots=True)
class After(Expression):
    commands: Sequence[Command]
    value: Expression


@dataclass(eq=False, slots=True)
class Call(Expression):
    procedure: Procedure
    arguments: Sequence[Expression] = ()
    span: Span | None = None  # If it is not that of the statement.


@dataclass(eq=False, slots=True)
class Closure(Expression):
    procedure: Procedure


@dataclass(eq=False, slots=True)
class Invocation(Expression):
    """A call through a closure. A function is given a list of its arguments, and a routine a list of thunks."""

    role: Role
    closure: Expression
    arguments: Expression | None = None
    name: str = ""
    span: Span | None = None


@dataclass(eq=False, slots=True)
class Box(Expression):
    """A value as a `general`."""

    value: Expression


@dataclass(eq=False, slots=True)
class NewList(Expression):
    members: Sequence[Expression]


@dataclass(eq=False, slots=True)
class NewObject(Expression):
    """A list or a string of so many words, all zero."""

    size: Expression


@dataclass(eq=False, slots=True)
class NewArray(Expression):
    bounds: Sequence[tuple[Expression, Expression]]
    span: Span


@dataclass(eq=False, slots=True)
class Element(Expression):
    array: Expression
    subscripts: Sequence[Expression]
    name: str
    span: Span


@dataclass(eq=False, slots=True)
class Field(Expression):
    base: Expression
    offset: Expression


@dataclass(eq=False, slots=True)
class Address(Expression):
    """A reference to a variable, an element or a field. If it has a borrower, it lasts only as long as that call."""

    place: Expression
    borrower: Procedure | None = None


@dataclass(eq=False, slots=True)
class Statement(Command):
    """What a debugger steps to."""

    span: Span
    commands: Sequence[Command]


@dataclass(eq=False, slots=True)
class Define(Command):
    variable: Variable
    value: Expression


@dataclass(eq=False, slots=True)
class Assign(Command):
    """Every place and value is found before anything is stored."""

    places: Sequence[Expression]
    values: Sequence[Expression]


@dataclass(eq=False, slots=True)
class Fill(Command):
    array: Expression
    value: Expression


@dataclass(eq=False, slots=True)
class Evaluate(Command):
    value: Expression


@dataclass(eq=False, slots=True)
class If(Command):
    arms: Sequence[tuple[Expression, Sequence[Command]]]
    otherwise: Sequence[Command] = ()


@dataclass(eq=False, slots=True)
class Cycle(Command):
    clause: Span
    condition: Expression
    tested_first: bool
    body: Sequence[Command]


@dataclass(eq=False, slots=True)
class Progression:
    """Of integers, none of which the loop's body can change."""

    counter: Variable
    first: Expression
    step: Expression
    limit: Expression


@dataclass(eq=False, slots=True)
class Run:
    """Part of a `for` list: one value, or one for each step of a progression."""

    value: Expression
    progression: Progression | None = None


@dataclass(eq=False, slots=True)
class For(Command):
    """`clause` is None in a loop that the source does not show."""

    clause: Span | None
    definitions: Sequence[Command]
    runs: Sequence[Run]
    variable: Variable
    body: Sequence[Command]


@dataclass(eq=False, slots=True)
class Block(Command):
    """No jump enters or leaves one that is sealed, as the body of a `result of` is."""

    definitions: Sequence[Command]
    body: Sequence[Command]
    is_sealed: bool = False


@dataclass(eq=False, slots=True)
class Mark(Command):
    label: Label


@dataclass(eq=False, slots=True)
class GoTo(Command):
    """To a label of the same procedure, or to a label value."""

    destination: Label | Expression
