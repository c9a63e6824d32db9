"""Says what a file is, and lists it."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby

from machine import cards
from machine.cards import END_OF_FILE, MACHINE_COLUMNS, WORDS_PER_CARD, Card
from machine.characters import CHARACTERS_PER_WORD
from machine.devices.drum import DRUM_WORDS
from machine.instructions import spell
from machine.media import DECK_FORMATS, DRUM_FORMATS, TAPE_FORMATS, frames
from machine.media.decks import CARD_BYTES, deck_format, read_deck
from machine.media.drums import drum_format, logical_drums, read_drum
from machine.media.tapes import looks_like_simh, read_tape, tape_format
from machine.records import Record
from machine.text import InputError
from machine.words import ADDRESS, DECREMENT, address_of, checksum, decrement_of

KINDS = (*DECK_FORMATS, "simh", "p7b", "drum")

_RELOCATABLE = 1 << 34
_WORDS_IN_A_LINE = 6
_WORDS_SHOWN = 3


def describe(data: bytes, name: str, kind: str | None = None, *, with_words: bool = False) -> Iterator[str]:
    """Raises InputError, before it gives any line, for a file that is damaged or foreign."""
    if not data:
        return iter([f"{name}: an empty file, which serves as a blank tape or as no cards"])
    kind = kind or kind_of(data, name)
    if kind == "drum":
        return _drums(read_drum(data, name), f"{name}: {DRUM_FORMATS[drum_format(data)]}", with_words)
    if kind in DECK_FORMATS:
        return _deck(read_deck(data, name, kind), f"{name}: {DECK_FORMATS[kind]}", with_words)
    return _tape(read_tape(data, name, kind), f"{name}: {TAPE_FORMATS[kind]}", with_words)


def kind_of(data: bytes, name: str) -> str:
    """The first reading that makes sense of the whole file. If none does, the one that it begins like."""
    guesses = [*_guesses(data, name)]
    for kind in guesses:
        try:
            describe(data, name, kind)
        except InputError:
            continue
        return kind
    if guesses:
        return guesses[0]
    if frames.looks_like_p7b(data):
        tape_format(data, name)
    raise frames.foreign(data, name, "record", "a deck, a tape or a drum")


def _guesses(data: bytes, name: str) -> Iterator[str]:
    drum_words = _drum_words(data, name)
    # Sim704's drum is the size of 64 binary cards.
    if (
        drum_words
        and drum_words % DRUM_WORDS == 0
        and (len(data) % CARD_BYTES or any(byte & 0o17 for byte in data[::2]))
    ):
        yield "drum"
    if looks_like_simh(data, whole=True):
        yield "simh"
    try:
        deck = deck_format(data, name)
    except InputError:
        deck = None
    if deck in ("binary", "text"):
        yield deck
    if looks_like_simh(data):
        yield "simh"
    elif deck in ("cbn", "bcd") and _is_plausible_tape(data, name):
        yield deck if _is_p7b_deck(data, name, deck) else "p7b"
    if drum_words and not frames.looks_like_text(data):
        yield "drum"


def _is_p7b_deck(data: bytes, name: str, form: str) -> bool:
    """P7B cards are also a P7B tape. The sizes of the records tell, unless there is only a part of one."""
    sizes = [len(stored) for _, stored in frames.split_p7b(data)]
    if form == "bcd":
        return min(sizes) > 1 and max(sizes) <= cards.COLUMNS
    if len(sizes) == 1 and sizes[0] < CARD_BYTES:
        return name.lower().endswith((".cbn", ".dck"))
    return CARD_BYTES in sizes and set(sizes[:-1]) <= {1, CARD_BYTES, cards.COLUMNS} and sizes[-1] <= CARD_BYTES


def _is_plausible_tape(data: bytes, name: str) -> bool:
    try:
        return tape_format(data, name) == "p7b"
    except InputError:
        return False


def _drum_words(data: bytes, name: str) -> int:
    try:
        return len(read_drum(data, name))
    except InputError:
        return 0


def _count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"


def _octal(words: Sequence[int], first: int = 0) -> Iterator[str]:
    for place in range(0, len(words), _WORDS_IN_A_LINE):
        yield f"{'':8}{first + place:05o}  " + " ".join(f"{word:012o}" for word in words[place:][:_WORDS_IN_A_LINE])


def _is_self_loading(words: Sequence[int]) -> bool:
    """One of the two words that a LOAD button brings in has to copy the third."""
    return any(spell(word).startswith(("CPY", "CAD")) for word in words[:2])


def _opening(words: Sequence[int]) -> str:
    if _is_self_loading(words):
        return f"self-loading: {'; '.join(map(spell, words[:2]))}"
    return " ".join(f"{word:012o}" for word in words[:_WORDS_SHOWN]) + " ..." * (len(words) > _WORDS_SHOWN)


# Cards


def _deck(deck: Sequence[Card], title: str, with_words: bool) -> Iterator[str]:
    contents = [_card(card) for card in deck]
    tally = Counter(kind for kind, _ in contents)
    kinds = ", ".join(f"{count:,} {kind}" for kind, count in tally.items())
    yield f"{title}, {_count(len(deck) - deck.count(END_OF_FILE), 'card')}" + f": {kinds}" * (len(tally) > 1)
    for number, (card, (kind, detail)) in enumerate(zip(deck, contents, strict=True), 1):
        yield f"{number:6}  {kind:11} {detail}".rstrip()
        if with_words and kind not in ("text", "blank", "end of file"):
            yield from _octal(cards.to_words(card))


def _card(card: Card) -> tuple[str, str]:
    if card == END_OF_FILE:
        return "end of file", ""
    if not any(card):
        return "blank", ""
    kind, detail = _binary_card(cards.to_words(card))
    # A transfer card's holes are all in row 9, so it is also a few nines in the address's columns.
    if kind in ("binary", "unchecked") and cards.is_text(card):
        return "text", cards.to_text(card)
    label = cards.to_text(card[MACHINE_COLUMNS:]) if cards.is_text(card[MACHINE_COLUMNS:]) else ""
    return kind, f"{detail}  {label}"


def _binary_card(words: Sequence[int]) -> tuple[str, str]:
    head, stated = words[:2]
    count, first = decrement_of(head), address_of(head)
    start = 4 if head & _RELOCATABLE else 2
    if head and not head & ~(_RELOCATABLE | DECREMENT | ADDRESS):
        if count == 0 and not any(words[2:]):
            return "transfer", f"to {first:05o}"
        if 0 < count <= WORDS_PER_CARD - start:
            extent = f"{_count(count, 'word')} at {first:05o}"
            if stated == checksum([head, *words[2 : start + count]]):
                return "relocatable" if head & _RELOCATABLE else "absolute", extent
            if not any(words[start + count :]):
                return "unchecked", f"{extent}, with {'a WRONG' if stated else 'no'} checksum"
    return "binary", _opening(words)


# Tapes


def _tape(records: Sequence[Record], title: str, with_words: bool) -> Iterator[str]:
    files: list[list[Record]] = [[]]
    for record in records:
        files[-1].append(record)
        if record.is_tape_mark:
            files.append([])
    files = [file for file in files if file]
    marks = sum(record.is_tape_mark for record in records)
    yield ", ".join([title, *map(_count, (len(files), len(records) - marks, marks), ("file", "record", "tape mark"))])
    number = 0
    for place, file in enumerate(files, 1):
        yield f"file {place}: {_count(len(file) - file[-1].is_tape_mark, 'record')}"
        for record in file:
            number += 1
            yield f"{number:6}  {_record(record)}"
            if with_words and not record.is_bcd:
                yield from _octal(record.words())


def _record(record: Record) -> str:
    if record.is_tape_mark:
        return "tape mark"
    size = len(record.frames)
    remarks = ", no parity" * (record.binary is None) + ", BAD PARITY" * record.damaged
    if record.is_bcd:
        return f"BCD, {_count(size, 'character')}{remarks}  {record.text}".rstrip()
    words, spare = divmod(size, CHARACTERS_PER_WORD)
    extent = _count(words, "word") + f" and {_count(spare, 'frame')}" * bool(spare)
    return f"binary, {extent}{remarks}  {_opening(record.words())}"


# Drums


def _drums(words: Sequence[int], title: str, with_words: bool) -> Iterator[str]:
    drums = logical_drums(words)
    yield f"{title}, {_count(len(words), 'word')} on {_count(len(drums), 'logical drum')}"
    for number, drum in enumerate(drums, 1):
        yield f"drum {number}: {_count(sum(map(bool, drum)), 'word')} not zero  {_opening(drum)}"
        address = 0
        for is_used, run in groupby(drum if with_words else (), bool):
            found = list(run)
            yield from _octal(found if is_used else (), address)
            address += len(found)
