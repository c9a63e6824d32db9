"""The syntax tree of both algebraic languages, after `do` and substitution statements have been copied out.

A parser builds it without knowing what any name means. Trees compare equal wherever in the source they stand.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import Enum
from fractions import Fraction

from assembler.source import Span


class Kind(Enum):
    REAL = "real"
    INTEGER = "integer"
    BOOLEAN = "Boolean"
    # No variable has these kinds, but a parameter can.
    TEXT = "text"
    BIT = "0 or 1"  # As written, they are both integers and truth values.


@dataclass(frozen=True, slots=True)
class Node:
    span: Span = field(compare=False)


# Expressions


@dataclass(frozen=True, slots=True)
class Number(Node):
    """An `int` if it was written in figures alone."""

    value: int | Fraction


@dataclass(frozen=True, slots=True)
class Text(Node):
    characters: str


@dataclass(frozen=True, slots=True)
class Name(Node):
    """An identifier, or a label. A label that is an integer is spelt without leading zeros."""

    text: str


@dataclass(frozen=True, slots=True)
class Subscripted(Node):
    """`A[i, j]`: an element or a switch variable. With empty positions, `A[i, ]`, it is an array."""

    name: Name
    subscripts: tuple[Expression | None, ...]


@dataclass(frozen=True, slots=True)
class Call(Node):
    """`I(inputs) =: (outputs) : (exits)`, in an expression or as a statement. A list that is not written is empty.

    With empty positions, `F(r, )`, it is a function or procedure to pass on.
    The ACM proposal writes elements and switch variables in this way too.
    """

    name: Name
    inputs: tuple[Expression | None, ...] = ()
    outputs: tuple[Expression | None, ...] = ()
    exits: tuple[Expression | None, ...] = ()

    @property
    def positions(self) -> tuple[Expression | None, ...]:
        return (*self.inputs, *self.outputs, *self.exits)


@dataclass(frozen=True, slots=True)
class Unary(Node):
    """The operator is one of `+ - ¬`, or `|` for the absolute value."""

    operator: str
    operand: Expression


@dataclass(frozen=True, slots=True)
class Operation(Node):
    """A run of operators of one precedence, applied from left to right.

    The operators are `+ -`, `× /`, `↑`, or the Boolean `∧ ∨ ≡` and `≠` (exclusive or).
    """

    operands: tuple[Expression, ...]
    operators: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Relation(Node):
    """The operator is one of `< ≤ = ≠ ≥ >`."""

    left: Expression
    operator: str
    right: Expression


@dataclass(frozen=True, slots=True)
class Choice(Node):
    """The ACM proposal's conditional designation, `(p → e, p → e)`."""

    arms: tuple[tuple[Expression, Expression], ...]


# Designational expressions are among these: a label is a `Name` or a `Number`.
Expression = Number | Text | Name | Subscripted | Call | Unary | Operation | Relation | Choice


# Statements. The span of one that governs others is that of its clause alone.


@dataclass(frozen=True, slots=True)
class Assignment(Node):
    variable: Expression
    value: Expression


@dataclass(frozen=True, slots=True)
class GoTo(Node):
    designation: Expression


@dataclass(frozen=True, slots=True)
class If(Node):
    condition: Expression
    statement: Statement


@dataclass(frozen=True, slots=True)
class Alternative(Node):
    """Runs the first arm whose condition holds: `if either`, or the ACM proposal's conditional statement."""

    arms: tuple[If, ...]


@dataclass(frozen=True, slots=True)
class Progression(Node):
    """IAL's `start(step)limit`, which ends before it passes the limit."""

    start: Expression
    step: Expression
    limit: Expression


@dataclass(frozen=True, slots=True)
class Course(Node):
    """The ACM proposal's `start(step)end(step)end`, which lands on the end of each leg."""

    start: Expression
    legs: tuple[tuple[Expression, Expression], ...]


