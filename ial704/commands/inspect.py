import click

from ial704.arguments import INPUT
from ial704.output import deliver
from machine.files import display_name, read_bytes
from machine.media.inspection import KINDS, describe


@click.command(short_help="Say what a deck, tape or drum file is, and list it.")
@click.argument("file", type=INPUT)
@click.option("--format", "kind", type=click.Choice(list(KINDS), case_sensitive=False), help="Read it as this.")
@click.option("--words", is_flag=True, help="Also give every word of each binary card or record, in octal.")
def command(file: str, kind: str | None, words: bool) -> None:
    """Tell FILE's format from its contents, and list its cards, or its files and records."""
    for line in describe(read_bytes(file), display_name(file), kind, with_words=words):
        deliver(f"{line}\n")
