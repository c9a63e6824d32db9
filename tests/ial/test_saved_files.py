"""A source as an editor saved it gives the clean file's result."""

import codecs

import pytest

from machine.text import decode
from tests.compiling import run
from tests.ial.expectations import written

CLEAN = 'comment café;\nx := 2 - 5\nif (x < 0)\n    print("LOW", x×2)\n'
SAVINGS = {
    "byte-order mark": lambda text: codecs.BOM_UTF8 + text.encode(),
    "UTF-16": lambda text: text.encode("UTF-16"),
    "Windows-1252": lambda text: text.encode("Windows-1252"),
    "CR LF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "tabs": lambda text: text.replace("    ", "\t").encode(),
    "no-break spaces": lambda text: text.replace(" ", "\N{NO-BREAK SPACE}").encode(),
    "curly quotes": lambda text: text.replace('"LOW"', "“LOW”").replace("'", "’").encode(),
    "Unicode minus": lambda text: text.replace("-", "\N{MINUS SIGN}").encode(),
    "no last newline": lambda text: text.rstrip().encode(),
}


@pytest.mark.parametrize("form", ["reference", "cards"])
@pytest.mark.parametrize("saving", SAVINGS)
def test_a_saved_source_prints_the_same(saving, form):
    text = decode(SAVINGS[saving](written(CLEAN, form)), "saved.ial")
    assert run(text).output == "LOW -6.0\n"
