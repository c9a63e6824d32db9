"""How long the compiler takes, as whole processes, in each language."""

import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from benchmarks.measuring import IAL704, Measurement, measure, print_table

VARIABLES = 50


class Language(NamedTuple):
    suffix: str
    small: str
    opening: str  # Reads every variable, so that the optimiser cannot work the results out.
    assignment: str
    closing: str  # Prints them, so that it cannot drop the work.
    names: list[str]


LANGUAGES = {
    "IAL": Language(
        ".ial",
        "integer (i); s := 0;\nfor i := 1(1)10; s := s + sqrt(i);\nprint(s)\n",
        "in =: ({});\n",
        "{} := {};\n",
        "print({})\n",
        [f"x{n}" for n in range(VARIABLES)],
    ),
    "ACM": Language(
        ".acm",
        "S = 0\nVARY I = 1(1)10\nS = S + SQRT(I)\nLOOP\nPRINT(S)\nSTOP\nFINIS\n",
        "READ({})\n",
        "{} = {}\n",
        "PRINT({})\nSTOP\nFINIS\n",
        [f"X{n}" for n in range(VARIABLES)],
    ),
    "CPL": Language(
        ".cpl",
        "$( real s = 0\n   for i = step 1, 1, 10 do s := s + Sqrt[i]\n   Write[s]; Newline $)\n",
        "$( real {0}\nRead[{0}]\n",
        "{} := {}\n",
        "Write[{}] $)\n",
        [f"X{n}" for n in range(VARIABLES)],
    ),
}
TARGETS = {
    "a small program compiles and runs, s": "0.5",
    "2,000 assignments compile, s": "3",
    "their peak memory, MB": "200",
    "300 assignments, s": "",
    "3,000 assignments, s": "",
    "ten times the lines take, times": "12",
    "20,000 nested parentheses are refused, s": "",
}


def program(language: Language, statements: list[str]) -> str:
    names = ", ".join(language.names)
    return language.opening.format(names) + "".join(statements) + language.closing.format(names)


def assignments(language: Language, count: int) -> str:
    def name(n: int) -> str:
        return language.names[n % VARIABLES]

    values = (f"{name(n)} {'+-'[n % 2]} {name(7 * n + 3)}*{n % 9 + 2}" for n in range(count))
    return program(language, [language.assignment.format(name(n), value) for n, value in enumerate(values)])


def figures(language: Language, folder: Path) -> Iterator[float]:
    """One for each of the targets. A program that does not fit in core, with its checks, fails the benchmark."""

    def timed(command: str, text: str, status: int = 0, repeats: int = 3) -> Measurement:
        path = folder / f"program{language.suffix}"
        path.write_text(text, encoding="utf-8")
        return measure(IAL704, command, path, status=status, repeats=repeats)

    yield timed("run", language.small).seconds
    two_thousand = timed("compile", assignments(language, 2000))
    yield from (two_thousand.seconds, two_thousand.megabytes)
    short, long = (timed("compile", assignments(language, count), repeats=2).seconds for count in (300, 3000))
    yield from (short, long, long / short)
    nest = language.assignment.format(language.names[0], "(" * 20_000 + "1" + ")" * 20_000)
    refusal = timed("compile", program(language, [nest]), status=1)
    if "nesting" not in refusal.stderr:
        raise RuntimeError(f"The parentheses were refused for another reason:\n{refusal.stderr}")
    yield refusal.seconds


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        columns = [list(figures(language, Path(folder))) for language in LANGUAGES.values()]
    print_table(["", *LANGUAGES, "at most"], zip(TARGETS, *columns, TARGETS.values(), strict=True))
