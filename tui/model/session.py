"""One machine and its history, and every way of moving through it: running, stepping, going back, pressing buttons.

Whatever may take long is a task: a generator that `work` drives a slice at a time, so that the screen stays alive.
"""

from collections.abc import Callable, Iterator
from time import perf_counter

from machine import Reason, Stop
from tui.model import notices
from tui.model.breakpoints import Breakpoints, describe_word
from tui.model.console import Button, Console
from tui.model.explanation import value_of
from tui.model.history import NO_TRIGGERS, History, Triggers
from tui.model.notices import Notice, Tone
from tui.model.pace import FLAT_OUT, MULTIPLE_STEP, Pace
from tui.model.program import Program
from tui.model.searching import search_back

AT_ONCE = 0.05  # Seconds. A task that needs no longer than this is over before the next frame.
NO_LIMIT = 2**40
ALWAYS_COUNTED = 30_000_000  # Steps. Nothing would be gained by hurrying a shorter run.

HEAT = "Beside each line: its cycles so far, with those of the library that it called."

Task = Iterator[bool | None]
"""It yields True when it has caught up with the clock, and has nothing to do for now."""


class Session:
    def __init__(self, program: Program, machine: Console) -> None:
        self.pace = Pace()
        self.heat = False
        self.listeners: list[Callable[[], object]] = []
        """Each is called after anything has changed, though during a run only at its start and its end."""
        self._install(program, machine)

    def _install(self, program: Program, machine: Console) -> None:
        machine.profiling = machine.sampling_lamps = True
        machine.landmarks = program.line_of_address
        self.program, self.machine, self.history = program, machine, History(machine)
        self.breakpoints = Breakpoints(program)
        self.notice = notices.of_loading(program)
        self._task: Task | None = None
        self._going_forward = False

    def changed(self) -> None:
        for listener in self.listeners:
            listener()

    def say(self, text: str, tone: Tone = Tone.PLAIN) -> None:
        self.notice = Notice(text, tone)
        self.changed()

    def _settle(self, notice: Notice) -> None:
        """The machine has come to rest."""
        self._task, self.notice = None, notice
        self.changed()

    def _explain(self, stop: Stop | None, otherwise: str = "") -> Notice:
        return notices.of_stop(stop, self.machine, self.program) if stop else Notice(otherwise)

    # Tasks

    @property
    def running(self) -> bool:
        return self._task is not None

    def work(self, seconds: float = 0) -> bool:
        """Get on with the task for about so long. Returns whether it has more to do straight away."""
        deadline = perf_counter() + seconds
        while self._task and not next(self._task, None):
            if perf_counter() >= deadline:
                return self.running
        return False

    def _begin(self, task: Task, saying: str, forward: bool, seconds: float = AT_ONCE) -> None:
        self._task, self._going_forward, self.notice = task, forward, Notice(saying)
        if seconds:
            self.work(seconds)
        self.changed()

    def stop(self) -> None:
        self._settle(Notice("Stopped."))

    # Forwards

    def toggle_running(self) -> None:
        """Whatever it takes to get going, or to stop."""
        if self.running:
            self.stop()
            return
        if self.machine.manual:
            self.flip_manual()
        boot = self.program.job.boot
        never_loaded = not (self.machine.cycles or self.machine.wait_cycles) and self.history.now == self.history.end
        self.press(boot if boot and never_loaded else Button.START)

    def _run(self, pace: Pace) -> Task:
        machine, history = self.machine, self.history
        pace.restart()
        while True:
            steps, cycles = pace.allowance()
            if steps == 0 or cycles == 0:
                yield True
                continue
            moment, time = history.now, machine.cycles + machine.wait_cycles
            triggers = self.breakpoints.triggers
            if pace.speed is FLAT_OUT and triggers == NO_TRIGGERS and not self.heat and moment > ALWAYS_COUNTED:
                stop = history.hurry(NO_LIMIT)
            else:
                stop = history.advance(steps or NO_LIMIT, triggers, cycles)
            if stop:
                return self._settle(self._explain(stop))
            if machine.manual and pace is self.pace:
                return self._settle(Notice("MANUAL, as it was before."))
            pace.pay(history.now - moment, machine.cycles + machine.wait_cycles - time)
            yield None

    def _has_nothing_to_run(self) -> bool:
        """Says so, if the source has errors and nothing else has been put in core."""
        if nothing := bool(self.program.errors) and not any(self.machine.memory):
            self.say(*notices.of_loading(self.program))
        return nothing

    def step(self) -> None:
        if self._has_nothing_to_run():
            return
        action = self.history.action_at(self.history.now)
        stop = self.history.advance(1, self.breakpoints.triggers)
        self._settle(self._explain(stop, f"Done again: {action.description}." if action else ""))

    def step_statement(self) -> None:
        if self.program.statement_starts:
            self._begin(self._finish_statement(), "Running to the next statement…", forward=True)
        else:
            self.step()

    def _finish_statement(self) -> Task:
        own = self.breakpoints.triggers
        triggers = own._replace(addresses=own.addresses | self.program.statement_starts)
        while not (stop := self.history.advance(NO_LIMIT, triggers)):
            yield None
        arrived = stop.reason is Reason.BREAKPOINT and self.machine.ic in self.program.statement_starts
        self._settle(self._explain(None if arrived else stop))

    def toggle_heat(self) -> None:
        self.heat = not self.heat
        if self.heat and not self.history.is_counted:
            recount = self._recount(then_run=self.running and self._going_forward)
            self._begin(recount, "Going over the run again, to count its cycles…", forward=False)
        else:
            self.say(HEAT * self.heat)

    def _recount(self, then_run: bool) -> Task:
        yield from self.history.recount()
        if then_run:
            self._start()
        else:
            self._settle(Notice(HEAT))
        yield None

    # Backwards

    def step_back(self) -> None:
        history = self.history
        undone = history.action_at(history.now - 1)
        if history.now == history.start:
            self._settle(self._at_start())
        else:
            history.seek(history.now - 1)
            self._settle(Notice(f"Undone: {undone.description}." if undone else ""))

    def step_statement_back(self) -> None:
        if starts := self.program.statement_starts:
            self._begin(self._run_back(Triggers(starts), quietly=True), "Going back a statement…", forward=False)
        else:
            self.step_back()

    def run_back(self) -> None:
        self._begin(self._run_back(self.breakpoints.triggers), "Running backwards…", forward=False)

    def _run_back(self, triggers: Triggers, quietly: bool = False) -> Task:
        history = self.history
        if triggers != NO_TRIGGERS and (stop := (yield from search_back(history, triggers, history.now - 1))):
            return self._settle(self._explain(None if quietly else stop))
        history.seek(history.start)
        return self._settle(self._at_start())

    def go_to_last_write(self, address: int) -> None:
        self._begin(self._find_write(address), "Looking back for the write…", forward=False)

    def _find_write(self, address: int) -> Task:
        history, word, present = self.history, describe_word(address, self.program), self.history.now
        if not (yield from search_back(history, Triggers(writes=frozenset([address])), present)):
            history.seek(present)
            return self._settle(Notice(f"Nothing has written to {word} as far back as the timeline goes."))
        new = value_of(address, self.machine, self.program)
        history.seek(history.now - 1)
        old = value_of(address, self.machine, self.program)
        return self._settle(Notice(f"The next step is the last write to {word}: from {old} to {new}.", Tone.BREAK))

    def travel_to_share(self, share: float) -> None:
        self.history.seek(self.history.at_share(share))
        self._settle(Notice())

    def slide(self, share: float) -> None:
        """Move by a share of the timeline, and by one step at least."""
        history = self.history
        history.seek(history.now + (round(share * (history.end - history.start)) or (1 if share > 0 else -1)))
        self._settle(Notice())

    def forget_future(self) -> None:
        self.history.forget_future()
        self._settle(Notice("The timeline now ends here."))

    def _at_start(self) -> Notice:
        return Notice("This is as far back as history is kept." if self.history.start else "This is the beginning.")

    # The operator

    def act(self, description: str, perform: Callable[[Console], Stop | None]) -> None:
        """Change the machine, as a step of its history. Nothing else may change it. A run carries on."""
        stop = self.history.act(description, perform)
        if stop or not (self.running and self._going_forward):
            self._settle(self._explain(stop))
        else:
            self.changed()

    def set_keys(self, word: int) -> None:
        self.act(f"setting the entry keys to {word:012o}", lambda machine: setattr(machine, "keys", word))

    def flip_switch(self, number: int) -> None:
        switches = self.machine.switches ^ 1 << number - 1
        position = "down" if switches > self.machine.switches else "up"
        self.act(f"sense switch {number} {position}", lambda machine: setattr(machine, "switches", switches))

    def flip_manual(self) -> None:
        manual = not self.machine.manual
        self.history.act("MANUAL" if manual else "AUTO", lambda machine: setattr(machine, "manual", manual))
        self._settle(Notice("MANUAL: the STEP, ENTER and DISPLAY buttons work now." if manual else "AUTO."))

    def press(self, button: Button) -> None:
        manual = self.machine.manual
        if button.needs_manual and not manual:
            self.say(f"{button.legend} works only in MANUAL. Press a, or click the switch.", Tone.BREAK)
        elif button is Button.START:
            self._start()
        elif button is Button.SINGLE_STEP:
            self.step()
        elif button is Button.MULTIPLE_STEP and self.running:
            self.stop()
        elif button is Button.MULTIPLE_STEP:
            self._begin(self._run(Pace(MULTIPLE_STEP)), "MULTIPLE STEP: press it again to stop.", True, seconds=0)
        elif stop := self.history.act(button.legend, lambda machine: machine.press(button)):
            self._settle(self._explain(stop))
        elif button.loads and not manual:
            self._start()
        else:
            self._settle(notices.of_button(button, self.machine))

    def _start(self) -> None:
        if self.machine.manual:
            self.say("START works only in AUTO. Press a, or click the switch.", Tone.BREAK)
        elif not self._has_nothing_to_run():
            self._begin(self._run(self.pace), "Running. Space stops; + and − change the speed.", True, seconds=0)
