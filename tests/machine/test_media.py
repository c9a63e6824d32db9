"""Deck, tape and drum files. The expected bytes are written out here from the formats' descriptions."""

import random
import struct
import zlib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from machine import Machine, cards
from machine.cards import END_OF_FILE
from machine.characters import GLYPHS, PRINTABLE, PUNCHES
from machine.devices.crt import Point
from machine.media import DECK_FORMATS, DRUM_FORMATS
from machine.media.decks import deck_format, read_deck, write_deck
from machine.media.drums import read_drum, write_drum
from machine.media.film import png
from machine.media.inspection import describe, kind_of
from machine.media.tapes import print_off_line, read_tape, tape_format, write_tape
from machine.records import TAPE_MARK, Record
from machine.text import InputError
from machine.words import WORD

words = st.integers(0, WORD)
texts = st.text(sorted(PRINTABLE), max_size=80)
columns = st.lists(st.integers(0, 0o7777) | st.sampled_from(PUNCHES), max_size=80)
any_card = texts.map(cards.from_text) | columns.map(lambda some: (*some, *[0] * (80 - len(some))))
binary_records = st.builds(Record.of_words, st.lists(words, min_size=1, max_size=40))
bcd_records = texts.filter(lambda text: len(text) > 2).map(Record.of_text)
any_record = binary_records | bcd_records | st.just(TAPE_MARK)

A_CARD = cards.from_text("A")
DECK = [cards.from_words([0o053400400000, 0o070000400002]), cards.from_text("DATA 1"), cards.from_text("")]
TAPE = [Record.of_words([1, 2, 3]), Record.of_text("HELLO"), TAPE_MARK, Record.of_words([WORD] * 30)]


def simh(*records):
    lengths = [struct.pack("<I", len(record)) for record in records]
    return b"".join(n + r + bytes(len(r) % 2) + n if r else n for n, r in zip(lengths, records, strict=True))


@pytest.mark.parametrize(
    ("form", "data"),
    [
        ("cbn", b"\xe4" + b"\x40" * 159),  # Rows 12 and 1, with odd parity and the mark of a record's start.
        ("binary", b"\x00\x90" + bytes(158)),
        ("bcd", b"\xf1" + b"\x50" * 79),
        ("text", b"A\n"),
    ],
)
def test_a_card_has_these_bytes(form, data):
    assert write_deck([A_CARD], form) == data
    assert (deck_format(data, "deck"), read_deck(data, "deck")) == (form, [A_CARD])


@pytest.mark.parametrize(
    ("form", "data"), [("simh", simh(b"\x71\x0a\x50", b"", b"\x40\x01\x43")), ("p7b", b"\xf1\x0a\x50\x8f\xc0\x01\x43")]
)
def test_a_tape_has_these_bytes(form, data):
    records = [Record.of_text("A0 "), TAPE_MARK, Record(b"\0\1\3")]
    assert write_tape(records, form) == data
    assert (tape_format(data, "tape"), read_tape(data, "tape")) == (form, records)


@pytest.mark.parametrize("form", DECK_FORMATS)
@given(st.lists(any_card | st.just(END_OF_FILE), max_size=4))
def test_any_deck_survives_writing_and_reading_back(form, deck):
    deck = [card for card in deck if card or form != "binary"]
    assert read_deck(write_deck(deck, form), "deck") == deck


@pytest.mark.parametrize("form", ["simh", "p7b"])
@given(st.lists(any_record, min_size=1, max_size=5))
def test_any_tape_survives_writing_and_reading_back(form, records):
    assert read_tape(write_tape(records, form), "tape") == records


@given(st.lists(texts | st.just("~"), max_size=5))
def test_a_tape_of_text_survives_reading_and_writing_back(lines):
    text = "".join(f"{line.rstrip()}\n" for line in [*lines, "~"]).encode()
    assert write_tape(read_tape(text, "tape"), "text") == text


@pytest.mark.parametrize("form", DRUM_FORMATS)
@settings(max_examples=20)
@given(st.lists(words, min_size=1, max_size=8))
def test_any_drum_survives_writing_and_reading_back(form, some):
    drum = [1, *some, *[0] * 2048][:2048]
    data = write_drum(drum, form)
    assert (kind_of(data, "drum"), read_drum(data, "drum")) == ("drum", drum)


def test_all_64_characters_survive_a_card():
    assert cards.to_text(read_deck(GLYPHS.encode(), "deck")[0]) == GLYPHS


@pytest.mark.parametrize("form", ["simh", "p7b"])
def test_a_damaged_record_stays_damaged(form):
    records = [TAPE[0], TAPE[3]._replace(damaged=True)]
    assert read_tape(write_tape(records, form), "tape") == records


@pytest.mark.parametrize("data", [simh(b"\x31\x0a\x10", b"\0\1\3"), b"\xb1\x0a\x10\x80\1\3"])
def test_a_file_without_parity_can_be_read_in_either_mode(data):
    assert read_tape(data, "tape") == [Record(b"\x31\x0a\x10", None), Record(b"\0\1\3", None)]


@pytest.mark.parametrize(
    "data",
    [
        simh(b"\x01\x02\x04") + b"\xff\xff\xff\xff and anything",
        b"\xfe\xff\xff\xff" + simh(b"\x01\x02\x04"),
        b"\3\0\0\0\1\2\4\3\0\0\0",
        simh(b"\x01\x02\x04") + simh(b"\x40" * 40, b"\x40" * 6, b"")[12:],
    ],
    ids=["end of medium", "erased gap", "no padding", "remains of a longer recording"],
)
def test_what_other_programs_leave_in_a_simh_tape_is_passed_over(data):
    assert read_tape(data, "tape") == [Record(b"\1\2\4")]


