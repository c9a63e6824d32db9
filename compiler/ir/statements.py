"""Statements, routines and programs. Every statement carries the span that its words lead back to."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import Enum

from assembler.source import Span
from compiler.ir.expressions import Expression, Place, Register
from compiler.ir.storage import Array, Effect, Label, Type, Variable


class Relation(Enum):
    LESS = "<"
    AT_MOST = "≤"
    EQUAL = "="
    UNEQUAL = "≠"
    AT_LEAST = "≥"
    GREATER = ">"

    def holds(self, left: float, right: float) -> bool:
        return self.value in ("<≤≠" if left < right else "≤=≥" if left == right else "≠≥>")

    @property
    def opposite(self) -> Relation:
        return Relation("≥>≠=<≤"["<≤=≠≥>".index(self.value)])

    @property
    def mirrored(self) -> Relation:
        """The relation that holds with the operands exchanged."""
        return Relation(">≥=≠≤<"["<≤=≠≥>".index(self.value)])


@dataclass(frozen=True, slots=True)
class Begin:
    """A source statement starts here: its text becomes a remark, and the debugger steps to it."""

    span: Span


@dataclass(frozen=True, slots=True)
class Mark:
    span: Span
    label: Label


@dataclass(frozen=True, slots=True)
class Assign:
    span: Span
    place: Place
    value: Expression


@dataclass(frozen=True, slots=True)
class Jump:
    """The label can be in another routine. An expression gives the address of a label."""

    span: Span
    target: Label | Expression


@dataclass(frozen=True, slots=True)
class Branch:
    """Jumps, within the routine, if the relation holds. LOGICAL words are only equal or unequal."""

    span: Span
    relation: Relation
    left: Expression
    right: Expression
    target: Label


@dataclass(frozen=True, slots=True)
class Switch:
    """Jumps, within the routine, to the target that an integer counts to from 1. Out of range, it goes on."""

    span: Span
    index: Expression
    targets: tuple[Label, ...]


@dataclass(frozen=True, slots=True)
class Call:
    """Arguments and results pass through variables. An expression gives the address of a routine."""

    span: Span
    target: Routine | Expression


@dataclass(frozen=True, slots=True)
class CallLibrary:
    """Up to two arguments go in AC and MQ, and up to two results come back there."""

    span: Span
    symbol: str
    arguments: tuple[Expression, ...] = ()
    results: tuple[Variable, ...] = ()
    effect: Effect = Effect.NONE


@dataclass(frozen=True, slots=True)
class Check:
    """Fails with the cause and the value, unless low ≤ value ≤ high. All three are integers."""

    span: Span
    value: Expression
    low: Expression
    high: Expression
    cause: str


@dataclass(frozen=True, slots=True)
class Fail:
    span: Span
    cause: str
    value: Expression | None = None


@dataclass(frozen=True, slots=True)
class Return:
    span: Span


@dataclass(frozen=True, slots=True)
class Stop:
    span: Span


@dataclass(frozen=True, slots=True, eq=False)
class MachineCode:
    """SAP cards in the user's own hand, entered at the first and left past the last.

    They may use any register. The symbols that they define are their own, and `operands` gives the others.
    """

    span: Span
    cards: tuple[tuple[str, Span], ...]
    operands: Mapping[str, Variable | Array | Label]


@dataclass(frozen=True, slots=True)
class Reserve:
    """Loads an index register, which is the loop's own until it is released. Front ends use none of these three."""

    span: Span
    register: Register
    value: Expression


@dataclass(frozen=True, slots=True)
class Step:
    """Adds an amount, which is a constant or a patch, to a reserved register, and may go round its loop again.

    With a limit, it jumps if the sum does not exceed that. With a target alone, it subtracts the amount instead, and
    jumps, if the register is above the amount.
    """

    span: Span
    register: Register
    amount: Expression
    target: Label | None = None
    limit: int | None = None


@dataclass(frozen=True, slots=True)
class Release:
    span: Span
    register: Register


Control = Mark | Jump | Branch | Switch | Call | Fail | Return | Stop | MachineCode | Step
Statement = Control | Begin | Assign | CallLibrary | Check | Reserve | Release


@dataclass(eq=False, slots=True)
class Routine:
    """Code with one entry, which may use any variable of the program. Control does not run off its end.

    `link` is set on entry and used by `Return`. A recursive routine saves and restores it like its other variables.
    """

    name: str
    span: Span
    body: list[Statement] = field(default_factory=list, repr=False)
    link: Variable = field(default_factory=lambda: Variable("link", Type.LOGICAL), repr=False)


@dataclass(slots=True)
class Program:
    """The routines, variables and data of a program are those that `main` leads to.

    The code generator defines four symbols for a garbage collector: the POINTER variables and arrays lie from
    `.ROOTS` up to `.ROOTZ`, and core is free from `.FREE` up to `.TOP`. `reserve` words of that must exist.
    """

    main: Routine
    reserve: int = 0
    declared: list[Array] = field(default_factory=list)  # These take their room even if nothing uses them.
