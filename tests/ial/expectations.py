"""The small programs, each with the comments that say what it reads and prints."""

import math
import re
from pathlib import Path
from typing import NamedTuple

from assembler.diagnostics import Report, SourceError
from assembler.source import Source
from compiler import Options, ial
from tests.compiling import compiled

FORMS = ("reference", "keyboard", "publication", "cards")
PROGRAMS = Path(__file__).with_name("programs")
CASES = Path(__file__).parents[1] / "cases"


class Example(NamedTuple):
    name: str
    text: str
    data: str
    printed: str


def written(text, form):
    return ial.transliterate(Source("test.ial", text), form)


def tree_of(text):
    report = Report(Source("test.ial", text))
    tree = ial.parse(report.source, Options(), report)
    report.raise_if_failed()
    return tree


def diagnostics(text, **options):
    """Each as `line:column: severity: message (advice)`."""
    try:
        found = compiled(text, **options).warnings
    except SourceError as error:
        found = error.diagnostics
    source = Source("", text)
    return [
        f"{source.line_of(span)}:{source.column_of(span)}: {severity}: {message} ({advice})"
        for severity, span, message, advice in found
    ]


def assert_prints(output, expected):
    """Integers have to match exactly, reals to six figures, and texts letter for letter."""
    got, wanted = output.split(), expected.split()
    assert len(got) == len(wanted) and all(map(_same, got, wanted)), f"{got} is not {wanted}"


def _same(got, wanted):
    if re.fullmatch(r"-?\d+", wanted):
        return got == wanted
    try:
        return math.isclose(float(got), float(wanted), rel_tol=1e-6)
    except ValueError:
        return got == wanted


def _program(path):
    text = path.read_text(encoding="utf-8")
    plain = text if "comment prints" in text else written(text, "reference")
    said = dict(re.findall(r"comment (data|prints)([^;]*);", plain))
    return Example(f"{path.parent.name}/{path.stem}", text, said.get("data", ""), said["prints"])


def _case(path):
    def beside(suffix):
        return path.with_suffix(suffix).read_text(encoding="utf-8") if path.with_suffix(suffix).exists() else ""

    return Example(f"cases/{path.stem}", beside(".ial"), beside(".data"), beside(".expected"))


SMALL_PROGRAMS = [_program(path) for path in sorted(PROGRAMS.rglob("*.ial"))]
WHOLE_CASES = [_case(path) for path in sorted(CASES.glob("ial/*.ial"))]
EXAMPLES = SMALL_PROGRAMS + WHOLE_CASES
