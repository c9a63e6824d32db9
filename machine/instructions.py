"""The 704's instructions. Each mnemonic, code, format, time and explanation is declared here and nowhere else."""

from enum import Enum
from typing import NamedTuple

from machine.words import ADDRESS, PREFIX, TYPE_A_BITS, address_of, decrement_of, tag_of

CYCLE_MICROSECONDS = 12
TRAPPED_TRANSFER_CYCLES = 3
DIVIDE_CHECK_CYCLES = 3

OPERATION_FIELD = 0o777700000000


class Format(Enum):
    """What an instruction does with its address, tag and decrement."""

    READ = "reads the word at Y"
    STORE = "changes the word at Y"
    TRANSFER = "may go to Y"
    SHIFT = "shifts by Y places"
    UNIT = "Y names a unit or a sense"
    FIXED = "the address is part of the code"
    PLAIN = "uses no field"
    TYPE_A = "tests or steps X by D, and may go to the address"
    INDEX_TRANSFER = "sets X, and goes to the address"
    INDEX_READ = "loads X from the word at the address"
    INDEX_STORE = "stores X in the word at the address"
    INDEX = "moves a number between X and AC"


_UNINDEXED = (Format.TYPE_A, Format.INDEX_TRANSFER, Format.INDEX_READ, Format.INDEX_STORE, Format.INDEX)


class Instruction(NamedTuple):
    """One operation. `code` is its whole word with empty fields, and `cycles` the least that it usually takes.

    In `explanation`, {Y} stands for the effective address, {X} for the index register, {D} for the decrement and
    {N} for the number of a light, switch, exit or unit. Those last are added to `code`, and `numbers` lists them.
    """

    mnemonic: str
    code: int
    format: Format
    cycles: int
    explanation: str
    numbers: range = range(0)

    @property
    def indexed(self) -> bool:
        """Whether the tag's index registers are subtracted from the address."""
        return self.format not in _UNINDEXED

    @property
    def transfers(self) -> bool:
        return self.format in (Format.TRANSFER, Format.TYPE_A, Format.INDEX_TRANSFER)

    @property
    def stores(self) -> bool:
        """Whether it always changes core. CPY and CAD do so only while a unit is reading."""
        return self.format in (Format.STORE, Format.INDEX_STORE)

    @property
    def skips(self) -> bool:
        return self.mnemonic in ("CAS", "CPY", "CAD", "LBT", "PBT", "ETT", "DCT", "RTT", "SLT", "SWT", "SPT")


