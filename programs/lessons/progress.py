"""Which steps a learner has done, kept from one sitting to the next."""

import json
import os
from pathlib import Path

from machine.files import read_bytes, write_atomically
from machine.text import InputError
from programs.lessons.model import Lesson

VERSION = 1


def usual_place() -> Path:
    from platformdirs import user_state_path

    return user_state_path("ial704") / "progress.json"


class Progress:
    """With no path it lasts only as long as the process. A file that cannot be read is never written over."""

    def __init__(self, path: Path | None = None) -> None:
        self._path = path
        self._done = self._read()

    def done(self, lesson: Lesson) -> set[int]:
        """Steps count from 1."""
        return self._done.get(_key(lesson), set()) & set(range(1, len(lesson.steps) + 1))

    def first_undone(self, lesson: Lesson) -> int | None:
        return next((number for number in range(1, len(lesson.steps) + 1) if number not in self.done(lesson)), None)

    def record(self, lesson: Lesson, number: int) -> None:
        self._done.setdefault(_key(lesson), set()).add(number)
        for key, steps in self._read().items():  # Another window may have got further meanwhile.
            self._done.setdefault(key, set()).update(steps)
        self._write()

    def forget(self, lessons: list[Lesson]) -> None:
        for lesson in lessons:
            self._done.pop(_key(lesson), None)
        self._write()

    def _read(self) -> dict[str, set[int]]:
        if self._path is None or not os.path.lexists(self._path):
            return {}
        try:
            kept = json.loads(read_bytes(self._path))
            if kept["version"] == VERSION:
                return {key: set(map(int, steps)) for key, steps in kept["done"].items()}
            cause = f"it is of version {kept['version']!r:.20}, and only version {VERSION} can be read"
        except (ValueError, LookupError, TypeError, AttributeError, OverflowError, RecursionError):
            cause = "it is damaged"
        raise InputError(f"{self._path}: error: cannot read your progress: {cause}. Remove the file to begin again")

    def _write(self) -> None:
        if self._path is None:
            return
        try:
            self._path.parent.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise InputError(f"{self._path.parent}: error: cannot keep progress here: {error.strerror}") from None
        done = {key: sorted(steps) for key, steps in self._done.items()}
        write_atomically(self._path, json.dumps({"version": VERSION, "done": done}) + "\n")


def _key(lesson: Lesson) -> str:
    """A teacher's changed copy of a lesson is another lesson."""
    return lesson.name if lesson.path.parent == Path(__file__).parent else str(lesson.path.resolve())
