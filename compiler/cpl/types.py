"""The types of section 3, and the words that a value of each takes."""

from __future__ import annotations

from dataclasses import dataclass

from compiler import ir

LARGEST_INDEX = 2**15 - 1

_INTEGER, _REAL, _BITS, _POINTER = ir.Type.INTEGER, ir.Type.REAL, ir.Type.LOGICAL, ir.Type.POINTER


@dataclass(frozen=True, slots=True)
class Type:
    kind: str
    words: tuple[ir.Type, ...]
    inner: tuple[Type, ...] = ()  # An array's element, a function's result or the items of a file's record.
    rank: int = 0

    def __str__(self) -> str:
        if self.rank:
            return f"{self.inner[0]} " + {1: "vector", 2: "matrix"}.get(self.rank, f"{self.rank} array")
        return f"{self.inner[0]} function" if self.is_function and self != FUNCTION else self.kind

    @property
    def described(self) -> str:
        return f"{'an' if str(self)[0] in 'aeiou' else 'a'} {self}"

    @property
    def is_function(self) -> bool:
        return self.kind == "function"

    @property
    def is_pointer(self) -> bool:
        return self.words == (_POINTER,)


INDEX = Type("index", (_INTEGER,))
INTEGER = Type("integer", (_INTEGER,))
REAL = Type("real", (_REAL,))
DOUBLE_INTEGER = Type("double integer", (_REAL, _REAL))
DOUBLE = Type("double", (_REAL, _REAL))
COMPLEX = Type("complex", (_REAL, _REAL))
DOUBLE_COMPLEX = Type("double complex", (_REAL,) * 4)
BOOLEAN = Type("Boolean", (_INTEGER,))
LOGICAL = Type("logical", (_BITS,))
LONG_LOGICAL = Type("long logical", (_BITS, _BITS))
STRING = Type("string", (_POINTER,))
LABEL = Type("label", (_INTEGER, _INTEGER))  # Its number, and the activation that it belongs to.
GENERAL = Type("general", (_POINTER,))
LIST = Type("list", (_POINTER,))
FUNCTION = Type("function", (_POINTER,), (GENERAL,))
ROUTINE = Type("routine", (_POINTER,))

# No program can name the rest. UNKNOWN follows an error, or stands for a type that a later pass will find.
UNKNOWN = Type("unknown", ())
NOTHING = Type("nothing", ())
REFERENCE = Type("reference", (_POINTER, _INTEGER))  # An object and an offset in it, or 0 and an address.
LOCATION = Type("location", (_POINTER, _INTEGER, _INTEGER))  # A reference, and the code of the type that is there.
THUNK = Type("substitution", (_POINTER,))  # A closure that gives a location.

WHOLE = (INDEX, INTEGER)
DOUBLES = (DOUBLE_INTEGER, DOUBLE, DOUBLE_COMPLEX)
COMPLEXES = (COMPLEX, DOUBLE_COMPLEX)
NUMBERS = (*WHOLE, REAL, DOUBLE_INTEGER, DOUBLE, *COMPLEXES)
PATTERNS = (LOGICAL, LONG_LOGICAL)


def array_of(element: Type, rank: int) -> Type:
    return Type("array", (_POINTER,), (element,), rank)


def function_to(result: Type) -> Type:
    return Type("function", (_POINTER,), (result,))


def file_of(items: tuple[Type, ...]) -> Type:
    return Type("file", (_INTEGER,), items)


def part_of(number: Type) -> Type:
    """The type of either half of a complex number."""
    return DOUBLE if number in DOUBLES else REAL


def highest(*numbers: Type) -> Type:
    """Section 7: the arithmetic for these operands."""
    is_double = any(number in DOUBLES for number in numbers)
    if any(number in COMPLEXES for number in numbers):
        return DOUBLE_COMPLEX if is_double else COMPLEX
    return DOUBLE if is_double else REAL if REAL in numbers else INTEGER


def join(first: Type, second: Type) -> Type:
    """The narrowest type that can hold a value of either."""
    if first == second or UNKNOWN in (first, second):
        return second if first is UNKNOWN else first
    if first in NUMBERS and second in NUMBERS:
        return highest(first, second)
    if first in PATTERNS and second in PATTERNS:
        return LONG_LOGICAL
    return FUNCTION if first.is_function and second.is_function else GENERAL


def at_run_time(static: Type) -> Type:
    """All that an object in core knows of its type."""
    return FUNCTION if static.is_function else static
