import os
import shlex
from pathlib import Path

import click
from click.shell_completion import CompletionItem

from assembler.diagnostics import suggest
from ial704.output import deliver
from machine.files import write_atomically
from machine.text import InputError
from programs import Example, examples, find_example


def _complete(_context: click.Context, _parameter: click.Parameter, typed: str) -> list[CompletionItem]:
    return [CompletionItem(found.name, help=found.summary) for found in examples() if found.name.startswith(typed)]


@click.command(short_help="List the example programs, show one, or copy one out.")
@click.argument("name", required=False, shell_complete=_complete)
@click.option("--copy", is_flag=True, help="Copy the example and its data into this folder, to edit.")
def command(name: str | None, copy: bool) -> None:
    """List the examples, or print the one called NAME. Each runs by its name: `ial704 run tpk`."""
    if name is None:
        if copy:
            raise click.UsageError("Name the example to copy, as in `ial704 examples tpk --copy`.")
        _list()
    elif (example := find_example(name)) is None:
        advice = suggest(name, [known.name for known in examples()]) or "`ial704 examples` lists them."
        raise click.UsageError(f"There is no example called `{name}`: {advice}")
    elif copy:
        _copy(example)
    else:
        deliver(example.path.read_text(encoding="utf-8"))


def _list() -> None:
    width = max(len(example.name) for example in examples())
    for example in examples():
        name = click.style(example.name.ljust(width), bold=True)
        click.echo(f"{name}  {example.language.upper()}  {example.summary}")


def _copy(example: Example) -> None:
    originals = [path for path in (example.path, example.data) if path]
    for original in originals:
        if os.path.lexists(original.name) and not _same(Path(original.name), original):
            raise InputError(f"{original.name}: error: a different file of this name is already here; move it first")
    for original in originals:
        write_atomically(original.name, original.read_bytes())
    run = ["ial704", "run", example.path.name, *(["--input", example.data.name] if example.data else [])]
    names = " and ".join(original.name for original in originals)
    click.echo(f"Copied {names}. To run your copy: {shlex.join(run)}", err=True)


def _same(path: Path, original: Path) -> bool:
    return path.is_file() and path.read_bytes() == original.read_bytes()
