"""A TOML table that is read key by key, and says where it is when it is wrong."""

from typing import Any, TypeVar

from assembler.diagnostics import suggest
from machine.text import InputError

T = TypeVar("T")

_KINDS = {str: "text in quotes", int: "a whole number", bool: "true or false", list: "a list", dict: "a table"}


class Table:
    def __init__(self, contents: dict[str, Any], file: str, place: str = "") -> None:
        self.contents = contents
        self._file = file
        self._place = place

    def error(self, cause: str) -> InputError:
        return InputError(f"{self._file}: error: {self._place and f'in {self._place}, '}{cause}")

    def allow(self, *keys: str) -> None:
        if unknown := next((key for key in self.contents if key not in keys), None):
            advice = suggest(unknown, keys) or f"the keys are {', '.join(keys)}"
            raise self.error(f"`{unknown}` means nothing: {advice}")

    def get(self, key: str, kind: type[T], default: T | None = None) -> T:
        """A key with no default has to be there."""
        value = self.contents.get(key, default)
        if value is None:
            raise self.error(f"`{key}` is missing")
        if type(value) is not kind:
            raise self.error(f"`{key}` should be {_KINDS[kind]}")
        return value

    def choice(self, key: str, choices: tuple[str, ...], default: str) -> str:
        value = self.get(key, str, default).lower()
        if value not in choices:
            raise self.error(f"`{key}` should be one of {', '.join(choices)}")
        return value

    def table(self, key: str) -> "Table":
        return self._inner(self.get(key, dict, {}), key)

    def tables(self, key: str, *, required: bool = True) -> list["Table"]:
        found = self.get(key, list, None if required else [])
        if not all(isinstance(each, dict) for each in found) or (required and not found):
            raise self.error(f"`{key}` should be a list of tables")
        return [self._inner(each, f"{key} {number}") for number, each in enumerate(found, 1)]

    def _inner(self, contents: dict[str, Any], name: str) -> "Table":
        return Table(contents, self._file, f"{self._place}, {name}" if self._place else name)
