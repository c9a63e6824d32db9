"""Tells instructions from data, as far as reading the words can. A wrong guess changes no word, only its spelling."""

from collections.abc import Iterable, Mapping

from assembler.spelling import operation_of
from machine.instructions import Format, Instruction
from machine.words import ADDRESS, address_of, tag_of

_LONGEST_SKIP = {"CAS": 2, "CPY": 2, "CAD": 2}


def instructions_in(core: Mapping[int, int], entries: Iterable[int]) -> set[int]:
    """The locations that control can reach from `entries`, and those of other words that look like code."""
    rows = {location: row for location, word in core.items() if (row := operation_of(word))}
    reached = _reached(core, rows, entries)
    operands = {address_of(core[location]) for location, row in rows.items() if row.format is Format.READ}
    likely = (at for at, row in rows.items() if at not in operands and _looks_like_code(core[at], row, core))
    return reached.union(likely)


def _reached(core: Mapping[int, int], rows: Mapping[int, Instruction], entries: Iterable[int]) -> set[int]:
    reached: set[int] = set()
    waiting = list(entries)
    while waiting:
        location = waiting.pop() & ADDRESS
        if location in rows and location not in reached:
            reached.add(location)
            waiting += _successors(location, core[location], rows[location])
    return reached


def _successors(location: int, word: int, row: Instruction) -> list[int]:
    target = [address_of(word)] if row.transfers and not (row.indexed and tag_of(word)) else []
    always_goes = row.mnemonic in ("TRA", "TTR", "TXI", "HTR") or (row.mnemonic == "TXL" and not tag_of(word))
    if always_goes or row.mnemonic == "HPR":
        return target
    skipped = _LONGEST_SKIP.get(row.mnemonic, int(row.skips))
    return [*target, *range(location + 1, location + 2 + skipped)]


def _looks_like_code(word: int, row: Instruction, core: Mapping[int, int]) -> bool:
    """Most floating numbers and most text are also instructions of type A, and a small integer is an HTR."""
    if row.format is Format.TYPE_A:
        return address_of(word) in core and address_of(word) > 0
    return row.mnemonic != "HTR"