# A row is a mnemonic, a code in octal, a format, cycles and an explanation. After a code may come the address that
# belongs to it, or the range of them.
_OPERATIONS = """
CLA +0500     READ      2  Clear AC and add the word at {Y}
CLS +0502     READ      2  Clear AC and subtract the word at {Y}
ADD +0400     READ      2  Add the word at {Y} to AC
SUB +0402     READ      2  Subtract the word at {Y} from AC
ADM +0401     READ      2  Add the magnitude of the word at {Y} to AC
SBM -0400     READ      2  Subtract the magnitude of the word at {Y} from AC
MPY +0200     READ     20  Multiply MQ by the word at {Y}, into AC and MQ
MPR -0200     READ     20  Multiply MQ by the word at {Y}, and round AC
DVP +0221     READ     20  Divide AC and MQ by the word at {Y}: quotient to MQ, remainder to AC
DVH +0220     READ     20  Divide AC and MQ by the word at {Y}, or halt if the quotient would not fit
FAD +0300     READ      7  Add the floating number at {Y} to AC
FSB +0302     READ      7  Subtract the floating number at {Y} from AC
UFA -0300     READ      5  Add the floating number at {Y} to AC, without normalising
UFS -0302     READ      5  Subtract the floating number at {Y} from AC, without normalising
FMP +0260     READ     17  Multiply MQ by the floating number at {Y}, into AC
UFM -0260     READ     17  Multiply MQ by the floating number at {Y}, without normalising
FDP +0241     READ     18  Divide AC by the floating number at {Y}, into MQ
FDH +0240     READ     18  Divide AC by the floating number at {Y}, into MQ, or halt if that cannot be done
LDQ +0560     READ      2  Load MQ with the word at {Y}
STQ -0600     STORE     2  Store MQ at {Y}
SLQ -0620     STORE     2  Store the left half of MQ at {Y}
STO +0601     STORE     2  Store AC at {Y}
STZ +0600     STORE     2  Store zero at {Y}
STP +0630     STORE     2  Store AC's prefix in the word at {Y}
STD +0622     STORE     2  Store AC's decrement in the word at {Y}
STA +0621     STORE     2  Store AC's address in the word at {Y}
CAL -0500     READ      2  Load AC with the logical word at {Y}
SLW +0602     STORE     2  Store AC's logical word at {Y}
ACL +0361     READ      2  Add the logical word at {Y} to AC, with the carry brought round
ANA -0320     READ      3  AND the word at {Y} into AC
ANS +0320     STORE     4  AND AC into the word at {Y}
ORA -0501     READ      2  OR the word at {Y} into AC
ORS -0602     STORE     2  OR AC into the word at {Y}
CAS +0340     READ      3  Skip none, one or two as AC is above, equal to or below the word at {Y}
ALS +0767     SHIFT     2  Shift AC left {Y} places
ARS +0771     SHIFT     2  Shift AC right {Y} places
LLS +0763     SHIFT     2  Shift AC and MQ left {Y} places
LRS +0765     SHIFT     2  Shift AC and MQ right {Y} places
LGL -0763     SHIFT     2  Shift AC and MQ left {Y} places, through MQ's sign
RQL -0773     SHIFT     2  Rotate MQ left {Y} places
TRA +0020     TRANSFER  2  Go to {Y}
TTR +0021     TRANSFER  2  Go to {Y}, even in trapping mode
TZE +0100     TRANSFER  2  Go to {Y} if AC is zero
TNZ -0100     TRANSFER  2  Go to {Y} if AC is not zero
TPL +0120     TRANSFER  2  Go to {Y} if AC is plus
TMI -0120     TRANSFER  2  Go to {Y} if AC is minus
TQP +0162     TRANSFER  2  Go to {Y} if MQ is plus
TOV +0140     TRANSFER  2  Go to {Y} if AC overflow is on, and turn it off
TNO -0140     TRANSFER  2  Go to {Y} if AC overflow is off; else turn it off
TQO +0161     TRANSFER  2  Go to {Y} if MQ overflow is on, and turn it off
TLQ +0040     TRANSFER  2  Go to {Y} if MQ is below AC
TSX +0074     INDEX_TRANSFER 2  Call {Y}, leaving minus this location in {X}
TXI +1000     TYPE_A    2  Add {D} to {X}, and go to {Y}
TIX +2000     TYPE_A    2  If {X} is above {D}, subtract {D} from it and go to {Y}
TNX -2000     TYPE_A    2  Go to {Y} unless {X} is above {D}; if it is, subtract {D} from it
TXH +3000     TYPE_A    2  Go to {Y} if {X} is above {D}
TXL -3000     TYPE_A    2  Go to {Y} if {X} is at most {D}
LXA +0534     INDEX_READ  2  Load {X} with the address of the word at {Y}
LXD -0534     INDEX_READ  2  Load {X} with the decrement of the word at {Y}
SXD -0634     INDEX_STORE 2  Store {X} in the decrement of the word at {Y}
PAX +0734     INDEX     2  Load {X} with AC's address
PDX -0734     INDEX     2  Load {X} with AC's decrement
PXD -0754     INDEX     2  Clear AC and put {X} in its decrement
NOP +0761     PLAIN     2  Do nothing
HTR +0000     TRANSFER  2  Halt; START then goes to {Y}
HPR +0420     PLAIN     2  Halt; START then goes to the next instruction
RDS +0762     UNIT      2  Select unit {Y} to read
WRS +0766     UNIT      2  Select unit {Y} to write
BST +0764     UNIT      2  Backspace tape {Y} by one record
WEF +0770     UNIT      2  Write an end of file on tape {Y}
REW +0772     UNIT      2  Rewind tape {Y}
LDA +0460     READ      2  Turn the drum to the address in the word at {Y}
CPY +0700     READ      2  Copy a word between {Y} and the selected unit
CAD -0700     READ      2  Copy a word between {Y} and the selected unit, and add it to AC as ACL does
PSE +0760     UNIT      2  Plus sense {Y}
MSE -0760     UNIT      2  Minus sense {Y}
CLM +0760,0   FIXED     2  Clear AC's magnitude
LBT +0760,1   FIXED     2  Skip if AC's lowest bit is 1
PBT -0760,1   FIXED     2  Skip if AC's position P is 1
CHS +0760,2   FIXED     2  Change AC's sign
SSP +0760,3   FIXED     2  Make AC's sign plus
SSM -0760,3   FIXED     2  Make AC's sign minus
COM +0760,6   FIXED     2  Invert every bit of AC's magnitude
ETM +0760,7   FIXED     2  Enter trapping mode
LTM -0760,7   FIXED     2  Leave trapping mode
RND +0760,10  FIXED     2  Round AC by the first bit of MQ
ETT -0760,11  FIXED     2  Skip unless the tape being written has reached its end
DCT +0760,12  FIXED     2  Skip if divide check is off; else turn it off
RTT -0760,12  FIXED     2  Skip if tape check is off; else turn it off
CFF +0760,30  FIXED     2  Move the CRT's film to its next frame
SLF +0760,140 FIXED     2  Turn the sense lights off
SLN +0760,141-144 UNIT  2  Turn sense light {N} on
SLT -0760,141-144 UNIT  2  Skip if sense light {N} is on, and turn it off
SWT +0760,161-166 UNIT  2  Skip if sense switch {N} is down
SPU +0760,341-342 UNIT  2  Pulse the punch's exit {N}
SPT +0760,360 FIXED     2  Skip if the printer's sense entry has had a pulse
SPR +0760,361-372 UNIT  2  Pulse the printer's exit {N}
"""

