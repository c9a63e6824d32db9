"""The stack and the heap of a running program, read from core for the panel.

Core may be in any state, in the middle of a push or a collection, so whatever does not make sense ends a list.
"""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from compiler import ir
from compiler.compilation import Compilation, Storage
from compiler.cpl import objects, types
from compiler.cpl.lowering import Program
from compiler.cpl.lowering.shapes import Shape, Slot, first_element
from compiler.cpl.types import Type
from machine import Machine
from machine.characters import CHARACTERS_PER_WORD, from_words
from machine.words import ADDRESS, decrement_of, to_float, to_integer

MOST_FRAMES = 100
MOST_BLOCKS = 200

_MOST_ITEMS = 6  # Of a list or an array.
_MOST_WORDS_OF_A_STRING = 8
_DEEPEST = 3


class Frame(NamedTuple):
    """One call of a procedure that uses the stack. `line` is where it was called from."""

    routine: str
    line: int | None
    address: int
    variables: list[tuple[str, str]]


class Block(NamedTuple):
    address: int
    size: int
    kind: str
    text: str


class Store(NamedTuple):
    frames: list[Frame]  # The innermost first.
    blocks: list[Block]  # In the order of core, and last the free space.


def read_store(compilation: Compilation, machine: Machine) -> Store:
    """Both lists are empty unless the program is in CPL, and uses the stack or the heap."""
    if not isinstance(compilation.program, Program) or ".SP" not in compilation.assembly.symbols:
        return Store([], [])
    reader = _Reader(compilation, compilation.program.shapes, machine)
    return Store(list(islice(reader.frames(), MOST_FRAMES)), list(reader.blocks()))


def value_text(compilation: Compilation, machine: Machine, variable: Storage) -> str | None:
    """The value of one of `compilation.variables`, if its first word alone would not show it."""
    if not isinstance(program := compilation.program, Program):
        return None
    reader = _Reader(compilation, program.shapes, machine)
    for slot in program.variables:
        if slot.name == variable.name and reader.address(slot.home[0]) == variable.address:
            is_plain = slot.type in (*types.WHOLE, types.REAL) and not slot.is_cell
            return None if is_plain else reader.slot(slot, [reader.at_home(word) for word in slot.home], 0)
    return None


