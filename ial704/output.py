"""Where results and messages go."""

import os
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path

import click

from assembler.diagnostics import Diagnostic
from assembler.source import Source
from machine.files import STANDARD_STREAM, check_writable, write_atomically


def deliver(contents: str | bytes, destination: str | None = None) -> None:
    """Write a result to a file, or to standard output if none or `-` is named."""
    if destination not in (None, STANDARD_STREAM):
        write_atomically(str(destination), contents)
    elif isinstance(contents, str):
        sys.stdout.write(contents)
    elif sys.stdout.isatty():
        raise click.UsageError("The result is binary, and standard output is a terminal. Name a file for it.")
    else:
        sys.stdout.flush()
        sys.stdout.buffer.write(contents)


def check_destinations(destinations: Iterable[str | None], inputs: Iterable[str | None] = ()) -> None:
    """Before any work is done, refuse an output that cannot be written, or that would replace another file in use."""
    destinations = list(destinations)
    if destinations.count(STANDARD_STREAM) > 1:
        raise click.UsageError("Only one result can go to standard output. Name a file for the other.")
    taken = {os.path.realpath(name): "an input" for name in inputs if name and name != STANDARD_STREAM}
    for name in destinations:
        if name is None or name == STANDARD_STREAM:
            continue
        check_writable(name)
        path = os.path.realpath(name)
        if path in taken and (Path(path).is_file() or not Path(path).exists()):
            raise click.UsageError(f"{name} is {taken[path]} of this command, and would be lost. Name another file.")
        taken[path] = "already an output"


def warn(source: Source, warnings: Sequence[Diagnostic]) -> None:
    for warning in warnings:
        print(warning.render(source), file=sys.stderr)
