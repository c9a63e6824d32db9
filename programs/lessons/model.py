"""What a lesson is made of. docs/lessons.md describes the file that each is read from."""

from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from assembler.source import Source
from machine import Machine
from machine.cards import Card
from programs.executable import Executable

REGISTERS = {"AC": "ac", "MQ": "mq", "XR1": "xr1", "XR2": "xr2", "XR4": "xr4", "IC": "ic", "lights": "lights"}
WORD_TESTS = ("integer", "real", "octal", "text")
OTHER_SUBJECTS = {"printer": ("text",), "cycles": ("at_most",), "program": ("uses", "avoids")}


class Test(NamedTuple):
    """`kind` is its key in the file. `words` are what core has to hold, for a test of core or of a register."""

    kind: str
    words: tuple[int, ...] = ()
    items: tuple[str, ...] = ()
    limit: int = 0


class Mistake(NamedTuple):
    """A wrong answer that is common enough to have a hint of its own."""

    test: Test
    hint: str


class Trial(NamedTuple):
    """Other numbers, with which the learner's program is run again on a machine of its own."""

    given: Mapping[str, tuple[int, ...]]
    cards: str | None
    description: str


class Check(NamedTuple):
    subject: str
    test: Test
    hint: str
    mistakes: tuple[Mistake, ...]
    trial: Trial | None


class Solution(NamedTuple):
    """Replacements in the program's text, and then the keys to press."""

    edits: tuple[tuple[str, str], ...]
    keys: tuple[str, ...]

    def applied_to(self, text: str) -> str:
        for old, new in self.edits:
            text = text.replace(old, new, 1)
        return text


class Step(NamedTuple):
    """Each sets up the machine afresh, so that a lesson can be taken up at any step."""

    text: str
    task: str
    praise: str
    checks: tuple[Check, ...]
    solution: Solution
    language: str
    program: str
    cards: str
    view: str
    manual: bool
    boots: bool
    must_halt: bool

    def deck(self, executable: Executable | None, cards: str | None = None) -> list[Card]:
        """What is in the reader: the program itself if it is to be booted, and then the data."""
        from assembler.loader import bare_deck
        from compiler.data import data_cards
        from machine.media.decks import read_deck

        text = self.cards if cards is None else cards
        program = bare_deck(executable.assembly) if executable and self.boots else []
        if not text:
            return program
        is_compiled = self.language not in ("", "sap")
        return program + (data_cards(Source("cards", text)) if is_compiled else read_deck(text.encode(), "cards"))

    def set_up(self, machine: Machine, executable: Executable | None, cards: str | None = None) -> None:
        machine.clear()
        machine.reader.empty()
        machine.reader.stack(self.deck(executable, cards))
        if executable and not self.boots:
            executable.load(machine)


class Lesson(NamedTuple):
    name: str
    title: str
    summary: str
    steps: tuple[Step, ...]
    path: Path
