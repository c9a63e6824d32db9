"""Any text in the 48 characters of a card. It is only for the reader, so something may be lost."""

import re
import unicodedata

from machine.characters import PRINTABLE

_SPELLINGS = {
    ":=": "=",
    "=:": " GIVES ",
    "<=": " LE ",
    ">=": " GE ",
    "!=": " NE ",
    "->": " TO ",
    "₁₀": "E",
    "↑": "**(",
    "↓": ")",
    "^": "**",
    "<": " LT ",
    ">": " GT ",
    "≤": " LE ",
    "≥": " GE ",
    "≠": " NE ",
    "¬": " NOT ",
    "~": " NOT ",
    "∧": " AND ",
    "∨": " OR ",
    "≡": " EQUIV ",
    "→": " TO ",
    "…": "...",
    "§": "$",
    **dict(zip('×·÷[]{}":;|', "**/()()'.,/", strict=True)),
}
_SPELLED = re.compile("|".join(map(re.escape, _SPELLINGS)))


def for_a_card(text: str) -> str:
    if "↓" not in text:
        text = text.replace("↑", "^")
    spelled = _SPELLED.sub(lambda match: _SPELLINGS[match[0]], text).upper()
    if not PRINTABLE.issuperset(spelled):
        spelled = "".join(map(_nearest, unicodedata.normalize("NFKD", spelled).upper()))
    return " ".join(spelled.split())


def _nearest(character: str) -> str:
    if character in PRINTABLE:
        return character
    if character.isalpha():
        return unicodedata.name(character, " ").rpartition(" ")[2]
    return "" if unicodedata.combining(character) else " "
