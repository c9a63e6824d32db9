"""A job made ready to load, with the links between its source lines, its SAP cards and the words of core."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from programs.executable import Executable
from tui.model.job import Job
from tui.model.variables import Variable

TAB = 8


class Place(NamedTuple):
    """One place, in as many of its three forms as it has. Lines and cards count from 1."""

    line: int | None = None
    card: int | None = None
    address: int | None = None


class Remark(NamedTuple):
    """An error or a warning, about `length` characters of a line from `offset`."""

    severity: str
    line: int
    message: str
    advice: str = ""
    offset: int = 0
    length: int = 0


@dataclass(eq=False)
class Program:
    job: Job
    remarks: tuple[Remark, ...] = ()
    cards: list[str] = field(default_factory=list)
    image: dict[int, int] = field(default_factory=dict)
    start: int = 0
    card_of_address: dict[int, int] = field(default_factory=dict)
    line_of_address: dict[int, int] = field(default_factory=dict)  # The library's words have none.
    statement_starts: frozenset[int] = frozenset()
    symbols: dict[str, int] = field(default_factory=dict)
    variables: list[Variable] = field(default_factory=list)
    executable: Executable | None = None

    @property
    def errors(self) -> list[Remark]:
        return [remark for remark in self.remarks if remark.severity == "error"]

    @property
    def is_compiled(self) -> bool:
        """Whether it has SAP other than its source."""
        return bool(self.cards) and self.job.language != "sap"

    @property
    def level(self) -> str:
        return "optimised, -O1" if self.job.options.optimise else "plain, -O0"

    @cached_property
    def shown_text(self) -> str:
        return self.job.text.expandtabs(TAB).removesuffix("\n")

    @cached_property
    def lines(self) -> list[str]:
        return self.shown_text.split("\n") if self.job.language else []

    @cached_property
    def address_of_card(self) -> dict[int, int]:
        return {card: address for address, card in reversed(self.card_of_address.items())}

    @cached_property
    def starts_of_line(self) -> dict[int, list[int]]:
        """For each line that has code, where its statements begin. One that only goes on with a statement has one."""
        starts: dict[int, list[int]] = {}
        for address in sorted(self.statement_starts & self.line_of_address.keys()):
            starts.setdefault(self.line_of_address[address], []).append(address)
        for address, line in self.line_of_address.items():
            starts.setdefault(line, [address])
        return starts

    @cached_property
    def names(self) -> dict[int, str]:
        """The symbol of each word that has one."""
        return {address: name for name, address in reversed(self.symbols.items())}

    @cached_property
    def elements(self) -> dict[int, tuple[Variable, int]]:
        return {each.address_of(n): (each, n) for each in self.variables for n in range(each.size)}

    def name_of(self, address: int) -> str | None:
        """A word's name in the source, or else in the SAP."""
        if address in self.elements:
            variable, element = self.elements[address]
            return variable.element_label(element)
        return self.names.get(address)

    def line_at(self, address: int | None) -> int | None:
        return None if address is None else self.line_of_address.get(address)

    def columns_at(self, address: int) -> range:
        """The characters that a word was compiled from, as far as they are on its line."""
        compilation = self.executable and self.executable.compilation
        if not compilation or not (span := compilation.span_at(address)):
            return range(0)
        source = compilation.source
        line, first = source.lines[source.line_of(span) - 1], source.column_of(span) - 1
        return range(*(len(line[:end].expandtabs(TAB)) for end in (first, first + span.end - span.start)))

    def line_with_code(self, line: int) -> int | None:
        """This line, or the first after it that has any."""
        return min((later for later in self.starts_of_line if later >= line), default=None)

    def place_of_address(self, address: int) -> Place:
        return Place(self.line_at(address), self.card_of_address.get(address), address)

    def place_of_card(self, card: int) -> Place:
        """A remark belongs with the code that follows it."""
        following = (self.address_of_card.get(later) for later in range(card, len(self.cards) + 1))
        address = next((address for address in following if address is not None), None)
        return Place(self.line_at(address), card, address)

    def place_of_line(self, line: int) -> Place:
        starts = self.starts_of_line.get(line)
        return self.place_of_address(starts[0]) if starts else Place(line)
