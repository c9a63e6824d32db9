"""Divides a source into cards. A line that makes sense in SAP's columns is read there, as UA SAP would read it."""

import re
from string import ascii_lowercase, ascii_uppercase

from assembler.card import CARD_WIDTH, FIELD_END, FIELD_START, LABEL_WIDTH, OPERATION_START, Card, punched
from assembler.complaints import Complaints, Place, at_field, at_label, at_operation
from assembler.free_form import TAB_STOP, FreeForm, needs_operand
from assembler.operations import MNEMONICS, anachronism
from machine.characters import COMMERCIAL

END_OF_FILE_LINE = "~"  # Between the decks of a SIMH card file.

# Some transcriptions of tapes give the codes that did not print the shapes that later machines gave them.
_OTHER_GLYPHS = dict(zip("√⯒Δ⧧‡γ⧻⌑◊", '{}^||~"))', strict=True))
_AS_PUNCHED = str.maketrans(dict(zip(ascii_lowercase, ascii_uppercase, strict=True)) | COMMERCIAL | _OTHER_GLYPHS)

_DEFINED_OPERATION = re.compile(r"(?m)^[ \t]*(\S{1,3})[ \t]+OPD[ \t]")
_FIELD_IN_ITS_COLUMN = re.compile(r"(?m)^.{6} (?!REM|BCD)[A-Z]{3} \S")
_FIELD_A_LITTLE_LATE = re.compile(r"(?m)^.{6} (?!REM|BCD)[A-Z]{3} {2,5}\S")
# An installation's code, its name for the routine and a revision digit, then the title: `   UA SQR10SQUARE ROOT`.
_CATALOGUE_CARD = re.compile(r"   [A-Z]{2} .{4}\d.")
_LIKE_A_STATEMENT = re.compile(r"\*|.{6} (\S{0,4} |   )|.*\t")
_WORD_AFTER_A_LONE_ASTERISK = re.compile(r"\* {10}([A-Z][A-Z0-9]*)")
MOST_TITLE_CARDS = 5


def read_cards(text: str, complaints: Complaints | None = None) -> list[Card]:
    """A card for each line. Catalogue cards and `*` comments become remarks."""
    return _Reader(text, complaints).cards()


