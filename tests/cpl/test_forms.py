"""The four ways to write a program, and what can be looked at."""

import re
from dataclasses import fields, is_dataclass
from pathlib import Path

import pytest

from assembler.diagnostics import Report
from assembler.source import Source, Span
from compiler import Options
from compiler.cpl import parse, transliterate
from compiler.cpl.reading.forms import FORMS
from compiler.listing import emit, listing
from compiler.syntax.cards import CHARACTERS
from tests.compiling import compiled, run

PROGRAMS = sorted(Path(__file__).with_name("programs").glob("*.cpl"))
MANUAL = Path(__file__).parents[2] / "docs" / "cpl.md"
SAMPLE = "$(1 real x' = 1.5₁₀3 || Note\nif ~x' ≤ 2 × x' ∧ true then do Write['It|'s', x'↑2] $)1\n"


def spelt(text, form):
    return transliterate(Source("test.cpl", text), form)


def tree_of(text):
    def plain(node):
        if is_dataclass(node):
            return type(node), [plain(getattr(node, part.name)) for part in fields(node)]
        return None if isinstance(node, Span) else [plain(item) for item in node] if isinstance(node, tuple) else node

    source = Source("test.cpl", text)
    return plain(parse(source, Options(), Report(source)))


@pytest.mark.parametrize("path", PROGRAMS, ids=lambda path: path.stem)
def test_every_form_is_the_same_program(path):
    text = path.read_text(encoding="utf-8")
    keyboard, cards = spelt(text, "keyboard"), spelt(text, "cards")
    assert keyboard.isascii()
    assert all(len(card) <= 72 and {*card} <= CHARACTERS for card in cards.splitlines())
    assert spelt(cards, "reference") == spelt(text, "reference")
    assert tree_of(keyboard) == tree_of(spelt(text, "publication")) == tree_of(text)


def test_each_form_has_its_own_symbols_and_keeps_comments():
    assert [spelt(SAMPLE, form) for form in FORMS[:3]] == [
        SAMPLE,
        "$(1 real x' = 1.5e3 || Note\nif ~x' <= 2 * x' /\\ true then do Write['It|'s', x'^2] $)1\n",
        "§1 real x′ = 1·5₁₀3 || Note\nif ~x′ ≤ 2 × x′ ∧ true then do Write['It|'s', x′↑2] §̸1\n",
    ]


def test_every_stage_can_be_looked_at():
    compilation = compiled("rec function F[n] = n = 0 → 1, nF[n - 1]\nWrite[F[5], (1, 2) then 3]", "cpl")
    assert "Conditional" in emit(compilation, "tree")
    assert ".PUSH" in emit(compilation, "ir")
    assert re.search(r"2 \| Write\[F\[5\].*stack and heap", listing(compilation), re.DOTALL)


def test_the_debugger_can_stop_at_each_line():
    text = "function F[x] = x + 1\nreal s = 0\nfor i = 1, 2 do\ns := F[s]\nif s > 1 then do\nWrite[s]"
    compilation = compiled(text, "cpl", optimise=False)
    assert {compilation.line_at(address) for address in compilation.statement_starts} == {1, 2, 3, 4, 5, 6}


def test_the_manual_names_every_program_here():
    assert {path.stem for path in PROGRAMS} == set(re.findall(r"programs/([\w-]+)\.cpl", MANUAL.read_text("utf-8")))


def test_the_programs_in_the_manual_print_what_it_says():
    examples = re.findall(r"```cpl\n(.*?)```\n\nIt prints `(.*?)`", MANUAL.read_text("utf-8"), re.DOTALL)
    assert [run(text, "cpl").output.strip() for text, _ in examples] == [printed for _, printed in examples] != []
