"""Each pass does its job, says so, and leaves the result alone. Values are read in to hide them from the optimiser."""

import math
import re

import pytest

from compiler.codegen.remarks import for_a_card
from tests.compiling import compiled, run


def own_cards(text, **options):
    sap = compiled(text, **options).sap
    return sap[: sap.index("REM CONSTANTS")].splitlines()


def operations(text, **options):
    return [card[7:10] for card in own_cards(text, **options) if card[7:10] != "REM"]


def says(text, remark, **options):
    remarks = " ".join(card[11:] for card in compiled(text, **options).sap.splitlines() if card[7:10] == "REM")
    return for_a_card(remark) in " ".join(remarks.split())


def at_both_levels(text, data=""):
    plain, optimised = run(text, data=data, optimise=False), run(text, data=data)
    assert (optimised.output, optimised.failure) == (plain.output, plain.failure)
    return optimised


def numbers(text, data=""):
    return [float(item) for item in at_both_levels(text, data).output.split()]


def test_constants_are_folded_in_the_arithmetic_of_the_704():
    text = "print((1/3)×3 - 1)"
    assert not {"FDP", "FMP", "FSB"} & set(operations(text))
    assert numbers(text) == [pytest.approx(-(2**-27))]  # The quotient and the product are both truncated.


def test_floating_operations_are_not_reassociated():
    assert numbers("in =: (x); print((x + 1e10) - 1e10, x + (1e10 - 1e10))", "1") == [0, 1]


def test_an_operation_that_would_fail_is_left_to_fail_on_its_line():
    assert at_both_levels("print(1);\nx := 1/0").failure[:1] == (2,)


def test_a_common_subexpression_is_worked_out_once():
    text = "in =: (x, y); print(x×y + 1, x×y - 1)"
    assert operations(text).count("FMP") == 1
    assert says(text, "x × y is not worked out again")
    assert numbers(text, "3 5") == [16, 14]


def test_a_subexpression_is_worked_out_again_when_an_operand_has_changed():
    assert numbers("in =: (x, y); a := x×y; x := x + 1; print(a, x×y)", "3 5") == [15, 20]


def test_an_invariant_leaves_its_loop():
    text = "integer (i); in =: (x); s := 0; for i := 1(1)100; s := s + sqrt(x); print(s)"
    assert says(text, "is worked out ahead of the loop")
    assert run(text, data="4").cycles < run(text, data="4", optimise=False).cycles - 99 * 100
    assert numbers(text, "4") == [200]


def test_an_invariant_that_fails_does_not_overtake_what_is_printed():
    outcome = at_both_levels("integer (i); in =: (x); for i := 1(1)3; begin print(i);\nprint(1/x) end", "0")
    assert (outcome.output.split(), outcome.failure.line) == (["1"], 2)


def test_a_loop_over_an_array_is_closed_by_one_tix():
    text = "integer (i); array (a[1:50]); for i := 1(1)50; a[i] := a[i] + 1; print(a[50])"
    assert operations(text, checks=False)[1:6] == ["LXA", "CLA", "FAD", "STO", "TIX"]


def test_a_small_function_is_copied_into_its_callers():
    text = "f(x) := x + 1; in =: (a, b); print(f(a), f(b))"
    assert not any(re.search(r"TSX [^.]", card) for card in own_cards(text))
    assert numbers(text, "1 2") == [2, 3]


@pytest.mark.parametrize("last", [256, 257, 263])
def test_an_unrolled_loop_takes_every_value_and_ends_past_its_limit(last):
    text = f"integer (i, s); s := 0; for i := 1(1){last}; s := s + i; print(s, i)"
    assert says(text, "each pass does the work of")
    assert numbers(text) == [last * (last + 1) / 2, last + 1]


def test_dead_and_unreachable_statements_go_with_a_remark():
    text = "in =: (x); y := x; go to L;\nprint(x + 7);\nL: print(x)"
    assert "FAD" not in operations(text)
    assert says(text, "y is not stored")
    assert says(text, "line 2: removed, as it is never reached")


