"""Each mistake gets one error, at its place, with what to do. `«»` marks what the caret has to stand under."""

import pytest

from compiler.syntax import limits
from tests.acm.writing import program
from tests.algebraic.test_errors import assert_gives, found
from tests.compiling import run

ERRORS = {
    "«IF» (X > 0) Y = 1": "an arrow",
    "«DO 10 I» = 1, 5": "VARY I = 1(1)N",
    "FORCE = «(»2": "never closed",
    "«CALL S»(X)": "by its name alone",
    "«DIMENSION A»(10)": "ARRAY A(10)",
    "«INTEGER I», J": "needs parentheses",
    "«PRINT X»": "`PRINT(X, …)`",
    "«END»": "`FINIS` ends a program",
    "X «:=» 1": "only VARY",
    "X = 1«;» Y = 2": "a line of its own",
    'PRINT(«"»HELLO")': "5C HELLO",
    "PRINT(«3C HEL»LO)": "here that is `5C HELLO`",
    "PRINT(«9C HELLO)»": "here that is `5C HELLO`",
    "X = 1.5«E3»": "no scale factor",
    "X = 2«Y»": "a product is written",
    "X = A*«-»B": "two operators",
    "X = A + B«)»": "closes nothing",
    "X = «|»A": "never closed",
    "X = A«[»1]": "go in parentheses",
    "X = 2«↓»": "closes no `↑`",
    "X = Y «=» 2": "only one `=`",
    "X «>» 0 → Y = 1": "parentheses of its own",
    "(X > 0 «∧» X < 1) → Y = 1": "parentheses of its own",
    "Q → Y = 1, Y «=» 2": "no condition",
    "X = 1\n(«X ≠ 0») → Y = 1": "`¬(A = B)`",
    "(X «!=» 0) → Y = 1": "`¬(A = B)`",
    "(X «'GE'» 0) 'I' Y = 1": "did you mean `'GTE'`?",
    "VARY I = 1(1)3\n   «PRINT(I)»\nLOOP": "indented, so it continues",
    "«VARY I = 1(1)3»": "has no LOOP",
    "X = 1\n«LOOP»": "has no VARY",
    "VARY I = «1(1)3», 5\nLOOP": "either steps or commas",
    "Q → «VARY» I = 1(1)3": "cannot be a part of a conditional",
    "(«A»)\nSTOP": "has no statement",
    "(«10») STOP": "not a number",
    "(AGAIN) GO TO «AGIAN»": "did you mean `AGAIN`?",
    "ARRAY A(«N»)": "an integer constant",
    "«B»(1) = 2": "`ARRAY B(10)`",
    "QTY = «3.»": "begins with Q is Boolean",
    "N = «99999999999»": "a decimal point",
    "STOP\nFINIS\n«STOP»": "a second main program",
    "«SUBROUTINE S»\nRETURN": "none to start",
    "X = «S(1)»\nFINIS\nSUBROUTINE S(A)\nRETURN": "has no value",
    "«F(1)»\nFINIS\nFUNCTION F(X)\nF = X\nRETURN": "cannot be a statement",
    "STOP\nFINIS\nFUNCTION «F»(X)\nRETURN": "never given a value",
    "S\nFINIS\nSUBROUTINE S\n«S»\nRETURN": "S → S",
    "S\nFINIS\nSUBROUTINE S\nRETURN\nSUBROUTINE «S»\nRETURN": "already declared",
    "X = 1\nS(«X»)\nFINIS\nSUBROUTINE S(A)\nARRAY A(3)\nA(1) = 0": "is an array, but this is not",
    "LABEL S(A, A)\n(A) «S»": "copies itself",
    "LABEL S(A, «B»)\n(A) STOP": "has the name `B`",
    "LABEL S(B, «A»)\n(A) STOP\n(B) STOP": "`A` comes before `B`",
    "«S»(X → Y)": "no LABEL statement",
    "LABEL S(A, A)\n(A) X = 1\nS«(»X)": "has no parameters",
    "LABEL S(A, A)\n(A) X = 1\nS(1 «→» X)": "one symbol for another",
    "LABEL S(A, A)\n(A) X = 1\nS(Y → X, Z → «X»)": "replaced twice",
    "LABEL S(A, A)\n(A) X = 1\n(B) S(«B» → A)": "a second statement",
    "LABEL S(A, A)\n(A) «VARY I = 1, 2»\nLOOP\n1 → S": "has no LOOP",
}
WARNINGS = {
    "TOTAL = 1\nPRINT(«TOTL»)\nFINIS": "did you mean `TOTAL`?",
    "«STOP»": "no FINIS",
    "«COMMENT» N = 3\nFINIS": "a replacement of `COMMENTN`",
    "VARY I = 1(«1»)0\nLOOP\nFINIS": "does not lead from 1 to 0",
    "LABEL S(A, A)\n(A) X = 1\nS(X → «Y»)\nFINIS": "not in the sequence",
    "PRINT(«F»(1))\nFINIS\nINTEGER (F)\nFUNCTION F(X)\nF = X\nRETURN\nFINIS": "real here, but integer",
}


