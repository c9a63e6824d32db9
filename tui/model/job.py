"""What the operator is handed: a program's text, and the cards and reels that go with it."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any, Literal, NamedTuple

from assembler.source import Source
from compiler import Options
from machine.computer import Machine
from machine.files import read_bytes, read_text
from machine.text import InputError, decode
from programs import Example
from tui.model.console import Button


class Mount(NamedTuple):
    """Cards for the reader, records for a tape or words for a drum."""

    unit: Literal["reader", "tape", "drum"]
    contents: Sequence[Any]
    number: int = 0
    behind: bool = False  # Whether cards go behind those in the reader, and not in their place.

    def apply(self, machine: Machine) -> None:
        if self.unit != "reader":
            (machine.tapes if self.unit == "tape" else machine.drums)[self.number].mount(self.contents)
            return
        if not self.behind:
            machine.reader.empty()
        machine.reader.stack(self.contents)


@dataclass(frozen=True)
class Job:
    """With no `language` there is no source, only a bare machine and what is mounted on it."""

    name: str = ""
    text: str = ""
    language: str = ""
    path: str | None = None  # Where the text is saved. An example has none.
    saved_text: str | None = None  # What it was before it was edited.
    options: Options = Options(optimise=False)  # noqa: RUF009
    mounts: tuple[Mount, ...] = ()
    boot: Button | None = None  # What loads a deck or a tape.
    relaxed_timing: bool = False

    @classmethod
    def of_example(cls, example: Example) -> "Job":
        job = cls(example.path.name, read_text(example.path), example.language)
        return job.mounting(job.data(read_bytes(example.data), example.data.name)) if example.data else job

    @property
    def original_text(self) -> str:
        return self.text if self.saved_text is None else self.saved_text

    @property
    def unsaved(self) -> bool:
        return self.text != self.original_text

    def edited(self, text: str) -> "Job":
        """What is typed or pasted is made plain, as it would be on its way from a file."""
        with suppress(InputError):
            text = decode(text.encode(errors="replace"), self.name)
        return replace(self, text=text, saved_text=self.original_text)

    def mounting(self, mount: Mount) -> "Job":
        kept = [old for old in self.mounts if mount.behind or (old.unit, old.number) != (mount.unit, mount.number)]
        return replace(self, mounts=(*kept, mount))

    def at_other_level(self) -> "Job":
        return replace(self, options=replace(self.options, optimise=not self.options.optimise))

    def data(self, contents: bytes, name: str) -> Mount:
        """A file for the program to read: numbers for one that is compiled, and any deck for the rest."""
        from compiler.data import data_cards
        from machine.media.decks import read_deck

        if self.language in ("", "sap"):
            return Mount("reader", read_deck(contents, name))
        return Mount("reader", data_cards(Source(name, decode(contents, name))))