def test_a_variable_that_is_stored_is_not_said_to_be_left_out():
    assert not says("integer (i); for i := 1(1)3; print(i)", "i is not stored")


def test_a_subscript_within_its_bounds_needs_no_check():
    text = "integer (i); array (a[1:9]); for i := 2(1)9; a[i] := a[i - 1]; print(a[9])"
    assert operations(text) == operations(text, checks=False)
    assert says(text, "no check is needed")


def test_a_variable_that_only_takes_values_within_bounds_needs_no_check():
    text = "integer (j, k); array (a[1:9]); in =: (a); k := 1; for j := 2(1)9; if (a[j] < a[k]); k := j; print(k)"
    assert not any(".FAIL" in card or ".RANGE" in card for card in own_cards(text))
    assert numbers(text, "5 4 7 8 1 3 9 2 6") == [5]


@pytest.mark.parametrize(("count", "offender"), [(10, None), (11, 11), (40000, 11), (2**34, 11)])
def test_a_check_ahead_of_a_loop_fails_on_the_same_pass_with_the_same_value(count, offender):
    text = "integer (i, n); array (a[1:10]); in =: (n);\nfor i := 1(1)n;\nbegin print(i);\na[i] := 1 end"
    assert says(text, "its subscripts are checked once, ahead of the loop")
    outcome = at_both_levels(text, str(count))
    assert outcome.output.split() == [str(i) for i in range(1, min(count, 11) + 1)]
    assert (outcome.failure and outcome.failure[:2]) == (offender and (4, "subscript of a out of bounds: 11"))


@pytest.mark.parametrize("count", [-3, 1, 32766, 32767, 32768, 70000])
def test_a_loop_may_go_round_more_often_than_an_index_register_can_count(count):
    text = "integer (i, n, s); in =: (n); s := 0; for i := 1(1)n; s := s + 1; print(s)"
    assert numbers(text, str(count)) == [max(count, 1)]


@pytest.mark.parametrize("dividend", [0, 7, 8, -1, -7, -8, 2**27 - 1, 2**28 + 16, -(2**30)])
def test_entire_of_a_quotient_of_integers_is_its_floor(dividend):
    text = "integer (m, d); in =: (m); print(entire(m/2), entire(m/4)); for d := 3(1)4; print(entire(m/d))"
    assert "DVP" in operations(text)
    assert numbers(text, str(dividend)) == [pytest.approx(dividend // d, rel=2**-26) for d in (2, 4, 3, 4)]


@pytest.mark.parametrize("x", [0, 1e-20, 0.25, 0.5, 1.5, 2.5, 2**26 - 0.5, 2**27 - 1, 2**27, 2**34])
def test_reals_round_away_from_zero_and_entire_goes_down(x):
    printed = numbers("integer (m, n); in =: (x); m := x; n := -x; print(m, n, entire(x), entire(-x))", repr(x))
    assert printed == [math.floor(x + 0.5), -math.floor(x + 0.5), math.floor(x), math.floor(-x)]


def test_a_difference_that_was_only_compared_is_still_checked_when_it_is_used():
    text = "integer (m, n); in =: (m, n); if (m > n);\nm := m - n; print(m)"
    assert operations(text).count("SUB") == 1
    assert numbers(text, "9 4") == [5]
    assert at_both_levels(text, f"{2**34} {-(2**34)}").failure.message.startswith("integer overflow")


def test_without_the_optimiser_each_statement_loads_and_stores_for_itself():
    assert operations("x := 1; y := x; z := y", optimise=False)[1:7] == ["CLA", "STO"] * 3


def test_a_loop_steps_down_a_column_whose_stride_is_known_only_at_run_time():
    text = """integer n; Read[n]
              $( A = Array[integer, (1, n), (1, n)]; integer s
                 for i = step 1, 1, n do A[i, 2] := i
                 for i = step 1, 1, n do s := s + A[i, 2]
                 Write[s] $)"""
    assert run(text, "cpl", "30").output.split() == [str(30 * 31 // 2)]
    assert any(re.search(r"TXI \S+,\d,\*\*", card) for card in own_cards(text, language="cpl"))
