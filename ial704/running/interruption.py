"""Lets a run end between two instructions when it is told to."""

import signal
from collections.abc import Iterator
from contextlib import contextmanager
from time import monotonic

PATIENCE_SECONDS = 1.0


@contextmanager
def deferred_signals() -> Iterator[dict[int, float]]:
    """Notes when Ctrl-C or SIGTERM first came. If a full pipe holds up the ending, a later one breaks in."""
    received: dict[int, float] = {}

    def note(number: int, _frame: object) -> None:
        if monotonic() > received.setdefault(number, monotonic()) + PATIENCE_SECONDS:
            raise KeyboardInterrupt

    heeded = [number for number in (signal.SIGINT, signal.SIGTERM) if signal.getsignal(number) != signal.SIG_IGN]
    usual = {number: signal.signal(number, note) for number in heeded}
    try:
        yield received
    finally:
        for number, handler in usual.items():
            signal.signal(number, handler)
