import re
from pathlib import Path

import click

from assembler.diagnostics import Report
from compiler.handout.cards import draw_cards
from compiler.options import Options
from ial704.arguments import OUTPUT, core_option, file_argument, language_option, program_named
from ial704.output import check_destinations, deliver, warn
from machine.cards import END_OF_FILE, Card
from machine.files import display_name, read_bytes
from machine.text import InputError
from programs.executable import translate
from programs.finding import language_of, locate
from programs.forms import source_deck


def _range(_context: click.Context, _parameter: click.Parameter, text: str | None) -> slice:
    if text is None:
        return slice(0, None)
    written = re.fullmatch(r"([1-9][0-9]{0,8})(?:-([1-9][0-9]{0,8}))?", text)
    if not written or int(written[2] or written[1]) < int(written[1]):
        raise click.BadParameter("give a card's number, or the first and the last, as in 3 or 3-10.")
    return slice(int(written[1]) - 1, int(written[2] or written[1]))


@click.command(short_help="Draw the punched cards of a program or a deck, as SVG.")
@file_argument
@click.option("-o", "--output", type=OUTPUT, metavar="OUT.svg", help="Write to this file, not to standard output.")
@click.option("--binary", is_flag=True, help="Draw a program's self-loading deck, in place of its source cards.")
@click.option("--only", "chosen", metavar="3-10", callback=_range, help="Draw only this card, or these.")
@language_option
@core_option
def command(file: str, output: str | None, binary: bool, chosen: slice, language: str | None, core: int) -> None:
    """Draw FILE as punched cards, at their true size. FILE is a program, an example's name, or a deck of any format."""
    check_destinations([output], [file])
    name = display_name(file)
    if language or language_of(locate(file)):
        deck = _deck_of_program(file, language, core, binary=binary)
    else:
        from machine.media.decks import read_deck

        deck = [card for card in read_deck(read_bytes(file), name) if card != END_OF_FILE]
    if not deck[chosen]:
        raise InputError(f"{name}: error: there is no card {chosen.start + 1}; the deck has {len(deck)}")
    deliver(draw_cards(deck[chosen], Path(name).name, chosen.start + 1), output)


def _deck_of_program(file: str, language: str | None, core: int, *, binary: bool) -> list[Card]:
    found = program_named(file, language)
    if binary:
        from assembler.loader import self_loading_deck

        return self_loading_deck(translate(found.source, found.language, Options(core=core)).assembly)
    report = Report(found.source)
    deck = source_deck(found.language, report)
    warn(found.source, report.diagnostics)
    return deck
