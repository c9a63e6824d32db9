import re
from functools import cache

import pytest

from assembler.diagnostics import SourceError
from compiler.syntax.cards import CHARACTERS, COLUMNS
from tests.compiling import compiled, run
from tests.ial.expectations import EXAMPLES, FORMS, WHOLE_CASES, assert_prints, tree_of, written

WITH_SAP = [example for example in EXAMPLES if example.name.startswith("sap-bodies")]


def each(examples):
    return pytest.mark.parametrize("example", examples, ids=lambda example: example.name)


@cache
def words(text, **options):
    return list(compiled(text, **options).assembly.image())


def comments(text):
    return re.findall(r"\bcomment\b[^;]*;", text)


@each([example for example in EXAMPLES if example not in WITH_SAP])
def test_cards_come_back_to_the_letter_and_every_form_keeps_the_tree_and_comments(example):
    reference = written(example.text, "reference")
    deck = written(reference, "cards")
    assert all(len(card) <= COLUMNS and set(card) <= CHARACTERS for card in deck.splitlines())
    assert written(deck, "reference") == reference
    keyboard = written(written(deck, "publication"), "keyboard")
    assert tree_of(keyboard) == tree_of(example.text)
    assert comments(keyboard) == comments(reference)


@pytest.mark.parametrize("form", FORMS)
@each(WHOLE_CASES + WITH_SAP)
def test_every_form_compiles_to_the_same_words_and_prints_the_same(example, form):
    text = written(example.text, form)
    outcome = run(text, data=example.data)
    assert_prints(outcome.output, example.printed)
    assembly = outcome.compilation.assembly
    if text.count("\n") == example.text.count("\n"):
        assert list(assembly.image()) == words(example.text)
    else:  # Continuation cards move the line numbers that checks report, and nothing else.
        moved = set(assembly.image()) ^ set(words(example.text))
        assert all(assembly.symbols[".LINES"] <= location for location, _ in moved)
        assert words(text, checks=False) == words(example.text, checks=False)


@pytest.mark.parametrize(
    ("reference", "keyboard", "publication", "cards"),
    [
        ("y := a×b↑2↓", "y := a*b^2", "y := a·b²", "Y .= A*B**2"),
        ("y := x↑n-1↓", "y := x^(n-1)", "y := xⁿ⁻¹", "Y .= X**(N-1)"),
        ("y := x↑1/q↓", "y := x^(1/q)", "y := x↑1/q↓", "Y .= X**(1/Q)"),
        ("y := 2↑2↓↑n↓", "y := 2^2^n", "y := 2²↑n↓", "Y .= 2**2**N"),
        ("y := 10↑3↓", "y := 10^3", "y := 10↑3↓", "Y .= 10**3"),
        ("y := 2.5₁₀-3", "y := 2.5e-3", "y := 2.5·10⁻³", "Y .= 2.5E-3"),
        ("y := x/2₁₀3", "y := x/2e3", "y := x/2₁₀3", "Y .= X/2E3"),
        ("A[i,j+1] := omega2", "A[i,j+1] := omega2", "Aᵢ,ⱼ₊₁ := ω2", "'A(/I,J+1/) .= OMEGA2"),
        ("p := ¬p ∧ (x ≤ 1)", "p := not p and (x <= 1)", "p := ¬p ∧ (x ≤ 1)", "P .= .NOT.P .AND. (X .LE. 1)"),
        ("L: do M (a → b)", "L: do M (a -> b)", "L: do M (a → b)", "'L.. DO 'M (A .FOR. B)"),
        ("in =: (x);\nstop", "in =: (x);\nstop", "in =: (x)\nstop", "IN =.. (X)$\nSTOP"),
        ('print("Hi")', 'print("Hi")', 'print("Hi")', "PRINT(''H'I'')"),
    ],
)
def test_each_form_is_written_from_each_other(reference, keyboard, publication, cards):
    texts = [text + "\n" for text in (reference, keyboard, publication, cards)]
    for text in texts:
        assert [written(text, form) for form in FORMS] == texts


@pytest.mark.parametrize(
    ("text", "printed"),
    [
        ("x := 3,14\nprint(x, 2,5)\n", "3.14 2.5"),
        ("x := 0,5\nfor y := 0(0,25)x; print(y)\n", "0.0 0.25 0.5"),
        ("x := 0,5\nfor y := 1,2,3\nprint(x·y)\n", "0.5 1.0 1.5"),
        ("array (a[1,1 : 2,2])\na[1,2] := 0,5\nprint(a[1,2])\n", "0.5"),
        ("x := 1\nprint(x, 1,5)\n", "1.0 1 5"),
    ],
)
def test_a_comma_is_the_decimal_mark_in_a_program_that_shows_it_to_be(text, printed):
    for form in (text, *(written(text, form) for form in FORMS)):
        assert_prints(run(form).output, printed)


@pytest.mark.parametrize("text", ["x := 1,000\nprint(x)\n", "x := 1,5\nprint(x, 2.5)\n"])
def test_a_comma_that_may_not_be_the_decimal_mark_is_refused(text):
    with pytest.raises(SourceError, match="write a decimal point"):
        compiled(text)


def test_a_line_may_end_after_a_step_or_after_a_call_that_ends_a_for_list():
    assert_prints(run("n := 2\nfor i := 1(1)\nn\nprint(i)\n").output, "1.0 2.0")
    assert_prints(run("f(x) := 2×x\nfor i := 1, f(2)\nprint(i)\n").output, "1.0 4.0")


def test_a_name_that_is_partly_greek_comes_back_from_cards():
    assert written("Δx := 1\n", "reference") == "Deltax := 1\n"
    assert written(written("Δx := 1\n", "cards"), "publication") == "Δx := 1\n"


def test_the_end_of_a_card_separates_nothing():
    deck = "FOR I .= 1(1)\n2$ PRINT\n(I)$\nFOR K .= 1(1)\nI\n$ X .= K\n"
    assert run(deck).output.split() == ["1.0", "2.0"]
    assert tree_of(written(deck, "publication")) == tree_of(deck)


def test_the_last_eight_columns_of_a_card_may_hold_anything():
    assert run("X .= 1$".ljust(COLUMNS) + "x := 2;\nPRINT(X)\n").output == "1.0\n"


def test_a_program_with_a_syntax_error_is_not_transliterated():
    with pytest.raises(SourceError, match=r"test.ial:1:6: error: this `\(` is never closed"):
        written("x := (1\n", "cards")
