"""The lesson's own pane: what to read, what to do, and how it went."""

from difflib import ndiff

from rich.text import Text
from textual.app import ComposeResult
from textual.containers import Vertical, VerticalScroll
from textual.widgets import Markdown, Static

from programs.lessons.model import Step
from tui.drawing import palette
from tui.drawing.row import printable
from tui.lessons.tutor import Tutor

KEYS = {"t": ("check", "Test"), "y": ("solution", "Answer"), "j": ("go_on", "Next"), "i": ("contents", "Lessons")}


class LessonPane(Vertical):
    DEFAULT_CSS = """
    LessonPane {
        background: $surface;

        .heading { height: 1; padding: 0 1; background: $panel; text-wrap: nowrap; text-overflow: ellipsis; }
        VerticalScroll { height: 1fr; scrollbar-size: 1 1; }
        Markdown { padding: 0 1; background: transparent; }
        MarkdownBlock > .code_inline { color: $primary; background: transparent; }
        MarkdownTable { margin: 0 0 1 0; }
        MarkdownTableContent { keyline: none; grid-gutter: 0 2; }
        .task, .verdict { padding: 0; border-left: outer $secondary; background: $panel; }
        .task MarkdownParagraph, .verdict MarkdownParagraph { margin: 0; padding: 0 1; }
        .verdict { margin-top: 1; border-left: outer $warning; }
        .verdict.-passed { border-left: outer $success; }
        .solution { margin: 1 1 0 1; }
        .keys { height: 1; padding: 0 1; background: $panel; link-style: none; link-color: $text-muted; }
    }
    """

    def __init__(self, tutor: Tutor) -> None:
        super().__init__()
        self.tutor = tutor
        self.page = VerticalScroll(can_focus=False)
        self._heading = Static(classes="heading")
        self._solution = Static(classes="solution")
        self._texts = {name: Markdown(classes=name, open_links=False) for name in ("text", "task", "verdict")}
        self._shown: object = None

    def compose(self) -> ComposeResult:
        yield self._heading
        with self.page:
            yield from (*self._texts.values(), self._solution)
        links = (f"[$primary bold]{key}[/] [@click=app.{action}]{label}[/]" for key, (action, label) in KEYS.items())
        yield Static("  ".join(links), classes="keys")

    def on_mount(self) -> None:
        for change in ("scroll_y", "virtual_size"):
            self.watch(self.page, change, self._page_moved)

    def _page_moved(self) -> None:
        self.call_after_refresh(self._show_heading)

    def _show_heading(self) -> None:
        more = Text("PgDn ▼" * (self.page.scroll_y < self.page.max_scroll_y), palette.AMBER)
        title = self._title()
        title.truncate(max(self.size.width - 2 - len(more), 1), overflow="ellipsis", pad=True)
        self._heading.update(title + more)

    async def show(self) -> None:
        tutor, step = self.tutor, self.tutor.step
        state = step, tutor.passed, tutor.refusal, tutor.showing_solution
        if state == self._shown:
            return
        self._shown = state
        self._show_heading()
        texts = {"text": step.text, "task": f"**Task.** {step.task}", "verdict": self._verdict()}
        is_new = self._texts["text"].source != step.text
        for name, markdown in self._texts.items():
            markdown.display = bool(texts[name])
            if markdown.source != texts[name]:
                await markdown.update(texts[name])
        self._texts["verdict"].set_class(tutor.passed, "-passed")
        self._solution.display = tutor.showing_solution
        self._solution.update(_solution(step))
        if is_new:
            self.page.anchor(False)
            self.page.scroll_home(animate=False)
        elif texts["verdict"] or tutor.showing_solution:
            self.page.anchor()  # To the foot, wherever that proves to be once the text is laid out.

    def _title(self) -> Text:
        tutor, done = self.tutor, self.tutor.progress.done(self.tutor.lesson)
        title = Text()
        for number in range(1, len(tutor.lesson.steps) + 1):
            colour = palette.AMBER if number == tutor.number and not tutor.passed else palette.MUTED
            title.append(*(("● ", palette.GREEN) if number in done else ("○ ", colour)))
        heading = f"{tutor.lessons.index(tutor.lesson) + 1}.{tutor.number} {printable(tutor.lesson.title)}"
        return title.append(heading, "bold")

    def _verdict(self) -> str:
        tutor = self.tutor
        if tutor.passed:
            return f"**Right.** {tutor.step.praise} `j` goes on."
        return f"**Not yet.** {_literally(' '.join(tutor.refusal))}" if tutor.refusal else ""


def _literally(text: str) -> str:
    """A hint is full of SAP's asterisks, and a fact can quote the learner."""
    return "".join(f"\\{character}" if character in "\\`*_[]<&~" else character for character in printable(text))


def _solution(step: Step) -> Text:
    changes = ndiff(step.program.splitlines(), step.solution.applied_to(step.program).splitlines())
    colours = {"-": palette.RED, "+": palette.GREEN}
    lines = [Text(printable(line), colours[line[0]]) for line in changes if line[0] in colours]
    if step.solution.keys:
        keys = printable(" ".join(step.solution.keys).replace("escape", "Esc"))
        lines.append(Text.assemble("From the start of the step, press: ", (keys, palette.AMBER)))
    return Text("\n").join(lines) if lines else Text("This step has no answer on file.", palette.MUTED)
