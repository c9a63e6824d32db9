"""The libraries that a user names: a folder with a file for each routine, or a library tape."""

import re
from collections.abc import Collection, Sequence
from pathlib import Path

from assembler.card import LABEL_WIDTH
from assembler.layout import read_cards
from assembler.library import Library
from assembler.reading import source_of
from machine.files import read_bytes
from machine.text import InputError

SOURCE_SUFFIXES = ("", ".SAP", ".TXT", ".SY", ".BCD", ".CBN")


def open_library(name: str) -> Library:
    """`6=FILE` is the library on tape 6, which `NAME LIB 6` searches first."""
    mounted = None if Path(name).exists() else re.fullmatch(r"(10|[1-9])=(.+)", name)
    tape, path = (int(mounted[1]), Path(mounted[2])) if mounted else (0, Path(name))
    return Folder(path, tape) if path.is_dir() else LibraryTape(path, tape)


def _text_of(path: Path) -> str:
    return source_of(read_bytes(path), str(path)).text


class Folder:
    """Routine SQRT is the file `sqrt.sap`, in any letter case."""

    def __init__(self, path: Path, tape: int = 0) -> None:
        self.tape = tape
        files = (file for file in sorted(path.iterdir()) if file.suffix.upper() in SOURCE_SUFFIXES and file.is_file())
        self._files = {file.stem.upper(): file for file in files if len(file.stem) <= LABEL_WIDTH}

    def names(self) -> Collection[str]:
        return self._files.keys()

    def routine(self, name: str, included: Sequence[str]) -> str:
        return _text_of(self._files[name])


class LibraryTape:
    """Each routine follows a LIB card that bears its name. The TBL cards at the head only spared UA SAP a search."""

    def __init__(self, path: Path, tape: int = 0) -> None:
        self.tape = tape
        self._routines: dict[str, list[str]] = {}
        cards: list[str] = []
        for card in read_cards(_text_of(path)):
            if card.operation == "LIB":
                cards = []
                self._routines.setdefault(card.label, cards)
            cards.append(f"{card.text}\n")
        if not self._routines:
            advice = "on a library tape, each routine follows a card such as `SQRT   LIB`"
            raise InputError(f"{path}: error: this is not a library: {advice}")

    def names(self) -> Collection[str]:
        return self._routines.keys()

    def routine(self, name: str, included: Sequence[str]) -> str:
        return "".join(self._routines[name])
