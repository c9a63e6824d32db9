"""From words back to SAP that assembles to the same words, and to the same cards."""

from collections.abc import Iterator, Mapping, Sequence

from assembler import binary
from assembler.assembly import Block, Form, Part, Transfer, Word
from assembler.card import LABEL_WIDTH, punched
from assembler.flow import instructions_in
from assembler.spelling import Naming, as_data, as_fields, as_instruction, operation_of, signed
from assembler.symbols import is_symbol
from machine.instructions import Format, Instruction
from machine.words import ADDRESS, address_of, tag_of

COMMENT_OFFSET = 24
_COUNTS = (Format.SHIFT, Format.UNIT, Format.FIXED, Format.PLAIN, Format.INDEX)


def disassemble(parts: Sequence[Part], names: Mapping[int, str] | None = None) -> str:
    """One program, whose END is the last part if that is a transfer card. `names` are symbols to use as labels."""
    *body, ending = parts
    if isinstance(ending, Block):
        first = next(part for part in parts if isinstance(part, Block))
        body, ending = [*parts], Transfer(ending.form, first.words[0].location)
    return "".join(f"{card}\n" for card in _Writer(body, ending, names or {}).cards())


class _Writer:
    def __init__(self, parts: Sequence[Part], ending: Transfer, names: Mapping[int, str]) -> None:
        self._parts, self._ending = parts, ending
        blocks = [part for part in parts if isinstance(part, Block)]
        # Of words that share a location the last stays in core, so it is the one that gets the label.
        self._owners = {word.location: word for block in blocks for word in block.words}
        core = {location: word.value for location, word in self._owners.items()}
        entries = [part.address for part in (*parts, ending) if isinstance(part, Transfer)]
        self._code = instructions_in(core, entries)
        self._names = {location: name for location, name in names.items() if _can_be_a_label(name)}
        self._labels: dict[int, str] = {}
        self._form = Form.ABSOLUTE

    def cards(self) -> Iterator[str]:
        """The fields are spelt first, because that finds the locations that need labels."""
        statements = list(self._statements())
        for location in sorted(self._labels.keys() - self._owners.keys()):
            yield punched(self._labels[location], "SYN", str(location))
        for word, operation, field in statements:
            if word is None:
                yield punched("", operation, field)
            else:
                owns = self._owners[word.location] is word
                label = (self._labels.get(word.location) or self._names.get(word.location, "")) if owns else ""
                yield punched(label, operation, f"{field:{COMMENT_OFFSET}} {word.location:05o}  {word.value:012o}")

    def _statements(self) -> Iterator[tuple[Word | None, str, str]]:
        previous: Part | None = None
        for part in (*self._parts, self._ending):
            if part.form is not self._form:
                self._form, previous = part.form, None
                yield None, part.form.value, ""
            if isinstance(part, Transfer):
                yield None, "END" if part is self._ending else "TCD", self._label_or_number(part.address)
            else:
                if not _runs_on(previous, part):
                    yield None, "ORG", str(part.words[0].location)
                yield from ((word, *self._spelt(word)) for word in part.words)
            previous = part

    def _spelt(self, word: Word) -> tuple[str, str]:
        is_code = word.location in self._code or self._owners[word.location] is not word
        row = operation_of(word.value) if is_code else None
        if self._form is Form.RELOCATABLE:
            return self._with_relocation(word, row)
        if row is None:
            return as_data(word.value)
        return as_instruction(word.value, row, self._naming(word.value, row))

    def _naming(self, value: int, row: Instruction) -> Naming:
        is_an_offset = row.mnemonic == "TRA" and tag_of(value) and address_of(value) < 8  # As in TRA 1,4.
        return signed if row.format in _COUNTS or is_an_offset else self._label_or_number

    def _with_relocation(self, word: Word, row: Instruction | None) -> tuple[str, str]:
        """Here a field is a symbol exactly when the card's bits say that it moves."""
        address, decrement = self._relocating(word.relocation & 0b11), self._relocating(word.relocation >> 2)
        if row and not word.relocation:
            return as_instruction(word.value, row)
        if row and not address_of(row.code) and (row.format is Format.TYPE_A or not word.relocation >> 2):
            return as_instruction(word.value, row, address, decrement)
        return as_fields(word.value, address, decrement) if word.relocation else as_data(word.value)

    def _relocating(self, code: int) -> Naming:
        if code == 0b11:
            return lambda field: "-" + self._label(-field & ADDRESS)
        return self._label if code else signed

    def _label_or_number(self, location: int) -> str:
        return self._label(location) if location in self._owners or location in self._names else signed(location)

    def _label(self, location: int) -> str:
        return self._labels.setdefault(location, self._names.get(location) or f"L{location:05o}")


def _can_be_a_label(name: str) -> bool:
    """Not one under a heading, nor one that might be the label that we make up for another location."""
    made_up = len(name) == LABEL_WIDTH and name[0] == "L" and name[1:].isdigit()
    return is_symbol(name) and not made_up


def _runs_on(previous: Part | None, block: Block) -> bool:
    """Whether the block can do without an ORG. One that follows a short card needs it, to begin a card again."""
    if not isinstance(previous, Block) or previous.words[-1].location + 1 != block.words[0].location:
        return False
    return len(previous.words) % binary.CAPACITY[previous.form] == 0
