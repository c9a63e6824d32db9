"""What a debugger can ask the machine to notice. While none of it is asked for, the plain loop runs."""

from array import array
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from machine.cpu import Processor
from machine.cpu.codes import BREAK_MARK, CODES, LAMP_ROWS, LAMPS_IN_A_ROW, LANDMARK, WATCH_MARK, codes_of
from machine.instructions import EXTENDED, INSTRUCTIONS, decode


class Lamps(NamedTuple):
    """For each lamp, the share of the time for which it was on. Each row is indexed by bit, from the right."""

    storage_register: Sequence[float]
    ac: Sequence[float]
    mq: Sequence[float]
    instruction_register: Sequence[float]
    ic: Sequence[float]
    xr1: Sequence[float]
    xr2: Sequence[float]
    xr4: Sequence[float]
    lights: Sequence[float]
    ac_overflow: float
    mq_overflow: float
    divide_check: float
    tape_check: float
    trapping: float


_ROW_WIDTHS = (36, 38, 36, 18, 15, 15, 15, 15)


class Addresses:
    """A set of addresses that bear one mark. It is changed by assigning another."""

    def __init__(self, mark: int) -> None:
        self._mark = mark

    def __get__(self, probes: "Probes", owner: type) -> frozenset[int]:
        return probes.marked[self._mark]

    def __set__(self, probes: "Probes", addresses: Iterable[int]) -> None:
        old, new = probes.marked[self._mark], frozenset(address & probes.cpu.address_mask for address in addresses)
        probes.marked[self._mark] = new
        for address in old ^ new:
            probes.cpu.mark(address, sum(mark for mark, marked in probes.marked.items() if address in marked))


class Probes:
    """None of these settings is part of a snapshot, and none changes what the program does."""

    breakpoints = Addresses(BREAK_MARK)
    """A run stops on arriving at one of these, so it never stops at the one from which it starts."""
    watches = Addresses(WATCH_MARK)
    """A run stops after an instruction that stores in one of these, even if it stores what was there."""
    landmarks = Addresses(LANDMARK)
    """The last of these to be executed is `last_landmark`. Its profile includes what has run since."""

    def __init__(self, cpu: Processor) -> None:
        self.cpu = cpu
        self.marked: dict[int, frozenset[int]] = dict.fromkeys((BREAK_MARK, WATCH_MARK, LANDMARK), frozenset())
        self.profiling = False
        self.sampling_lamps = False
        self._operations: frozenset[str] = frozenset()

    @property
    def break_operations(self) -> frozenset[str]:
        """Mnemonics, SAP's extended ones included. A run stops on arriving at such an instruction."""
        return self._operations

    @break_operations.setter
    def break_operations(self, mnemonics: Iterable[str]) -> None:
        operations, codes = frozenset(mnemonics), bytearray(CODES)
        for mnemonic in operations:
            row = INSTRUCTIONS.get(mnemonic) or EXTENDED.get(mnemonic)
            if row is None:
                raise ValueError(f"the 704 has no operation {mnemonic}")
            for code in codes_of(row):
                codes[code] = 1
        self._operations = operations
        self.cpu.suspect(bytes(codes))

    @property
    def watching(self) -> bool:
        return self.profiling or bool(self._operations) or any(self.marked.values())

    @property
    def at_breakpoint(self) -> bool:
        """Whether the next instruction has the address or the operation of a breakpoint."""
        if self.cpu.ic in self.marked[BREAK_MARK]:
            return True
        if not self._operations:
            return False
        word = self.cpu.fetch(self.cpu.ic)
        rows = (decode(word), decode(word, extended=True))
        return any(row.mnemonic in self._operations for row in rows if row)

    @property
    def last_landmark(self) -> int:
        """Or -1 if none has been executed."""
        return int(self.cpu.last_landmark)

    @property
    def profile(self) -> Sequence[int]:
        """By address, the CPU's cycles spent there while `profiling`, or any other probe, was on."""
        return array("q", self.cpu.profile_image())

    def lamps(self) -> Lamps:
        """Over the time for which the machine has run with `sampling_lamps` since the last call, or else as now."""
        if not self.cpu.exposure:
            self.cpu.expose_lamps(1)
        exposure = self.cpu.exposure
        shares = [glow / exposure for glow in self.cpu.take_glow()]
        *rows, last = (shares[row * LAMPS_IN_A_ROW : (row + 1) * LAMPS_IN_A_ROW] for row in range(LAMP_ROWS))
        values = [*(row[:width] for row, width in zip(rows, _ROW_WIDTHS, strict=True)), last[:4], *last[4:9]]
        return Lamps._make(values)
