"""A session as the panes see it: the program that is loaded, the place that is chosen, and the breakpoints."""

from dataclasses import replace

from tui.model import notices
from tui.model.breakpoints import Breakpoint, Breakpoints, carried_over
from tui.model.building import build
from tui.model.console import Console
from tui.model.explanation import spell_with_symbols
from tui.model.job import Job, Mount
from tui.model.lamps import read_lamps
from tui.model.notices import Notice, Tone
from tui.model.pace import Speed
from tui.model.profile import Profile
from tui.model.program import Place, Program, Remark
from tui.model.readings import Reading
from tui.model.session import Session


class Debugger(Session):
    """`machine` and `history` are new after each `load`. Read the machine freely, but change it only by `act`."""

    def __init__(self, job: Job | Program | None = None) -> None:
        program = job if isinstance(job, Program) else build(job or Job())
        self.reading = Reading.INSTRUCTION
        self.shown_unit = ("tape", 1)  # The tape or the drum whose contents are listed.
        super().__init__(program, fresh_machine(program))

    def _install(self, program: Program, machine: Console) -> None:
        super()._install(program, machine)
        self.held_word: int | None = None  # Core stays on this word, and does not follow the program.
        self._chosen = Place(program.errors[0].line) if program.errors else None
        self._set_aside: tuple[Program, tuple[Breakpoint, ...]] | None = None  # Until the source compiles again.
        self._other_level: Program | None = None
        self._profile: tuple[int, Profile] | None = None
        self._failure: Remark | None = None
        self.expose_lamps()

    def changed(self) -> None:
        if not self.running:
            self.expose_lamps()
        super().changed()

    def _settle(self, notice: Notice) -> None:
        self._chosen, self._failure = None, notices.failure_of(self.machine, self.program)
        super()._settle(notice)

    def expose_lamps(self) -> None:
        self.lamps = read_lamps(self.machine, self.running)

    # Loading

    def load(self, job: Job | Program, machine: Console | None = None) -> None:
        """Begin again with another program, on a new machine unless one is given."""
        program = job if isinstance(job, Program) else build(job)
        self._install(program, machine or fresh_machine(program))
        self.changed()

    def reload(self, job: Job | Program) -> None:
        """Begin again with another version of this program. The switches and the breakpoints stay."""
        old, points = self._set_aside or (self.program, self.breakpoints.points)
        program = job if isinstance(job, Program) else build(job)
        machine = fresh_machine(program)
        machine.switches, machine.keys = self.machine.switches, self.machine.keys
        self._install(program, machine)
        self._set_aside = (old, points) if program.errors else None
        self.set_breakpoints(carried_over(points, old, program))

    def restart(self) -> None:
        self.reload(self.program)

    def change_level(self) -> None:
        self.reload(self.other_level)
        if not self.program.errors:
            self.say(f"Loaded afresh: {self.program.level}.")

    @property
    def other_level(self) -> Program:
        """The same source, optimised if this is plain, and plain if this is optimised."""
        job = self.program.job.at_other_level()
        self._other_level = self._other_level or build(job)
        self._other_level.job = job
        return self._other_level

    def mount(self, mount: Mount, description: str) -> None:
        """It stays mounted when the program is loaded afresh."""
        self.program.job = self.program.job.mounting(mount)
        self.act(f"mounting {description}", mount.apply)
        self.say(f"Mounted: {description}.", Tone.GOOD)

    def saved_as(self, name: str, path: str, text: str) -> None:
        self.program.job = replace(self.program.job, name=name, path=path, saved_text=text)

    # Places

    @property
    def here(self) -> Place:
        """The next instruction. While it is the library's, the line is the last that ran."""
        program, machine = self.program, self.machine
        place = program.place_of_address(machine.ic)
        if place.line or not (program.is_compiled or place.card):
            return place
        return place._replace(line=self._failure.line if self._failure else program.line_at(machine.last_landmark))

    @property
    def running_word(self) -> int:
        """The program's own instruction that comes next, or that has called the library."""
        ic = self.machine.ic
        return ic if self.program.line_at(ic) else self.machine.last_landmark

    @property
    def chosen(self) -> Place:
        """Where the program is, unless the user has gone elsewhere since it last stopped."""
        return self._chosen or self.here

    @property
    def chosen_word(self) -> int | None:
        return self.chosen.address if self.held_word is None else self.held_word

    def choose(self, place: Place | None) -> None:
        self._chosen, self.held_word = place, None

    def choose_word(self, address: int) -> None:
        self.held_word = address = address % len(self.machine.memory)
        if address in self.program.card_of_address and address not in self.program.elements:
            self._chosen = self.program.place_of_address(address)

    @property
    def remarks(self) -> tuple[Remark, ...]:
        return self.program.remarks + ((self._failure,) if self._failure and self.machine.halted else ())

    def show_word(self, address: int, reading: Reading = Reading.INSTRUCTION) -> str:
        word = self.machine.memory[address]
        return spell_with_symbols(word, self.program) if reading is Reading.INSTRUCTION else reading.of(word)

    def profile(self) -> Profile:
        if not self._profile or self._profile[0] != self.history.version:
            self._profile = self.history.version, Profile(self.machine.profile, self.machine.cycles, self.program)
        return self._profile[1]

    def set_speed(self, speed: Speed) -> None:
        self.pace.set(speed)
        self.changed()

    # Breakpoints

    def set_breakpoints(self, points: tuple[Breakpoint, ...]) -> None:
        self.breakpoints = Breakpoints(self.program, points)
        self.changed()

    def toggle(self, point: Breakpoint) -> None:
        points, what = self.breakpoints.points, point.describe(self.program)
        if point in points:
            self.notice = Notice(f"No longer breaking on {what}.")
            self.set_breakpoints(tuple(other for other in points if other != point))
        else:
            self.notice = Notice(f"Breaking on {what}.")
            self.set_breakpoints((*points, point))

    def toggle_at_line(self) -> None:
        """Remove whatever stops the chosen line, or else break on it."""
        program, line = self.program, self.chosen.line
        line = line and program.line_with_code(line)
        if not line:
            self.toggle_at_word()
            return
        on_it = (p for p in self.breakpoints.points if p.kind == "address" and program.line_at(int(p.at)) == line)
        self.toggle(next(on_it, Breakpoint("line", line)))

    def toggle_at_word(self) -> None:
        address = self.chosen_word
        if address is None:
            self.say("There is no code here to break on.", Tone.BREAK)
            return
        line = self.program.line_at(address) or 0
        of_line = Breakpoint("line", line)
        marked = of_line in self.breakpoints.points and address in self.program.starts_of_line[line]
        self.toggle(of_line if marked else Breakpoint("address", address))


def fresh_machine(program: Program) -> Console:
    job = program.job
    machine = Console(job.options.core, relaxed_timing=job.relaxed_timing)
    machine.load(program.image.items())
    machine.ic = program.start
    for mount in job.mounts:
        mount.apply(machine)
    return machine
