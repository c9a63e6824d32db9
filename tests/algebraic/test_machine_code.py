"""The calling sequence of a body in SAP, as docs/semantics.md gives it."""

import pytest

from tests.compiling import run
from tests.ial.expectations import assert_prints, diagnostics


def procedure(heading, *cards):
    return f"procedure {heading};\nbegin SAP\n" + "".join(card + "\n" for card in cards) + "end;\n"


def prints(text, expected):
    for optimise in (False, True):
        assert_prints(run(text, optimise=optimise).output, expected)


def test_the_name_of_the_procedure_holds_its_value_and_inputs_are_converted():
    twice = procedure("twice(x)", "       CLA X", "       FAD X", "       STO TWICE")
    prints(twice + "print(twice(3), twice(twice(0.25)))", "6.0 1.0")


def test_outputs_are_copied_out_and_converted():
    cards = ["       PXD 0,0", "       LDQ A", "       DVP B", "       STQ Q", "       STO R"]
    divide = procedure("divide(a, b) =: (q, r); integer (a, b, q, r)", *cards)
    prints(divide + "integer (k); array (k[1:2]); divide(17, 5) =: (k[2], x); print(k[2], x)", "3 2.0")


def test_a_name_in_both_lists_is_copied_both_ways():
    negate = procedure("negate(x) =: (x)", "       CLS X", "       STO X")
    prints(negate + "y := 2; negate(y) =: (y); print(y)", "-2.0")


@pytest.mark.parametrize("heading", ["size(x) =: (y) : (minus)", "size(x) =: (y, minus)"])
def test_an_exit_is_a_label_and_outputs_are_copied_on_the_way_to_it(heading):
    size = procedure(heading, "       CLA X", "       SLW Y", "       TMI MINUS")
    prints(size + "size(2) =: (a, L); print(a); size(-3) =: (a, L); print(0); L: print(a)", "2.0 3.0")


def test_an_array_is_a_word_with_the_address_of_its_first_element():
    cards = ["       CLA V", "       ADD ONE", "       STA GET", "GET    CLA **", "       STO SECOND"]
    second = procedure("second(v[ ])", *cards, "       TRA OUT", "ONE    DEC 1", "OUT    NOP")
    arrays = "array (a[0:3], m[1, 1 : 2, 2]); a[1] := 5; m[2, 2] := 7;"
    prints(second + arrays + "print(second(a[ ]), second(m[2, ]))", "5.0 7.0")


def test_common_variables_and_long_names_are_symbols_too():
    fetch = procedure(
        "fetching(increment); common (g(total))", "       CLA TOTAL", "       FAD INCREMENT", "       STO FETCHING"
    )
    prints(fetch + "common (g(t)); t := 4; print(fetching(1))", "5.0")


@pytest.mark.parametrize(
    ("heading", "rest", "complaint"),
    [
        ("p(f( ))", "", "cannot be given a function"),
        ("p(x), q(x)", "", "only one entry"),
        ("p(x, X)", "", "two names here are both `X`"),
        ("p(v[ ])", "array (m[1, 1 : 2, 2]); p(m[ , 1])", "do not lie together"),
        ("p(v[ ])", "integer (k); array (k[1:2]); p(k[ ])", "the array given is integer"),
    ],
)
def test_what_cards_cannot_take_is_refused(heading, rest, complaint):
    assert any(complaint in found for found in diagnostics(procedure(heading, "       NOP") + rest))
