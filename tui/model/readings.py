"""The ways in which a word can be read."""

from enum import Enum

from machine import characters, instructions, words


class Reading(Enum):
    OCTAL = "octal"
    INSTRUCTION = "instruction"
    INTEGER = "integer"
    FLOATING = "floating"
    CHARACTERS = "characters"

    @property
    def following(self) -> "Reading":
        readings = list(Reading)
        return readings[(readings.index(self) + 1) % len(readings)]

    def of(self, word: int) -> str:
        match self:
            case Reading.OCTAL:
                return f"{word:012o}"
            case Reading.INSTRUCTION:
                return instructions.spell(word)
            case Reading.INTEGER:
                return "-0" if word == words.SIGN else str(words.to_integer(word))
            case Reading.FLOATING:
                return floating(word)
            case Reading.CHARACTERS:
                return f'"{characters.from_words([word])}"'


def floating(word: int) -> str:
    text = f"{words.to_float(word):.8g}"
    return text + ".0" if text.lstrip("-").isdigit() else text


def as_number(word: int) -> str:
    """Nothing in a word says what it is. One that is normalised, and of a likely size, is taken to be floating."""
    normalised = word >> (words.FRACTION_BITS - 1) & 1
    return floating(word) if normalised and 1e-12 < abs(words.to_float(word)) < 1e15 else Reading.INTEGER.of(word)


def duration(cycles: int) -> str:
    """How long the real machine takes over so many cycles."""
    microseconds = cycles * instructions.CYCLE_MICROSECONDS
    seconds = microseconds / 1e6
    if microseconds < 1000:
        return f"{microseconds} µs"
    if seconds < 1:
        return f"{microseconds / 1000:.1f} ms"
    if seconds < 60:
        return f"{seconds:.2f} s"
    minutes, whole_seconds = divmod(int(seconds), 60)
    hours, minutes = divmod(minutes, 60)
    return f"{hours:,} h {minutes:02} min" if hours else f"{minutes} min {whole_seconds:02} s"


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
