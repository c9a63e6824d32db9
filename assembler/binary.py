"""Binary cards, each as its words in the order read: 9 left, 9 right, 8 left and so on."""

from collections.abc import Iterable, Iterator, Sequence

from assembler.assembly import Block, Form, Part, Transfer, Word
from machine.cards import WORDS_PER_CARD
from machine.words import ADDRESS, DECREMENT, DECREMENT_SHIFT, WORD, address_of, checksum, decrement_of

Rows = Sequence[int]


CAPACITY = {Form.ABSOLUTE: 22, Form.RELOCATABLE: 20, Form.FULL: 24}
RELOCATABLE_MARK = 1 << 34
RELOCATION_BITS = 72
# The next word might need four.
MOST_BITS_BEFORE_A_WORD = RELOCATION_BITS - 4


def punch(part: Part) -> Iterator[Rows]:
    """The cards, each without the blank rows after its last word."""
    if isinstance(part, Transfer):
        yield [part.address | (RELOCATABLE_MARK if part.form is Form.RELOCATABLE else 0)]
        return
    for words in _cardfuls(part):
        values = [word.value for word in words]
        head = len(words) << DECREMENT_SHIFT | words[0].location
        if part.form is Form.RELOCATABLE:
            bits = int("".join(map(_relocation_bits, words)).ljust(RELOCATION_BITS, "0"), 2)
            head, values = head | RELOCATABLE_MARK, [bits >> 36, bits & WORD, *values]
        yield values if part.form is Form.FULL else [head, checksum([head, *values]), *values]


def padded(rows: Rows) -> list[int]:
    return [*rows, *[0] * (WORDS_PER_CARD - len(rows))]


def _relocation_bits(word: Word) -> str:
    return f"{word.relocation >> 2:b}{word.relocation & 0b11:b}"


def _cardfuls(block: Block) -> Iterator[list[Word]]:
    words: list[Word] = []
    bits = 0
    for word in block.words:
        words.append(word)
        if block.form is Form.RELOCATABLE:
            bits += len(_relocation_bits(word))
        if len(words) == CAPACITY[block.form] or bits > MOST_BITS_BEFORE_A_WORD:
            yield words
            words, bits = [], 0
    if words:
        yield words


def runs(words: Iterable[Word], form: Form = Form.ABSOLUTE) -> list[Block]:
    """The words as blocks, with a new one wherever the locations do not follow on."""
    blocks: list[Block] = []
    for word in words:
        if not blocks or word.location != blocks[-1].words[-1].location + 1:
            blocks.append(Block(form, []))
        blocks[-1].words.append(word)
    return blocks


def relocated(word: Word, offset: int) -> Word:
    """What a relocating loader makes of a word from a relocatable card."""
    amounts = {0: 0, 0b10: offset, 0b11: -offset}
    address = (word.value + amounts[word.relocation & 0b11]) & ADDRESS
    decrement = (decrement_of(word.value) + amounts[word.relocation >> 2]) & ADDRESS
    value = word.value & ~(DECREMENT | ADDRESS) | decrement << DECREMENT_SHIFT | address
    return word._replace(location=(word.location + offset) & ADDRESS, value=value)


def read(rows: Rows) -> Part | None:
    """What an absolute, relocatable or transfer card holds, or None for any other card or a wrong checksum.

    SHARE's loaders take a blank checksum as one that they need not test.
    """
    head, stated = rows[:2]
    form = Form.RELOCATABLE if head & RELOCATABLE_MARK else Form.ABSOLUTE
    count, first = decrement_of(head), address_of(head)
    if head & ~(RELOCATABLE_MARK | DECREMENT | ADDRESS) or count > CAPACITY[form]:
        return None
    if count == 0:
        return None if any(rows[2:]) or stated not in (0, head) else Transfer(form, first)
    start = WORDS_PER_CARD - CAPACITY[form]
    if stated not in (0, checksum([head, *rows[2 : start + count]])) or (not stated and any(rows[start + count :])):
        return None
    codes = _relocation_codes(rows[2] << 36 | rows[3] if form is Form.RELOCATABLE else 0)
    values = rows[start : start + count]
    words = [
        Word((first + index) & ADDRESS, value, 0, next(codes) << 2 | next(codes)) for index, value in enumerate(values)
    ]
    return Block(form, words)


def _relocation_codes(bits: int) -> Iterator[int]:
    remaining = iter(f"{bits:0{RELOCATION_BITS}b}")
    while True:
        yield 0b10 | int(next(remaining, "0")) if next(remaining, "0") == "1" else 0
