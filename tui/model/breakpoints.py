"""Where the machine is to stop, and the words in which a user names such places."""

import re
from typing import Literal, NamedTuple

from assembler.diagnostics import suggest
from machine.instructions import EXTENDED, INSTRUCTIONS
from tui.model.history import Triggers
from tui.model.program import Place, Program

OPERATIONS = INSTRUCTIONS.keys() | EXTENDED.keys()


class Breakpoint(NamedTuple):
    kind: Literal["line", "address", "operation", "write"]
    at: int | str  # An operation is a mnemonic, and the others are numbers.

    @property
    def mark(self) -> str:
        return "◆" if self.kind == "write" else "●"

    def describe(self, program: Program) -> str:
        if isinstance(self.at, str):
            return f"any {self.at}"
        if self.kind == "line":
            return f"line {self.at}"
        return "a write to " * (self.kind == "write") + describe_word(self.at, program)


class Breakpoints:
    def __init__(self, program: Program, points: tuple[Breakpoint, ...] = ()) -> None:
        self.points = points
        numbers = {kind: {int(at) for each, at in points if each == kind} for kind in ("line", "address", "write")}
        self.lines = numbers["line"] | {line for at in numbers["address"] if (line := program.line_at(at))}
        starts = {address for line in numbers["line"] for address in program.starts_of_line.get(line, ())}
        self.triggers = Triggers(
            frozenset(numbers["address"] | starts),
            frozenset(str(at) for kind, at in points if kind == "operation"),
            frozenset(numbers["write"]),
        )

    def mark(self, address: int | None) -> str:
        return "●" if address in self.triggers.addresses else "◆" if address in self.triggers.writes else " "


def carried_over(points: tuple[Breakpoint, ...], old: Program, new: Program) -> tuple[Breakpoint, ...]:
    """Those that still mean the same after an edit: a line moves with its text, and a word with its name."""
    from difflib import SequenceMatcher

    if old.lines == new.lines and old.image == new.image:
        return points
    lines: dict[int, int] = {}
    for _, start, end, new_start, new_end in SequenceMatcher(None, old.lines, new.lines).get_opcodes():
        lines.update(zip(range(start + 1, end + 1), range(new_start + 1, new_end + 1), strict=False))
    words = {name: address for address in (*new.names, *new.elements) if (name := new.name_of(address))}
    moved = []
    for point in points:
        if isinstance(point.at, str):
            moved.append(point)
        elif at := lines.get(point.at) if point.kind == "line" else words.get(old.name_of(point.at) or ""):
            moved.append(point._replace(at=at))
    return tuple(moved)


def describe_word(address: int, program: Program) -> str:
    name = program.name_of(address)
    return f"{name} ({address:05o})" if name else f"{address:05o}"


def understand_breakpoint(text: str, program: Program) -> Breakpoint:
    """`FAD`, `line 12`, `write x` or a word. Raises ValueError, saying what is wrong."""
    if written := re.fullmatch(r"(?i)write\s+(?:to\s+)?(.+)", text):
        return Breakpoint("write", _address(written[1], program))
    if text.upper() in OPERATIONS:
        return Breakpoint("operation", text.upper())
    if line := _line(text, program):
        if not (with_code := program.line_with_code(line)):
            raise ValueError(f"There is no code on line {line}, or after it.")
        return Breakpoint("line", with_code)
    address = _address(text, program)
    return Breakpoint("write" if address in program.elements else "address", address)


def understand_place(text: str, program: Program) -> Place:
    """A line or an address, whichever was named."""
    line = _line(text, program)
    return Place(line) if line else Place(address=_address(text, program))


def _line(text: str, program: Program) -> int | None:
    named = re.fullmatch(r"(?i)line\s*([0-9]{1,9})", text)
    if named and not 1 <= int(named[1]) <= len(program.lines):
        raise ValueError(f"There is no line {named[1]}: the source has {len(program.lines)}.")
    return int(named[1]) if named else None


def _address(text: str, program: Program) -> int:
    """An octal number, a variable, an element or a symbol. An offset is decimal, as in SAP."""
    core, text = program.job.options.core, text.replace(" ", "")
    name, offset = text, 0
    if moved := re.fullmatch(r"([^\[\]]+)([-+][0-9]{1,9})", text):
        name, offset = moved[1], int(moved[2])
    if re.fullmatch(r"[0-7]{1,12}", name):
        address = int(name, 8)
    elif name.isdigit():
        raise ValueError(f"An address is octal, from 0 to {core - 1:o}. For a line of the source, type: line {name}")
    else:
        address = _named(name, program)
    if not 0 <= address + offset < core:
        raise ValueError(f"Core ends at {core - 1:05o}.")
    return address + offset


def _named(name: str, program: Program) -> int:
    known = dict(program.symbols)
    if program.is_compiled:
        known |= {each: variable.address for variable in program.variables for each in (variable.name, variable.label)}
    if "[" in name:
        known |= {variable.element_label(n): address for address, (variable, n) in program.elements.items()}
    for spelling in (name, name.upper(), name.lower()):
        if spelling in known:
            return known[spelling]
    advice = suggest(name, list(known)[:1000]) or "type an octal address, a name, or a line such as: line 7"
    raise ValueError(f"Nothing is called `{name}`: {advice}" if name else "Type something, or press Esc.")
