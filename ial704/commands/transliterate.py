import click

from ial704.arguments import OUTPUT, file_argument, language_option, program_named
from ial704.output import check_destinations, deliver
from programs.forms import transliterate

FORMS = ("reference", "keyboard", "publication", "cards")
ACM_FORMATS = ("line", "telegraphic")
ACM_FORMS = ("intermediate", "minimum", *ACM_FORMATS)


@click.command(short_help="Write a program in another character set.")
@file_argument
@click.option(
    "--to",
    "form",
    type=click.Choice(FORMS + ACM_FORMS, case_sensitive=False),
    required=True,
    help="The form to write. The last four are the ACM proposal's.",
)
@click.option("--format", "layout", type=click.Choice(ACM_FORMATS), help="How the ACM proposal's statements end.")
@click.option("-o", "--output", type=OUTPUT, metavar="OUT", help="Write to this file, not to standard output.")
@language_option
def command(file: str, form: str, layout: str | None, output: str | None, language: str | None) -> None:
    """Write FILE in another of its language's representations, comments and all."""
    program = program_named(file, language)
    if program.language == "sap":
        raise click.UsageError("SAP has one representation only: it is already written for cards.")
    if program.language != "acm" and (layout or form in ACM_FORMS):
        raise click.UsageError(f"Only the ACM proposal has a {layout or form} form. Give one of {', '.join(FORMS)}.")
    if layout and form in ACM_FORMATS:
        raise click.UsageError("With --format, --to names a character set.")
    check_destinations([output])
    deliver(transliterate(program.source, program.language, f"{form} {layout}" if layout else form), output)
