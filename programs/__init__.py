"""The programs that ship with ial704. Each file in `examples/` is one, and its first comment says what it does."""

import re
from pathlib import Path
from typing import NamedTuple

EXAMPLES = Path(__file__).with_name("examples")

# The text of the first comment, in each language that an example may be written in.
FIRST_COMMENT = {
    ".ial": r"comment\s+([^;]*)",
    ".acm": r"(?i)comment\W*(.*)",
    ".cpl": r"(?:\|\||//)\s*(.*)",
    ".sap": r"REM +(.*)",
}


class Example(NamedTuple):
    path: Path

    @property
    def name(self) -> str:
        return self.path.stem

    @property
    def language(self) -> str:
        return self.path.suffix.removeprefix(".")

    @property
    def data(self) -> Path | None:
        """The cards that the program reads, if it reads any."""
        path = self.path.with_suffix(".data")
        return path if path.exists() else None

    @property
    def summary(self) -> str:
        """The first line of the first comment."""
        comment = re.search(FIRST_COMMENT[self.path.suffix], self.path.read_text(encoding="utf-8"))
        text = comment[1].partition("\n")[0].strip().removesuffix(".") if comment else ""
        return text[:1].upper() + text[1:]


def examples() -> list[Example]:
    return [Example(path) for path in sorted(EXAMPLES.iterdir()) if path.suffix in FIRST_COMMENT]


def find_example(name: str) -> Example | None:
    """The example called `tpk` or `tpk.ial`, in any letter case."""
    return next((example for example in examples() if name.lower() in (example.name, example.path.name)), None)
