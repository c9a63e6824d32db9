"""Takes a learner through a course: sets up each step on the machine, and watches for it to be done."""

from machine.text import InputError
from programs.lessons.checking import Refusal, judge
from programs.lessons.model import Lesson, Step
from programs.lessons.progress import Progress
from tui.model.console import Button, Console
from tui.model.debugger import Debugger
from tui.model.job import Job
from tui.model.notices import Tone
from tui.model.program import Program


class LessonDebugger(Debugger):
    """However often a step's program is edited or loaded afresh, the machine is set up as the step says."""

    step_in_hand: tuple[Job, Step] | None = None

    def load(self, job: Job | Program, machine: Console | None = None) -> None:
        if self.step_in_hand and job is not self.step_in_hand[0]:
            self.step_in_hand = None  # The learner has opened something else.
        super().load(job, machine)

    def _install(self, program: Program, machine: Console) -> None:
        if self.step_in_hand:
            _, step = self.step_in_hand
            step.set_up(machine, program.executable)
            machine.manual = step.manual
        super()._install(program, machine)


class Tutor:
    def __init__(self, lessons: list[Lesson], progress: Progress) -> None:
        self.lessons = lessons
        self.progress = progress
        self.debugger = LessonDebugger()
        self.debugger.listeners.append(self._watch)
        self.lesson, self.number = lessons[0], 1
        self.passed = self.showing_solution = False
        self.refusal: Refusal | None = None
        self._judged: object = None

    @property
    def step(self) -> Step:
        return self.lesson.steps[self.number - 1]

    @property
    def following(self) -> tuple[Lesson, int] | None:
        if self.number < len(self.lesson.steps):
            return self.lesson, self.number + 1
        later = self.lessons[self.lessons.index(self.lesson) + 1 :]
        return (later[0], 1) if later else None

    def begin(self, lesson: Lesson, number: int) -> Job:
        """Turn to a step, and give the job that the panel has to open for it."""
        self.lesson, self.number = lesson, number
        self.passed, self.showing_solution, self.refusal = False, False, None
        step = self.step
        name = f"{lesson.name}-{number}.{step.language}" if step.language else ""
        job = Job(name, step.program, step.language, boot=Button.LOAD_CARDS if step.boots else None)
        self.debugger.step_in_hand = job, step
        return job

    def check(self) -> None:
        """The learner asks whether it is right."""
        if not self.passed:
            self._conclude(self._verdict())

    def _watch(self) -> None:
        """A right answer is seen at once. A wrong one is spoken of only when a changed program has run to its end."""
        debugger = self.debugger
        moment = debugger.history, debugger.history.version, debugger.history.now
        if self.passed or debugger.running or not debugger.step_in_hand or moment == self._judged:
            return
        self._judged, self.refusal = moment, None
        refusal = self._verdict()
        if refusal is None or (debugger.machine.halted and debugger.program.job.text != self.step.program):
            self._conclude(refusal)

    def _verdict(self) -> Refusal | None:
        program = self.debugger.program
        if not self.debugger.step_in_hand:
            return Refusal("Another program is loaded.", "Press i, and choose the step again.")
        if program.errors:
            return Refusal(f"Line {program.errors[0].line}: {program.errors[0].message}.", "Press e to mend it.")
        if program.is_compiled and program.job.options.optimise:
            return Refusal("This is the optimiser's code.", "The task is about your own: press v to go back to it.")
        return judge(self.step, self.debugger.machine, program.executable)

    def _conclude(self, refusal: Refusal | None) -> None:
        self.refusal, self.passed = refusal, refusal is None
        if refusal:
            self.debugger.say(f"Not yet. {refusal.fact}", Tone.BREAK)
            return
        try:
            self.progress.record(self.lesson, self.number)
            self.debugger.say("That is right. Press j to go on.", Tone.GOOD)
        except InputError as error:
            self.debugger.say(f"That is right, but your progress was not kept. {error}", Tone.BAD)
