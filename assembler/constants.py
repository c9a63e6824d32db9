"""The words of DEC, OCT and BCD cards."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from assembler.scaling import PAIR_BITS, scale
from machine.characters import BLANK, CHARACTERS_PER_WORD, CODES, pack
from machine.words import EXPONENT_BIAS, FRACTION_BITS, MAGNITUDE, SIGN

MOST_BCD_WORDS = 10
MAGNITUDE_BITS = MAGNITUDE.bit_length()

# UA SAP reads a list up to the first character that cannot belong to it, and says nothing.
_DECIMAL_LIST = re.compile(r"[-+0-9.EB,]*")
_OCTAL_LIST = re.compile(r"[-+0-7,]*")
_DECIMAL_ITEM = re.compile(r"[-+]?\d*\.?\d*(E[-+]?\d*(B[-+]?\d*)?|B[-+]?\d*(E[-+]?\d*)?)?")
_OCTAL_ITEM = re.compile(r"[-+]?0*[0-7]{0,12}")


class Item(NamedTuple):
    """One word of a data card, from `width` characters at `offset` in its variable field.

    `word` is what UA SAP makes of them even when there is a `fault`, and None if it flags them.
    """

    word: int | None
    offset: int
    width: int
    fault: str = ""


def items(operation: str, field: str) -> list[Item]:
    if operation == "BCD":
        return list(_characters(field))
    readable, convert = (_DECIMAL_LIST, _decimal) if operation == "DEC" else (_OCTAL_LIST, _octal)
    end = _extent(readable, field)
    found = []
    offset = 0
    for text in field[:end].split(","):
        word, fault = convert(text)
        found.append(Item(word, offset, len(text), fault))
        offset += len(text) + 1
    if end < len(field):
        fault = f"`{field[end]}` cannot be part of {'a decimal' if operation == 'DEC' else 'an octal'} number"
        found[-1] = Item(found[-1].word, end, 1, fault)
    return found


def word_count(operation: str, field: str) -> int:
    if operation == "BCD":
        return min(CODES.get(field[:1], BLANK), MOST_BCD_WORDS)
    return field.count(",", 0, _extent(_DECIMAL_LIST if operation == "DEC" else _OCTAL_LIST, field)) + 1


def decimal_word(text: str) -> int:
    """The word that one DEC item gives. Raises ValueError if the item is wrong or out of range."""
    item, *others = items("DEC", text.upper())
    if item.word is None or item.fault or others:
        raise ValueError(item.fault or f"`{text}` is more than one item")
    return item.word


def _extent(readable: re.Pattern[str], field: str) -> int:
    match = readable.match(field)
    return match.end() if match else 0


def _characters(field: str) -> Iterator[Item]:
    for index in range(word_count("BCD", field)):
        offset = 1 + index * CHARACTERS_PER_WORD
        text = field[offset : offset + CHARACTERS_PER_WORD].ljust(CHARACTERS_PER_WORD)
        [word] = pack(CODES.get(character, BLANK) for character in text)
        foreign = next((character for character in text if character not in CODES), None)
        if foreign is None:
            yield Item(word, offset, CHARACTERS_PER_WORD)
        else:
            yield Item(word, offset + text.index(foreign), 1, f"the 704 has no character `{foreign}`")


def _octal(text: str) -> tuple[int, str]:
    digits = text.replace("-", "").replace("+", "")
    value = int(digits or "0", 8)
    # A one that is shifted through the sign position stays there.
    negative = "-" in text or any(digit >= "4" for digit in digits[:-11])
    word = value & MAGNITUDE | (SIGN if negative else 0)
    if _OCTAL_ITEM.fullmatch(text):
        return word, ""
    return word, f"`{text}` " + ("has more than 12 digits" if len(digits) > 12 else "has a sign out of place")


class _Parts(NamedTuple):
    """An item's sign and digits, the power of ten that they are multiplied by, and its binary point if it has one."""

    negative: bool
    digits: int
    power: int
    point: int | None


def _decimal(text: str) -> tuple[int | None, str]:
    if text.isdigit() and len(text) <= 10:
        return int(text), ""
    fault = "" if _DECIMAL_ITEM.fullmatch(text) else f"`{text}` is not a number"
    parts = _parts(text)
    sign = SIGN if parts.negative else 0
    if parts.digits == 0 or not any(mark in text for mark in ".EB"):
        too_long = parts.digits and parts.power
        return sign | parts.digits, fault or (f"`{text}` does not fit in 35 bits" if too_long else "")
    scaled = scale(parts.digits, parts.power)
    if scaled is None:
        return None, fault or f"`{text}` is out of the range of a floating word, about 1E-38 to 1.7E38"
    if parts.point is None:
        return sign | scaled.characteristic << FRACTION_BITS | scaled.high.fraction, fault
    shift = EXPONENT_BIAS + parts.point - scaled.characteristic
    if shift < 0:
        return None, fault or f"`{text}` does not fit: it needs B{parts.point - shift} or more"
    return sign | scaled.fraction >> PAIR_BITS - MAGNITUDE_BITS + shift % 256, fault


def _parts(text: str) -> _Parts:
    """Digits that would not fit in a word are dropped, and counted in the power."""
    magnitudes = {"": 0, "E": 0, "B": 0}
    signs = {"": 1, "E": 1, "B": 1}
    part, power, after_point = "", 0, False
    for character in text:
        if character in "EB":
            part, after_point = character, False
        elif character == ".":
            after_point = True
        else:
            power -= after_point
            if character == "-":
                signs[part] = -signs[part]
            elif character != "+":
                longer = magnitudes[part] * 10 + int(character)
                if longer <= MAGNITUDE:
                    magnitudes[part] = longer
                else:
                    power += 1
    point = signs["B"] * magnitudes["B"] if "B" in text else None
    return _Parts(signs[""] < 0, magnitudes[""], power + signs["E"] * magnitudes["E"], point)
