import pytest

from tests.ial.expectations import diagnostics

ONLY_IN = [
    (1958, "if either 1; stop end"),
    (1958, "A: begin stop end A"),
    (1958, "procedure p; begin p: return end p"),
    (1958, "procedure p =: (L); begin p: go to L end; p =: (out); out: stop"),
    (1959, "converge; begin stop end"),
    (1959, "common (b(x)); x := 1"),
    (1959, "procedure p(x) : (L); begin p: go to L end"),
    (1959, "array (a[1:2]); for a[1] := 1, 2; stop"),
]


@pytest.mark.parametrize(("year", "text"), ONLY_IN)
def test_a_dialect_refuses_what_only_the_other_has_and_says_so(year, text):
    other = 1958 + 1959 - year
    assert diagnostics(text) == diagnostics(text, dialect=year) == []
    [error] = diagnostics(text, dialect=other)
    assert str(year) in error
    assert f"`--dialect {other}` refuses it" in error


@pytest.mark.parametrize("year", [1958, 1959])
@pytest.mark.parametrize(
    "text",
    [
        "switch s(A); switch t := (A); A: stop",
        "array (a[0 : (2)]); a[1] := 1",
        "common := 1; converge := common",
        "begin x := 1 end\nnext: print(x)",
    ],
)
def test_both_dialects_accept_the_rest(text, year):
    assert diagnostics(text, dialect=year) == []
