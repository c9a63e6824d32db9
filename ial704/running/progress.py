"""One line on the terminal that says how a long run is going."""

import os
import sys
from time import monotonic
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from machine import Machine

QUIET_SECONDS = 1.0
SECONDS_BETWEEN = 0.2
_ERASE_LINE = "\r\x1b[K"


class Progress:
    def __init__(self, machine: "Machine", *, wanted: bool) -> None:
        self._machine = machine
        self._wanted = wanted and sys.stderr.isatty() and os.environ.get("TERM") != "dumb"
        self._began = monotonic()
        self._due = self._began + QUIET_SECONDS
        self._showing = False

    def update(self) -> None:
        if not self._wanted or (now := monotonic()) < self._due:
            return
        self._due, self._showing = now + SECONDS_BETWEEN, True
        machine = self._machine
        minutes, seconds = divmod(machine.microseconds // 10**6, 60)
        speed = machine.microseconds / 10**6 / (now - self._began)
        line = (
            f"{minutes // 60}:{minutes % 60:02}:{seconds:02} on the 704 (x{speed:,.0f}), "
            f"{machine.cycles:,} cycles, at {machine.ic:05o}. Ctrl-C stops it."
        )
        width = os.get_terminal_size(sys.stderr.fileno()).columns or 80
        print(_ERASE_LINE + line[: width - 1], end="", file=sys.stderr, flush=True)

    def erase(self) -> None:
        if self._showing:
            self._showing = False
            print(_ERASE_LINE, end="", file=sys.stderr, flush=True)
