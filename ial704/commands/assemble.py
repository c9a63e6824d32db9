import re
import sys

import click

from assembler import Assembly, assemble
from assembler.diagnostics import SourceError
from assembler.operations import DIALECTS
from assembler.shelves import open_library
from assembler.summary import MOST_OF_A_KIND, condensed, summary, word_lines
from assembler.symbols import is_symbol
from assembler.table_cards import open_tables
from compiler.sap_library import RuntimeLibrary
from ial704.arguments import INPUT, OUTPUT, file_argument, program_named
from ial704.output import check_destinations, deliver, warn
from ial704.status import Status
from machine.words import ADDRESS
from programs.finding import COMPILED_LANGUAGES, example_named, language_of

MOST_WARNINGS = {"some": MOST_OF_A_KIND, "all": sys.maxsize, "none": 0}


def _definitions(_context: click.Context, _parameter: click.Parameter, given: tuple[str, ...]) -> dict[str, int]:
    symbols = {}
    for definition in given:
        match = re.fullmatch(r"(.+)=(-?[0-9]{1,5})", definition.upper())
        if not match or not is_symbol(match[1]) or abs(int(match[2])) > ADDRESS:
            raise click.BadParameter(f"{definition!r} is not a symbol and a decimal address, as in COMMON=4000.")
        symbols[match[1]] = int(match[2])
    return symbols


@click.command(short_help="Assemble SAP to words, a listing or binary cards.")
@file_argument
@click.option("--words", is_flag=True, help="Each location and its word in octal, then the start.")
@click.option("--listing", is_flag=True, help="The listing, in UA SAP's columns.")
@click.option("--control-cards", is_flag=True, help="The listing, with ABS, REP and the like, as under switch 2.")
@click.option("--symbols", is_flag=True, help="The symbol table.")
@click.option("--cross-reference", is_flag=True, help="The symbol table, with the lines that use each symbol.")
@click.option("-o", "--output", type=OUTPUT, metavar="OUT", help="Write the text to this file.")
@click.option("--deck", type=OUTPUT, metavar="OUT", help="Punch a self-loading deck, in column binary.")
@click.option("--bare", is_flag=True, help="No loader: the deck is in the formats that ABS, REL and FUL chose.")
@click.option("--offset", type=click.IntRange(0, ADDRESS), metavar="N", help="The deck loads REL code N words up.")
@click.option("--binary-tape", type=OUTPUT, metavar="OUT", help="Write what BOS sends to tape, as a SIMH tape.")
@click.option("--program", type=click.IntRange(1), metavar="N", help="Give only the Nth program of a batch.")
@click.option("--library", multiple=True, type=INPUT, metavar="[N=]PATH", help="A folder or a tape for LIB to search.")
@click.option("--define", multiple=True, metavar="SYMBOL=N", callback=_definitions, help="Define a symbol first.")
@click.option("--tables", type=INPUT, metavar="DECK", help="Punched symbol tables, for RST and AST to read.")
@click.option(
    "--dialect", type=click.Choice(list(DIALECTS)), default="3-7", help="The version of UA SAP: 3-7 unless given."
)
@click.option("--keep-going", is_flag=True, help="Carry on past errors, and make the words that UA SAP made.")
@click.option(
    "--warnings", type=click.Choice(list(MOST_WARNINGS)), default="some", help="Three of each kind unless given."
)
def command(
    file: str,
    words: bool,
    listing: bool,
    control_cards: bool,
    symbols: bool,
    cross_reference: bool,
    output: str | None,
    deck: str | None,
    bare: bool,
    offset: int | None,
    binary_tape: str | None,
    program: int | None,
    library: tuple[str, ...],
    define: dict[str, int],
    tables: str | None,
    dialect: str,
    keep_going: bool,
    warnings: str,
) -> None:
    """Assemble FILE, which is text, a deck or a BCD tape. Unless told otherwise, print a line about the result."""
    listing |= control_cards
    if (bare or offset is not None) and not deck:
        raise click.UsageError("--bare and --offset are about the deck, so give --deck too.")
    if bare and offset is not None:
        raise click.UsageError("A bare deck is relocated by whatever loads it. Give --bare or --offset, not both.")
    example = example_named(file)
    if language_of(example.path if example else file) in COMPILED_LANGUAGES:
        raise click.UsageError(f"This is not SAP: give `ial704 compile {file}`.")
    reports = words or listing or symbols or cross_reference
    wants_text = reports or output or not (deck or binary_tape)
    check_destinations([deck, binary_tape, (output or "-") if wants_text else None], [file, tables, *library])

    source = program_named(file, "sap").source
    shelves, punched = [*map(open_library, library), RuntimeLibrary()], open_tables(tables) if tables else []
    try:
        assembly = assemble(
            source, libraries=shelves, symbols=define, tables=punched, keep_going=keep_going, dialect=dialect
        )
    except SourceError as error:
        warn(source, condensed(error.diagnostics, MOST_WARNINGS[warnings]))
        if source.text.strip() and not keep_going:
            click.echo("To carry on past errors, as UA SAP did, give --keep-going.", err=True)
        raise click.exceptions.Exit(Status.BAD_INPUT) from None
    warn(source, condensed(assembly.warnings, MOST_WARNINGS[warnings]))
    if program:
        if program > len(assembly.programs):
            raise click.UsageError(f"There is no program {program}: {file} has {len(assembly.programs)}.")
        assembly = Assembly(assembly.source, [assembly.programs[program - 1]], [])
    if deck or binary_tape:
        _punch(assembly, deck, binary_tape, bare, offset or 0)
    if wants_text:
        from assembler.listing import listing as printed

        text = printed(assembly, cards=listing, control_cards=control_cards, symbols=symbols, uses=cross_reference)
        deliver(text + (word_lines(assembly) if words else "") if reports else summary(assembly), output)


def _punch(assembly: Assembly, deck: str | None, tape: str | None, bare: bool, offset: int) -> None:
    from assembler import loader
    from machine.media.decks import write_deck
    from machine.media.tapes import write_tape

    if deck:
        cards = (
            loader.bare_deck(assembly, with_tape=not tape)
            if bare
            else loader.self_loading_deck(assembly, offset=offset)
        )
        deliver(write_deck(cards, "cbn"), deck)
    if tape:
        deliver(write_tape(loader.binary_tape(assembly), "simh"), tape)
