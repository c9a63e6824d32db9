import click

from ial704.arguments import OUTPUT, file_argument, language_option, program_named
from ial704.output import check_destinations, deliver
from programs.forms import transliterate

FORMS = ("reference", "keyboard", "publication", "cards")


@click.command(short_help="Write a program in another character set.")
@file_argument
@click.option("--to", "form", type=click.Choice(FORMS, case_sensitive=False), required=True, help="The form to write.")
@click.option("-o", "--output", type=OUTPUT, metavar="OUT", help="Write to this file, not to standard output.")
@language_option
def command(file: str, form: str, output: str | None, language: str | None) -> None:
    """Write FILE in another of its language's representations, comments and all."""
    program = program_named(file, language)
    if program.language == "sap":
        raise click.UsageError("SAP has one representation only: it is already written for cards.")
    check_destinations([output])
    deliver(transliterate(program.source, program.language, form), output)
