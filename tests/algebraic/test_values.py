"""The points of meaning that docs/semantics.md settles, apart from parameters."""

import pytest

from tests.compiling import run
from tests.ial.expectations import assert_prints

NOISY = "procedure noisy(x); common (g(c)); begin noisy: c := c + 1; noisy := x; return end; common (g(c));"

PROGRAMS = {
    "a power is real": ("integer (n); n := -2; print(10↑12↓, 2↑n↓, 2↑70↓ - 2↑70↓)", "1.0e12 0.25 0.0"),
    "a power on its way to an integer is exact": (
        "integer (k, n); n := 20; k := 3↑n↓ - 1; print(k); n := -2; k := 8×2↑n↓; print(k)",
        "3486784400 2",
    ),
    "a power of integers prints whole if it can": ("integer (n); n := 20; print(3↑n↓ + 1, 2↑3↓)", "3486784402 8"),
    "short powers of integers compare exactly": ("integer (i); i := 100003; print((i↑2↓ + 1 > i×i))", "1"),
    "a whole number past 35 bits is real": ("print(100000000000)", "1.0e11"),
    "operands are evaluated from left to right": (NOISY + "c := 1; print(c + noisy(10) + c)", "13.0"),
    "subscripts are evaluated before the value": (
        NOISY + "array (a[1:2]); c := 1; a[c] := noisy(5); print(a[ ])",
        "5.0 0.0",
    ),
    "a right operand is skipped if it cannot matter": ("array (a[1:2]); i := 3; print((i ≤ 2) ∧ (a[i] > 0))", "0"),
    "a right operand with effects is not skipped": (NOISY + "if (1 > 2) ∧ (noisy(1) > 0); stop; print(c)", "1.0"),
    "minus zero is false": ("boolean (p); x := -1; p := ¬1; print((x ≥ 0) ≡ (x ≠ 0) ≡ ((x < 2) ∧ p))", "1"),
    "only one is true when a number is made Boolean": ("boolean (p, q); p := 1.0; q := 2; print(p, q)", "1 0"),
    "a function's parameter does not round": (
        "integer (i, f); f(i) := i×i; g(i) := i/2; print(g(2.6), f(100003))",
        "1.3 10000600009",
    ),
    "a function's parameter is Boolean by its use": ("boolean (x); x(p, q) := ¬(p ≡ q); print(x((1 < 2), 0))", "1"),
    "a step that is the variable itself has the sign that it had": ("for i := 1(i)9; print(i)", "1.0 2.0 4.0 8.0"),
    "a switch in a copy leads to the copy": (
        "switch s := (B); n := 1; A: go to s[1]; B: print(n); do A, B (2 → n)",
        "1.0 2",
    ),
    "a label that only a copy has can be reached": ("go to C; A: print(1); B: print(2); stop; do A, B (C → B)", "2"),
    "blocks that are divided differently overlap word for word": (
        "procedure p; common (g(x, v)); array (v[0:1]); begin p: x := 1; v[1] := 3; return end;"
        "common (g(a, y)); array (a[1:2]); a[2] := 2; p; print(a[ ], y)",
        "1.0 2.0 3.0",
    ),
    "a variable can have the name of a procedure, and its type is its own": (
        "procedure half(x); begin half: half := x/2; return end; integer (half); half := 3; print(half(half))",
        "1.5",
    ),
    "a long sum is no deeper than a short one": ("x := 1; print(" + " + ".join(["x"] * 1000) + ")", "1000.0"),
}


@pytest.mark.parametrize("optimise", [False, True])
@pytest.mark.parametrize("name", PROGRAMS)
def test_that(name, optimise):
    text, expected = PROGRAMS[name]
    assert_prints(run(text, optimise=optimise).output, expected)
