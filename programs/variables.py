"""Reads a program's variables out of core, by the names that its source gives them."""

from collections.abc import Sequence
from typing import TypeAlias

from assembler.diagnostics import suggest
from compiler.compilation import Compilation, Storage
from compiler.ir import Type
from machine.words import to_float, to_integer

Value: TypeAlias = "int | float | list[Value]"


def read_variable(compilation: Compilation, memory: Sequence[int], name: str) -> Value:
    """`x` is the main program's, or else the only one so called; `f.x` is that of `f`. An array is a list of rows."""
    if compilation.options.optimise:
        raise ValueError("optimised code need not keep its variables in core: compile with optimise=False")
    stored = {_full_name(found): found for found in compilation.variables}
    namesakes = [name] if name in stored else [full for full, found in stored.items() if found.name == name]
    if len(namesakes) > 1:
        raise LookupError(f"`{name}` could be any of {', '.join(namesakes)}")
    if not namesakes:
        advice = suggest(name, stored) or f"it has {', '.join(stored) or 'none'}"
        raise LookupError(f"{compilation.source.name} has no variable `{name}`: {advice}")
    return _value(stored[namesakes[0]], memory, ())


def _full_name(stored: Storage) -> str:
    return f"{stored.scope}.{stored.name}" if stored.scope else stored.name


def _value(stored: Storage, memory: Sequence[int], subscripts: tuple[int, ...]) -> Value:
    if len(subscripts) < len(stored.bounds):
        low, high = stored.bounds[len(subscripts)]
        return [_value(stored, memory, (*subscripts, subscript)) for subscript in range(low, high + 1)]
    word = memory[stored.address_of(subscripts)]
    return to_float(word) if stored.type is Type.REAL else word if stored.type is Type.LOGICAL else to_integer(word)
