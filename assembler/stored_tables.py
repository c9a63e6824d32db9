"""The symbol tables that the programs of a batch pass to each other, on tapes or on cards."""

from collections import Counter, defaultdict, deque
from collections.abc import Iterable

from assembler.symbols import Definition

Table = list[Definition]


class StoredTables:
    """Tape 0 is the cards: tables are read in the order that they were punched, after any that were given."""

    def __init__(self, on_cards: Iterable[Table] = ()) -> None:
        self._cards = deque(on_cards)
        self._tapes: defaultdict[int, dict[int, Table]] = defaultdict(dict)
        self._passed: Counter[int] = Counter()

    def punch(self, table: Table) -> None:
        self._cards.append(list(table))

    def write(self, tape: int, position: int, table: Table) -> None:
        """Whatever was further along the tape is lost, and the tape is rewound."""
        self._tapes[tape] = {earlier: kept for earlier, kept in self._tapes[tape].items() if earlier < position}
        self._tapes[tape][position] = list(table)
        self._passed[tape] = 0

    def read(self, tape: int, position: int) -> Table | None:
        """With no position, a tape gives its next table and is not rewound."""
        if tape == 0:
            return self._cards.popleft() if self._cards else None
        self._passed[tape] = 0 if position else self._passed[tape] + 1
        return self._tapes[tape].get(position or self._passed[tape])
