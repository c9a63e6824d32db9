"""Running backwards, by running forwards over ever earlier stretches of history."""

from collections.abc import Generator

from machine import Reason, Stop
from tui.model.history import History, Triggers

FIRST_STRETCH = 256
GROWTH = 16


def search_back(history: History, triggers: Triggers, latest: int) -> Generator[None, None, Stop | None]:
    """Go to the last moment up to `latest` at which a run would have stopped, and return why. It yields to breathe."""
    stretch = FIRST_STRETCH
    while latest > history.start:
        earliest = max(latest - stretch, history.checkpoint_before(latest))
        if stop := (yield from _first_stop(history, triggers, earliest, latest)):
            return (yield from _last_stop(history, triggers, stop, latest))
        latest, stretch = earliest, min(stretch * GROWTH, latest)
    return None


def _last_stop(history: History, triggers: Triggers, stop: Stop, latest: int) -> Generator[None, None, Stop]:
    """The machine is at one stop, and millions may follow. Halving finds the last without visiting them all."""
    found = history.now
    while found < latest:
        middle = (found + latest) // 2
        if later := (yield from _first_stop(history, triggers, middle, latest)):
            stop, found = later, history.now
        else:
            latest = middle
    history.seek(found)
    return stop


def _first_stop(history: History, triggers: Triggers, after: int, latest: int) -> Generator[None, None, Stop | None]:
    history.seek(after)
    while history.now < latest:
        stop = history.advance(latest - history.now, triggers)
        if stop and stop.reason in (Reason.BREAKPOINT, Reason.WATCH):
            return stop
        if stop and stop.halted and history.machine.at_breakpoint:
            return stop
        yield
    return None
