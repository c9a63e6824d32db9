"""Time that runs both ways.

A moment is a count of steps, and a step is one instruction or one action of the operator's. The machine does the same
thing every time, so any moment can be reached from an earlier checkpoint by doing the steps again. Checkpoints are
spaced by what it costs this host to do so, closely around the present and more widely further off.

Counting cycles for the heat map slows the machine by a third, so a long run may hurry past without it. `recount`
makes up for that by going over the same steps again.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from operator import attrgetter
from time import perf_counter
from typing import NamedTuple

from machine import Reason, Stop
from machine.state import State
from tui.model.console import Console

MOST_CHECKPOINTS = 160  # Of half a megabyte each.
NEAR = 6  # So many on either side of the present are never thinned.
CAREFUL_STEPS = 2000

# In the host's seconds.
SLICE = 0.002
SHORTEST_GAP = 0.008
LONGEST_GAP = 0.25
LEAST_COST_OF_AN_ACTION = 0.001  # It bounds how many are remembered.

REFUSALS = (Reason.NOT_READY, Reason.READ_WRITE_CHECK, Reason.UNKNOWN_INSTRUCTION)
_moment = attrgetter("moment")


class Triggers(NamedTuple):
    """What stops a run."""

    addresses: frozenset[int] = frozenset()
    operations: frozenset[str] = frozenset()
    writes: frozenset[int] = frozenset()


NO_TRIGGERS = Triggers()


class Action(NamedTuple):
    """`perform` may depend on nothing but the machine that it is given, as it is called again at every replay."""

    moment: int
    description: str
    perform: Callable[[Console], Stop | None]


@dataclass
class Checkpoint:
    moment: int
    state: State
    gap: float  # What it costs to come here from the one before.


class History:
    def __init__(self, machine: Console) -> None:
        self.machine = machine
        self.now = self.end = 0
        self.version = 0  # Changes whenever the machine does.
        self.checkpoints = [Checkpoint(0, machine.snapshot(), 0)]
        self._actions: list[Action] = []
        self._gap = 0.0
        self._triggers = NO_TRIGGERS
        self.is_counted = True  # Whether the machine's profile has every cycle so far.
        self._counted_until = 0  # The checkpoints up to this moment have theirs.

    @property
    def start(self) -> int:
        return self.checkpoints[0].moment

    @property
    def share(self) -> float:
        """How far along the timeline the present is."""
        return (self.now - self.start) / (self.end - self.start) if self.end > self.start else 0

    def action_at(self, moment: int) -> Action | None:
        """The action that leads on from a moment, unless an instruction does."""
        action = self._next_action(moment)
        return action if action and action.moment == moment else None

    def checkpoint_before(self, moment: int) -> int:
        return self.checkpoints[self._checkpoint_index(moment - 1)].moment

    def at_share(self, share: float) -> int:
        """A moment so far along the timeline. One that is dear to reach gives way to a checkpoint close before it."""
        span = self.end - self.start
        moment = self.start + round(share * span)
        index = self._checkpoint_index(moment)
        before, *after = self.checkpoints[index : index + 2]
        is_dear = after and after[0].gap > LONGEST_GAP / 4
        return before.moment if is_dear and moment - before.moment < span / 100 else moment

    def act(self, description: str, perform: Callable[[Console], Stop | None]) -> Stop | None:
        """Do something new to the machine. Whatever came after the present is forgotten."""
        self.forget_future()
        self._actions.append(Action(self.now, description, perform))
        return self.advance(1)

    def forget_future(self) -> None:
        self.end, self._counted_until = self.now, min(self._counted_until, self.now)
        del self.checkpoints[self._checkpoint_index(self.now) + 1 :]
        del self._actions[bisect_left(self._actions, self.now, key=_moment) :]

    def advance(self, steps: int, triggers: Triggers = NO_TRIGGERS, cycles: int | None = None) -> Stop | None:
        """Go forward by at least one step, and for no longer than a slice. Returns what stopped the machine."""
        self._arm(triggers)
        began, action = perf_counter(), self._next_action(self.now)
        if action and action.moment == self.now:
            stop = self._perform(action)
        else:
            later = self.checkpoints[self._checkpoint_index(self.now) + 1 :][:1]
            steps = min([steps, *(ahead.moment - self.now for ahead in (action, *later) if ahead)])
            stop = self._run(steps, cycles, began + SLICE)
        self.end = max(self.end, self.now)
        self.is_counted &= not self.machine.hurrying
        if self.is_counted and self.now > self._counted_until:
            self._counted_until, passed = self.now, self.checkpoints[self._checkpoint_index(self.now)]
            if passed.moment == self.now:
                passed.state = self.machine.snapshot()
        self.version += 1
        self._gap += perf_counter() - began
        if self._gap >= SHORTEST_GAP or self.checkpoint_before(self.now + 1) == self.now:
            self.keep_checkpoint()
        return stop

    def hurry(self, steps: int) -> Stop | None:
        """`advance` without counting. The last few steps are done with care, as they tell which line is running."""
        moment, self.machine.hurrying = self.now, True
        try:
            stop = self.advance(steps)
        finally:
            self.machine.hurrying = False
        if stop is None:
            return self.advance(CAREFUL_STEPS)
        ended = self.now
        self.seek(max(moment, ended - 100 * CAREFUL_STEPS))
        while self.now < ended:
            self.advance(ended - self.now)
        return stop

    def recount(self) -> Iterator[None]:
        """Come to the present again, from the last checkpoint that has all its cycles, or else from the first."""
        present = self.now
        self._counted_until = max(self._counted_until, self.start)
        self._restore(self.checkpoints[self._checkpoint_index(min(self._counted_until, present))])
        while self.now < present:
            self.advance(present - self.now)
            yield

    def seek(self, moment: int) -> None:
        moment = max(self.start, min(moment, self.end))
        checkpoint = self.checkpoints[self._checkpoint_index(moment)]
        if not checkpoint.moment <= self.now <= moment:
            self._restore(checkpoint)
        while self.now < moment:
            self.advance(moment - self.now)

    def keep_checkpoint(self) -> None:
        index = self._checkpoint_index(self.now)
        if self.checkpoints[index].moment < self.now:
            for following in self.checkpoints[index + 1 : index + 2]:
                following.gap = max(following.gap - self._gap, 0)
            self.checkpoints.insert(index + 1, Checkpoint(self.now, self.machine.snapshot(), self._gap))
            if len(self.checkpoints) > MOST_CHECKPOINTS:
                self._thin(present=index + 1)
        self._gap = 0

    def _restore(self, checkpoint: Checkpoint) -> None:
        self.machine.restore(checkpoint.state)
        self.now, self._gap, self.is_counted = checkpoint.moment, 0, checkpoint.moment <= self._counted_until
        self.version += 1

    def _perform(self, action: Action) -> Stop | None:
        machine = self.machine
        watched = {address: machine.memory[address] for address in self._triggers.writes}
        stop = action.perform(machine)
        self.now += 1
        self._gap += LEAST_COST_OF_AN_ACTION
        if not stop and any(machine.memory[address] != word for address, word in watched.items()):
            return Stop(Reason.WATCH, machine.ic, f"a watched word was changed by {action.description}")
        return stop

    def _run(self, steps: int, cycles: int | None, deadline: float) -> Stop | None:
        before = self.machine.instructions
        stop = self.machine.run(max_instructions=steps, max_time=cycles, deadline=deadline)
        self.now += self.machine.instructions - before
        if stop.reason in REFUSALS:
            # No instruction was counted, but the attempt lit lamps, so it has to be a step as well.
            self.forget_future()
            self._actions.append(Action(self.now, "an instruction that could not be carried out", Console.step))
            self.now += 1
        return None if stop.reason is Reason.LIMIT else stop

    def _thin(self, present: int) -> None:
        """Drop the checkpoint that will be least missed, or else the oldest, and the history before the next."""
        points = self.checkpoints
        longest = LONGEST_GAP if self.now == self.end else float("inf")  # Looking back never shortens history.
        losses = [
            (gap / abs(index - present), index)
            for index in range(1, len(points) - 1)
            if abs(index - present) > NEAR and (gap := points[index].gap + points[index + 1].gap) <= longest
        ]
        _, index = min(losses, default=(0, 0))
        points[index + 1].gap += points[index].gap * bool(index)
        del points[index]
        del self._actions[: bisect_left(self._actions, self.start, key=_moment)]

    def _arm(self, triggers: Triggers) -> None:
        if triggers is not self._triggers:
            self._triggers = triggers
            self.machine.breakpoints, self.machine.break_operations, self.machine.watches = triggers

    def _checkpoint_index(self, moment: int) -> int:
        return max(bisect_right(self.checkpoints, moment, key=_moment) - 1, 0)

    def _next_action(self, moment: int) -> Action | None:
        index = bisect_left(self._actions, moment, key=_moment)
        return self._actions[index] if index < len(self._actions) else None
