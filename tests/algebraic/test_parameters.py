"""Parameters by name: where a value or an address will not do, and how much code the calls need."""

import pytest

from compiler import ir
from tests.compiling import compiled, execute, run
from tests.ial.expectations import assert_prints


def prints(text, expected):
    for optimise in (False, True):
        outcome = run(text, optimise=optimise)
        assert outcome.failure is None
        assert_prints(outcome.output, expected)


def routines(text):
    return [routine.name for routine in compiled(text, optimise=False).routines[1:]]


HALF = "procedure half(x); begin half: half := x/2; return end;"
PICK = "procedure pick(c, x); begin pick: pick := 0; if (c > 0); pick := x; return end;"
SUM = (
    "procedure sum(i, n, term); integer (i, n); begin sum: s := 0; for i := 1(1)n; s := s + term; sum := s; return end;"
)


def test_values_of_any_form_share_one_body_and_need_no_thunk():
    calls = (
        "integer (k); array (a[1:2]); k := 1; y := 1; print(half(1), half(y), half(y×y + k), half(a[k]), half(half(3)))"
    )
    assert routines(HALF + calls) == ["half"]


def test_a_parameter_that_is_never_used_cannot_fail():
    prints(PICK + "array (a[1:2]); z := 0; print(pick(0, 1/z), pick(0, a[z]), pick(0, sqrt(z - 1)))", "0.0 0.0 0.0")


def test_a_parameter_fails_only_after_what_the_procedure_printed_first():
    outcome = run("procedure p(x); begin p: print(1); print(x); return end;\nz := 0;\np(1/z)")
    assert (outcome.output.split(), outcome.failure.line) == (["1"], 3)


def test_a_parameter_sees_a_change_made_through_another_or_through_common():
    body = "procedure p(x) =: (y); common (g(c)); begin p: y := 5; print(x); c := 7; print(x); return end;"
    prints(body + "common (g(d)); f(t) := t + u; p(u + d) =: (u); u := 0; p(f(1)) =: (u)", "5.0 12.0 6.0 6.0")


def test_a_subscript_of_an_output_is_evaluated_at_each_use():
    swap = "procedure swap =: (a, b); integer (a, b, t); begin swap: t := a; a := b; b := t; return end;"
    prints(swap + "integer (i, k); array (k[1:2]); i := 1; k[1] := 2; swap =: (i, k[i]); print(i, k[1], k[2])", "2 2 1")


def test_a_procedure_within_its_own_parameter_has_variables_of_its_own():
    prints(SUM + "integer (i, j); print(sum(i, 3, sum(j, i, i×j)))", "25.0")


def test_a_procedure_within_a_function_that_it_was_given_has_variables_and_arrays_of_its_own():
    ends = (
        "procedure ends(f( )); array (w[1:2]); begin ends: w[1] := f(1); w[2] := f(2); ends := w[1] + w[2]; return end;"
    )
    prints(ends + "g(x, y) := 10×x + y; h(x) := ends(g(x, )); print(h(0), ends(h( )))", "3.0 66.0")


def test_a_variable_that_is_read_before_it_is_set_lasts_even_through_nested_calls():
    tally = "procedure tally(x); integer (n); begin tally: n := n + 1; t := x; tally := n; return end;"
    prints(tally + "print(tally(tally(0))); print(tally(0))", "2.0 3.0")


def test_one_entry_can_call_another():
    both = "procedure s(x), c(x); begin c: c := s(x + 1); return; s: s := 2×x; return end;"
    prints(both + "print(c(1), s(1))", "4.0 2.0")


def test_an_exit_of_another_entry_fails_only_if_it_is_taken():
    text = "procedure a(x), b(x) : (e); begin a: ; b: if (x > 0);\ngo to e; return end; a(0); print(1); a(1)"
    outcome = run(text)
    assert (outcome.output.split(), outcome.failure[:2]) == (["1"], (2, "e is not a parameter of a"))


