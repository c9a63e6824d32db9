"""The host's files. The panel reaches them only through a `Host`, and a visitor's panel has none."""

import hashlib
import json
import os
from pathlib import Path

from machine.files import read_bytes, write_atomically
from machine.text import InputError

DRAFT_VERSION = 1


class Host:
    """Every failure is an `InputError` that names the file."""

    def __init__(self, drafts: Path | None = None) -> None:
        self._drafts = drafts

    def read(self, path: str) -> bytes:
        return read_bytes(_ordinary(path))

    def write(self, path: str, data: bytes | str) -> None:
        write_atomically(_ordinary(path), data)

    def exists(self, path: str) -> bool:
        return os.path.lexists(_absolute(path))

    def is_folder(self, path: str) -> bool:
        return os.path.isdir(_absolute(path))  # noqa: PTH112  Path.is_dir raises for a name that is too long.

    def completions(self, typed: str) -> list[str]:
        """The paths that begin with what has been typed. Folders come first, and end with a slash."""
        stem = typed.rpartition(os.sep)[2]
        folder = typed.removesuffix(stem)
        try:
            with os.scandir(_absolute(folder)) as entries:
                names = [entry.name + os.sep * entry.is_dir() for entry in entries if entry.name.startswith(stem)]
        except (OSError, ValueError):
            return []
        shown = [name for name in names if stem or not name.startswith(".")]
        return [folder + name for name in sorted(shown, key=lambda name: (not name.endswith(os.sep), name.lower()))]

    def draft(self, name: str) -> str | None:
        """The unsaved text that was last kept for a program."""
        try:
            kept = json.loads(read_bytes(self._draft_path(name)))
            return str(kept["text"]) if kept["version"] == DRAFT_VERSION else None
        except (InputError, ValueError, LookupError, TypeError):
            return None

    def keep_draft(self, name: str, text: str | None) -> None:
        """Keep a program's unsaved text, or with None forget it."""
        path = self._draft_path(name)
        try:
            if text is None:
                path.unlink(missing_ok=True)
            else:
                path.parent.mkdir(parents=True, exist_ok=True)
                write_atomically(path, json.dumps({"version": DRAFT_VERSION, "name": name, "text": text}))
        except OSError as error:
            raise InputError(f"{path.parent}: error: cannot keep unsaved text here: {error.strerror}") from None

    def identify(self, path: str) -> str:
        """One name for a file, from whichever folder it is opened."""
        return os.path.realpath(_absolute(path))

    def _draft_path(self, name: str) -> Path:
        from platformdirs import user_state_path

        folder = self._drafts or user_state_path("ial704") / "drafts"
        return folder / f"{hashlib.sha256(os.fsencode(name)).hexdigest()[:24]}.json"


def _absolute(path: str) -> Path:
    return Path(os.path.expanduser(path.replace("\0", "?"))).absolute()  # noqa: PTH111  An unknown ~user is a name.


def _ordinary(path: str) -> Path:
    """A pipe or a terminal would hold up the whole panel, and `-` is only a name here."""
    place = _absolute(path)
    if os.path.exists(place) and not os.path.isfile(place):  # noqa: PTH110, PTH113
        raise InputError(f"{path}: error: this is {'a folder' if place.is_dir() else 'not an ordinary file'}")
    return place
