"""What can be put on the machine's units from a file, and what can be taken off them."""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import PurePath
from typing import NamedTuple

from machine.computer import Machine
from machine.devices.drum import DRUM_WORDS
from machine.media.decks import read_deck, write_deck
from machine.media.drums import read_drum, write_drum
from machine.media.film import png
from machine.media.tapes import read_tape, write_tape
from machine.text import InputError
from tui.model.job import Job, Mount
from tui.model.readings import counted


class Inlet(NamedTuple):
    title: str
    read: Callable[[bytes, str], Mount]


class Outlet(NamedTuple):
    """`contents` is given the file's suffix, which chooses among a medium's formats."""

    title: str
    suggestion: str
    contents: Callable[[str], bytes | str]
    advice: str = ""


def inlets(job: Job, machine: Machine) -> list[Inlet]:
    return [
        Inlet("Data for the program, in place of the reader's cards", job.data),
        Inlet("A deck, behind the reader's cards", _deck),
        *(Inlet(f"Tape {number}", partial(_tape, number)) for number in machine.tapes),
        *(Inlet(f"Drum {number}", partial(_drum, number)) for number in machine.drums),
    ]


def _deck(data: bytes, name: str) -> Mount:
    return Mount("reader", read_deck(data, name), behind=True)


def _tape(number: int, data: bytes, name: str) -> Mount:
    return Mount("tape", read_tape(data, name), number)


def _drum(number: int, data: bytes, name: str) -> Mount:
    words = read_drum(data, name)
    if len(words) > DRUM_WORDS:
        raise InputError(f"{name}: error: a drum holds {DRUM_WORDS:,} words, and this has {len(words):,}")
    return Mount("drum", words, number)


def outlets(job: Job, machine: Machine) -> Iterator[Outlet]:
    """Each holds what is there now, whatever the machine does while a name is being typed."""
    stem = PurePath(job.name).stem or "704"
    if text := machine.printer.text:
        yield Outlet(
            f"The printer's paper, {counted(len(machine.printer.lines), 'line')}", f"{stem}.txt", lambda _: text
        )
    if cards := list(machine.punch.cards):
        yield Outlet(
            f"The punch's stacker, {counted(len(cards), 'card')}",
            f"{stem}-punched.cbn",
            lambda suffix: write_deck(cards, {".txt": "text", ".bcd": "bcd"}.get(suffix, "cbn")),
            "Column binary, unless the name ends in .txt or .bcd.",
        )
    for number, tape in machine.tapes.items():
        if records := list(tape.records):
            yield Outlet(
                f"Tape {number}, {counted(len(records), 'record')}",
                f"{stem}-{number}.tap",
                partial(
                    lambda kept, suffix: write_tape(kept, {".txt": "text", ".bcd": "p7b"}.get(suffix, "simh")), records
                ),
                "A SIMH tape, unless the name ends in .bcd, for P7B, or .txt.",
            )
    for number, drum in machine.drums.items():
        if any(words := list(drum.words)):
            yield Outlet(
                f"Drum {number}", f"{stem}-{number}.drum", partial(lambda kept, _: write_drum(kept, "simh"), words)
            )
    if frames := machine.crt.frames:
        yield Outlet("The CRT's picture", f"{stem}.png", lambda _: png(frames))
