import os
import sys
from pathlib import Path

import click
from click.shell_completion import CompletionItem

from ial704.status import Status
from machine.files import write_atomically
from machine.text import InputError
from programs.lessons import course, find_lessons
from programs.lessons.model import Lesson
from programs.lessons.progress import Progress, usual_place


def _complete(_context: click.Context, _parameter: click.Parameter, typed: str) -> list[CompletionItem]:
    named = [CompletionItem(found.name, help=found.title) for found in course() if found.name.startswith(typed)]
    return named or [CompletionItem(typed, type="file")]


@click.command(short_help="Learn the 704 at its console, a lesson at a time.")
@click.argument("name", required=False, shell_complete=_complete)
@click.option("--list", "listing", is_flag=True, help="Print a line for each lesson, with how far you have got.")
@click.option("--copy", "folder", type=click.Path(), metavar="FOLDER", help="Copy the lessons' files there, to change.")
@click.option("--forget", is_flag=True, help="Forget your progress, in the lesson that is named or in all.")
def command(name: str | None, listing: bool, folder: str | None, forget: bool) -> int:
    """Take up the lessons where you left off. NAME is a lesson's name or number, or your own file or folder of them."""
    lessons, chosen = find_lessons(name)
    meant = [chosen] if chosen else lessons
    if folder is not None:
        _copy(meant, Path(folder))
        return Status.DONE
    progress = Progress(usual_place()) if forget else _progress_if_readable()
    if forget:
        progress.forget(meant)
    if listing:
        _list(lessons, progress)
    if listing or forget:
        return Status.DONE
    if not (sys.stdin and sys.stdin.isatty()):
        raise click.UsageError("The lessons need a terminal. `ial704 serve --lessons` gives them in a browser.")

    from tui.lessons.app import LessonApp
    from tui.model.host import Host

    app = LessonApp(lessons, chosen, progress, Host())
    app.run()
    return Status.INTERNAL_ERROR if app.return_code else Status.DONE


def _progress_if_readable() -> Progress:
    try:
        return Progress(usual_place())
    except InputError as error:
        print(f"{str(error).replace(': error:', ': warning:', 1)}; until then, none is kept", file=sys.stderr)
        return Progress()


def _list(lessons: list[Lesson], progress: Progress) -> None:
    width = max(len(lesson.name) for lesson in lessons)
    for lesson in lessons:
        name, done = click.style(lesson.name.ljust(width), bold=True), len(progress.done(lesson))
        click.echo(f"{name}  {done}/{len(lesson.steps)}  {'. '.join(filter(None, [lesson.title, lesson.summary]))}")


def _copy(lessons: list[Lesson], folder: Path) -> None:
    copies = {folder / lesson.path.name: lesson.path for lesson in lessons}
    if taken := next(filter(os.path.lexists, copies), None):
        raise InputError(f"{taken}: error: a file of this name is already there; move it first")
    if folder.is_file():
        raise InputError(f"{folder}: error: this is a file, and not a folder")
    folder.mkdir(parents=True, exist_ok=True)
    for copy, original in copies.items():
        write_atomically(copy, original.read_bytes())
    click.echo(f"Copied to {folder}. To take your own course: ial704 lesson {folder}{os.sep}", err=True)
