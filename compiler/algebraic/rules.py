"""Every point on which the meaning of IAL and that of the ACM proposal differ."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import Enum


class Standard(Enum):
    """The functions and procedures that need no declaration, by their names in IAL."""

    ABS = "abs"
    SIGN = "sign"
    ENTIRE = "entire"
    SQRT = "sqrt"
    SIN = "sin"
    COS = "cos"
    ARCTAN = "arctan"
    EXP = "exp"
    LN = "ln"
    PRINT = "print"
    READ = "in"
    PLOT = "plot"

    @property
    def is_function(self) -> bool:
        return self not in (Standard.PRINT, Standard.READ, Standard.PLOT)


@dataclass(frozen=True)
class Wording:
    """How advice spells a construct. `{0}` stands for a name."""

    procedure: str
    element: str
    array: str
    boolean: str
    assignment: str
    label: str
    stop: str
    same_truth: str
    comparison: str


@dataclass(frozen=True)
class Rules:
    standard: Mapping[str, Standard]
    wording: Wording
    dialect: int | None = None
    classes_by_prefix: bool = False  # A type declaration covers every name that begins as it does.
    truncates: bool = False  # Two integers always give an integer, and a real becomes one by losing its fraction.
    round_subscripts: bool = False  # `A(I)` can be an element or a switch variable.
    declares_formals: bool = False  # The type and the bounds that a procedure declares for a formal parameter hold.
    numbers_are_truths: bool = False  # Backus's t(x): a number can be assigned to a Boolean variable.
    switches_may_cycle: bool = False


def ial(dialect: int | None) -> Rules:
    return Rules(
        standard={standard.value: standard for standard in Standard},
        wording=Wording(
            procedure="procedure",
            element="{0}[{1}]",
            array="array ({0}[1:10])",
            boolean="boolean ({0})",
            assignment="{0} := …",
            label="{0}: …",
            stop="stop",
            same_truth="p ≡ q",
            comparison="(x > 0)",
        ),
        dialect=dialect,
        declares_formals=True,
        numbers_are_truths=dialect != 1958,
    )


_IAL_ONLY = (Standard.SIGN, Standard.ENTIRE, Standard.PLOT)

ACM = Rules(
    standard={standard.name: standard for standard in Standard if standard not in _IAL_ONLY},
    wording=Wording(
        procedure="subroutine",
        element="{0}({1})",
        array="ARRAY {0}(10)",
        boolean="BOOLEAN ({0})",
        assignment="{0} = …",
        label="({0}) …",
        stop="STOP",
        same_truth="¬(P ≠ Q)",
        comparison="(X > 0)",
    ),
    classes_by_prefix=True,
    truncates=True,
    round_subscripts=True,
    switches_may_cycle=True,
)
