import click

from assembler import assemble
from assembler.reading import source_of
from compiler.sap_library import RuntimeLibrary
from ial704.arguments import OUTPUT, file_argument
from ial704.output import check_destinations, deliver, warn
from machine.files import display_name, read_bytes
from programs.finding import locate


@click.command(short_help="Assemble SAP to words, a listing or binary cards.")
@file_argument
@click.option("--words", is_flag=True, help="Each location and its word in octal, then the start.")
@click.option("--listing", is_flag=True, help="The listing, in UA SAP's columns.")
@click.option("--deck", type=OUTPUT, metavar="OUT", help="Punch a self-loading deck, in column binary.")
def command(file: str, words: bool, listing: bool, deck: str | None) -> None:
    """Assemble FILE."""
    check_destinations([deck], [file])
    source = source_of(read_bytes(locate(file)), display_name(file))
    assembly = assemble(source, libraries=[RuntimeLibrary()])
    warn(source, assembly.warnings)
    if deck:
        from machine.media.decks import write_deck

        from assembler.loader import self_loading_deck

        deliver(write_deck(self_loading_deck(assembly), "cbn"), deck)
    if listing:
        from assembler.listing import listing as listed

        deliver(listed(assembly))
    if words:
        deliver("".join(f"{word.location:05o} {word.value:012o}\n" for word in assembly.words))
        deliver(f"start {assembly.start:05o}\n")
