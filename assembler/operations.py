"""What may stand in a card's operation field."""

from typing import NamedTuple

from machine.instructions import EXTENDED, INSTRUCTIONS, LATER_MNEMONICS, Format, Instruction

# The fields that an operation requires, as the tag digit of an OPD word names them.
NEEDS_ADDRESS, NEEDS_TAG, NEEDS_DECREMENT = 4, 2, 1


class Operation(NamedTuple):
    """A mnemonic's word with empty fields, and the fields that it requires."""

    word: int
    needs: int = 0


_NEEDS = {
    Format.TYPE_A: NEEDS_ADDRESS | NEEDS_TAG | NEEDS_DECREMENT,
    Format.INDEX_TRANSFER: NEEDS_ADDRESS | NEEDS_TAG,
    Format.INDEX_READ: NEEDS_ADDRESS | NEEDS_TAG,
    Format.INDEX_STORE: NEEDS_ADDRESS | NEEDS_TAG,
    Format.INDEX: NEEDS_TAG,
    Format.FIXED: 0,
    Format.PLAIN: 0,
}


def _operation(instruction: Instruction) -> Operation:
    return Operation(instruction.code, _NEEDS.get(instruction.format, NEEDS_ADDRESS))


PREFIXES = ("PZE", "PON", "PTW", "PTH", "MZE", "MON", "MTW", "MTH")
_SYNONYMS = {"": "PZE", "FOR": "MZE", "FVE": "MON", "SIX": "MTW", "SVN": "MTH", "CAC": "CAD"}

OPERATIONS = {mnemonic: _operation(instruction) for mnemonic, instruction in (INSTRUCTIONS | EXTENDED).items()}
OPERATIONS |= {mnemonic: Operation(prefix << 33) for prefix, mnemonic in enumerate(PREFIXES)}
OPERATIONS |= {synonym: OPERATIONS[mnemonic] for synonym, mnemonic in _SYNONYMS.items()}
INHERENT_ADDRESS = frozenset(name for name, row in (INSTRUCTIONS | EXTENDED).items() if row.format is Format.FIXED)


class Dialect(NamedTuple):
    """A version of UA SAP. Without `has_counter`, an asterisk only multiplies, so `*` alone is 0."""

    operations: dict[str, Operation]
    has_counter: bool


_BINARY_TAPE = EXTENDED["RTB"].code - EXTENDED["RTD"].code
_MOVING_BINARY_TAPES = {name: Operation(EXTENDED[name].code | _BINARY_TAPE, NEEDS_ADDRESS) for name in ("WEF", "REW")}
DIALECTS = {
    "3-7": Dialect(OPERATIONS, has_counter=True),
    "1-2": Dialect(OPERATIONS | _MOVING_BINARY_TAPES, has_counter=False),
}

# UA SAP knows no such operation, and so makes a PZE. FORTRAN II uses it for a word that the program fills in.
PLACEHOLDER = "***"

DATA = frozenset(["DEC", "OCT", "BCD"])
# These take their value from the symbols of earlier cards.
ALLOCATIONS = frozenset(["ORG", "LOC", "EQU", "SYN", "BSS", "BES"])
# UA SAP lists these only with sense switch 2 down.
CONTROLS = frozenset(["ABS", "REL", "FUL", "REP", "SKP", "SPC", "BOS", "PLR", "PLB", "WST", "RST", "AST", "PST", "FST"])
# The location field of these defines no symbol.
UNLABELLED = CONTROLS | {"REM", "HED", "LIB", "OPD", "DEF", "C/T", "TCD", "END", "FIN"}
PSEUDO_OPERATIONS = DATA | ALLOCATIONS | UNLABELLED
MNEMONICS = PSEUDO_OPERATIONS.union(filter(None, OPERATIONS), [PLACEHOLDER])

# The variable field of these holds no expression.
WITHOUT_EXPRESSIONS = DATA | {"REM", "HED", "OPD", "SKP", "ABS", "REL", "FUL", "PLR", "PST", "FST", "FIN"}

_LATER_INSTRUCTIONS = """
    AXT AXC PAC PDC XCL XEC STL STR LGR VLM VDH VDP CRQ CAQ CVR ENK FAM FSM UAM USM ZAC ESNT ESTM LSTM LSNM ECTM
    EMTM LMTM IOT ENB RCT SCA SCD PCA PCD DLD DST DFAD DFSB DFAM DFSM DFMP DFDH DFDP DUFA DUFS DUAM DUSM DUFM
    PAI PIA LDI STI OAI OSI RIA RIS IIA IIS SIL SIR RIL RIR IIL IIR TIO TIF ONT OFT LNT RNT LFT RFT
    BSR BSF RUN SDH SDL TCH IOCD IOCP IOCT IORP IORT IOSP IOST IOCDN IOCPN IOCTN IORPN IORTN IOSPN IOSTN
"""
_LATER_CHANNEL_FAMILIES = """
    RCH LCH SCH TCO TCN TRC TEF BTT ETT RDC RTD RTB WTD WTB REW WEF BSR BSF RUN SDH SDL RCD RPR WPR WPD WPB WPU
    SPR SPT SPU
"""
_LATER_PSEUDO_OPERATIONS = "BCI VFD DUP BOOL SET ENTRY CALL COMMON COUNT EJECT SPACE MACRO HEAD OPSYN TTL LBL"


def anachronism(name: str) -> str:
    """What to say of an operation that came after the 704 and its assembler, or nothing for any other."""
    on_a_channel = name[:3] in _LATER_CHANNEL_FAMILIES.split() and name[3:] in "ABCDEFGH" and len(name) <= 4
    if name.endswith("*") and name[:-1] in OPERATIONS.keys() - {""}:
        return "indirect addressing came with the 709, and the 704 has none"
    if on_a_channel or name.removesuffix("*") in LATER_MNEMONICS.union(_LATER_INSTRUCTIONS.split()):
        return f"`{name}` is an instruction of the 709 and 7090, and the 704 does not have it"
    if name in _LATER_PSEUDO_OPERATIONS.split():
        return f"`{name}` is a pseudo-operation of the assemblers for the 709 and 7090, and SAP does not have it"
    return ""
