"""The lessons. Each TOML file here is one, and they are taught in the order of their names."""

from pathlib import Path

from assembler.diagnostics import suggest
from machine.text import InputError
from programs.lessons.model import Lesson
from programs.lessons.reading import read_lesson

SHIPPED = Path(__file__).parent


def course(folder: Path = SHIPPED) -> list[Lesson]:
    lessons = [read_lesson(path) for path in sorted(folder.glob("[!.]*.toml"), key=_place_in_course)]
    if not lessons:
        raise InputError(f"{folder}: error: there are no lessons here; each is a file whose name ends in .toml")
    names = [lesson.name for lesson in lessons]
    if twice := next((name for name in names if names.count(name) > 1), None):
        raise InputError(f"{folder}: error: two lessons here are called `{twice}`; rename one")
    return lessons


def find_lessons(name: str | None) -> tuple[list[Lesson], Lesson | None]:
    """A course and the lesson chosen in it, from a shipped lesson's name or number, or else a file or a folder."""
    shipped = course()
    for number, lesson in enumerate(shipped, 1):
        if name and name.lower().lstrip("0") in (lesson.name, str(number)):
            return shipped, lesson
    if name is None:
        return shipped, None
    if Path(name).is_dir():
        return course(Path(name)), None
    if not Path(name).exists():
        advice = suggest(name, [lesson.name for lesson in shipped]) or "`ial704 lesson --list` lists them"
        raise InputError(f"{name}: error: there is no such lesson or file; {advice}")
    lesson = read_lesson(Path(name))
    return [lesson], lesson


def _place_in_course(path: Path) -> tuple[int, str]:
    """`2-loops` comes before `10-tapes`."""
    number = path.name.partition("-")[0]
    return int(number) if number.isdecimal() else 0, path.name