@pytest.mark.parametrize("marked", ERRORS)
def test_an_error_marks_its_place_and_says_what_to_do(marked):
    assert_gives(marked + "\nFINIS\n", "error", ERRORS[marked], "acm")


@pytest.mark.parametrize("marked", WARNINGS)
def test_a_warning_marks_its_place_and_says_what_to_do(marked):
    assert_gives(marked, "warning", WARNINGS[marked], "acm")


def test_a_missing_exclamation_point_is_shown_at_the_end_of_its_line():
    assert_gives("X = 1! Y = «2»\nZ = 3! FINIS!", "error", "needs a `!`", "acm")


def test_an_end_that_is_a_parameter_gets_no_warning():
    assert found(program("S(3)", "SUBROUTINE S(N); VARY I = 1(1)N; LOOP; RETURN"), "acm") == []


def test_one_run_reports_each_faulty_statement():
    assert len(found(program("X = ; Y = 1; Z = (; END; W = 2 2. 2."), "acm")) == 4


@pytest.mark.parametrize(
    ("statement", "cause"),
    [
        ("N = 1/K", "division by zero"),
        ("N = K↑(K - 1)", "division by zero"),
        ("N = (K + 2)↑40", "overflow"),
        ("X = SQRT(K - 1)", "square root"),
        ("READ(X)", "data"),
    ],
)
def test_a_check_that_fails_names_the_line_and_the_cause(statement, cause):
    failure = run(program(f"K = 0; {statement}; PRINT(N, X)"), "acm").failure
    assert failure.line == 2 and cause in failure.message.lower()


def test_a_failure_in_a_copy_names_the_line_of_the_original():
    assert run(program("LABEL S(A, A); N = 1; K = 0; (A) PRINT(1/N); S(K → N)"), "acm").failure.line == 4


@pytest.mark.parametrize(
    "text",
    [
        "X = " + "(" * 1000 + "1" + ")" * 1000,
        "X = " + "|" * 1000 + "1" + "|" * 1000,
        "Q → (" * 1000 + "Q → STOP" + ")" * 1000,
        "VARY I = 1, 2\n" * 201 + "LOOP\n" * 201,
    ],
    ids=["parentheses", "bars", "conditionals", "loops"],
)
def test_nesting_is_limited(text):
    assert "deeper than the limit of 200" in found(text + "\nFINIS", "acm")[0].message


def test_copies_that_double_at_each_level_meet_the_limit_on_symbols(monkeypatch):
    monkeypatch.setattr(limits, "MOST_SYMBOLS", 5000)
    levels = "".join(f"LABEL S{n}(A{n}, B{n}); (A{n}) S{n + 1}; (B{n}) S{n + 1};" for n in range(40))
    assert "once copies are made" in found(program(levels + "LABEL S40(Z, Z); (Z) X = 1"), "acm")[0].message
