import click

from compiler.options import Options
from ial704.arguments import (
    checks_option,
    dialect_option,
    file_argument,
    input_option,
    language_option,
    optimise_option,
    program_named,
)
from ial704.mounting import Media, media_options
from ial704.output import warn
from ial704.running import RunOptions, operate, run_options
from machine.files import STANDARD_STREAM, display_name, read_bytes
from programs.executable import translate


@click.command(short_help="Compile or assemble a program, and run it on the 704.")
@file_argument
@input_option
@language_option
@checks_option
@optimise_option
@dialect_option
@run_options
@media_options
def command(
    file: str,
    data: str | None,
    language: str | None,
    checks: bool,
    optimise: bool,
    dialect: int | None,
    running: RunOptions,
    media: Media,
) -> int:
    """Run FILE, an example's name, or - for standard input, and print what the 704's printer does."""
    if file == data == STANDARD_STREAM:
        raise click.UsageError("The program and its data cannot both come from standard input.")
    media.check([running.crt, STANDARD_STREAM], [file, data])
    found = program_named(file, language, dialect)
    program = translate(found.source, found.language, Options(checks, optimise, running.core, dialect))
    warn(program.source, program.warnings)
    machine = running.new_machine()
    program.load(machine)
    if (cards := found.data if data is None and not media.cards else data) is not None:
        program.feed(machine, read_bytes(cards), display_name(cards))
    mounted = media.mount(machine)
    try:
        return operate(machine, running, program.source.name, program=program).status
    finally:
        mounted.save()
