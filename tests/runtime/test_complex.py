"""Complex functions on the 704, against Python's `cmath`."""

import cmath
import math
import random

import pytest

from tests.runtime.driving import Library, StoppedError, nearest

SAMPLES = 100
# Each function, and the greatest powers of two that the parts of its argument may have.
FUNCTIONS = {
    ".CSQRT": (cmath.sqrt, 126, 126),
    ".CLN": (cmath.log, 126, 126),
    ".CATAN": (cmath.atan, 126, 126),
    ".CEXP": (cmath.exp, 6, 126),
    ".CSIN": (cmath.sin, 126, 6),
    ".CCOS": (cmath.cos, 126, 6),
}


def part(r, lowest, highest):
    return nearest(math.ldexp(r.uniform(-1, 1), r.randint(lowest, highest)))


def assert_each_part_is_within_a_unit(pair, true):
    assert pair == pytest.approx((true.real, true.imag), rel=2**-26, abs=2**-128)


@pytest.mark.parametrize("routine", FUNCTIONS)
def test_each_part_of_a_function_is_within_a_unit_in_its_last_place(routine):
    function, real, imaginary = FUNCTIONS[routine]
    r, library = random.Random(704), Library(routine)
    arguments = [(part(r, -60, real), part(r, -60, imaginary)) for _ in range(SAMPLES)]
    arguments += [(part(r, -2, 3), part(r, -2, 3)) for _ in range(SAMPLES)]
    arguments += [(2.0, 0.0), (-2.0, 0.0), (0.0, 2.0), (0.0, -0.5), (1.0, 0.0)] + [(0.0, 0.0)] * (routine != ".CLN")
    for z in arguments:
        assert_each_part_is_within_a_unit(library.pair(routine, z), function(complex(*z)))


def test_the_modulus_is_right_where_its_square_would_overflow_or_underflow():
    r, library = random.Random(704), Library(".CABS")
    for x, y in [(0.0, 0.0), *((part(r, n - 3, n), part(r, n - 3, n)) for n in range(-110, 126))]:
        assert library.real(".CABS", x, y) == pytest.approx(math.hypot(x, y), rel=2**-26, abs=0)
    assert library.real(".CABS", -3.0, 4.0) == 5


def test_a_power_is_within_a_unit():
    r, library = random.Random(704), Library(".CPOW", ".CPOWI", ".OTHER")
    for _ in range(SAMPLES):
        z, w, n = (part(r, 0, 3), part(r, 0, 3)), (part(r, -3, 3), part(r, -3, 3)), r.randint(-12, 12)
        assert_each_part_is_within_a_unit(library.pair(".CPOW", z, w), complex(*z) ** complex(*w))
        assert_each_part_is_within_a_unit(library.pair(".CPOWI", z, (n, 0)), complex(*z) ** n)


@pytest.mark.parametrize(
    ("z", "w", "exactly"),
    [(1 + 1j, 2, 2j), (1j, -3, 1j), (1j, 2**30, 1), (0.5j, 2**30, 0), (0, 0, 1), (0, 2, 0), (0, 0.5 + 1j, 0)],
)
def test_a_whole_power_multiplies_and_so_is_exact(z, w, exactly):
    z, w = complex(z), complex(w)
    assert complex(*Library(".CPOW", ".OTHER").pair(".CPOW", (z.real, z.imag), (w.real, w.imag))) == exactly


@pytest.mark.parametrize(
    ("routine", "z", "w", "message"),
    [
        (".CLN", (0.0, 0.0), None, "LOGARITHM OF A NUMBER THAT IS NOT POSITIVE. VALUE 0.0"),
        (".CATAN", (0.0, -1.0), None, "ARCTANGENT OF I OR -I"),
        (".CEXP", (90.0, 1.0), None, "FLOATING OVERFLOW IN A COMPLEX FUNCTION. VALUE 90.0"),
        (".CSIN", (1.0, -1e9), None, "FLOATING OVERFLOW IN A COMPLEX FUNCTION. VALUE -1.0E9"),
        (".CPOWI", (2.0, 1.0), (2**34, 0), "FLOATING OVERFLOW IN A COMPLEX FUNCTION. VALUE 2.0"),
        (".CPOWI", (0.0, 0.0), (-1, 0), "ZERO TO A NEGATIVE POWER"),
    ],
)
def test_a_failure_names_its_cause(routine, z, w, message):
    with pytest.raises(StoppedError) as stopped:
        Library(routine, ".OTHER").pair(routine, z, w)
    assert str(stopped.value) == message
