"""Double numbers on the 704, against decimal arithmetic of 120 digits."""

import math
import operator
import random
from decimal import ROUND_HALF_UP, Context, Decimal, localcontext
from fractions import Fraction
from functools import cache

import pytest

from tests.runtime.driving import Library, StoppedError, nearest

SAMPLES = 150
WORST_ERROR = 0.6  # In units of the 54th bit.


@pytest.fixture(autouse=True)
def many_digits():
    with localcontext(Context(prec=120)):
        yield


def halves(value):
    """The first 54 bits, as two reals."""
    value = Fraction(value)
    unit = Fraction(2) ** (math.frexp(value)[1] - 27)
    high = int(value / unit) * unit
    return float(high), float(int((value - high) / unit * 2**27) * unit / 2**27)


def total(pair):
    return Decimal(pair[0]) + Decimal(pair[1])


def double(r, lowest, highest, signs=(1, -1)):
    return halves(r.choice(signs) * r.randrange(2**53, 2**54) * Fraction(2) ** (r.randint(lowest, highest) - 54))


def error(pair, true):
    return abs(total(pair) - true) / Decimal(2) ** (math.frexp(true)[1] - 54)


def arctan(x):
    if abs(x) > Decimal("0.01"):
        return 2 * arctan(x / (1 + (1 + x * x).sqrt()))
    return sum((-1) ** n * x ** (2 * n + 1) / (2 * n + 1) for n in range(32))


@cache
def pi():
    return 4 * arctan(Decimal(1))


def sin(x):
    x = x.remainder_near(2 * pi())
    return sum((-1) ** n * x ** (2 * n + 1) / math.factorial(2 * n + 1) for n in range(40))


def near_one(r):
    return halves(1 + total(double(r, -52, -1)))


def near_a_right_angle(r):
    return halves(r.randrange(1, 2 ** r.randint(1, 40)) * pi() / 2)


def spread(lowest, highest, signs=(1, -1)):
    return lambda r: double(r, lowest, highest, signs)


FUNCTIONS = {
    ".DSQRT": (Decimal.sqrt, [spread(-70, 127, [1])]),
    ".DEXP": (Decimal.exp, [spread(-60, 5), spread(-2, 6, [1])]),
    ".DLN": (Decimal.ln, [spread(-70, 127, [1]), near_one]),
    ".DATAN": (arctan, [spread(-70, 127), spread(-3, 3)]),
    ".DSIN": (sin, [spread(-70, 127), spread(-2, 4), near_a_right_angle]),
    ".DCOS": (lambda x: sin(x + pi() / 2), [spread(-70, 127), spread(-2, 4), near_a_right_angle]),
}
OPERATIONS = {".DADD": operator.add, ".DSUB": operator.sub, ".DMUL": operator.mul, ".DDIV": operator.truediv}


@pytest.mark.parametrize("routine", FUNCTIONS)
def test_a_function_is_right_to_54_bits(routine):
    function, samplers = FUNCTIONS[routine]
    r, library = random.Random(704), Library(routine)
    for x in [sample(r) for sample in samplers for _ in range(SAMPLES)]:
        if true := function(total(x)):
            assert error(library.pair(routine, x), true) < WORST_ERROR, x


@pytest.mark.parametrize("routine", OPERATIONS)
def test_arithmetic_is_rounded_to_54_bits(routine):
    r, library = random.Random(704), Library(routine, ".OTHER")
    pairs = [(double(r, -size, size), double(r, -size, size)) for size in (1, 35) for _ in range(SAMPLES)]
    for x, y in [*pairs, *((near_one(r), near_one(r)) for _ in range(SAMPLES))]:
        assert error(library.pair(routine, x, y), OPERATIONS[routine](total(x), total(y))) < 0.501, (x, y)


def test_a_power_is_right_to_54_bits():
    r, library = random.Random(704), Library(".DPOW", ".DPOWI", ".OTHER")
    for _ in range(SAMPLES):
        x, y, n = double(r, -3, 4, [1]), double(r, -9, 4), r.randint(-15, 15)
        assert error(library.pair(".DPOW", x, y), total(x) ** total(y)) < WORST_ERROR
        x = double(r, -3, 4)
        assert error(library.pair(".DPOWI", x, (n, 0)), total(x) ** n) < WORST_ERROR
        assert error(library.pair(".DPOW", x, halves(n)), total(x) ** n) < WORST_ERROR


