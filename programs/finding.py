"""From a name that a user gives, to a program: a file, standard input, or one of the examples."""

import os
from pathlib import Path
from typing import NamedTuple

from assembler.diagnostics import suggest
from assembler.reading import source_of
from assembler.source import Source
from machine.files import STANDARD_STREAM, display_name, read_bytes
from machine.text import InputError, decode
from programs import Example, examples, find_example

COMPILED_LANGUAGES = ("ial", "acm", "cpl")
LANGUAGES = (*COMPILED_LANGUAGES, "sap")


class UnknownLanguageError(InputError):
    """Nothing says what language a file is in."""


class ProgramFile(NamedTuple):
    source: Source
    language: str
    data: Path | None = None  # An example brings its own cards.


def language_of(path: str | os.PathLike[str]) -> str | None:
    """The language that a suffix names, in any letter case. Some editors add `.txt` to it."""
    suffix = os.path.splitext(os.fspath(path).lower().removesuffix(".txt"))[1].removeprefix(".")  # noqa: PTH122
    return suffix if suffix in LANGUAGES else None


def example_named(name: str) -> Example | None:
    """The example that a name stands for. A file of that name comes first."""
    if name == STANDARD_STREAM or (os.path.lexists(name) and not os.path.isdir(name)):  # noqa: PTH112
        return None
    return find_example(name)


def locate(name: str) -> Path:
    """The path of the file or example that a name stands for."""
    if example := example_named(name):
        return example.path
    if name != STANDARD_STREAM and not os.path.lexists(name):
        raise InputError(f"{name}: error: there is no such file or example; {_advice(name)}")
    return Path(name)


def find_program(name: str, language: str | None = None) -> ProgramFile:
    path, example = locate(name), example_named(name)
    language = language or language_of(path) or ("ial" if name == STANDARD_STREAM else None)
    if language is None and not path.is_dir():
        suffixes = ", ".join(f".{known}" for known in LANGUAGES)
        raise UnknownLanguageError(f"{display_name(name)}: error: the name has none of the suffixes {suffixes}")
    data, shown = read_bytes(path), path.name if example else display_name(name)
    assert language is not None  # A folder cannot be read.
    source = source_of(data, shown) if language == "sap" else Source(shown, decode(data, shown))
    return ProgramFile(source, language, example.data if example else None)


def given_program(given: str | Path, language: str | None = None) -> ProgramFile:
    """From a script, a string is the program's own text, unless it can only be the name of a file or an example."""
    if isinstance(given, Path) or ("\n" not in given and (language_of(given) or find_example(given))):
        return find_program(str(given), language)
    return ProgramFile(Source("<text>", decode(given.encode(errors="replace"), "<text>")), language or "ial")


def _advice(name: str) -> str:
    folder = Path(name).parent
    try:
        neighbours = [str(path) for path in folder.iterdir() if language_of(path)]
    except (OSError, ValueError):
        neighbours = []
    return suggest(name, [*neighbours, *(example.name for example in examples())]) or "`ial704 examples` lists those"
