"""What pass two says of a card that is wrong, or may not mean what it seems to."""

import re
from collections.abc import Iterable

from assembler.card import FIELD_END, FIELD_START, LABEL_WIDTH, OPERATION_START, Card
from assembler.complaints import Complaints, at_field, at_label, at_operation
from assembler.constants import Item, word_count
from assembler.operations import DATA, PLACEHOLDER, PSEUDO_OPERATIONS, UNLABELLED, anachronism
from assembler.passes import LITERALS

FIELD_NAMES = {"A": "address", "T": "tag", "D": "decrement"}
# Text that begins no further out than column 16 was probably meant for the variable field.
_LATE_FIELD = re.compile(r" {1,4}(\S+)")
_BROKEN_OFF = re.compile(r" ((?<=[-+,] )\d\S*|[-+,] ?\d+\b|[-+] \S+$)")
_LITERAL = re.compile(r"(?<![^,])=\d+(?![^,])")


def unknown_operation(card: Card, operations: Iterable[str], complaints: Complaints) -> None:
    place, name = at_operation(card), card.operation
    if name == PLACEHOLDER:
        complaints.warning(place, f"`{name}` is not an operation, and is assembled as PZE")
        return
    if card.text.startswith(name, OPERATION_START):
        name = card.text[OPERATION_START:FIELD_END].split()[0]  # It may run on past column 10.
    place = place._replace(width=len(name))
    if message := anachronism(name):
        complaints.error(place, message)
        return
    if card.text[LABEL_WIDTH : LABEL_WIDTH + 1].strip():
        advice = "the operation goes in columns 8 to 10, and a comment card has REM there"
    else:
        advice = complaints.nearest(name, sorted(operations), "operation")
    complaints.error(place, f"there is no operation `{name}`", advice)


def missing_fields(card: Card, flags: str, complaints: Complaints) -> None:
    *others, last = (FIELD_NAMES[flag] for flag in flags)
    names = f"{', '.join(others)} or {last}" if others else last
    late = None if card.field else _LATE_FIELD.match(card.text, FIELD_START)
    advice = f"column 12 is blank, so `{late[1]}` is a comment" if late else ""
    place = at_field(card) if card.field else at_operation(card)
    complaints.warning(place, f"this {card.operation} has no {names}, so 0 is used", advice)


def phase_error(card: Card, first: int, second: int, complaints: Complaints) -> None:
    """After another error, this is only its echo."""
    if not complaints.report.failed:
        message = f"phase error: `{card.label}` was {first} in pass one, and is {second} now"
        complaints.error(at_label(card), message, "an earlier card did not take the same room in both passes")


def variable_field(card: Card, complaints: Complaints) -> None:
    """UA SAP would take `=5` for the number 115, and `X + 1` for X and a comment."""
    if card.field and (rest := _BROKEN_OFF.match(card.text, FIELD_START + len(card.field), FIELD_END)):
        message = f"the first blank ends the variable field, so `{rest[1]}` is a comment"
        complaints.warning(at_field(card, len(card.field) + 1, len(rest[1])), message, "close up the blanks")
    for literal in _LITERAL.finditer(card.field) if "=" in card.field else ():
        complaints.error(
            at_field(card, literal.start(), len(literal[0])), f"`{literal[0]}` is not an address", LITERALS
        )


def data(card: Card, items: list[Item], complaints: Complaints) -> None:
    for item in items:
        if item.fault:
            complaints.error(at_field(card, item.offset, item.width), item.fault)
    if card.operation != "BCD":
        if not card.field and (late := _LATE_FIELD.match(card.text, FIELD_START)):
            advice = f"column 12 is blank, so `{late[1]}` is a comment"
            complaints.warning(at_operation(card), f"this {card.operation} has no number, so 0 is used", advice)
    elif card.field[:1] not in " 0123456789":
        message = f"`{card.field[0]}` stands where the word count belongs, so ten words are taken from after it"
        complaints.warning(at_field(card, 0, 1), message, "begin with a digit from 1 to 9, or a blank for 10")


def repeatable(repeat: Card, cards: list[Card], complaints: Complaints) -> list[Card]:
    """The cards as REP assembles them again: without their labels."""
    if any(card.operation == "REP" for card in cards):
        complaints.error(at_field(repeat), "REP cannot repeat another REP")
        return []
    if not all(map(_makes_one_word, cards)):
        complaints.warning(at_field(repeat), "REP allows one word for each card, and not all of these make one")
    return [
        card
        if card.operation in UNLABELLED
        else card._replace(label="", text=" " * LABEL_WIDTH + card.text[LABEL_WIDTH:])
        for card in cards
    ]


def _makes_one_word(card: Card) -> bool:
    if card.operation in DATA:
        return word_count(card.operation, card.field) == 1
    return card.operation not in PSEUDO_OPERATIONS
