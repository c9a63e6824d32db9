"""The 704's six-bit characters: in core, as holes in a card, and on BCD tape.

A card column is a number of 12 bits, with row 12 at the top and row 9 at the foot.
"""

from collections.abc import Iterable
from itertools import zip_longest

BLANK = 0o60
CHARACTERS_PER_WORD = 6

# Indexed by core code. The 704 printed 48 of these; the rest have the names that the simulators give them.
GLYPHS = "0123456789_=':>{+ABCDEFGHI?.)[<}-JKLMNOPQR!$*];^ /STUVWXYZ|,(~\\\""
PRINTABLE = frozenset("0123456789='+ABCDEFGHI.)-JKLMNOPQR$* /STUVWXYZ,(")

# Commercial keypunches showed these symbols for the same holes.
COMMERCIAL = {"&": "+", "#": "=", "@": "'", "%": "(", "¤": ")"}

CODES = {glyph: code for code, glyph in enumerate(GLYPHS)}
CODES |= {glyph.lower(): code for glyph, code in CODES.items()}
CODES |= {symbol: CODES[glyph] for symbol, glyph in COMMERCIAL.items()}

ROW_NAMES = (12, 11, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9)


def holes(*rows: int) -> int:
    """The column with these rows punched."""
    return sum(0o4000 >> ROW_NAMES.index(row) for row in rows)


def _punches(code: int) -> int:
    zone, digit = divmod(code, 16)
    if code == 0:
        return holes(0)
    if code == BLANK:
        return 0
    zone_holes = (0, holes(12), holes(11), holes(0))[zone]
    if digit == 10 and zone in (1, 2):
        return zone_holes | holes(0)
    if digit >= 10:
        return zone_holes | holes(8, digit - 8)
    return zone_holes | holes(digit) if digit else zone_holes


def _tape_code(code: int) -> int:
    if code == 0:
        return 0o12  # A frame with no bits could not be seen on the tape.
    return code ^ 0o40 if code & 0o20 else code


PUNCHES = tuple(_punches(code) for code in range(64))
CODE_OF_PUNCHES = {column: code for code, column in enumerate(PUNCHES)}
CODE_OF_PUNCHES |= {holes(12, 8, 2): 0o32, holes(11, 8, 2): 0o52}

TO_TAPE = tuple(_tape_code(code) for code in range(64))
FROM_TAPE = tuple(0 if frame == 0o12 else frame ^ 0o40 if frame & 0o20 else frame for frame in range(64))


def encode(text: str) -> list[int]:
    """Core codes for a text in either case. Raises ValueError at a character that has none."""
    try:
        return [CODES[character] for character in text]
    except KeyError as error:
        raise ValueError(f"the 704 has no character {error.args[0]!r}") from None


def decode(codes: Iterable[int]) -> str:
    return "".join(GLYPHS[code] for code in codes)


def pack(codes: Iterable[int]) -> list[int]:
    """Six codes to a word, the first at the left. A short last word is filled with zeros."""
    sixes = zip_longest(*[iter(codes)] * CHARACTERS_PER_WORD, fillvalue=0)
    return [a << 30 | b << 24 | c << 18 | d << 12 | e << 6 | f for a, b, c, d, e, f in sixes]


def unpack(words: Iterable[int]) -> list[int]:
    return [word >> shift & 0o77 for word in words for shift in (30, 24, 18, 12, 6, 0)]


def to_words(text: str) -> list[int]:
    """A text as BCD words, the last filled with blanks."""
    return pack(encode(text) + [BLANK] * (-len(text) % CHARACTERS_PER_WORD))


def from_words(words: Iterable[int]) -> str:
    return decode(unpack(words))
