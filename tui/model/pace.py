"""How fast the machine is let run. The speed only decides where a run is cut into slices, never what it does."""

import math
from collections.abc import Callable
from time import perf_counter
from typing import NamedTuple

from machine.instructions import CYCLE_MICROSECONDS

REAL_CYCLES_A_SECOND = 1e6 / CYCLE_MICROSECONDS
LONGEST_ARREARS = 0.25  # Seconds. A host that falls further behind than this does not hurry to catch up.


class Speed(NamedTuple):
    label: str
    rate: float  # For each second: instructions if `by_instruction`, and otherwise cycles, waits included.
    by_instruction: bool = False


def _instructions(rate: int) -> Speed:
    return Speed(f"{rate:,} a second", rate, by_instruction=True)


def _times_real(factor: float) -> Speed:
    return Speed("real speed" if factor == 1 else f"{factor:,g} × real", factor * REAL_CYCLES_A_SECOND)


REAL = _times_real(1)
FLAT_OUT = Speed("flat out", math.inf)
MULTIPLE_STEP = _instructions(10)
SPEEDS = (
    *map(_instructions, (1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000)),
    *map(_times_real, (0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100, 200, 500, 1000)),
    FLAT_OUT,
)


class Pace:
    """Keeps an account of the work that the machine owes to the clock on the wall."""

    def __init__(self, speed: Speed = REAL, clock: Callable[[], float] = perf_counter) -> None:
        self.clock = clock
        self.set(speed)

    def set(self, speed: Speed) -> None:
        self.speed = speed
        self.restart()

    def restart(self) -> None:
        """The first instruction is owed at once."""
        self._owed, self._reckoned_at, self._in_a_batch = 1.0, self.clock(), False

    def notch(self, notches: int) -> Speed:
        return SPEEDS[max(0, min(SPEEDS.index(self.speed) + notches, len(SPEEDS) - 1))]

    def allowance(self) -> tuple[int | None, int | None]:
        """The instructions and the cycles that may be spent now, each None for no limit.

        Time is reckoned once for each batch, so that a host that has caught up can rest.
        """
        if self.speed is FLAT_OUT:
            return None, None
        if not self._in_a_batch:
            now, rate = self.clock(), self.speed.rate
            self._owed = min(self._owed + (now - self._reckoned_at) * rate, rate * LONGEST_ARREARS + 1)
            self._reckoned_at = now
        owed = max(int(self._owed), 0)
        self._in_a_batch = owed > 0
        return (owed, None) if self.speed.by_instruction else (None, owed)

    def pay(self, instructions: int, cycles: int) -> None:
        self._owed -= instructions if self.speed.by_instruction else cycles
