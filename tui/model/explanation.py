"""The next instruction in plain words, with its effective address worked out."""

from functools import cache

from machine.computer import Machine
from machine.instructions import Format, Instruction, decode, spell
from machine.registers import CLEARED_BY_RESET
from machine.words import ADDRESS, address_of, decrement_of, tag_of
from tui.model.console import INDEX_NAMES, Console
from tui.model.program import Program
from tui.model.readings import as_number

SHIFT_COUNT = 0o377
NOT_FORESEEN = ("TRA", "TTR", "TSX", "TXI", "HTR", "CPY", "CAD", "ETT", "SPT")  # Certain, or a unit's to decide.


def explain(machine: Console, program: Program) -> str:
    word = machine.memory[machine.ic]
    y, tag = machine.effective_address(word), tag_of(word)
    row = decode(word)
    if row and row.format in (Format.UNIT, Format.FIXED):
        row = decode(word & ~ADDRESS | y & SHIFT_COUNT, extended=True)
    if row is None:
        return "The 704 has no such instruction."
    registers = "+".join(name for bit, name in INDEX_NAMES.items() if tag & bit)
    index = f"index {registers}" if tag else "no index"
    sentence = row.explanation.format(
        Y=_operand(row, y, program), X=index, D=_signed(decrement_of(word), machine), N=y - row.code & SHIFT_COUNT
    )
    parts = [sentence + _outcome(row, machine)]
    if tag and row.indexed:
        parts.append(f"{address_of(word):05o} − {registers} {machine.index(tag):05o} = {y:05o}")
    elif tag and row.format in (Format.TYPE_A, Format.INDEX_STORE):
        parts.append(f"{registers} is {machine.index(tag)}")
    if row.format in (Format.READ, Format.INDEX_READ):
        parts.append(f"it holds {value_of(y, machine, program)}")
    return " · ".join(parts)


def value_of(address: int, machine: Machine, program: Program) -> str:
    if address in program.elements:
        variable, element = program.elements[address]
        return variable.show(machine, element)
    return as_number(machine.memory[address])


def spell_with_symbols(word: int, program: Program) -> str:
    text, row, address = spell(word), decode(word), address_of(word)
    if row and row.format not in (Format.SHIFT, Format.UNIT, Format.INDEX, Format.PLAIN) and address in program.names:
        return text.replace(f" {address:05o}", f" {program.names[address]}", 1)
    return text


def _operand(row: Instruction, y: int, program: Program) -> str:
    if row.format is Format.SHIFT:
        return str(y & SHIFT_COUNT)
    if row.format is Format.UNIT:
        return f"{y & SHIFT_COUNT:o}"
    name = program.name_of(y)
    return f"{y:05o} ({name})" if name else f"{y:05o}"


def _signed(decrement: int, machine: Machine) -> str:
    """A large decrement is how a small number is subtracted."""
    size = len(machine.memory)
    return f"{decrement} (−{size - decrement % size})" if decrement % size > size * 3 // 4 else str(decrement)


def _outcome(row: Instruction, machine: Machine) -> str:
    """Whether a transfer or a skip will be taken, found by trying it on another machine."""
    if not (row.transfers or row.skips) or row.mnemonic in NOT_FORESEEN:
        return ""
    trial, word = _trial_machine(len(machine.memory)), machine.memory[machine.ic]
    for name in (*CLEARED_BY_RESET, "switches"):
        setattr(trial, name, getattr(machine, name))
    trial.load((address, machine.memory[address]) for address in (machine.effective_address(word), machine.ic))
    trial.step()
    skipped = (trial.ic - machine.ic - 1) % len(machine.memory)
    if row.mnemonic == "CAS":
        return f": {('none', 'one', 'two')[skipped]}"
    return f": it will{'' if skipped else ' not'} {'skip' if row.skips else 'go'}"


@cache
def _trial_machine(core: int) -> Machine:
    return Machine(core)
