"""Errors and warnings that take meaning to find. `«»` marks what the caret has to stand under."""

import pytest

from assembler.diagnostics import SourceError
from assembler.source import Span
from compiler.algebraic import frame
from tests.compiling import compiled

P = "procedure p(f( ), v[ ]) =: (y) : (e); begin p: y := f(1) + v[1]; go to e end; array (a[1:2], m[1, 1 : 2, 2]);"

ERRORS = {
    "integer (i); boolean («i»)": "already declared integer",
    "array (a[1:3]); switch «a» := (L); L: stop": "already declared as an array",
    "array (a[1:3]); «a»(i) := 2": "square brackets",
    "L: stop; «L»: stop": "already on line 1",
    "array (a[3:«1»])": "has no elements",
    "n := 3; array (a[1:«n»])": "has to be a constant",
    "f(x, «x») := x": "already a parameter",
    "procedure p(x); begin p: p := x end; y := «p»": "give it its parameters",
    "f(x) := x; y := «f»": "a function, not a simple variable",
    "array (a[1:3]); «a» := 1": "such as `a[1]`",
    "array (a[1:3]); x := «a[1, 2]»": "takes 1 subscript, but here it has 2",
    "array (a[1:3]); x := «a[ ]»": "a subscript of `a` is missing",
    "array (table[1:3]); x := «tabel»[1]": "did you mean `table`?",
    "x := «sqroot»(2)": "did you mean `sqrt`?",
    "x := «log»(2)": "it is written `ln(x)`",
    "x := «sin(1, 2)»": "takes 1 parameter, but here it has 2",
    "«sqrt(2)»": "cannot be a statement",
    "x := «print(1)»": "has no value",
    "in =: («1»)": "not a variable",
    "boolean (p); p := 1; x := «p» + 1": "a number is needed",
    "x := 1; if «x»; stop": "or declare `boolean (x)`",
    "boolean (p, q); if «(p = q)»; stop": "`p ≡ q`",
    'x := «"A"»': "a text",
    "x := «1e50»": "too large",
    "«return»": "nowhere to return to",
    "again: go to «agian»": "did you mean `again`?",
    "switch s := (L); L: go to «s»": "choose a component",
    "switch «s» := (t[1]); switch t := (s[1])": "s → t → s",
    "switch s := («nowhere»)": "no statement here has the label",
    "f(x) := g(x); g(x) := «f(x)»": "f → g → f",
    "procedure a(x); begin a: a := b(x) end; procedure b(x); begin b: b := «a»(x) end": "a → b → a",
    "procedure p(f( )); begin p: p := «f(1)» end; g(x) := p(g( ))": "g → p → g",
    "procedure «p»(x); begin q: return end": "nowhere to start",
    "procedure p(x); begin p: go to «L» end; L: stop": "belongs to the main program",
    "procedure p(x); begin p: p := «g»(x) end; g(x) := x": "pass `g` as a parameter",
    "procedure p(x); begin p: return; y := «z»[1] end": "no array `z`",
    "procedure p(v[ ]); begin p: p := «v» end": "an array elsewhere",
    "procedure p(v[ ]); array (v[1:«n»]); begin p: return end": "not a formal parameter",
    "procedure p(x); begin p: x := 1 end; p(«2»)": "given a value, but this is not a variable",
    "procedure p(x) =: (x); begin p: x := 1 end; p(a) =: («b»)": "the two differ",
    "procedure p(x); begin p: if «x»; stop end; p(2)": "as `p` is called on line 1",
    "procedure p; common (g(«a»)); begin p: a := 1 end; common (g(k)); integer (k); k := 1": "shares its place",
    P + "«p(sin( ), a[ ])»": "it is written `p(f, v) =: (y) : (e)`",
    P + "p(«1», a[ ]) =: (x) : (L); L: stop": "as in `f( )`",
    P + "p(sin( ), «m[ , ]») =: (x) : (L); L: stop": "has 1 position, but this has 2",
    P + "p(sin( ), a[ ]) =: (x) : («x + 1»)": "not a label",
}
WARNINGS = {
    "total := 1; print(«totl»)": "did you mean `total`?",
    "procedure p; begin p: print(«z») end; z := 1; p": "pass `z` as a parameter",
    "array (a[1:2]); print(«a»[1])": "read and never set",
    "common (g(c)); print(«c»)": "read and never set",
    "procedure p(x); begin p: print(x) end; p(«y»)": "read and never set",
    "array (a[1:2]); «a[3]» := 1": "outside the bounds",
    'print(«"WHY?"»)': "has no `?`",
    "x := «1e-50»": "so it is zero",
    "for i := 1(«0»)3; stop": "a step of zero",
}
QUIET = [
    "procedure p(s); begin p: for i := 1(s)9; print(i) end",
    "in =: (x); print(x)",
    "procedure p =: (y); begin p: y := 1 end; p =: (x); print(x)",
    "procedure p; common (g(a)); begin p: a := 1 end; common (g(b)); p; print(b)",
    "procedure p(v[ ]); begin p: v[1] := 1 end; array (a[1:2]); p(a[ ]); print(a[1])",
    "procedure p(Q( )); begin p: Q =: (t); print(t) end; p(in =: ( ))",
]


def found(text, language="ial", **options):
    try:
        return compiled(text, language, **options).warnings
    except SourceError as error:
        return error.diagnostics


def assert_gives(marked, severity, words, language="ial"):
    span = Span(marked.index("«"), marked.index("»") - 1)
    diagnostics = found(marked.replace("«", "").replace("»", ""), language)
    [given] = [diagnostic for diagnostic in diagnostics if diagnostic.severity == severity]
    assert (given.span, words in f"{given.message} {given.advice}", bool(given.advice)) == (span, True, True), given


@pytest.mark.parametrize("marked", ERRORS)
def test_an_error_marks_its_place_and_says_what_to_do(marked):
    assert_gives(marked, "error", ERRORS[marked])


@pytest.mark.parametrize("marked", WARNINGS)
def test_a_warning_marks_its_place_and_says_what_to_do(marked):
    assert_gives(marked, "warning", WARNINGS[marked])


@pytest.mark.parametrize("text", QUIET)
def test_a_variable_that_is_set_in_any_way_gets_no_warning(text):
    assert found(text) == []


def test_one_run_finds_errors_in_the_program_and_in_a_procedure_that_is_never_called():
    errors = found("procedure p; begin p: go to L end;\nx := f(1);\ny := a[1]")
    assert [error.message.split("`")[1] for error in errors] == ["L", "f", "a"]


def test_each_dialect_refuses_the_other_s_meaning():
    exits = "procedure p =: (e); begin p: go to e end"
    truths = "boolean (p); p := 2"
    assert found(exits, dialect=1958) == found(truths, dialect=1959) == []
    assert "only in the 1958 Report" in found(exits, dialect=1959)[0].message
    assert "only Backus's 1959 description" in found(truths, dialect=1958)[0].advice


def test_calls_nest_only_so_deep():
    chain = "".join(f"f{n}(x) := f{n + 1}(x);" for n in range(frame.DEEPEST_CALLS + 1))
    assert "deeper than the limit of 500 levels" in found(chain)[-1].message


def test_what_is_written_out_is_limited(monkeypatch):
    monkeypatch.setattr(frame, "MOST_OPERANDS", 1000)
    text = f"switch s := ({', '.join(['L'] * 100)}); L: " + "go to s[1];" * 20
    assert "longer than the limit of 1,000 operands" in found(text)[0].message
