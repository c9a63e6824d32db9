"""Copies the printer's paper to standard output while the machine runs."""

import sys
from collections.abc import Sequence


class Paper:
    """A line waits for one slice of the run, since it may yet be overprinted, or turn out to report a failure."""

    def __init__(self, lines: Sequence[str]) -> None:
        self._lines = lines
        self._seen = 0
        self._copied = 0
        self._last_copied = ""

    def settled(self) -> list[str]:
        """The lines that were already there at the last call, and have not been given yet."""
        count, self._seen = self._seen, len(self._lines)
        return self._take(self._lines, count)

    def rest(self, output: str) -> list[str]:
        """What has not been given yet of the whole output."""
        lines = output.split("\n")[:-1]
        return self._take(lines, len(lines))

    def _take(self, lines: Sequence[str], count: int) -> list[str]:
        if count < self._copied:
            return []
        overprinted = self._copied > 0 and lines[self._copied - 1] != self._last_copied
        if count == self._copied and not overprinted:
            return []
        taken = list(lines[self._copied - overprinted : count])
        self._copied, self._last_copied = count, taken[-1]
        return taken


def show(lines: Sequence[str]) -> None:
    sys.stdout.write("".join(f"{line}\n" for line in lines))
    sys.stdout.flush()