def test_an_exit_that_designates_nothing_goes_on_within_the_procedure():
    body = "procedure p : (e); begin p: go to e; print(1); return end; switch s := (L);"
    prints(body + "p : (s[2]); p : (s[1]); print(2); L: print(3)", "1 3")


def test_a_formal_of_no_declared_type_is_real_but_an_integer_stays_exact_where_that_shows():
    body = "procedure p(x); integer (k); begin p: y := x×x×x; k := x + 1; print(y, k, x); return end;"
    prints(body + "p(1234567891)", "1.8816764e27 1234567892 1234567891")


def test_zero_and_one_can_be_passed_as_truth_values():
    body = "procedure p(b) =: (c); begin p: c := b; if b; print(b + 1); return end;"
    prints(body + "boolean (q); p(1) =: (q); if q; p(0) =: (q); print(q)", "2 0")


def test_a_formal_array_has_the_bounds_that_its_heading_declares():
    text = "procedure p(v[ ], n); array (v[1:n]); begin p: p := v[n + 1]; return end; array (a[1:9]); x := p(a[ ], 3)"
    assert run(text).failure.message == "subscript of v out of bounds: 4"


@pytest.mark.parametrize("optimise", [False, True])
def test_many_calls_of_a_large_procedure_with_every_kind_of_parameter_fit_in_a_small_core(optimise):
    body = "; ".join(["s := s + x + v[1]"] * 80)
    heading = f"procedure p(x, v[ ]) =: (y); begin p: s := 0; {body}; y := s; return end;"
    arrays = f"array ({', '.join(f'a{n}' for n in range(30))}[1:2]); z := 1;"
    values = ["1", "z", "z + y0×0", "a0[1] + 1"]
    calls = [f"a{n}[1] := {n}; p({values[n % 4]}, a{n}[ ]) =: (y{n % 3}); print(y{n % 3})" for n in range(30)]
    compilation = compiled(heading + arrays + ";".join(calls), core=8192, optimise=optimise)
    assert [routine.name for routine in compilation.routines].count("p") == 1
    assert_prints(execute(compilation).output, " ".join(f"{80 * (n + 1)}.0" for n in range(30)))


def test_a_small_procedure_names_its_arrays_directly():
    text = "procedure p(v[ ]); begin p: v[1] := 1; return end; array (a, b[1:2]); p(a[ ]); p(b[ ]); p(a[ ])"
    first, second = compiled(text, optimise=False).routines[1:]
    stores = [s.place for routine in (first, second) for s in routine.body if isinstance(s, ir.Assign)]
    assert [place.written.array.name for place in stores] == ["a", "b"]


def test_procedures_that_each_call_the_next_twice_do_not_multiply():
    levels = [
        f"procedure p{n}(x); begin p{n}: if (x > 9); x2 := p{n + 1}(x + 1) + p{n + 1}(x×2); p{n} := x; return end;"
        for n in range(40)
    ]
    text = "".join(levels) + "procedure p40(x); begin p40: p40 := x; return end; print(p0(1))"
    assert len(routines(text)) < 400


@pytest.mark.parametrize("formal", ["P( , )", "P( , ) =: ( )", "P( , , )"])
@pytest.mark.parametrize("actual", ["m( , )", "m( , ) =: ( )", "m( , , )", "m"])
def test_the_output_list_of_a_procedure_that_is_passed_need_not_be_written(formal, actual):
    product = "procedure m(a, b) =: (c); begin m: c := a×b; return end;"
    inner = f"procedure ap({formal}); begin ap: P(4, 2) =: (r); ap := r; return end;"
    outer = "procedure on(Q( , )); begin on: on := ap(Q( , )); return end;"
    assert (
        run(f"{product}{inner}{outer}print(ap({actual}), on({actual}))", optimise=False).output.split() == ["8.0"] * 2
    )