@pytest.mark.parametrize(
    ("routine", "x", "y", "exactly"),
    [
        (".DDIV", 6, 3, 2),
        (".DDIV", 0, 3, 0),
        (".DSUB", 0.1, 0.1, 0),
        (".DADD", 0, -5, -5),
        (".DMUL", 2.0**-100, 2.0**-100, 0),
        (".DSQRT", 12345678**2, 0, 12345678),
        (".DSQRT", 0, 0, 0),
        (".DEXP", 0, 0, 1),
        (".DEXP", -1e30, 0, 0),
        (".DLN", 1, 0, 0),
        (".DSIN", 0, 0, 0),
        (".DCOS", 0, 0, 1),
        (".DATAN", 0, 0, 0),
        (".DPOW", 9, 0.5, 3),
        (".DPOW", 0, 0.5, 0),
        (".DPOW", 0, 0, 1),
        (".DPOW", 1, 1e20, 1),
    ],
)
def test_an_answer_that_a_double_can_hold_is_exact(routine, x, y, exactly):
    assert total(Library(routine, ".OTHER").pair(routine, halves(x), halves(y))) == exactly


def test_a_comparison_sees_the_last_bit():
    library = Library(".DCMP", ".OTHER")
    numbers = [-1 - Fraction(1, 2**53), -1, 0, 1, 1 + Fraction(1, 2**53), 1e38]
    for x in numbers:
        for y in numbers:
            library.call(".OTHER", *halves(y))
            sign = library.integer(".DCMP", *halves(x))
            assert (sign > 0, sign < 0) == (x > y, x < y)


def test_transfer_functions_round_as_they_should():
    r, library = random.Random(704), Library(".DFLT", ".DFIX", ".DINT", ".DNEAR", ".DREAL")
    for x in [*(double(r, -3, 60) for _ in range(SAMPLES)), *map(halves, [0, 0.5, -2.5, 2**34 + 0.5, 1e-20])]:
        whole = total(x).to_integral_value(ROUND_HALF_UP)
        assert total(library.pair(".DNEAR", x)) == whole
        assert library.real(".DREAL", *x) == nearest(Fraction(total(x)))
        if abs(whole) < 2**35:
            assert (library.integer(".DFIX", *x), library.integer(".DINT", *x)) == (whole, int(total(x)))
            assert total(library.pair(".DFLT", (int(whole), 0))) == whole


def test_a_double_is_read_to_54_bits_and_printed_to_16_digits():
    r = random.Random(704)
    texts = [f"{r.choice('+-')}{r.getrandbits(80)}E{r.randint(-44, 13)}" for _ in range(SAMPLES)]
    library, read = Library(".GETD", ".PUTD", ".STOP", data=" ".join(texts)), []
    for text in texts:
        read.append(library.pair(".GETD", (0, 0)))
        assert error(read[-1], Decimal(text)) < 0.501
        library.call(".PUTD", *read[-1])
    library.call(".STOP")
    for x, printed in zip(read, library.machine.printer.text.split(), strict=True):
        assert abs(Decimal(printed) - total(x)) <= Decimal("5.01").scaleb(total(x).adjusted() - 16)


@pytest.mark.parametrize(
    ("routine", "x", "y", "message"),
    [
        (".DMUL", 1e30, -1e30, "FLOATING OVERFLOW. VALUE -1.0E60"),
        (".DDIV", 1, 0, "DIVISION BY ZERO. VALUE 0"),
        (".DSQRT", -4, 0, "SQUARE ROOT OF A NEGATIVE NUMBER. VALUE -4.0"),
        (".DLN", 0, 0, "LOGARITHM OF A NUMBER THAT IS NOT POSITIVE. VALUE 0.0"),
        (".DEXP", 100, 0, "FLOATING OVERFLOW IN EXP. VALUE 100.0"),
        (".DFIX", 2**36, 0, "TOO LARGE FOR AN INTEGER. VALUE 6.8719477E10"),
        (".DPOW", -2, 0.5, "FRACTIONAL POWER OF A NEGATIVE NUMBER. VALUE -2.0"),
        (".DPOW", 0, -0.5, "ZERO TO A NEGATIVE POWER"),
        (".DPOW", 2, 200.5, "FLOATING OVERFLOW IN A POWER. VALUE 2.0"),
    ],
)
def test_a_failure_names_its_cause_and_value(routine, x, y, message):
    with pytest.raises(StoppedError) as stopped:
        Library(routine, ".OTHER").pair(routine, halves(x), halves(y))
    assert str(stopped.value) == message