class _Reader:
    def __init__(self, compilation: Compilation, shapes: Sequence[Shape], machine: Machine) -> None:
        self.compilation, self.shapes, self.memory = compilation, shapes, machine.memory
        self.symbols, self.core = compilation.assembly.symbols, compilation.options.core
        self.free, self.top = self.symbols[".FREE"], self.symbols[".TOP"]

    def frames(self) -> Iterator[Frame]:
        """A frame holds what its call overwrote, so each call's own values are in the next frame inwards."""
        overwritten: dict[ir.Place, int] = {}
        address = self.word(self.symbols[".SP"])
        while self.free <= address < self.top and (shape := self.shape(address)) and not shape.type:
            variables = [
                (slot.name, self.slot(slot, [overwritten.get(word, self.at_home(word)) for word in slot.home], 0))
                for slot in shape.slots
            ]
            for slot in shape.slots:
                overwritten |= {word: self.word(address + at) for word, at in zip(slot.home, slot.offsets, strict=True)}
            call = -decrement_of(self.word(address + objects.LINK)) % self.core
            yield Frame(shape.title, self.compilation.line_at(call), address, variables)
            address += shape.size

    def blocks(self) -> Iterator[Block]:
        heap_end, stack_end = self.word(self.symbols[".HP"]), self.word(self.symbols[".SP"])
        if not self.free <= heap_end <= stack_end <= self.top:
            return
        address = self.free
        for _ in range(MOST_BLOCKS):
            if address >= heap_end or not (shape := self.shape(address)):
                break
            size = shape.size or self.word(address + objects.SIZE)
            if not 0 < size <= heap_end - address:
                break
            yield Block(address, size, shape.title, self.contents(address, shape, 0))
            address += size
        if address < heap_end:
            yield Block(address, heap_end - address, "further objects", "")
        yield Block(heap_end, stack_end - heap_end, "free", "")

    def word(self, address: int) -> int:
        return int(self.memory[address % self.core])

    def words(self, address: int, count: int) -> list[int]:
        return [self.word(address + offset) for offset in range(count)]

    def address(self, word: ir.Place) -> int | None:
        """None if the code has no use for the word."""
        stored, offset = word.array if isinstance(word, ir.Element) else word, 0
        if isinstance(word, ir.Element) and isinstance(subscript := word.subscripts[0], ir.Constant):
            offset = int(subscript.value) - 1
        symbol = self.compilation.generated.storage.get(stored) if isinstance(stored, ir.Variable | ir.Array) else None
        return self.symbols[symbol] + offset if symbol else None

    def at_home(self, word: ir.Place) -> int:
        address = self.address(word)
        return self.word(address) if address else 0

    def shape(self, address: int) -> Shape | None:
        found = self.word(address) & ADDRESS
        offsets = objects.FIXED_SIZE, objects.FIRST_POINTER, objects.NUMBER
        size, first_pointer, number = (self.word(found + offset) for offset in offsets)
        shape = self.shapes[number] if address and found < self.free and number < len(self.shapes) else None
        return shape if shape and (shape.size, shape.first_pointer) == (size, first_pointer) else None

    def slot(self, slot: Slot, words: list[int], depth: int) -> str:
        if slot.is_cell:
            words = self.words(words[0] + objects.CONTENTS, len(slot.type.words)) if words[0] else []
        return self.value(slot.type, words, depth) if words else "—"

    def value(self, kind: Type, words: Sequence[int], depth: int) -> str:
        if kind.is_pointer:
            shape = self.shape(words[0])
            if shape and shape.type and depth < _DEEPEST:
                return shape.title if shape.is_closure else self.contents(words[0], shape, depth + 1)
            return "…" if shape else "—"
        if kind in (types.REFERENCE, types.LOCATION):
            return f"→ {(words[0] + words[1]) % self.core:05o}"
        if kind in types.COMPLEXES:
            half = len(words) // 2
            return (
                f"({', '.join(self.value(types.part_of(kind), part, depth) for part in (words[:half], words[half:]))})"
            )
        if kind in types.PATTERNS:
            return "8 " + "".join(f"{word:012o}" for word in words)
        if kind is types.BOOLEAN:
            return "true" if words[0] else "false"
        if kind.words[0] is ir.Type.REAL:
            return f"{sum(map(to_float, words)):.{8 * len(words)}g}"
        return f"{'label ' if kind is types.LABEL else ''}{to_integer(words[0])}"

    def contents(self, address: int, shape: Shape, depth: int) -> str:
        kind = shape.type
        if not kind or shape.is_closure:
            values = (self.slot(slot, [self.word(address + at) for at in slot.offsets], depth) for slot in shape.slots)
            return ", ".join(f"{slot.name} = {value}" for slot, value in zip(shape.slots, values, strict=True))
        if shape.size:
            return self.value(kind, self.words(address + objects.CONTENTS, len(kind.words)), depth)
        if kind is types.STRING:
            length, most = self.word(address + objects.LENGTH), _MOST_WORDS_OF_A_STRING
            text = from_words(self.words(address + objects.CHARACTERS, most))[:length]
            return f"'{text}{'…' if length > most * CHARACTERS_PER_WORD else ''}'"
        element, first = kind.inner[0] if kind.rank else types.GENERAL, first_element(kind)
        width = len(element.words)
        count = (self.word(address + objects.SIZE) - first) // width
        starts = (address + first + place * width for place in range(min(count, _MOST_ITEMS)))
        items = [self.value(element, self.words(start, width), depth) for start in starts]
        return f"({', '.join(items + ['…'] * (count > _MOST_ITEMS))})"
