"""Which symbols cards define and use, without assembling them: for linking by need, and for renaming."""

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from assembler.card import FIELD_END, FIELD_START, LABEL_WIDTH, Card, punched
from assembler.expressions import Reference, references
from assembler.operations import UNLABELLED, WITHOUT_EXPRESSIONS
from assembler.symbols import NO_HEADING, is_number, key_of


class Usage(NamedTuple):
    """A symbol with no heading has its own name for a key, less any leading zeros."""

    card: Card
    defines: str | None
    uses: list[Reference]


def usages(cards: Iterable[Card]) -> Iterator[Usage]:
    """The key of the symbol that each card defines, and the symbols that it refers to, under the heading in force."""
    heading = NO_HEADING
    for card in cards:
        if card.operation == "HED":
            heading = card.text[0]
        labelled = card.operation not in UNLABELLED and not is_number(card.label)
        used = [] if card.operation in WITHOUT_EXPRESSIONS else list(references(card.field, heading))
        yield Usage(card, key_of(card.label, heading) if labelled else None, used)


def renamed(usage: Usage, names: Mapping[str, str]) -> str:
    """The card's text, with `names[key]` for each symbol that has an entry there. A use may become an expression."""
    card = usage.card
    field = card.field
    for key, written, offset in reversed(usage.uses):
        field = field[:offset] + names.get(key, written) + field[offset + len(written) :]
    label = names.get(usage.defines or "", card.text[:LABEL_WIDTH])
    return punched(label, card.operation, field + card.text[FIELD_START + len(card.field) : FIELD_END])
