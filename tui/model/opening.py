"""What a file is to the panel: a source, a saved machine, or a deck, tape or drum to boot."""

from dataclasses import replace
from pathlib import PurePath

from machine.text import InputError, decode
from programs.finding import LANGUAGES, example_named, language_of, locate
from tui.model.building import build
from tui.model.console import Button
from tui.model.debugger import Debugger, fresh_machine
from tui.model.host import Host
from tui.model.job import Job, Mount
from tui.model.saving import Saved, is_saved_machine, read_machine


def prepare(
    host: Host, name: str | None, settings: Job, *, language: str | None, data: str | None, switches: int
) -> Debugger:
    """The debugger that a command line asks for. Raises InputError or SourceError for a file that cannot be read."""
    opened: Job | Saved = settings
    if name and (example := example_named(name)):
        opened = replace(Job.of_example(example), options=settings.options, relaxed_timing=settings.relaxed_timing)
    elif name:
        opened = open_file(host, str(locate(name)), settings, language)
    job = opened.program.job if isinstance(opened, Saved) else opened
    if data:
        job = job.mounting(job.data(host.read(data), data)._replace(behind=job.boot is not None))
    debugger = Debugger()
    if isinstance(opened, Saved):
        opened.machine.switches |= switches
        opened.resume(debugger)
        if data:
            debugger.mount(job.mounts[-1], f"{data} in the reader")
    else:
        program = build(job)
        machine = fresh_machine(program)
        machine.switches = switches
        debugger.load(program, machine)
    return debugger


def open_file(host: Host, path: str, settings: Job, language: str | None = None) -> Job | Saved:
    """`settings` gives the options. Raises InputError."""
    data, language = host.read(path), language or language_of(path)
    job = Job(PurePath(path).name, options=settings.options, relaxed_timing=settings.relaxed_timing)
    if language == "sap":
        from assembler.reading import source_of
        from machine.media.frames import looks_like_text

        # Cards or a tape are never overwritten with text.
        place = host.identify(path) if not data or looks_like_text(data) else None
        return replace(job, text=source_of(data, path).text, language=language, path=place)
    if language:
        return replace(job, text=decode(data, path), language=language, path=host.identify(path))
    if is_saved_machine(data, path):
        return read_machine(data, path)
    boot, mounts = _medium(data, path)
    return replace(job, boot=boot, mounts=mounts)


def _medium(data: bytes, path: str) -> tuple[Button, tuple[Mount, ...]]:
    from machine.media import DECK_FORMATS
    from machine.media.decks import read_deck
    from machine.media.drums import logical_drums, read_drum
    from machine.media.inspection import kind_of
    from machine.media.tapes import read_tape

    kind = kind_of(data, path) if data else "text"
    if kind == "text" and b"~raw" not in data:
        suffixes = ", ".join(f".{language}" for language in LANGUAGES)
        raise InputError(f"{path}: error: this is no binary deck or tape, and its name ends in none of {suffixes}")
    if kind == "drum":
        drums = logical_drums(read_drum(data, path))[:8]
        return Button.LOAD_DRUM, tuple(Mount("drum", words, number) for number, words in enumerate(drums, 1))
    if kind in DECK_FORMATS:
        return Button.LOAD_CARDS, (Mount("reader", read_deck(data, path, kind)),)
    return Button.LOAD_TAPE, (Mount("tape", read_tape(data, path, kind), 1),)
