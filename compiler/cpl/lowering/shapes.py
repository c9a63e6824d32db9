"""Shapes, and the objects that are assembled with the program."""

from collections.abc import Sequence
from typing import NamedTuple

from compiler import ir
from compiler.codegen.remarks import for_a_card
from compiler.cpl import objects, types
from compiler.cpl.types import GENERAL, LIST, ROUTINE, STRING, Type
from machine.characters import encode, pack

Word = ir.Constant | ir.AddressOf


class Slot(NamedTuple):
    """A variable that a frame or a closure holds, and where in it each word of its home is."""

    name: str
    type: Type
    is_cell: bool
    offsets: tuple[int, ...]
    home: tuple[ir.Place, ...]


class Shape(NamedTuple):
    """`type` is that of a value, or of what a cell holds. A frame has none."""

    title: str
    type: Type | None
    size: int
    first_pointer: int
    slots: Sequence[Slot] = ()
    is_closure: bool = False


class Shapes:
    def __init__(self) -> None:
        self.all: list[Shape] = []
        self._codes: dict[Type, int] = {}
        self._of_types: dict[tuple[Type, bool], ir.AddressOf] = {}
        self._objects: dict[tuple[Word, ...], ir.Data] = {}
        self._unset: dict[Type, ir.Expression] = {}

    def code(self, kind: Type) -> ir.Constant:
        return ir.integer(self._codes.setdefault(types.at_run_time(kind), len(self._codes) + 1))

    def new(self, shape: Shape, description: str = "", *more: Word) -> ir.AddressOf:
        said = ir.AddressOf(ir.Text(for_a_card(description))) if description else ir.integer(0)
        code = self.code(shape.type) if shape.type else ir.integer(0)
        heading: dict[int, Word] = {
            objects.FIXED_SIZE: ir.integer(shape.size),
            objects.FIRST_POINTER: ir.integer(shape.first_pointer),
            objects.DESCRIPTION: said,
            objects.TYPE_CODE: code,
            objects.NUMBER: ir.integer(len(self.all)),
        }
        words = [*(heading[offset] for offset in range(len(heading))), *more]
        self.all.append(shape)
        return ir.AddressOf(ir.Data(f"shape of {shape.title}", words))

    def of(self, kind: Type, *, is_cell: bool = False) -> ir.AddressOf:
        """Of a list, a string or an array; or else of a box or a cell that holds a value of the type."""
        is_cell &= kind.is_pointer
        if (kind, is_cell) not in self._of_types:
            size, first_pointer = objects.CONTENTS + len(kind.words), objects.NO_POINTERS
            if is_cell:
                first_pointer = objects.CONTENTS
            elif kind.is_pointer:
                has_pointers = kind is LIST or (kind.rank and kind.inner[0].is_pointer)
                size, first_pointer = 0, first_element(kind) if has_pointers else first_pointer
            shape = Shape(f"{kind} variable" if is_cell else str(kind), kind, size, first_pointer)
            self._of_types[kind, is_cell] = self.new(shape, kind.described)
        return self._of_types[kind, is_cell]

    def constant(self, name: str, *words: Word) -> ir.Expression:
        return ir.Cast(ir.Type.POINTER, ir.AddressOf(self._objects.setdefault(words, ir.Data(name, list(words)))))

    def string(self, characters: str) -> ir.Expression:
        words = [ir.Constant(ir.Type.LOGICAL, word) for word in pack(encode(characters))]
        size = ir.integer(objects.CHARACTERS + len(words))
        return self.constant("string", self.of(STRING), size, ir.integer(len(characters)), *words)

    def unset(self, kind: Type) -> list[ir.Expression]:
        """A pointer is never null where a program can use it, so nothing has to test for that."""
        if not kind.is_pointer:
            return [ir.Constant(word, 0.0 if word is ir.Type.REAL else 0) for word in kind.words]
        kind = types.at_run_time(kind)
        if kind not in self._unset:
            self._unset[kind] = self._empty(kind)
        return [self._unset[kind]]

    def _empty(self, kind: Type) -> ir.Expression:
        if kind is STRING:
            return self.string("")
        if kind is LIST or kind.rank:
            bounds = [ir.integer(1), ir.integer(0)] * kind.rank
            return self.constant("empty", self.of(kind), ir.integer(first_element(kind)), *bounds)
        shape = Shape("not set", kind, 1, objects.NO_POINTERS, is_closure=True)
        if kind is GENERAL:
            return self.constant("unset", self.new(shape, "a general that has not been set"))
        assert kind.is_function or kind is ROUTINE
        return self.constant("unset", self.new(shape, kind.described, ir.integer(objects.NO_ARITY)))


def first_element(kind: Type) -> int:
    """Its offset in an array or a list."""
    return objects.BOUNDS + 2 * kind.rank
