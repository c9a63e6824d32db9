"""What an assembly produces."""

from enum import Enum
from functools import cached_property
from typing import NamedTuple

from assembler.card import Card
from assembler.diagnostics import Diagnostic
from assembler.source import Source
from assembler.symbols import Definition


class Word(NamedTuple):
    """A word, the location that it loads at, and the line of its card.

    `relocation` has two bits for the decrement and then two for the address, each 0, 0b10 to add or 0b11 to subtract.
    """

    location: int
    value: int
    line: int
    relocation: int = 0


class Form(Enum):
    """A format of binary card, under the pseudo-operation that chooses it."""

    ABSOLUTE = "ABS"
    RELOCATABLE = "REL"
    FULL = "FUL"


class Block(NamedTuple):
    """Words that load one after another, and begin a new card. BOS sends them to a `tape`; 0 is the punch."""

    form: Form
    words: list[Word]
    tape: int = 0


class Transfer(NamedTuple):
    """The card that TCD or END punches."""

    form: Form
    address: int
    tape: int = 0


Part = Block | Transfer


class Shown(Enum):
    """What a line of the listing has to the left of its card."""

    NOTHING = 0
    VALUE = 1
    INSTRUCTION = 2
    NUMBER = 3
    CHARACTERS = 4
    CORRECTION = 5


class Entry(NamedTuple):
    """A line of the listing. `blanked` has a letter for each field that had no value: O, A, T, D, or W for all."""

    card: Card
    shown: Shown
    location: int = 0
    value: int = 0
    flags: str = ""
    blanked: str = ""
    continues: bool = False


class Program:
    """The cards up to one END."""

    def __init__(self) -> None:
        self.start: int | None = None  # None where END gives no address.
        self.output: list[Part] = []
        self.entries: list[Entry] = []
        self.reserved: list[range] = []
        self.definitions: list[Definition] = []
        self.defaults: list[Definition] = []  # Those that DEF made.
        self.undefined: list[str] = []
        self.duplicates: dict[str, list[Definition]] = {}
        self.tables_before: list[list[Definition]] = []  # Symbol tables punched ahead of the words,
        self.tables_after: list[list[Definition]] = []  # and after them.

    @cached_property
    def words(self) -> list[Word]:
        return [word for part in self.output if isinstance(part, Block) for word in part.words]


class Assembly:
    """A source's programs: usually one. Where words of a batch share a location, the later one is loaded last."""

    def __init__(self, source: Source, programs: list[Program], warnings: list[Diagnostic]) -> None:
        self.source = source
        self.programs = programs
        self.warnings = warnings

    @property
    def output(self) -> list[Part]:
        return [part for program in self.programs for part in program.output]

    @cached_property
    def words(self) -> list[Word]:
        """In the order assembled."""
        return [word for program in self.programs for word in program.words]

    @property
    def start(self) -> int:
        """The address on the last END card that has one."""
        return next((program.start for program in reversed(self.programs) if program.start is not None), 0)

    @cached_property
    def symbols(self) -> dict[str, int]:
        """X under heading Q is `Q$X`. Of a symbol that several programs define, the last value is given."""
        return {
            definition.name: definition.address
            for program in self.programs
            for definition in program.definitions + program.defaults
        }

    def image(self) -> list[tuple[int, int]]:
        """Locations and their words, as `Machine.load` takes them."""
        return [(word.location, word.value) for word in self.words]
