"""A CPL program as it was written. Each node is itself and no other, so later passes can key tables by it."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction

from assembler.source import Span


@dataclass(eq=False, slots=True)
class Node:
    span: Span


@dataclass(eq=False, slots=True)
class Name(Node):
    text: str


@dataclass(eq=False, slots=True)
class TypeName(Node):
    """The words of a type, such as `real`, `2`, `array`."""

    words: tuple[str, ...]


@dataclass(eq=False, slots=True)
class Number(Node):
    value: Fraction
    whole: bool  # It is written with neither a point nor an exponent.


@dataclass(eq=False, slots=True)
class Pattern(Node):
    """A logical constant."""

    bits: int
    width: int
    left_justified: bool


@dataclass(eq=False, slots=True)
class String(Node):
    characters: str


@dataclass(eq=False, slots=True)
class Truth(Node):
    value: bool


@dataclass(eq=False, slots=True)
class Operator(Node):
    symbol: str


@dataclass(eq=False, slots=True)
class Product(Node):
    """Operands, signs, and `× / ÷ ↑ mult`, which associate to the right. Juxtaposition is given as `×`."""

    parts: tuple[Expression | Operator, ...]


@dataclass(eq=False, slots=True)
class Sum(Node):
    parts: tuple[Expression | Operator, ...]


@dataclass(eq=False, slots=True)
class Formula(Node):
    """Operands, relations and Boolean operators. It stays flat because only types can tell how tightly `≠` binds."""

    parts: tuple[Expression | Operator, ...]
    bracketed: bool = False


@dataclass(eq=False, slots=True)
class Application(Node):
    """A call, or an array or a list with subscripts."""

    head: Expression
    arguments: tuple[Expression, ...]


@dataclass(eq=False, slots=True)
class At(Node):
    """`B at L`: the labels of blocks, then a label within the last."""

    names: tuple[Name, ...]


@dataclass(eq=False, slots=True)
class Step(Node):
    first: Expression
    step: Expression
    limit: Expression


@dataclass(eq=False, slots=True)
class Concatenation(Node):
    parts: tuple[Expression, ...]


@dataclass(eq=False, slots=True)
class Conditional(Node):
    arms: tuple[tuple[Expression, Expression], ...]
    otherwise: Expression


@dataclass(eq=False, slots=True)
class ExplicitList(Node):
    members: tuple[Expression, ...]
    bracketed: bool = False


@dataclass(eq=False, slots=True)
class ResultOf(Node):
    body: Command


@dataclass(eq=False, slots=True)
class Where(Node):
    """An expression or a command, with definitions of its own."""

    body: Expression | Command
    declaration: Declaration


@dataclass(eq=False, slots=True)
class Variables(Node):
    """`mode` is `=`, `≃` or `≡`, or empty where there is no initialisation."""

    type: TypeName | None
    names: tuple[Name, ...]
    mode: str = ""
    value: Expression | None = None


@dataclass(eq=False, slots=True)
class Parameter(Node):
    type: TypeName | None
    name: Name


@dataclass(eq=False, slots=True)
class Modes(Node):
    """`value a, e`, `ref c` or `subst b, d`."""

    mode: str
    names: tuple[Name, ...]


@dataclass(eq=False, slots=True)
class Function(Node):
    type: TypeName | None
    name: Name
    parameters: tuple[Parameter, ...]
    mode: str
    body: Expression


@dataclass(eq=False, slots=True)
class Routine(Node):
    name: Name
    parameters: tuple[Parameter, ...]
    modes: tuple[Modes, ...]
    body: Command


@dataclass(eq=False, slots=True)
class Declaration(Node):
    """Definitions that are activated simultaneously."""

    definitions: tuple[Variables | Function | Routine | Declaration, ...]
    recursive: bool = False


@dataclass(eq=False, slots=True)
class Assignment(Node):
    target: Expression
    value: Expression
    to_all: bool = False


@dataclass(eq=False, slots=True)
class RoutineCall(Node):
    call: Expression


@dataclass(eq=False, slots=True)
class GoTo(Node):
    destination: Expression


@dataclass(eq=False, slots=True)
class Test(Node):
    """`if`, `unless` and `test`. `clause` is the part up to the end of the condition."""

    clause: Span
    condition: Expression
    if_true: Command | None
    if_false: Command | None


@dataclass(eq=False, slots=True)
class Cycle(Node):
    """The body is repeated as long as the condition has the value `goes_on`."""

    clause: Span
    condition: Expression
    goes_on: bool
    tested_first: bool
    body: Command


@dataclass(eq=False, slots=True)
class For(Node):
    clause: Span
    type: TypeName | None
    name: Name
    values: Expression
    body: Command


@dataclass(eq=False, slots=True)
class Labelled(Node):
    name: Name
    command: Command


@dataclass(eq=False, slots=True)
class Block(Node):
    """With no declarations it is a compound command."""

    declarations: tuple[Declaration, ...]
    commands: tuple[Command, ...]


Expression = (
    Name
    | TypeName
    | Number
    | Pattern
    | String
    | Truth
    | Product
    | Sum
    | Formula
    | Application
    | At
    | Step
    | Concatenation
    | Conditional
    | ExplicitList
    | ResultOf
    | Where
)
Definition = Variables | Function | Routine
Command = Assignment | RoutineCall | GoTo | Test | Cycle | For | Labelled | Block | Where