class _Reader:
    def __init__(self, text: str, complaints: Complaints | None) -> None:
        text = text.translate(_AS_PUNCHED)
        self._complaints = complaints
        self._lines = text.removesuffix("\n").split("\n") if text else []
        self._known = MNEMONICS | set(_DEFINED_OPERATION.findall(text) if "OPD" in text else [])
        # Columns 7 to 11 of a card that needs no second look, and its operation. A line may have been trimmed.
        self._regular = {f" {name:3} "[:width]: name for name in self._known for width in (4, 5)}
        self._free_form = FreeForm(self._known, self._lines)
        self._in_columns = self._keeps_to_columns(text.expandtabs())
        self._has_star_comments = self._finds_star_comments()
        self._has_identification = 2 * sum(len(line) > FIELD_END for line in self._lines) > len(self._lines)

    def cards(self) -> list[Card]:
        cards = self._catalogue()
        regular = self._regular if self._in_columns else {}
        for number, line in enumerate(self._lines[len(cards) :], len(cards) + 1):
            operation = regular.get(line[LABEL_WIDTH:FIELD_START])
            if operation is None or line[0] == "*" or "\t" in line:
                cards.append(self._irregular(number, line))
            else:
                cards.append(self._by_columns(number, line, operation))
        return cards

    def _keeps_to_columns(self, text: str) -> bool:
        """A file is read by columns unless most of its statements say otherwise."""
        odd = [line for line in text.splitlines() if line[LABEL_WIDTH:FIELD_START] not in self._regular]
        free = sum(1 for line in odd if not line.startswith("*") and self._known.intersection(line.split()[:2]))
        late = len(_FIELD_A_LITTLE_LATE.findall(text))
        # Text a little after column 12 is a comment, unless hardly any card has its variable field there.
        late_are_comments = not late or late <= 4 * len(_FIELD_IN_ITS_COLUMN.findall(text))
        return late_are_comments and free <= len(self._lines) - len(odd)

    def _finds_star_comments(self) -> bool:
        """Whether the lines that begin with an asterisk could not all be statements."""
        starred = [line.expandtabs() for line in self._lines if line.startswith("*")]
        if sum(line[:LABEL_WIDTH].rstrip() == "*" for line in starred) > 1 or not all(map(self._fits_columns, starred)):
            return True
        words = {found[1] for line in starred if (found := _WORD_AFTER_A_LONE_ASTERISK.match(line))}
        return bool(words) and not words <= {line[:LABEL_WIDTH].strip() for line in self._lines}

    def _fits_columns(self, line: str) -> bool:
        """Whether the line is a card with a known or blank operation, and nothing out of place around that."""
        around = line[LABEL_WIDTH:FIELD_START]
        return (around in self._regular or not around.strip(" ")) and " " not in line[:LABEL_WIDTH].strip()

    def _catalogue(self) -> list[Card]:
        """Before the first statement, a whole card of words that keep to no columns says what the deck is."""
        cards = []
        for number, line in enumerate(self._lines[:MOST_TITLE_CARDS], 1):
            if len(line) <= FIELD_END or _LIKE_A_STATEMENT.match(line) or not self._is_prose(line):
                break
            cards.append(_remark(number, line))
            if self._complaints and not _CATALOGUE_CARD.match(line):
                message = "this is taken for a catalogue card, and is not assembled"
                self._complaints.warning(Place(cards[-1], 0, FIELD_END), message)
        return cards

    def _is_prose(self, line: str) -> bool:
        has_operation = line[OPERATION_START : FIELD_START - 1] in self._known
        return self._in_columns and not has_operation and not self._free_form.read_known(0, line[:FIELD_END])

    def _by_columns(self, number: int, line: str, operation: str) -> Card:
        field = line[FIELD_START:FIELD_END]
        if operation != "BCD":
            field = field.partition(" ")[0]
        card = Card(number, line[:CARD_WIDTH], line[:LABEL_WIDTH].replace(" ", ""), operation, field)
        if len(field) == FIELD_END - FIELD_START and operation != "REM":
            self._check_overrun(card, line)
        return card

    def _check_overrun(self, card: Card, line: str) -> None:
        beyond = line[FIELD_END:].rstrip()
        runs_on = card.operation != "BCD" and beyond[:1].strip() and (not self._has_identification or "," in beyond)
        if runs_on and self._complaints:
            message = "the variable field runs past column 72, and the rest is not read"
            self._complaints.warning(Place(card, FIELD_END, len(beyond)), message, "continue it on another card")

    def _irregular(self, number: int, line: str) -> Card:
        spaced = line.expandtabs()
        if line.startswith("*") and self._is_comment(spaced):
            return _remark(number, spaced)
        if line.rstrip() == END_OF_FILE_LINE or (_CATALOGUE_CARD.match(line) and self._is_prose(line)):
            return _remark(number, line)
        card = self._by_columns_if_it_fits(number, line) if self._in_columns else self._free_form.read(number, line)
        if self._complaints:
            _check(card, self._complaints, in_columns=self._in_columns)
        return card

    def _is_comment(self, line: str) -> bool:
        """UA SAP took an asterisk in column 1 for part of a label. The later assemblers took it for a comment."""
        if not self._in_columns or not self._fits_columns(line):
            return True
        is_statement = line[1:2].strip() and line[LABEL_WIDTH:FIELD_START] in self._regular
        return self._has_star_comments and not is_statement

    def _by_columns_if_it_fits(self, number: int, line: str) -> Card:
        spaced = line.expandtabs()
        operation = spaced[OPERATION_START : FIELD_START - 1].strip()
        is_remark = spaced.startswith(" REM", LABEL_WIDTH)
        if "\t" in line[: FIELD_START + 1]:
            ahead = spaced[FIELD_START : FIELD_START + TAB_STOP]
            is_tabbed_to = ahead.startswith(" ") and ahead.strip()
            if not is_remark and (is_tabbed_to or not self._fits_columns(spaced)):
                return self._free_form.read(number, line)
        without_column_7 = spaced[:LABEL_WIDTH] + " " + spaced[OPERATION_START:]
        misfit = not (is_remark or self._fits_columns(without_column_7 if operation else spaced))
        if misfit and (card := self._free_form.read_known(number, line)):
            return card
        card = self._by_columns(number, spaced, operation)
        if self._complaints and not is_remark:
            _check_operation_is_whole(card, self._complaints, self._known)
        return card


def _remark(number: int, line: str) -> Card:
    return Card(number, punched("", "REM", line), "", "REM", "")


def _check(card: Card, complaints: Complaints, *, in_columns: bool) -> None:
    if card.operation == "REM":
        return
    if len(card.label) > LABEL_WIDTH:
        complaints.error(at_label(card), f"the symbol `{card.label}` is longer than six characters")
    elif card.label.startswith("*"):
        advice = "only REM makes a comment card"
        complaints.warning(at_label(card), "this asterisk is read as part of a label, so the card is assembled", advice)
    elif card.label and not (in_columns or card.operation or card.field):
        advice = f"write `{card.label} BSS 0` for a label that takes no room"
        complaints.warning(at_label(card), "a label alone makes a word of zeros", advice)


def _check_operation_is_whole(card: Card, complaints: Complaints, known: frozenset[str]) -> None:
    """Column 11 is ignored, which would let `RTBA 1` and `CLA* X` pass for something that they are not."""
    written = card.text[OPERATION_START:].partition(" ")[0]
    if card.operation not in known or len(written) <= len(card.operation):
        return
    place = at_operation(card)._replace(width=len(written))
    if message := anachronism(written):
        complaints.error(place, message)
    elif len(written) == len(card.operation) + 1 and written.isalpha() and needs_operand(card.operation):
        complaints.error(
            place, f"there is no operation `{written}`", complaints.nearest(written, sorted(known), "operation")
        )
    else:
        reading = f"{card.operation} {card.field}".rstrip()
        complaints.warning(at_field(card, -1, 1), f"column 11 is ignored, so this is read as `{reading}`")