# SAP's names for an operation together with its unit.
_EXTENDED = """
RTD +0762,201-212 UNIT  2  Select tape {N} to read in BCD
RTB +0762,221-232 UNIT  2  Select tape {N} to read in binary
RDR +0762,301-310 UNIT  2  Select drum {N} to read
RCD +0762,321     FIXED 2  Select the card reader
RPR +0762,361     FIXED 2  Select the printer, with echo checking
WTV +0766,30      FIXED 2  Select the CRT
WTD +0766,201-212 UNIT  2  Select tape {N} to write in BCD
WTB +0766,221-232 UNIT  2  Select tape {N} to write in binary
WDR +0766,301-310 UNIT  2  Select drum {N} to write
WTS +0766,321-332 UNIT  2  Write tape {N} along with the next unit selected
IOD +0766,333     FIXED 2  Wait until input or output has finished with MQ
WPU +0766,341     FIXED 2  Select the card punch
WPR +0766,361     FIXED 2  Select the printer
BST +0764,201-212 UNIT  2  Backspace tape {N} by one record
WEF +0770,201-212 UNIT  2  Write an end of file on tape {N}
REW +0772,201-212 UNIT  2  Rewind tape {N}
"""


def _row(text: str) -> Instruction:
    mnemonic, written_code, form, cycles, explanation = text.split(maxsplit=4)
    operation, _, addresses = written_code[1:].partition(",")
    code = (written_code[0] == "-") << 35 | int(operation, 8) << 24
    first, _, last = addresses.partition("-")
    numbers = range(1, int(last, 8) - int(first, 8) + 2) if last else range(0)
    code |= int(first or "0", 8) - numbers.start
    return Instruction(mnemonic, code, Format[form], int(cycles), explanation, numbers)


def _table(text: str) -> dict[str, Instruction]:
    return {row.mnemonic: row for row in map(_row, text.strip().splitlines())}


def _by_address(table: dict[str, Instruction]) -> dict[int, Instruction]:
    """The rows in which the address is part of the code, under every word that they stand for."""
    chosen = [row for row in table.values() if row.numbers or row.format is Format.FIXED]
    return {row.code + number: row for row in chosen for number in row.numbers or [0]}


INSTRUCTIONS = _table(_OPERATIONS)
EXTENDED = _table(_EXTENDED)

# These came with the 709, and are named so that messages can say so.
_LATER = {
    0o063400000000: "SXA",
    0o075400000000: "PXA",
    0o053500000000: "LAC",
    0o453500000000: "LDC",
    0o013100000000: "XCA",
    0o052000000000: "ZET",
    0o452000000000: "NZT",
    0o032200000000: "ERA",
    0o076000000011: "FRN",
    0o476000000002: "EFM",
    0o476000000004: "LFM",
}
LATER_MNEMONICS = frozenset(_LATER.values())

_SENSES = _by_address(INSTRUCTIONS)
_SELECTS = _by_address(EXTENDED)
_BY_CODE = {row.code: row for row in INSTRUCTIONS.values() if row not in _SENSES.values()}


def decode(word: int, *, extended: bool = False) -> Instruction | None:
    """The operation in a word, or None. With `extended`, RDS 221 is RTB, and so on.

    The tag is not applied, and a sense with an address that names nothing is a plain PSE or MSE.
    """
    if word & TYPE_A_BITS:
        return _BY_CODE.get(word & PREFIX)
    with_address = word & (OPERATION_FIELD | ADDRESS)
    if extended and with_address in _SELECTS:
        return _SELECTS[with_address]
    return _SENSES.get(with_address) or _BY_CODE.get(word & OPERATION_FIELD)


def later_mnemonic(word: int) -> str | None:
    return _LATER.get(word & OPERATION_FIELD) or _LATER.get(word & (OPERATION_FIELD | ADDRESS))


def spell(word: int) -> str:
    """A word as the operator reads it, such as `TIX 00145,1,1`, with its address and decrement in octal."""
    row = decode(word, extended=not tag_of(word))
    if row is None:
        return f"OCT {word:012o}"
    address = str(address_of(word - row.code)) if row.numbers else f"{address_of(word):05o}"
    if row.format is Format.TYPE_A:
        return f"{row.mnemonic} {address},{tag_of(word)},{decrement_of(word):o}"
    if row.format is Format.FIXED:
        address = ""
    return f"{row.mnemonic} {address},{tag_of(word)}" if tag_of(word) else f"{row.mnemonic} {address}".rstrip()
