import pytest

from assembler.diagnostics import SourceError
from compiler.ial.corrections import corrected
from tests.compiling import compiled
from tests.ial.expectations import diagnostics

HABITS = [
    ("if (x > 0) then y := 1", "1:12", "IAL has no `then` (write `if (x > 0); …`)"),
    ("if (x > 0); y := 1 else y := 2", "1:20", "IAL has no `else` (write `if either"),
    ("if (x > 0); y := 1; else; y := 2", "1:21", "IAL has no `else`"),
    ("if (x > 0); begin y := 1 end else begin y := 2 end", "1:30", "IAL has no `else`"),
    ("if (x > 0); begin y := 1 end else\ny := 2", "1:30", "IAL has no `else`"),
    ("for k := 1 step 2 until n do s := s + k", "1:12", "IAL has no `step` (write `for k := 1(2)n; …`)"),
    ("for k := n downto 1 do begin s := k end", "1:12", "IAL has no `downto` (write `for k := n(-1)1; …`)"),
    ("for k := 1(1)9 do s := k", "1:16", "not with `do` (write `for k := 1(1)9; …`"),
    ("do 10 i = 1, 20, 2", "1:1", "is not a loop (write `for i := 1(2)20; …`)"),
    ("      DO 10 I = 1, 20\n", "1:7", "is not a loop (write `for I := 1(1)20; …`)"),
    ("while x > 0 do x := x - 1", "1:1", "(write `again: if (x > 0); begin …; go to again end`)"),
    ("while (x > 0); x := x - 1", "1:1", "IAL has no `while`"),
    ("a[i] = 1", "1:6", "`=` compares, and cannot assign (write `a[i] := …`)"),
    ("X .= 1$ Y = 2$", "1:11", "write `.=` on cards"),
    ("if (x := 1); stop", "1:7", "to compare, write `=`"),
    ("if (x == 0); stop", "1:7", "IAL has no `==`"),
    ("if (x <> 0); stop", "1:7", "write `≠` or `!=`"),
    ("if (x .GT. 0); stop", "1:7", "IAL has no `.GT.`"),
    ("if x > 0; stop", "1:6", "a relation needs parentheses of its own (write `if (x > 0); …`)"),
    ("if (x > 0 and y > 0); stop", "1:11", "(write `if (x > 0) and (y > 0); …`)"),
    ("real x, y", "1:1", "needs no declaration"),
    ("real (x, y)", "1:1", "needs no declaration"),
    ("integer i, j", "1:9", "(write `integer (i, j)`)"),
    ("var i, j: integer", "1:1", "IAL has no `var` (write `integer (i, j)`)"),
    ("array (m[1:3, 0:5])", "1:16", "(write `array (m[1, 0 : 3, 5])`)"),
    ("integer procedure f(x); begin f := x end", "1:1", "a type cannot stand before `procedure`"),
    ("procedure p(x); value x; begin p: return end", "1:17", "parameters are passed by name"),
    ("writeln(1)", "1:1", '`print(x, "TEXT")` prints a line'),
    ("begin x := 1 end.", "1:17", "needs no full stop"),
    ("x := a mod b", "1:8", "the remainder"),
    ("x += 1", "1:3", "`x := x + 1`"),
    ("x := 1 // one", "1:8", "a comment begins with the word `comment`"),
    ("print('one')", "1:7", "double quotes"),
    ("GO TO L; x := 1", "1:1", "keywords are in small letters (write `go to`)"),
    ("a(i + 1) := 3", "1:1", "subscripts go in square brackets"),
    ("x := a[i][j]", "1:10", "one pair of brackets"),
]
SLIPS = [
    ("x := (a + b\ny := 2", "1:6", "this `(` is never closed"),
    ("x := a[1)", "1:7", "this `[` is never closed"),
    ("x := a + b)", "1:11", "this `)` closes nothing"),
    ("x := a↑2 + 1", "1:7", "this exponent is never closed"),
    ("x := a^2↓", "1:9", "this `↓` closes no `↑`"),
    ("x := a +\ny := 2", "1:8", "nothing follows this `+`"),
    ("x := a × -b", "1:10", "two operators cannot stand together"),
    ("x := 2y", "1:7", "an operator is missing"),
    ("x := 3,14", "1:7", "write a decimal point"),
    ("x := 3₁₀", "1:7", "this scale factor has no power"),
    ("x := sin y", "1:10", "the argument goes in parentheses"),
    ("x := ;", "1:6", "expected an expression, but found `;`"),
    ("x := y := 2", "1:8", "only one `:=`"),
    ("x := 1 y := 2", "1:8", "separate statements with `;` or a line end"),
    ("X .= 1\nY .= 2", "2:1", "`$` separates statements"),
    ("x + 1 := 2", "1:3", "expected `:=`"),
    ("my_x := 1", "1:3", "letters and figures only"),
    ('print("one)', "1:7", "this text is never closed"),
    ("if (x > 0) go to L", "1:12", "between a clause and the statement that it governs"),
    ("begin for i := 1, 2; end", "1:7", "this `for` has no statement to govern"),
    ("x := 1;\nbegin x := 2;\nprint(x)", "2:1", "this `begin` has no `end`"),
    ("begin x := 1 end end", "1:18", "this `end` closes nothing"),
    ("A: begin x := 1 end B", "1:21", "write `end A`, or `end` alone"),
    ("A: B: x := 1", "1:4", "only one label"),
    ("if either 1; x := 1; x := 2; or if 1; x := 3 end", "1:22", "each arm is one statement"),
    ("if either 1; if 1; x := 1 end", "1:14", "cannot be an `if` or a `for`"),
    ("if 1; x := 1; or if 1; x := 2 end", "1:15", "follows no `if either`"),
    ("begn x := 1 end", "1:1", "did you mean `begin`?"),
    ("intger (i)", "1:1", "did you mean `integer`?"),
    ("integer (for)", "1:10", "`for` is a keyword"),
    ("array (a[1, 1 : 5])", "1:10", "the lower bounds are for 2 and the upper bounds for 1"),
    ("procedure p(a, ); begin p: return end", "1:16", "expected a name"),
    ("procedure p(x); p: return end", "1:17", "expected `begin`"),
    ("begin SAP\n CLA X\nend", "1:7", "only the body of a procedure can be in SAP"),
    ("comment sums\nx := 1\nprint(x)", "1:1", "this comment never ends"),
    ("X .= 1; Y .= 2", "1:7", "`;` is not one of the 704's 48 characters"),
]
COPIES = [
    ("do A (x)", "1:1", "has no `→`"),
    ("first: x := 1; do frist", "1:19", "did you mean `first`?"),
    ("A: x := 1; B: x := 2; do B, A", "1:23", "`do A, B`"),
    ("A: x := 1; begin B: x := 2 end; do A, B", "1:33", "cuts a statement in two"),
    ("A: x := y; do A (1 → y, 2 → y)", "1:29", "`y` is replaced twice"),
    ("A: x := 1;\ndo A (2 → x)", "2:1", "these substitutions spoil the copy of line 1"),
    ("A: do B;\nB: do A", "1:4", "this statement copies itself, by way of line 2"),
    ("A: x := 1; procedure p; begin p: do A end", "1:37", "its own program or procedure"),
]


