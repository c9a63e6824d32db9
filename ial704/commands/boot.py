import click

from ial704.mounting import Media, media_options
from ial704.running import RunOptions, operate, run_options
from machine.files import STANDARD_STREAM, display_name


@click.command(short_help="Press a LOAD button, and run a deck, tape or drum.")
@click.option(
    "--from",
    "button",
    type=click.Choice(["cards", "tape", "drum"], case_sensitive=False),
    help="The LOAD button: the reader, tape 1 or drum 1. Unless given, the first of those that has a file.",
)
@media_options
@run_options
def command(button: str | None, media: Media, running: RunOptions) -> int:
    """Mount decks, tapes and drums, press a LOAD button, and print what the 704's printer does.

    Formats are told from the files' contents. The other tapes and drums are blank.
    """
    loadable = {"cards": next(iter(media.cards), None), "tape": media.tapes.get(1), "drum": media.drums.get(1)}
    button = button or next((unit for unit, name in loadable.items() if name), None)
    if button is None:
        raise click.UsageError("There is nothing to load. Give --cards FILE, --tape 1=FILE or --drum 1=FILE.")
    media.check([running.crt, STANDARD_STREAM])
    machine = running.new_machine()
    mounted = media.mount(machine)
    try:
        name = display_name(loadable[button] or "ial704")
        return operate(machine, running, name, stop=machine.press_load(button)).status
    finally:
        mounted.save()
