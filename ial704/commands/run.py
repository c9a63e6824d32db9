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
from ial704.output import check_destinations, warn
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
def command(
    file: str,
    data: str | None,
    language: str | None,
    checks: bool,
    optimise: bool,
    dialect: int | None,
    running: RunOptions,
) -> int:
    """Run FILE, an example's name, or - for standard input, and print what the 704's printer does."""
    if file == data == STANDARD_STREAM:
        raise click.UsageError("The program and its data cannot both come from standard input.")
    check_destinations([running.crt, STANDARD_STREAM], [file, data])
    found = program_named(file, language)
    program = translate(found.source, found.language, Options(checks, optimise, running.core, dialect))
    warn(program.source, program.warnings)
    machine = running.new_machine()
    program.load(machine)
    if (cards := found.data if data is None else data) is not None:
        program.feed(machine, read_bytes(cards), display_name(cards))
    return operate(machine, running, program.source.name, program=program).status