@pytest.mark.parametrize(("text", "place", "words"), HABITS + SLIPS + COPIES)
def test_one_mistake_gives_one_error_at_its_place_that_says_what_to_do(text, place, words):
    [error] = diagnostics(text)
    assert error.startswith(f"{place}: error: ")
    assert words in error


@pytest.mark.parametrize(
    ("foreign", "ial"),
    [
        ("for x := a + 1 step -h until f(b) do", "for x := a + 1(-h)f(b); …"),
        ("for i = 1 to n by 2", "for i := 1(2)n; …"),
        ("if a < b and not c >= d or p then", "if (a < b) and not (c >= d) or p; …"),
        ("if (0 < x < 1)", "if (0 < x) and (x < 1); …"),
        ("if (a + b)*2 <> f(c, d)", "if ((a + b)*2 != f(c, d)); …"),
        ("integer array a, b[0:9]", "integer (a, b); array (a, b[0:9])"),
        ("DIMENSION A(10, 20), B(5)", "array (A[1, 1 : 10, 20], B[1:5])"),
        ("array (a[1..10])", "array (a[1:10])"),
        ("x := 1", ""),
    ],
)
def test_a_foreign_clause_is_rewritten_with_its_own_names(foreign, ial):
    assert corrected(foreign) == ial


def test_every_habit_in_one_line_is_named():
    found = diagnostics("if x > 0 then y := 1 else y := 2")
    assert [error.split(": ")[0] for error in found] == ["1:6", "1:10", "1:22"]


def test_one_run_reports_each_faulty_line_and_no_other():
    text = "x = 1\ny := 2\nbegin z := (3\n  w := 4 5\nend\nprint(x y)\nstop\n"
    assert [error.split(":")[0] for error in diagnostics(text)] == ["1", "3", "4", "6"]


def test_fortran_in_capitals_is_not_taken_for_cards():
    found = diagnostics("      X = 1.0\n      Y = X + 2.0\n")
    assert [error.split(" (")[1] for error in found] == ["write `X := …`)", "write `Y := …`)"]


def test_a_message_has_the_line_a_caret_and_help():
    with pytest.raises(SourceError) as raised:
        compiled("s := 0;\nfor k := 1 step 1 until 9 do s := s + k\n")
    assert str(raised.value).splitlines() == [
        "test.ial:2:12: error: IAL has no `step`",
        " 2 | for k := 1 step 1 until 9 do s := s + k",
        "   |            ^^^^",
        "   = help: write `for k := 1(1)9; …`",
    ]


def test_a_comment_that_swallows_a_statement_gets_a_warning():
    [warning] = diagnostics("comment sums\nx := 1;\nprint(2)")
    assert warning.startswith("1:1: warning: this comment runs on to line 2")


def test_an_empty_file_gets_a_warning():
    assert diagnostics("")[0].startswith("1:1: warning: this file is empty")
