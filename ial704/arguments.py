"""The arguments and options that several commands share."""

import re
from os import PathLike

import click
from click.shell_completion import CompletionItem

from programs import examples
from programs.finding import LANGUAGES, ProgramFile, UnknownLanguageError, find_program

CORE_SIZES = {"4K": 4096, "8K": 8192, "32K": 32768}
SENSE_SWITCHES = "123456"


class FileName(click.Path):
    """The file itself is checked where it is opened, so that a bad one has the status of a bad input."""

    def convert(self, value: "str | PathLike[str]", param: click.Parameter | None, ctx: click.Context | None) -> str:
        if not value:
            self.fail("the name is empty.", param, ctx)
        return str(value)


INPUT = OUTPUT = FileName(allow_dash=True)


def complete_program(_context: click.Context, _parameter: click.Parameter, typed: str) -> list[CompletionItem]:
    """Examples and files together. A shell's own completion of files would replace the examples."""
    from glob import escape, glob

    named = [CompletionItem(found.name, help=found.summary) for found in examples() if found.name.startswith(typed)]
    files = sorted(glob(escape(typed) + "*"))  # noqa: PTH207
    return named + [CompletionItem(file) for file in files] if named else [CompletionItem(typed, type="file")]


def program_named(name: str, language: str | None, dialect: int | None = None) -> ProgramFile:
    try:
        found = find_program(name, language)
    except UnknownLanguageError as error:
        cause = str(error).replace(": error: ", ": ", 1)
        raise click.UsageError(f"{cause}. Give --language, or use `ial704 boot` for a deck or a tape.") from None
    if dialect and found.language != "ial":
        raise click.UsageError(f"--dialect is for IAL, and {found.source.name} is in {found.language.upper()}.")
    return found


def _core(_context: click.Context, _parameter: click.Parameter, size: str) -> int:
    words = CORE_SIZES.get(size.upper()) or next((words for words in CORE_SIZES.values() if str(words) == size), None)
    if words is None:
        raise click.BadParameter(f"a 704 has 4K, 8K or 32K of core, not {size}.")
    return words


def _switches(_context: click.Context, _parameter: click.Parameter, lists: tuple[str, ...]) -> frozenset[int]:
    numbers = re.findall(r"[^,\s]+", ",".join(lists))
    if wrong := set(numbers) - set(SENSE_SWITCHES):
        raise click.BadParameter(f"there is no switch {min(wrong)!r}. Give numbers from 1 to 6, as in 1,3.")
    return frozenset(map(int, numbers))


def _dialect(_context: click.Context, _parameter: click.Parameter, year: str | None) -> int | None:
    return int(year) if year else None


def _optimise(_context: click.Context, _parameter: click.Parameter, level: str) -> bool:
    return level != "0"


file_argument = click.argument("file", type=INPUT, shell_complete=complete_program)
language_option = click.option(
    "--language",
    type=click.Choice(LANGUAGES, case_sensitive=False),
    help="The language of FILE, if its suffix does not say.",
)
input_option = click.option(
    "--input", "data", type=INPUT, metavar="DATA", help="Numbers for the card reader; - is standard input."
)
core_option = click.option(
    "--core",
    default="32K",
    metavar="[4K|8K|32K]",
    callback=_core,
    shell_complete=lambda _context, _parameter, typed: [size for size in CORE_SIZES if size.startswith(typed)],
    help="Words of core: 32K unless given.",
)
switches_option = click.option(
    "--switches", multiple=True, metavar="1,3", callback=_switches, help="The sense switches that are down."
)
checks_option = click.option(
    "--checks/--no-checks", default=True, help="Whether the program checks subscripts, overflow and the like."
)
optimise_option = click.option(
    "-O",
    "optimise",
    type=click.Choice(["0", "1"]),
    default="1",
    callback=_optimise,
    help="-O0 keeps each statement's code apart and its variables in core.",
)
dialect_option = click.option(
    "--dialect",
    type=click.Choice(["1958", "1959"]),
    callback=_dialect,
    help="Accept only the IAL of the Report, or of Backus's description.",
)
