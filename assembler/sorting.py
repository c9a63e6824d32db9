"""UA SAP's symbol table in its own order, which settles the value of a symbol that is defined twice.

UA SAP sorts the table by shaking it up and down, exchanging equal symbols too, and then searches it by halves.
"""

from collections.abc import Sequence

from assembler.card import LABEL_WIDTH
from assembler.symbols import Definition
from machine.characters import BLANK, CODES, pack
from machine.words import to_integer

# Shaking takes quadratic time. Past this many comparisons, equal symbols stay as they then stand.
MOST_COMPARISONS = 1_000_000


def symbol_word(key: str) -> int:
    return pack(CODES.get(character, BLANK) for character in key.rjust(LABEL_WIDTH, "0"))[0]


def in_table_order(definitions: Sequence[Definition]) -> list[Definition]:
    ranks = [to_integer(symbol_word(definition.key)) for definition in definitions]
    order = list(range(len(definitions)))
    if len({(entry.key, entry.value) for entry in definitions}) > len(set(ranks)):
        _shake(order, ranks)
    return [definitions[index] for index in sorted(order, key=ranks.__getitem__)]


def _shake(order: list[int], ranks: list[int]) -> None:
    def exchanged(place: int) -> bool:
        if ranks[order[place - 1]] < ranks[order[place]]:
            return False
        order[place - 1], order[place] = order[place], order[place - 1]
        return True

    first, end, comparisons = 1, len(order), 0
    while comparisons < MOST_COMPARISONS:
        comparisons += 2 * (end - first) + 1
        end = max(filter(exchanged, range(first, max(end, first + 1))), default=first)
        if end == first:
            return
        first = min(filter(exchanged, range(end - 1, first - 1, -1)), default=first - 1) + 1


def found_by_search(table: Sequence[Definition], key: str) -> Definition:
    """The definition that the search comes to first. The table is in order, and has the symbol."""
    rank = to_integer(symbol_word(key))
    place, step = 0, 1 << (len(table) - 1).bit_length()
    while step and (place >= len(table) or table[place].key != key):
        step //= 2
        place += step if place < len(table) and to_integer(symbol_word(table[place].key)) < rank else -step
    return table[place]