def test_simhs_special_lines_stand_for_cards():
    deck = read_deck(b"~raw4400\r\n~\r\n~eor\r\n\ta & b", "deck")
    assert deck == [A_CARD, END_OF_FILE, (7, *[0] * 79), cards.from_text("        A + B")]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"])
def test_text_is_read_in_any_encoding(encoding):
    data = "A\r\n".encode(encoding)
    assert (read_deck(data, "deck"), read_tape(data, "tape")[0].text) == ([A_CARD], "A".ljust(84))


@pytest.mark.parametrize(
    ("read", "data", "message"),
    [
        (read_deck, write_deck(DECK, "cbn")[:400], "card 3, offset 320: the file is cut short"),
        (read_deck, write_deck(DECK, "cbn")[:50], "card 1, offset 0: the file is cut short"),
        (read_deck, write_deck(DECK, "binary")[:170], "card 2, offset 160: the file is cut short"),
        (read_deck, write_deck(DECK, "cbn")[:-1] + b"\0", "card 3, offset 320: its bytes do not all have the same"),
        (read_deck, write_tape(TAPE, "simh"), "card 1, offset 0: this is not a deck"),
        (read_deck, b"PK\3\4" + bytes(200), "card 1, offset 0: .* it is a zip archive"),
        (read_deck, b"A\n" + b"B" * 81, "file:2:81: error: a card has 80 columns"),
        (read_deck, "A\n  é".encode(), "file:2:3: error: the 704 has no character 'é'"),
        (read_deck, b"~raw44009", "file:1:9: error: ~raw takes"),
        (read_tape, write_tape(TAPE, "simh")[:-1], "record 4, offset 44: the file is cut short"),
        (read_tape, write_tape(TAPE, "simh")[:46], "record 4, offset 44: the file is cut short"),
        (read_tape, write_tape(TAPE[3:], "simh")[:99], "record 1, offset 0: the file is cut short"),
        (read_tape, write_tape(TAPE, "simh")[:-4] + b"\7\0\0\0", "record 4, offset 44: .* the length after it"),
        (read_tape, simh(b"\1\2\4") + b"JUNK" + simh(b"\1\2\4"), "record 2, offset 12: .* are not one"),
        (read_tape, simh(b"\xc1\xc2"), "record 1, offset 0: its bytes have eight bits"),
        (read_tape, png([]), r"record \d+, offset \d+: this is not a tape"),
        (read_drum, bytes(8) + b"\xff" * 8, "word 2, offset 8: it has more than 36 bits"),
        (read_drum, bytes(11), "word 2, offset 8: the file is cut short"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_file_is_refused_with_its_place(read, data, message):
    with pytest.raises(InputError, match=message):
        read(data, "file")


@pytest.mark.parametrize("read", [read_deck, read_tape, describe])
def test_noise_is_never_taken_for_a_medium(read):
    chance = random.Random(704)
    for size in [160, 320, 1000, 5000] * 25:
        with pytest.raises(InputError, match=r"offset \d+"):
            read(chance.randbytes(size), "noise")


def spoilt_files():
    chance = random.Random(1954)
    good = [*(write_deck(DECK, form) for form in DECK_FORMATS), write_tape(TAPE, "simh"), write_tape(TAPE, "p7b")]
    for _ in range(400):
        data = bytearray(chance.choice(good))
        for _ in range(chance.randrange(4)):
            place = chance.randrange(len(data) + 1)
            data[place : place + chance.choice([0, 1, 1, 500])] = chance.randbytes(chance.randrange(3))
        yield bytes(data)
    yield from (chance.randbytes(chance.randrange(12)) for _ in range(200))


def boot_cards(data, form):
    machine = Machine(4096)
    machine.reader.stack(read_deck(data, "file", form))
    return machine.press_load("cards") or machine.run(max_cycles=2000)


def boot_tape(data, form):
    machine = Machine(4096)
    machine.tapes[1].mount(read_tape(data, "file", form))
    return machine.press_load("tape") or machine.run(max_cycles=2000)


def inspect(data, form):
    return list(describe(data, "file", form, with_words=True))


@pytest.mark.parametrize(
    ("use", "form"), [(boot_cards, None), (boot_cards, "cbn"), (boot_tape, None), (boot_tape, "p7b"), (inspect, None)]
)
def test_any_bytes_are_either_used_or_refused_by_name(use, form):
    used = 0
    for data in spoilt_files():
        try:
            used += bool(use(data, form))
        except InputError as error:
            assert str(error).startswith("file:")
    assert 20 < used < 600


def test_the_off_line_printer_obeys_carriage_characters():
    records = [*map(Record.of_text, ["1TITLE", " ONE ", "0TWO", "1PAGE"]), TAPE[0], TAPE_MARK]
    assert print_off_line(records) == "TITLE\nONE\n\nTWO\n\fPAGE\n"


def test_the_picture_has_its_origin_at_the_lower_left():
    picture = png([[Point(3, 0), Point(1021, 1023, bright=True, horizontal=True), Point(1022, 5, False, True, True)]])
    assert struct.unpack(">II", picture[16:24]) == (1024, 1024)
    rows = zlib.decompress(picture[picture.index(b"IDAT") + 4 : -16])
    lit = {(place % 1025 - 1, place // 1025): shade for place, shade in enumerate(rows) if shade}
    assert lit == {(3, 1023): 1, (1021, 0): 2, (1022, 0): 2, (1023, 0): 2, (1022, 1018): 1, (1023, 1017): 1}
