"""Takes each lesson at the panel, by its keys, as a learner would."""

import asyncio

import pytest

from programs.lessons import course
from programs.lessons.progress import Progress
from tui.lessons.app import LessonApp
from tui.model.pace import FLAT_OUT

LESSONS = {lesson.name: lesson for lesson in course()}
MOST_CYCLES = 1_000_000

# For each lesson: a step, a wrong answer to it as keys or as a change to the program, and what the learner is told.
WRONG_ANSWERS = {
    "word": (2, "k 7 7 7 7 7 7 7 7 7 7 7 3 escape Q", "twos complement"),
    "keying": (1, "k 0 5 0 0 0 0 0 0 0 1 0 0 I escape", "AC holds 19. Half way"),
    "index": (2, ("10,20,30,40,50", "10,0,30,0,50"), "Tried with T = 1, 2, 4, 8, 16: SUM holds 31. Leave the table"),
    "floating": (2, ("0.1", "0.25"), "not the largest"),
    "subroutines": (2, ("TRA 1,4", "TRA 2,4"), "Return past both"),
    "self-modifying": (2, ("CLA **", "CLA T+2"), "whatever P holds"),
    "cards": (3, ("PRINT", "A(/2/) = 42$\nPRINT"), "Line 3: "),
    "boot": (1, "space", "That is too far"),
    "copy-loop": (3, ("OCT 0,0            4", "OCT 040000000000,0 4"), "The printer shows 70 4."),
    "statement": (2, ("STO Y", "FSB B\n       FDP C\n       STO Y"), "AC holds only the remainder"),
    "name-and-value": (3, ("value x, y", "subst x, y"), "y is looked up after j has changed"),
    "three-languages": (2, ("print(m)", "print(21)"), "Tried with the cards 35 91"),
    "faster": (1, ("TZE DONE\n       TRA GO", "TNZ GO"), "It took 1,402 cycles, and the most allowed is 420."),
}


class Learner:
    def __init__(self, pilot):
        self.pilot, self.app = pilot, pilot.app

    async def press(self, *keys):
        for key in keys:
            self.app.simulate_key(key)
            await self.pilot.pause(0)
            debugger = self.app.debugger
            while debugger.running and debugger.machine.cycles < MOST_CYCLES:
                debugger.work(0.01)

    async def answer(self, keys, text):
        if text != self.app.tutor.step.program:
            await self.press("e")
            self.app.workbench.editor.page.text = text
            await self.press("ctrl+r")
        await self.press(*keys)

    async def reads(self):
        await self.pilot.pause()
        await self.app.pane.show()
        blocks = self.app.pane.query(".verdict MarkdownParagraph")
        return " ".join(str(block.content) for block in blocks if block.parent.display)


def at_the_panel(scene, chosen=None, progress=None, size=(120, 30)):
    async def sit():
        app = LessonApp(list(LESSONS.values()), chosen, progress or Progress(), host=None)
        async with app.run_test(size=size) as pilot:
            await pilot.pause()
            app.debugger.set_speed(FLAT_OUT)
            await scene(Learner(pilot), app.tutor)

    asyncio.run(sit())


@pytest.mark.parametrize("lesson", LESSONS.values(), ids=LESSONS)
def test_a_lesson_refuses_a_wrong_answer_with_a_hint_and_is_then_solved(lesson):
    wrong_step, wrong, told = WRONG_ANSWERS[lesson.name]

    async def scene(learner, tutor):
        for number, step in enumerate(lesson.steps, 1):
            assert (tutor.step, tutor.passed) == (step, False)
            if number == wrong_step:
                keys, text = (
                    (wrong.split(), step.program) if isinstance(wrong, str) else ([], step.program.replace(*wrong))
                )
                await learner.answer(keys, text)
                if learner.app.workbench.editor:
                    await learner.press("escape")
                await learner.press("t")
                assert told in await learner.reads()
                assert number not in tutor.progress.done(lesson)
                await learner.press("ctrl+r")
            await learner.answer(step.solution.keys, step.solution.applied_to(step.program))
            assert (await learner.reads()).startswith("Right.")
            await learner.press("j")
        assert tutor.progress.first_undone(lesson) is None

    at_the_panel(scene, lesson)


def test_the_course_is_taken_up_where_it_was_left_and_any_step_can_be_chosen(tmp_path):
    Progress(tmp_path / "progress").record(LESSONS["word"], 1)

    async def scene(learner, tutor):
        assert (tutor.lesson.name, tutor.number) == ("word", 2)
        await learner.pilot.press("i", "down", "down", "enter")
        assert (tutor.lesson.name, tutor.number) == ("keying", 1)

    at_the_panel(scene, progress=Progress(tmp_path / "progress"))


def test_another_program_is_not_taken_for_an_answer():
    async def scene(learner, tutor):
        await learner.pilot.press("o", *"tpk", "enter", "t")
        assert "Another program is loaded" in await learner.reads()
        assert not learner.app.debugger.machine.manual

    at_the_panel(scene)


@pytest.mark.parametrize("size", [(80, 24), (120, 30), (160, 48)])
def test_the_lesson_stays_in_sight_beside_the_editor(size):
    async def scene(learner, tutor):
        await learner.pilot.press("y", "e")
        await learner.pilot.wait_for_scheduled_animations()
        screen = "\n".join("".join(segment.text for segment in line) for line in learner.app.lines())
        assert [part for part in ("EDITING", "3.1", "s s s") if part not in screen] == []

    at_the_panel(scene, LESSONS["index"], size=size)
