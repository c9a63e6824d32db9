"""The options that put files on the machine's units before a run, and keep what was written after it."""

import os
import re
import sys
from collections.abc import Callable, Iterable
from functools import wraps
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

import click

from ial704.arguments import INPUT, OUTPUT
from ial704.output import check_destinations, deliver
from machine.files import STANDARD_STREAM, display_name, read_bytes
from machine.instructions import EXTENDED
from machine.media import DECK_FORMATS, TAPE_FORMATS
from machine.text import InputError

if TYPE_CHECKING:
    from machine import Machine

Callback = Callable[..., Any]
Files = dict[int, str]
"""By unit number. In an option that saves, an empty name stands for the file that is mounted."""

_UNITS = {"tape": EXTENDED["RTB"].numbers, "drum": EXTENDED["RDR"].numbers}
_DECK_SUFFIXES = {".txt": "text", ".bcd": "bcd", ".bin": "binary"}
_TAPE_SUFFIXES = {".txt": "text", ".bcd": "p7b", ".p7b": "p7b"}


class Media(NamedTuple):
    cards: tuple[str, ...]
    tapes: Files
    drums: Files
    punch: str | None
    saved_tapes: Files
    saved_drums: Files
    printed_tapes: Files
    card_format: str | None
    tape_format: str | None
    punch_format: str | None
    save_format: str | None

    def check(self, outputs: Iterable[str | None] = (), inputs: Iterable[str | None] = ()) -> None:
        """Refuse before the run what could not be saved after it. The arguments are the command's other files."""
        read = [*inputs, *self.cards, *self.tapes.values(), *self.drums.values()]
        if read.count(STANDARD_STREAM) > 1:
            raise click.UsageError("Only one file can come from standard input.")
        written = [*outputs, self.punch, *(name for name in self.printed_tapes.values() if name)]
        for kind, mounted, saved in (("tape", self.tapes, self.saved_tapes), ("drum", self.drums, self.saved_drums)):
            for unit, name in saved.items():
                if not name and mounted.get(unit, STANDARD_STREAM) == STANDARD_STREAM:
                    raise click.UsageError(f"No file is mounted on {kind} {unit}. Give --save-{kind} {unit}=FILE.")
                if _replaces(name, mounted.get(unit)):
                    read.remove(mounted[unit])
                written.append(name or mounted[unit])
        check_destinations(written, read)

    def mount(self, machine: "Machine") -> "Mounted":
        mounted = Mounted(self, machine)
        for name in self.cards:
            mounted.stack(name)
        for unit, name in self.tapes.items():
            mounted.mount_tape(unit, name)
        for unit, name in sorted(self.drums.items()):
            mounted.mount_drum(unit, name)
        return mounted


class Mounted:
    """Remembers each file's format, so that one which is saved over keeps it. Formats are imported as they are met."""

    def __init__(self, media: Media, machine: "Machine") -> None:
        self._media, self._machine = media, machine
        self._tape_formats: dict[int, str] = {}
        self._drum_layouts: dict[int, tuple[str, int]] = {}

    def stack(self, name: str) -> None:
        from machine.media.decks import read_deck

        self._machine.reader.stack(read_deck(read_bytes(name), display_name(name), self._media.card_format))

    def mount_tape(self, unit: int, name: str) -> None:
        from machine.media.tapes import read_tape, tape_format

        data = read_bytes(name)
        form = self._tape_formats[unit] = self._media.tape_format or tape_format(data, display_name(name))
        self._machine.tapes[unit].mount(read_tape(data, display_name(name), form))

    def mount_drum(self, unit: int, name: str) -> None:
        """A file that is longer than one logical drum runs on to the next."""
        from machine.media.drums import drum_format, logical_drums, read_drum

        data = read_bytes(name)
        drums = logical_drums(read_drum(data, display_name(name)))
        for number, words in enumerate(drums, unit):
            if number in self._machine.drums and (number == unit or number not in self._media.drums):
                self._machine.drums[number].mount(words)
            else:
                cause = f"it holds {len(drums)} logical drums, and there is room for {number - unit} from drum {unit}"
                raise InputError(f"{display_name(name)}: error: {cause}")
        self._drum_layouts[unit] = drum_format(data), len(drums)

    def save(self) -> None:
        """Write what was asked for, and say what else was made that is about to be lost."""
        media, machine = self._media, self._machine
        machine.finish_output()
        if media.punch:
            self._save_cards(media.punch)
        elif machine.punch.cards:
            _note(f"cards were punched, {len(machine.punch.cards)} in all; --punch FILE would keep them")
        for unit, name in media.saved_tapes.items():
            self._save_tape(unit, name)
        for unit, name in media.saved_drums.items():
            self._save_drum(unit, name)
        for unit, name in media.printed_tapes.items():
            from machine.media.tapes import print_off_line

            deliver(print_off_line(machine.tapes[unit].records), name or None)
        for unit, tape in machine.tapes.items():
            if not tape.written or unit in media.saved_tapes | media.printed_tapes:
                continue
            if unit in media.tapes:
                _note(
                    f"tape {unit} was written, but {media.tapes[unit]} is unchanged; --save-tape {unit} would change it"
                )
            elif tape.position and tape.records[0].is_bcd and not tape.records[0].is_tape_mark:
                _note(f"tape {unit} was written in BCD and not rewound; --print-tape {unit} would list it")

    def _save_cards(self, name: str) -> None:
        from machine.media.decks import write_deck

        form = self._media.punch_format or _DECK_SUFFIXES.get(Path(name).suffix.lower(), "cbn")
        deliver(write_deck(self._machine.punch.cards, form), name)

    def _save_tape(self, unit: int, name: str) -> None:
        from machine.media.tapes import write_tape

        tape, form = self._machine.tapes[unit], _TAPE_SUFFIXES.get(Path(name).suffix.lower(), "simh")
        if _replaces(name, self._media.tapes.get(unit)):
            name, form = self._media.tapes[unit], self._tape_formats[unit]
            if not tape.written and self._media.save_format in (None, form):
                return
        try:
            data = write_tape(tape.records, self._media.save_format or form)
        except ValueError as error:
            _note(f"{name} is a SIMH tape, because {error}")
            data = write_tape(tape.records, "simh")
        deliver(data, name)

    def _save_drum(self, unit: int, name: str) -> None:
        from machine.media.drums import write_drum

        form, count = self._drum_layouts.get(unit, ("simh", 1))
        words = [word for number in range(unit, unit + count) for word in self._machine.drums[number].words]
        deliver(write_drum(words, form), name or self._media.drums[unit])


