"""The listing, in UA SAP's columns."""

from collections.abc import Iterator

from assembler.assembly import Assembly, Entry, Program, Shown
from assembler.card import FIELD_START, LABEL_WIDTH
from assembler.cross_reference import symbol_lines
from assembler.operations import CONTROLS
from machine.words import MAGNITUDE, SIGN, address_of, decrement_of, tag_of

FLAG_ORDER = "RPMQUATD"
FLAG_COLUMNS = 5
# A card of an unlisted routine is printed all the same if it has one of these.
SERIOUS_FLAGS = frozenset("RPMQU")
NEW_PAGE, SINGLE_SPACE, DOUBLE_SPACE = "1", " ", "0"


def listing(
    assembly: Assembly, *, cards: bool = True, control_cards: bool = False, symbols: bool = False, uses: bool = False
) -> str:
    """Each program's cards, then its symbols and their uses. `control_cards` stands for sense switch 2.

    Column 1 is for the printer's carriage.
    """
    lines: list[str] = []
    for program in assembly.programs:
        if cards:
            lines += _card_lines(program, control_cards=control_cards)
        if symbols or uses:
            lines += symbol_lines(program, uses=uses)
    return "".join(f"{line}\n" for line in lines)


def _card_lines(program: Program, *, control_cards: bool) -> Iterator[str]:
    carriage, spacing = NEW_PAGE, SINGLE_SPACE
    routines_listed = False
    for entry in program.entries:
        card = entry.card
        if card.operation == "SKP":
            carriage = card.field[:1] or SINGLE_SPACE
        elif card.operation == "SPC":
            carriage = spacing = DOUBLE_SPACE if entry.value == 2 else SINGLE_SPACE
        elif card.operation == "PLR":
            routines_listed = not routines_listed
        if (card.operation in CONTROLS and not control_cards) or (card.operation == "LIB" and routines_listed):
            continue
        if routines_listed or not card.origin or SERIOUS_FLAGS.intersection(entry.flags):
            yield (carriage + entry_line(entry)).rstrip()
        carriage = spacing
    for line in _exceptional_symbols(program):
        yield carriage + line
        carriage = SINGLE_SPACE


def entry_line(entry: Entry) -> str:
    """Columns 2 onward."""
    flags = "".join(flag for flag in FLAG_ORDER if flag in entry.flags)[:FLAG_COLUMNS] if entry.flags else ""
    has_location = entry.shown in (Shown.INSTRUCTION, Shown.NUMBER, Shown.CHARACTERS)
    location = f"{entry.location:05o}" if has_location else ""
    return f"{flags:{FLAG_COLUMNS}} {location:5} {_value(entry):16} {'' if entry.continues else _card(entry)}"


def _card(entry: Entry) -> str:
    text = entry.card.text
    if entry.card.operation in ("REM", "C/T"):
        return text[:LABEL_WIDTH].ljust(FIELD_START) + text[FIELD_START:]
    return text


def _value(entry: Entry) -> str:
    word = entry.value
    if entry.shown is Shown.NOTHING or "W" in entry.blanked:
        return ""
    if entry.shown is Shown.VALUE:
        return f"{word:05o}".rjust(16)
    if entry.shown is Shown.NUMBER:
        return f"{'-' if word & SIGN else '+'}{word & MAGNITUDE:012o}"
    if entry.shown is Shown.CHARACTERS:
        return f" {word:012o}"
    return _instruction(word, entry.blanked)


def _instruction(word: int, blanked: str) -> str:
    prefix = "" if "O" in blanked else f"{'-' if word & SIGN else ' '}{word >> 33 & 3}"
    decrement = f"{decrement_of(word):05o}"
    if "D" in blanked:
        decrement = decrement[:3] if decrement_of(word) else ""  # Three digits belong to a type B operation.
    tag = "" if "T" in blanked else str(tag_of(word))
    address = "" if "A" in blanked else f"{address_of(word):05o}"
    return f"{prefix:2} {decrement:5} {tag:1} {address:5}"


def _exceptional_symbols(program: Program) -> Iterator[str]:
    """Those that DEF defined, those left undefined, and those defined twice."""
    for definition in program.defaults:
        yield f"{'':23}{definition.address:05o} {_symbol(definition.key)}"
    for serial, key in enumerate(program.undefined, 1):
        yield f"{'':23}{serial:05o} {_symbol(key)}"
    for key, definitions in program.duplicates.items():
        yield f"{'':29}{_symbol(key)} " + ",".join(f"{definition.address:05o}" for definition in definitions)


def _symbol(key: str) -> str:
    word = key.rjust(LABEL_WIDTH, "0")
    return word[0] + word[1:].lstrip("0").rjust(LABEL_WIDTH - 1)
