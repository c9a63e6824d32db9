"""Links by need. What a file defines and uses is read from its own cards, so there is no index to keep in step."""

import re
from collections.abc import Iterable
from functools import cache
from pathlib import Path

LIBRARY = Path(__file__).parent

# A public symbol begins with a point. Only a symbol stands in column 1, and a comment follows the first blank.
_DEFINITION = re.compile(r"\n(\.\S{1,5})")
_VARIABLE_FIELD = re.compile(r"^.{7}(?!REM|BCD|DEC|OCT).{4}(\S+)", re.MULTILINE)
_REFERENCE = re.compile(r"(?:^|[-+*/,$])(\.[^-+*/,$]+)")


def link(symbols: Iterable[str]) -> list[str]:
    """The cards of every file that the symbols lead to. A symbol that no file defines is the caller's to define."""
    return [card for path in files_for(symbols) for card in _text(path).splitlines()]


def files_for(symbols: Iterable[str]) -> list[Path]:
    """Each file follows those that it uses, as far as cycles allow, since SYN and EQU cannot refer forward."""
    homes = public_symbols()
    seen: set[Path] = set()
    ordered: list[Path] = []

    def visit(wanted: Iterable[str]) -> None:
        for symbol in sorted(wanted):
            path = homes.get(symbol)
            if path and path not in seen:
                seen.add(path)
                visit(_references(path))
                ordered.append(path)

    visit(symbols)
    return ordered


@cache
def public_symbols() -> dict[str, Path]:
    """Each public symbol of the library, and the file that defines it."""
    return {symbol: path for path in LIBRARY.rglob("*.sap") for symbol in _DEFINITION.findall("\n" + _text(path))}


@cache
def _references(path: Path) -> frozenset[str]:
    fields = _VARIABLE_FIELD.findall(_text(path))
    return frozenset(_REFERENCE.findall(",".join(fields)))


@cache
def _text(path: Path) -> str:
    return path.read_text(encoding="ascii")
