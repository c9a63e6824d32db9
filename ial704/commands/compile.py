import click

from ial704.arguments import (
    OUTPUT,
    checks_option,
    core_option,
    dialect_option,
    file_argument,
    language_option,
    optimise_option,
    program_named,
)
from ial704.output import check_destinations, deliver, warn


@click.command(short_help="Compile a program to SAP, a listing, a deck or a web page.")
@file_argument
@click.option("-o", "--output", type=OUTPUT, metavar="OUT", help="Write the text to this file.")
@click.option("--listing", is_flag=True, help="Each statement over its cards, words and cycles, then a map of core.")
@click.option("--emit", "stage", type=click.Choice(["tree", "ir", "sap"]), help="Show one stage of the compilation.")
@click.option("--deck", type=OUTPUT, metavar="OUT", help="Punch a self-loading deck, in column binary.")
@click.option("--html", type=OUTPUT, metavar="OUT", help="Write a page with source, SAP and octal side by side.")
@language_option
@checks_option
@optimise_option
@dialect_option
@core_option
def command(
    file: str,
    output: str | None,
    listing: bool,
    stage: str | None,
    deck: str | None,
    html: str | None,
    language: str | None,
    checks: bool,
    optimise: bool,
    dialect: int | None,
    core: int,
) -> None:
    """Compile FILE, an example's name, or - for standard input. Unless told otherwise, print its SAP."""
    from compiler import Options, compile_source
    from compiler import listing as stages

    if listing and stage:
        raise click.UsageError("Give --listing or --emit, not both.")
    wants_text = listing or stage or output or not (deck or html)
    check_destinations([deck, html, (output or "-") if wants_text else None], [file])
    program = program_named(file, language, dialect)
    if program.language == "sap":
        raise click.UsageError(f"SAP is assembled, not compiled: give `ial704 assemble {file}`.")
    compilation = compile_source(program.source, program.language, Options(checks, optimise, core, dialect))
    warn(program.source, compilation.warnings)
    if deck:
        from assembler.loader import self_loading_deck
        from machine.media.decks import write_deck

        deliver(write_deck(self_loading_deck(compilation.assembly), "cbn"), deck)
    if html:
        from compiler.handout.page import render_page

        deliver(render_page(compilation), html)
    if wants_text:
        deliver(stages.listing(compilation) if listing else stages.emit(compilation, stage or "sap"), output)
