"""A failure while running names the cause, the source line and the offending value."""

import pytest

from tests.compiling import run
from tests.ial.expectations import written

ROW = "procedure p(v[ ], n); array (v[1:n]);\nbegin p: v[3] := 1; return end;\n"


@pytest.mark.parametrize("optimise", [True, False])
@pytest.mark.parametrize(
    ("text", "line", "cause", "value"),
    [
        ("integer (i); array (a[1:3]);\nfor i := 1(1)4;\na[i] := i", 3, "out of bounds", "4"),
        ("array (m[1, 1 : 3, 3]); j := 4;\nm[1, j] := 0", 2, "out of bounds", "4"),
        ("integer (i); array (a[1:3]); i := 32769;\na[i] := 0", 2, "out of bounds", "32769"),
        (ROW + "array (a[1:5]); p(a[ ], 2)", 2, "out of bounds", "3"),
        ("array (a[1:3]); k := 1;\nA: a[k] := 1;\ndo A (4 → k)", 2, "out of bounds", "4"),
        ("x := 1; z := 0;\nA: print(1/x);\ndo A (z → x)", 2, "division by zero", "0"),
        ("x := 0;\nprint(1/x)", 2, "division by zero", "0"),
        ("f(x) := 1/x;\nprint(f(0))", 1, "division by zero", "0"),
        ("x := ₁₀38;\nprint(x + x)", 2, "floating overflow", "2.0E38"),
        ("integer (i); i := 200000;\nprint(i×i)", 2, "integer overflow", "4.0E10"),
        ("integer (i); x := ₁₀11;\ni := x; print(i)", 2, "too large for an integer", "1.0E11"),
        ("x := -4;\nprint(sqrt(x))", 2, "square root", "-4.0"),
        ("x := -1;\nprint(ln(x))", 2, "logarithm", "-1.0"),
        ("x := 100;\nprint(exp(x))", 2, "overflow", "100.0"),
        ("x := -8;\nprint(x↑0.5↓)", 2, "negative number", "-8.0"),
        ("x := 1;\nin =: (x)", 2, "no more data", ""),
    ],
)
def test_a_check_stops_the_program(text, line, cause, value, optimise):
    failure = run(text, optimise=optimise).failure
    assert failure.line == line
    assert cause in failure.message
    assert failure.message.endswith(value)


def test_the_printer_alone_tells_of_the_failure():
    machine = run('print("BEFORE");\nx := -4; y := sqrt(x); print(y)').machine
    before, *report = machine.printer.text.splitlines()
    assert before == "BEFORE"
    assert all(part in " ".join(report) for part in ("LINE 2", "SQUARE ROOT", "-4.0"))


def test_on_cards_the_line_is_the_card():
    deck = written("comment " + "long " * 20 + ";\nx := 0;\nprint(1/x)\n", "cards")
    assert run(deck).failure.line == len(deck.splitlines()) == 4
