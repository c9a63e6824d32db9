"""The panel, with a lesson beside it."""

from typing import ClassVar

from textual.binding import Binding, BindingType

from programs.lessons.model import Lesson
from programs.lessons.progress import Progress
from tui.app import PanelApp
from tui.lessons.pane import KEYS, LessonPane
from tui.lessons.tutor import Tutor
from tui.model.host import Host
from tui.model.notices import Tone
from tui.plans import LEAST_COLUMN, SMALL_CONSOLE, View
from tui.screens.dialogs import Choice

ACTIONS = {"turn_page", *(action for action, _ in KEYS.values())}


class LessonApp(PanelApp):
    CSS_PATH = "../panel.tcss"
    BINDINGS: ClassVar[list[BindingType]] = [
        *(Binding(key, action, label, show=False) for key, (action, label) in KEYS.items()),
        Binding("pagedown", "turn_page(1)", show=False, priority=True),
        Binding("pageup", "turn_page(-1)", show=False, priority=True),
    ]

    def __init__(self, lessons: list[Lesson], chosen: Lesson | None, progress: Progress, host: Host | None) -> None:
        """With no lesson `chosen`, it takes up the course at the first step that is not done."""
        self.tutor = Tutor(lessons, progress)
        self.pane = LessonPane(self.tutor)
        self._first = chosen or next(filter(progress.first_undone, lessons), lessons[0])
        super().__init__(self.tutor.debugger, host, aside=self.pane)

    def on_ready(self) -> None:
        self.debugger.listeners.append(self._show)
        self.turn_to(self._first, self.tutor.progress.first_undone(self._first) or 1)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action not in ACTIONS or self.screen is self.workbench

    def turn_to(self, lesson: Lesson, number: int) -> None:
        self.workbench.open(self.tutor.begin(lesson, number))
        self.workbench.action_view(self._view().name)
        self.debugger.say("PgDn and PgUp turn the lesson's pages. t tests your answer, and gives a hint.")

    def _view(self) -> View:
        """A narrow terminal has room beside the lesson for the desk or for the source, but not for both."""
        step = self.tutor.step
        is_narrow = self.size.width < SMALL_CONSOLE.width + LEAST_COLUMN
        return View.PROGRAM if step.view == "console" and is_narrow and not step.manual else View[step.view.upper()]

    def action_check(self) -> None:
        self.tutor.check()

    def action_solution(self) -> None:
        self.tutor.showing_solution = not self.tutor.showing_solution
        self._show()

    def action_go_on(self) -> None:
        if following := self.tutor.following:
            self.turn_to(*following)
        else:
            self.debugger.say("That was the last step. i lists the lessons, and o opens an example.", Tone.GOOD)

    def action_contents(self) -> None:
        tutor = self.tutor
        places = [(lesson, number) for lesson in tutor.lessons for number in range(1, len(lesson.steps) + 1)]
        entries = [self._entry(*place) for place in places]
        contents = Choice("Lessons", entries, first=places.index((tutor.lesson, tutor.number)))
        self.push_screen(contents, lambda choice: None if choice is None else self.turn_to(*places[choice]))

    def action_turn_page(self, direction: int) -> None:
        page = self.pane.page
        page.scroll_relative(y=direction * max(page.size.height - 2, 1), animate=False)

    def _entry(self, lesson: Lesson, number: int) -> str:
        mark = "●" if number in self.tutor.progress.done(lesson) else "○"
        title = lesson.title if number == 1 else f"  {lesson.steps[number - 1].task.replace('`', '')}"
        return f"{mark} {self.tutor.lessons.index(lesson) + 1:>2}.{number}  {title}"

    def _show(self) -> None:
        self.pane.call_later(self.pane.show)
