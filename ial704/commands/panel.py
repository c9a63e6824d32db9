import os
import sys

import click

from ial704.arguments import (
    checks_option,
    complete_program,
    core_option,
    dialect_option,
    input_option,
    language_option,
    switches_option,
)
from ial704.status import Status


@click.command(short_help="Sit at the 704's console, with a debugger that runs both ways.")
@click.argument("file", required=False, shell_complete=complete_program)
@input_option
@language_option
@click.option(
    "-O",
    "level",
    type=click.Choice(["0", "1"]),
    default="0",
    help="-O1 loads optimised code. Unless told, each statement's code is kept apart and its variables in core.",
)
@checks_option
@dialect_option
@core_option
@switches_option
@click.option("--relaxed-timing", is_flag=True, help="Let units wait for a CPY that comes late.")
def command(
    file: str | None,
    data: str | None,
    language: str | None,
    level: str,
    checks: bool,
    dialect: int | None,
    core: int,
    switches: frozenset[int],
    relaxed_timing: bool,
) -> int:
    """Open the front panel on FILE: a program, an example's name, a deck, a tape or a saved machine.

    With no FILE, it offers the examples. Press ? there for the keys.
    """
    from compiler import Options
    from programs.executable import switch_bits
    from tui.model.host import Host
    from tui.model.job import Job
    from tui.model.opening import prepare

    if "-" in (file, data):
        raise click.UsageError("The panel needs standard input for its keys. Name a file.")
    host = Host()
    settings = Job(options=Options(checks, level == "1", core, dialect), relaxed_timing=relaxed_timing)
    debugger = prepare(host, file, settings, language=language, data=data, switches=switch_bits(switches))
    if not (sys.stdin and sys.stdin.isatty()) and not os.environ.keys() & {"TEXTUAL_DRIVER", "TEXTUAL_SCREENSHOT"}:
        raise click.UsageError("The panel needs a terminal. To run a program without one, give `ial704 run`.")

    from tui.app import PanelApp

    app = PanelApp(debugger, host, offer_examples=file is None)
    app.run()
    for name in app.workbench.drafts.unsaved:
        print(f"{name} has unsaved text. It has been kept, and the panel will offer it next time.", file=sys.stderr)
    return Status.INTERNAL_ERROR if app.return_code else Status.INTERRUPTED if app.interrupted else Status.DONE
