import pytest

from tests.compiling import run
from tests.ial.expectations import diagnostics

NESTINGS = {
    "parentheses": lambda n: "print(" + "(" * n + "1" + ")" * n + ")",
    "calls": lambda n: "print(" + "abs(" * n + "1" + ")" * n + ")",
    "exponents": lambda n: "print(" + "1↑" * n + "1" + "↓" * n + ")",
    "negations": lambda n: "print(" + "¬" * n + "1)",
    "compounds": lambda n: "begin " * n + "print(1)" + " end" * n,
    "clauses": lambda n: "if 1; " * n + "print(1)",
    "alternatives": lambda n: "if either 1; " * n + "print(1)" + " end" * n,
}


@pytest.mark.parametrize("nesting", NESTINGS)
def test_nesting_works_up_to_the_limit_and_is_refused_past_it(nesting):
    assert float(run(NESTINGS[nesting](196)).output) == 1
    [error] = diagnostics(NESTINGS[nesting](300))
    assert "deeper than the limit of 200 levels" in error


def test_twenty_thousand_parentheses_are_refused_where_they_pass_the_limit():
    [error] = diagnostics("x := 1;\nx := " + "(" * 20_000 + "1" + ")" * 20_000)
    assert error.startswith("2:207: error: the nesting here")


def test_a_long_sum_is_not_nesting():
    assert run("x := 1; print(x" + " + x" * 499 + ")").output == "500.0\n"


def test_copies_that_double_forty_times_are_refused():
    text = "L0: x := 1;\n" + "".join(f"L{n + 1}: begin do L{n}; do L{n} end;\n" for n in range(40))
    [error] = diagnostics(text)
    assert "200,000 symbols, once copies are made" in error


@pytest.mark.parametrize(
    ("text", "limit"),
    [
        ("x := " + "1" * 100_000, "200 characters"),
        (";" * 200_001, "200,000 symbols"),
        ("\n" * 40_000, "32,767 lines"),
        (" " * 2_000_001, "2,000,000 characters"),
    ],
    ids=lambda text: text[:20].strip(),
)
def test_a_refusal_names_the_limit(text, limit):
    [error] = diagnostics(text)
    assert f"the limit of {limit}" in error
