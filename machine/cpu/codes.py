"""The instruction table in the form that the CPU wants: small numbers, and arrays indexed by them."""

from types import SimpleNamespace

from machine.instructions import DIVIDE_CHECK_CYCLES, INSTRUCTIONS, TRAPPED_TRANSFER_CYCLES, Format, Instruction
from machine.words import SIGN

CODE_SHIFT = 24
CODES = 1 << 12
UNIT_ADDRESS = 0o377
SENSES = 2 * (UNIT_ADDRESS + 1)

TAGS = 8
ANY_TAG = -1

UNKNOWN = 0
ROWS = dict(enumerate(INSTRUCTIONS.values(), UNKNOWN + 1))
OPERATIONS = len(ROWS) + 1
Op = SimpleNamespace(**{row.mnemonic: number for number, row in ROWS.items()})

INDEXED = 1
STORES = 2
USES_CORE = 4
TRAPPED = 8
COUNTS = 16
"""The instruction register holds the low end of Y, as a shift count or a unit address."""
MAY_DECLINE = 32
"""The processor may hand the instruction back, to be carried out outside."""


def _traits(row: Instruction) -> int:
    return (
        INDEXED * row.indexed
        | STORES * row.stores
        | USES_CORE * (row.stores or row.format in (Format.READ, Format.INDEX_READ))
        | TRAPPED * (row.transfers and row.mnemonic not in ("TTR", "HTR"))
        | MAY_DECLINE * (row.format is Format.UNIT or row.mnemonic in ("HTR", "HPR", "DVH", "FDH", "LDA", "CPY", "CAD"))
        | COUNTS * (row.format in (Format.SHIFT, Format.UNIT))
    )


def _is_sense(row: Instruction) -> bool:
    return row.format is Format.FIXED or bool(row.numbers)


def codes_of(row: Instruction) -> range:
    """The values of positions S and 1-11 that mean this operation. In type A, nine of them are the decrement's."""
    first = row.code >> CODE_SHIFT
    return range(first, first + (0o1000 if row.format is Format.TYPE_A else 1))


def _operation_of_code() -> bytes:
    table = bytearray(CODES)
    for number, row in ROWS.items():
        if not _is_sense(row):
            codes = codes_of(row)
            table[codes.start : codes.stop] = bytes([number]) * len(codes)
    return bytes(table)


def _operation_of_sense() -> bytes:
    table = bytearray(SENSES)
    for number, row in ROWS.items():
        if _is_sense(row):
            for unit in row.numbers or [0]:
                table[(SENSES // 2 if row.code & SIGN else 0) + (row.code & UNIT_ADDRESS) + unit] = number
    return bytes(table)


OPERATION_OF_CODE = _operation_of_code()
OPERATION_OF_SENSE = _operation_of_sense()
"""Indexed by unit address: first those of PSE, then those of MSE."""
DECODED = sorted(set(OPERATION_OF_CODE))
"""The operations that have a code to themselves, and UNKNOWN."""
CYCLES = bytes([0, *(row.cycles for row in ROWS.values())])
TRAITS = bytes([MAY_DECLINE, *map(_traits, ROWS.values())])


def known_tag(tag: int, watching: bool) -> int:
    """The common tags have handlers of their own. The others share one, which looks the tag up."""
    return tag if tag in ((0,) if watching else (0, 1, 2, 4)) else ANY_TAG


TRAP_TIME = TRAPPED_TRANSFER_CYCLES - INSTRUCTIONS["TRA"].cycles
SAVED_BY_A_CHECK = INSTRUCTIONS["DVP"].cycles - DIVIDE_CHECK_CYCLES
SAVED_BY_A_FLOATING_CHECK = INSTRUCTIONS["FDP"].cycles - DIVIDE_CHECK_CYCLES
COPY_CYCLES = INSTRUCTIONS["CPY"].cycles

LONGEST_BURST = 256

NOT_DONE = -1

# Why the processor came back.
SPENT = 0
OUTSIDE = 1
"""The next instruction is not the processor's to carry out: a halt, input or output, or an unknown code."""
WATCHED = 2
SUSPECT = 3
"""The next instruction has an address or a code that is marked."""

# Marks on the words of core.
BREAK_MARK = 1
WATCH_MARK = 2
LANDMARK = 4

LONGEST_INSTRUCTION = 128
"""No instruction takes more cycles. The slowest is a floating add to an AC with ones in Q and P."""

LAMP_ROWS = 9
LAMPS_IN_A_ROW = 38
