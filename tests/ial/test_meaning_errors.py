"""What the papers forbid, though it can be parsed."""

import pytest

from tests.ial.expectations import diagnostics

P = "procedure p(x) =: (y); begin p: y := x; return end;\n"


@pytest.mark.parametrize(
    ("text", "place", "words"),
    [
        ("A: x := 1; A: x := 2", "1:12", "already"),
        ("finish: go to finsh", "1:15", "did you mean `finish`?"),
        ("print(sqrtt(2))", "1:7", "did you mean `sqrt`?"),
        ("a[1] := 2", "1:1", "no array `a`"),
        ("array (a[1:3]); a[1, 2] := 0", "1:17", "subscript"),
        ("array (a[3:1])", "1:12", "no elements"),
        ("array (a[1:3]); array (a[1:4])", "1:24", "already declared"),
        ("n := 5; array (a[1:n])", "1:20", "bound"),
        ("integer (i); boolean (i)", "1:23", "already declared"),
        ("x := 1; if x; stop", "1:12", "a truth value is needed"),
        ("print((1 < 2) + 1)", "1:7", "a number is needed"),
        ("print(₁₀39)", "1:7", "too large"),
        ("switch s := (t[1]); switch t := (s[1]); go to s[1]", "1:8", "s → t → s"),
        ("A: go to L; L: stop;\ndo A (nowhere → L)", "2:7", "`nowhere`"),
        ("x := 1; A: print(x);\ndo A (b[1] → x)", "2:7", "no array `b`"),
        ("return", "1:1", "not in a procedure"),
        ("f(x) := f(x - 1); print(f(1))", "1:9", "f → f"),
        ("procedure p; begin p: q end;\nprocedure q; begin q: p end", "2:23", "p → q → p"),
        ("procedure p(x); begin return end", "1:11", "the label `p`"),
        ("procedure p; begin p: go to L end; L: p", "1:29", "the main program"),
        (P + "p(1, 2) =: (z)", "2:1", "1 input"),
        (P + "p(1) =: (2 + 3)", "2:10", "not a variable"),
        ("procedure p(v[ ]); begin p: v[1] := 0 end; array (m[1, 1 : 2, 2]);\np(m[ , ])", "2:3", "position"),
    ],
)
def test_one_fault_gives_one_error_at_its_place(text, place, words):
    [error] = [found for found in diagnostics(text) if ": error: " in found]
    assert error.startswith(f"{place}: ")
    assert words in error


def test_one_run_reports_them_all():
    found = diagnostics("go to nowhere;\nx := g(1);\nb[1] := 2;\nreturn")
    assert [error.split(":")[0] for error in found] == ["1", "2", "3", "4"]


def test_a_variable_that_is_read_and_never_set_gets_a_warning_with_the_nearest_name():
    [warning] = diagnostics("total := 1; print(totl, total)")
    assert warning.startswith("1:19: warning: `totl` is read and never set")
    assert "`total`" in warning


@pytest.mark.parametrize(
    "text",
    [
        "in =: (x); print(x)",
        "for x := 1; print(x)",
        P + "p(1) =: (z); print(z)",
        "procedure p; begin common (b(u)); p: u := 1; return end; common (b(v)); p; print(v)",
    ],
)
def test_a_variable_can_be_set_without_an_assignment(text):
    assert diagnostics(text) == []