def _replaces(name: str, mounted: str | None) -> bool:
    if mounted is None or mounted == STANDARD_STREAM:
        return False
    return not name or os.path.realpath(name) == os.path.realpath(mounted)


def _note(text: str) -> None:
    print(f"ial704: note: {text}", file=sys.stderr)


def _unit_option(flag: str, name: str, metavar: str, explanation: str) -> Callback:
    kind = flag.rpartition("-")[2]
    units = _UNITS[kind]

    def parse(_context: click.Context, _parameter: click.Parameter, values: tuple[str, ...]) -> Files:
        files: Files = {}
        for value in values:
            written = re.fullmatch(r"(?s)([0-9]{1,9})(?:=(.+))?", value)
            if not written or (metavar == "N=FILE" and not written[2]):
                raise click.BadParameter(f"give the unit's number and a file, as in {flag} 1=system.{kind[:3]}.")
            if (unit := int(written[1])) not in units:
                raise click.BadParameter(f"there is no {kind} {unit}. They are numbered from 1 to {units[-1]}.")
            if unit in files:
                raise click.BadParameter(f"{kind} {unit} is named twice.")
            # The shell leaves alone a tilde that follows `N=`.
            files[unit] = (
                str(Path(written[2]).expanduser()) if value.partition("=")[2][:2] == "~/" else written[2] or ""
            )
        return files

    return click.option(flag, name, multiple=True, metavar=metavar, callback=parse, help=explanation)


def _format_option(flag: str, formats: Iterable[str], explanation: str) -> Callback:
    return click.option(flag, type=click.Choice(list(formats), case_sensitive=False), help=explanation)


_OPTIONS = (
    click.option("--cards", type=INPUT, multiple=True, metavar="FILE", help="Stack a deck in the card reader."),
    _unit_option("--tape", "tapes", "N=FILE", "Mount a tape on unit N, from 1 to 10. The file is only read."),
    _unit_option("--drum", "drums", "N=FILE", "Fill logical drum N, from 1 to 8. The file is only read."),
    click.option("--punch", type=OUTPUT, metavar="FILE", help="Keep the cards that are punched."),
    _unit_option("--save-tape", "saved_tapes", "N[=FILE]", "Keep tape N in FILE, or in the file that was mounted."),
    _unit_option("--save-drum", "saved_drums", "N[=FILE]", "Keep drum N likewise."),
    _unit_option("--print-tape", "printed_tapes", "N[=FILE]", "List BCD tape N, as the off-line printer did."),
    _format_option("--card-format", DECK_FORMATS, "The format of --cards, if their contents mislead."),
    _format_option("--tape-format", TAPE_FORMATS, "The format of --tape, if its contents mislead."),
    _format_option("--punch-format", DECK_FORMATS, "The format of --punch, if not by its suffix."),
    _format_option("--save-format", TAPE_FORMATS, "The format of --save-tape, if not by its suffix."),
)


def media_options(command: Callback) -> Callback:
    """Gives a command all of these options, as its one argument `media`."""

    @wraps(command)
    def gathered(**arguments: Any) -> Any:
        media = Media._make(arguments.pop(name) for name in Media._fields)
        if "" in media.printed_tapes.values() and click.get_current_context().params.get("as_json"):
            raise click.UsageError("With --json, --print-tape needs a file: give N=FILE.")
        return command(media=media, **arguments)

    for option in reversed(_OPTIONS):
        option(gathered)
    return gathered
