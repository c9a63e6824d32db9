import codecs
import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from machine.text import InputError, decode

CLEAN = 'x := 2 × y - 1;\nprint("CAFÉ", x)\n'
SYMBOLS = "if x ≠ α₁₀ ∧ y ≤ 2; stop\n"


@pytest.mark.parametrize("text", [CLEAN, SYMBOLS, "7\n"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_every_unicode_encoding_gives_the_same_text(text, encoding):
    assert decode(text.encode(encoding), "f") == text


def test_a_big_endian_mark_is_obeyed():
    assert decode(codecs.BOM_UTF16_BE + SYMBOLS.encode("utf-16-be"), "f") == SYMBOLS


def test_windows_1252_is_read_with_its_curly_quotes_and_dashes():
    assert decode(b"x\xa0:= 2 \xd7 y \x96 1;\r\nprint(\x93CAF\xc9\x94, x)", "f") == CLEAN


@pytest.mark.parametrize("line_end", ["\r\n", "\r", "\r\r\n", "\x85", "\u2028", "\n\f"])
def test_any_line_end_becomes_a_line_feed(line_end):
    assert decode(CLEAN.replace("\n", line_end).encode(), "f") == CLEAN


@pytest.mark.parametrize(
    "saved",
    [
        CLEAN.rstrip("\n"),
        CLEAN + "\x1a",
        CLEAN + "\0\0\0",
        CLEAN.replace(" ", "\xa0"),
        CLEAN.replace("-", "−"),
        CLEAN.replace("2", "２"),
        CLEAN.replace("print", "\ufeffpr\u200bint"),
        unicodedata.normalize("NFD", CLEAN),
        CLEAN.encode().decode("cp1252"),
    ],
)
def test_what_editors_do_to_a_file_is_undone(saved):
    assert decode(saved.encode(), "f") == CLEAN


def test_tabs_and_the_papers_symbols_are_kept():
    text = "a\t:= x² · b₁ ↑2↓ ¬ § ¤ x′\n"
    assert decode(text.encode(), "f") == text


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ("x ≤ 1\ny ".encode() + b"\xd7 2", "f:2:3: error: the file is in UTF-8, but byte 0xd7 here is not"),
        (b"ab\r\n\x81", "f:2:1: error: byte 0x81 is neither UTF-8 nor Windows-1252"),
        ("abc".encode("utf-16")[:-1], "f:1:3: error: the file is in UTF-16"),
        (b"x := 1\0 + 2; y := 3", "f:1:7: error: this is not a text file"),
        (b"PK\x03\x04 and so on", "f:1:1: error: this file is a zip archive"),
        (rb"{\rtf1\ansi x := 1}", "f:1:1: error: this file is a rich text document"),
    ],
)
def test_an_unreadable_file_is_refused_with_the_place_and_the_cause(data, message):
    with pytest.raises(InputError) as refusal:
        decode(data, "f")
    assert str(refusal.value).startswith(message)


@given(st.binary(max_size=40) | st.text(max_size=20).map(str.encode))
def test_any_bytes_give_plain_lines_or_a_refusal(data):
    try:
        text = decode(data, "f")
    except InputError as refusal:
        assert str(refusal).startswith("f:")
    else:
        assert "\r" not in text and "\0" not in text
        assert text[-1:] in ("", "\n")
