import re

import click

from assembler.assembly import Block, Part
from assembler.binary_sources import parts_of_file, within
from assembler.disassembler import disassemble
from ial704.arguments import OUTPUT, file_argument, program_named
from ial704.output import check_destinations, deliver
from machine.files import display_name, read_bytes
from machine.media.inspection import KINDS
from machine.text import InputError
from programs.finding import example_named, language_of

_OCTAL = r"0*([0-7]{1,5})"


def _address(_context: click.Context, _parameter: click.Parameter, text: str) -> int:
    if not re.fullmatch(_OCTAL, text):
        raise click.BadParameter(f"{text!r} is not an octal address from 0 to 77777.")
    return int(text, 8)


def _range(_context: click.Context, _parameter: click.Parameter, text: str | None) -> range | None:
    if text is None:
        return None
    match = re.fullmatch(f"{_OCTAL}-{_OCTAL}", text)
    if not match or int(match[1], 8) > int(match[2], 8):
        raise click.BadParameter(f"{text!r} is not a first and a last address in octal, as in 144-207.")
    return range(int(match[1], 8), int(match[2], 8) + 1)


@click.command(short_help="Turn a deck, a tape record or a range of core into SAP.")
@file_argument
@click.option("--record", "--card", type=click.IntRange(1), metavar="N", help="Only this record, card or logical drum.")
@click.option(
    "--origin",
    default="0",
    metavar="OCTAL",
    callback=_address,
    help="Where a record or a full card loads: 0 unless given.",
)
@click.option("--range", "locations", metavar="144-207", callback=_range, help="Only this part of core, in octal.")
@click.option("--format", "kind", type=click.Choice(list(KINDS), case_sensitive=False), help="Read FILE as this.")
@click.option("-o", "--output", type=OUTPUT, metavar="OUT", help="Write the SAP to this file.")
def command(
    file: str, record: int | None, origin: int, locations: range | None, kind: str | None, output: str | None
) -> None:
    """Print SAP that assembles to the words in FILE.

    FILE is a deck, a tape, a drum, what --dump or --words printed, or a program in any of the four languages.
    """
    check_destinations([output], [file])
    if not kind and (language_of(file) or example_named(file)) and record is None:
        parts, names = _of_program(file)
    else:
        parts, names = parts_of_file(read_bytes(file), display_name(file), kind, only=record, origin=origin), {}
    if not any(isinstance(part, Block) for part in parts):
        raise InputError(
            f"{display_name(file)}: error: there are no binary words here; `ial704 inspect` lists the file"
        )
    deliver(disassemble(within(parts, locations) if locations else parts, names), output)


def _of_program(file: str) -> tuple[list[Part], dict[int, str]]:
    from compiler import Options
    from programs.executable import translate

    program = program_named(file, None)
    assembly = translate(program.source, program.language, Options()).assembly
    return assembly.output, {address: name for name, address in reversed(assembly.symbols.items())}
