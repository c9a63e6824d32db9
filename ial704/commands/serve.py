import json
import signal
from importlib.util import find_spec

import click

from ial704.arguments import complete_program, input_option
from ial704.status import Status
from machine.text import InputError


@click.command(short_help="Serve the panel, or the lessons, to a class in their browsers.")
@click.argument("file", required=False, shell_complete=complete_program)
@click.option("--lessons", is_flag=True, help="Serve the lessons. FILE is then a lesson, or a folder of your own.")
@input_option
@click.option("--host", default="127.0.0.1", show_default=True, help="The address to listen on; 0.0.0.0 is every one.")
@click.option("--port", type=click.IntRange(0, 65535), default=8704, show_default=True, help="0 picks a free one.")
@click.option("--seats", type=click.IntRange(1), default=40, show_default=True, help="The most visitors at one time.")
def command(file: str | None, lessons: bool, data: str | None, host: str, port: int, seats: int) -> int:
    """Give each visitor a 704 of their own, with FILE loaded or the examples on offer. None can reach your files."""
    if "-" in (file, data):
        raise click.UsageError("Each visitor's machine reads FILE and DATA afresh, so they have to be files.")
    if lessons and data:
        raise click.UsageError("A lesson brings its own cards. Give --lessons or --input, not both.")
    if find_spec("textual_serve") is None:
        raise InputError("ial704: error: serving needs one more package: pip install textual-serve")

    from tui.serving.server import Classroom, listen
    from tui.serving.visitor import Offering

    offering = Offering(file, data, lessons)
    offering.panel()  # The teacher should hear of a wrong file, and not the first visitor.
    with listen(host, port) as listener:
        ended_by = Classroom(listener, [json.dumps(offering)], seats).run()
    return Status.INTERRUPTED if ended_by == signal.SIGINT else Status.TERMINATED