@dataclass(frozen=True, slots=True)
class For(Node):
    """`for` or VARY. `loop` is the span of the LOOP statement that closes a VARY."""

    variable: Expression
    values: tuple[Expression | Progression | Course, ...]
    statement: Statement
    loop: Span | None = field(default=None, compare=False)


@dataclass(frozen=True, slots=True)
class Converge(Node):
    statement: Statement


@dataclass(frozen=True, slots=True)
class Compound(Node):
    """With no statements, it is the empty statement."""

    statements: tuple[Statement, ...]


@dataclass(frozen=True, slots=True)
class Copy(Node):
    """What a `do` or a substitution statement, whose span it has, stands for. Its labels are its own."""

    statements: tuple[Statement, ...]


@dataclass(frozen=True, slots=True)
class Labelled(Node):
    label: Name
    statement: Statement


@dataclass(frozen=True, slots=True)
class Stop(Node):
    pass


@dataclass(frozen=True, slots=True)
class Return(Node):
    pass


@dataclass(frozen=True, slots=True)
class MachineCode(Node):
    """SAP cards. With any declarations, they are the whole body of a procedure."""

    cards: tuple[tuple[str, Span], ...]


# Declarations stand among the statements, anywhere, and do nothing there.


@dataclass(frozen=True, slots=True)
class TypeDeclaration(Node):
    kind: Kind
    names: tuple[Name, ...]


@dataclass(frozen=True, slots=True)
class ArrayDeclaration(Node):
    """Arrays that have the same lower and upper bounds."""

    names: tuple[Name, ...]
    bounds: tuple[tuple[Expression, Expression], ...]


@dataclass(frozen=True, slots=True)
class SwitchDeclaration(Node):
    name: Name
    components: tuple[Expression, ...]


@dataclass(frozen=True, slots=True)
class FunctionDeclaration(Node):
    name: Name
    parameters: tuple[Name, ...]
    value: Expression


@dataclass(frozen=True, slots=True)
class CommonDeclaration(Node):
    """One block."""

    block: Name
    names: tuple[Name, ...]


Formal = Name | Subscripted | Call  # `x`, `A[ , ]`, `F( )` or `P( ) =: ( )`, with every position empty.


@dataclass(frozen=True, slots=True)
class Entry(Node):
    """One name of a procedure. It starts at the statement labelled `label`, which in IAL is the name itself.

    `function` is None where the heading does not say whether it has a value.
    """

    name: Name
    label: Name
    inputs: tuple[Formal, ...] = ()
    outputs: tuple[Formal, ...] = ()
    exits: tuple[Formal, ...] = ()
    function: bool | None = None

    @property
    def formals(self) -> tuple[Formal, ...]:
        return (*self.inputs, *self.outputs, *self.exits)


@dataclass(frozen=True, slots=True)
class Procedure(Node):
    """Its span is that of its heading. The heading's declarations come first in the body."""

    entries: tuple[Entry, ...]
    body: tuple[Statement, ...]


Declaration = (
    TypeDeclaration | ArrayDeclaration | SwitchDeclaration | FunctionDeclaration | CommonDeclaration | Procedure
)
Statement = (
    Assignment
    | GoTo
    | If
    | Alternative
    | For
    | Converge
    | Compound
    | Copy
    | Labelled
    | Stop
    | Return
    | Call
    | MachineCode
    | Declaration
)


@dataclass(frozen=True, slots=True)
class Program(Node):
    body: tuple[Statement, ...]


def parts(expression: Expression) -> Iterator[Expression]:
    """The expressions that stand directly within one."""
    found: tuple[Expression | None, ...] = ()
    match expression:
        case Subscripted():
            found = expression.subscripts
        case Call():
            found = expression.positions
        case Unary():
            found = (expression.operand,)
        case Operation():
            found = expression.operands
        case Relation():
            found = expression.left, expression.right
        case Choice():
            found = tuple(part for arm in expression.arms for part in arm)
    return filter(None, found)


def within(expression: Expression) -> list[Expression]:
    """An expression and all that it is made of."""
    found = [expression]
    for node in found:
        found += parts(node)
    return found
