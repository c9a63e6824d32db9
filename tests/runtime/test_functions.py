"""The standard functions and powers, run on the 704, against Python's `math`."""

import math
import random

import pytest

from tests.runtime.driving import Library, StoppedError, nearest

SAMPLES = 1000
WORST_ERROR = 0.7  # In units of the last place.
WORST_ERRORS = {".SIN": 1.6, ".COS": 1.6}
LARGEST = math.ldexp(1 - 2**-27, 127)
SMALLEST = 2.0**-129


def unit(value):
    return math.ldexp(1, max(math.frexp(value)[1], -128) - 27)


def anywhere(r, lowest=-128, highest=127):
    return math.ldexp(r.randrange(2**26, 2**27), r.randint(lowest, highest) - 27) * r.choice([1, -1])


def positive(r):
    return abs(anywhere(r))


def between(low, high):
    return lambda r: nearest(r.uniform(low, high))


def near_one(r):
    return nearest(1 + anywhere(r, -27, -1))


def near_a_right_angle(r):
    return nearest(r.randrange(1, 2 ** r.randint(1, 30)) * math.pi / 2)


def beside_a_power_of_two(r):
    return math.ldexp(r.choice([1, 1 + 2**-26, 1 - 2**-27]), r.randint(-127, 126))


FUNCTIONS = {
    ".SQRT": (math.sqrt, [positive, beside_a_power_of_two]),
    ".EXP": (math.exp, [between(-89.4, 88.02), lambda r: anywhere(r, highest=6)]),
    ".LN": (math.log, [positive, between(0.3, 3), near_one, beside_a_power_of_two]),
    ".ATAN": (math.atan, [anywhere, between(-3, 3), near_one, beside_a_power_of_two]),
    ".SIN": (
        math.sin,
        [anywhere, between(-17, 17), between(-600, 600), lambda r: anywhere(r, -16, 0), near_a_right_angle],
    ),
    ".COS": (
        math.cos,
        [anywhere, between(-17, 17), between(-600, 600), lambda r: anywhere(r, -16, 0), near_a_right_angle],
    ),
}
POWERS = [
    (".POWRR", between(0.1, 20), between(-20, 20)),
    (".POWRR", positive, lambda r: anywhere(r, -8, -1)),
    (".POWRR", between(0.999, 1.001), between(-8e4, 8e4)),
    (".POWRR", between(-9, -0.2), lambda r: float(r.randint(-30, 30))),
    (".POWRI", between(-9, 9), lambda r: r.randint(-9, 9)),
    (".POWRI", lambda r: anywhere(r, -9, 9), lambda r: r.randint(0, 12)),
    (".POWRI", lambda r: anywhere(r, -12, 12), lambda r: r.randint(-9, 9)),
    (".POWRI", between(0.9999, 1.0001), lambda r: r.randint(-800_000, 800_000)),
]


def worst_error(library, routine, function, arguments):
    errors = [(abs(library.real(routine, *each) - function(*each)) / unit(function(*each)), each) for each in arguments]
    return max(errors)


@pytest.mark.parametrize("routine", FUNCTIONS)
def test_a_function_is_within_its_stated_error_over_its_whole_domain(routine):
    function, samplers = FUNCTIONS[routine]
    r = random.Random(704)
    arguments = [(sample(r),) for sample in samplers for _ in range(SAMPLES)]
    assert worst_error(Library(routine), routine, function, arguments) < (WORST_ERRORS.get(routine, WORST_ERROR),)


@pytest.mark.parametrize(("routine", "base", "exponent"), POWERS)
def test_a_power_is_very_nearly_correctly_rounded(routine, base, exponent):
    r = random.Random(704)
    arguments = [(base(r), exponent(r)) for _ in range(SAMPLES)]
    assert worst_error(Library(routine), routine, math.pow, arguments) < (WORST_ERROR,)


def test_a_tiny_exponent_of_any_base_is_within_one_unit():
    r = random.Random(704)
    arguments = [(positive(r), anywhere(r, -45, -8)) for _ in range(SAMPLES)]
    assert worst_error(Library(".POWRR"), ".POWRR", math.pow, arguments) < (1,)


@pytest.mark.parametrize("core", [4096, 8192, 32768])
@pytest.mark.parametrize("routine", FUNCTIONS)
def test_the_ends_of_a_domain_are_right_in_every_size_of_core(routine, core):
    ends = {".EXP": [88.02969074, -89.41598606, SMALLEST], ".SQRT": [], ".LN": []}.get(routine, [-LARGEST, -SMALLEST])
    arguments = [(nearest(x),) for x in [*ends, 1.0, 2.0, *([] if routine == ".EXP" else [LARGEST, SMALLEST])]]
    assert worst_error(Library(routine, core=core), routine, FUNCTIONS[routine][0], arguments) < (WORST_ERROR,)


@pytest.mark.parametrize(
    ("routine", "arguments", "exactly"),
    [
        *[(routine, (zero,), 0) for routine in (".SQRT", ".SIN", ".ATAN") for zero in (0.0, -0.0)],
        *[(routine, (zero,), 1) for routine in (".COS", ".EXP") for zero in (0.0, -0.0)],
        (".LN", (1.0,), 0),
        (".EXP", (-89.416,), 0),
        (".EXP", (-1e38,), 0),
        (".POWRI", (0.0, 0), 1),
        (".POWRI", (0.0, 3), 0),
        (".POWRI", (-2.0, 3), -8),
        (".POWRI", (2.0, -2), 0.25),
        (".POWRI", (10.0, 11), 1e11),
        (".POWRI", (-1.0, 2**35 - 1), -1),
        (".POWRI", (0.5, 2**35 - 1), 0),
        (".POWRR", (9.0, 0.5), 3),
        (".POWRR", (16.0, -0.75), 0.125),
        (".POWRR", (1.0, 12.34), 1),
        (".POWRR", (0.0, 0.0), 1),
        (".POWRR", (0.0, 0.5), 0),
        (".POWRR", (0.0, 1e-30), 0),
        (".POWRR", (-1.0, 1e30), 1),
        (".POWRR", (1 - 2**-27, 1e30), 0),
        (".POWRR", (2.0, -1000.5), 0),
    ],
)
def test_an_answer_that_a_word_can_hold_is_exact(routine, arguments, exactly):
    assert Library(routine).real(routine, *arguments) == exactly


def test_a_sine_reaches_one_and_never_passes_it():
    library = Library(".SIN")
    sines = [library.real(".SIN", nearest(n * math.pi / 2 + step / 2**20)) for n in (1, 5) for step in range(-300, 300)]
    assert max(sines) == library.real(".SIN", math.pi / 2) == 1


def test_the_root_of_a_square_is_exact():
    library = Library(".SQRT")
    assert all(library.real(".SQRT", float(n * n)) == n for n in range(1, 11_586, 7))


def test_integer_powers_are_exact_up_to_35_bits():
    library = Library(".POWII")
    pairs = [(base, n) for base in [*range(-12, 13), 185_363, 2**35 - 1] for n in range(36) if abs(base**n) < 2**35]
    for base, n in [*pairs, (1, -5), (-1, -5), (-1, -4), (-1, 2**20 + 1)]:
        assert library.integer(".POWII", base, n) == base**n


@pytest.mark.parametrize(
    ("routine", "arguments", "message"),
    [
        (".SQRT", (-2.5,), "SQUARE ROOT OF A NEGATIVE NUMBER. VALUE -2.5"),
        (".LN", (0.0,), "LOGARITHM OF A NUMBER THAT IS NOT POSITIVE. VALUE 0.0"),
        (".LN", (-3.0,), "LOGARITHM OF A NUMBER THAT IS NOT POSITIVE. VALUE -3.0"),
        (".EXP", (88.0296926,), "FLOATING OVERFLOW IN EXP. VALUE 88.029693"),
        (".POWII", (2, 35), "INTEGER OVERFLOW IN A POWER. VALUE 35"),
        (".POWII", (2, -1), "NEGATIVE POWER OF AN INTEGER. VALUE -1"),
        (".POWRI", (2.0, 127), "FLOATING OVERFLOW IN A POWER. VALUE 2.0"),
        (".POWRI", (0.5, 1 - 2**35), "FLOATING OVERFLOW IN A POWER. VALUE 0.5"),
        (".POWRI", (0.0, -1), "ZERO TO A NEGATIVE POWER"),
        (".POWRR", (0.0, -0.5), "ZERO TO A NEGATIVE POWER"),
        (".POWRR", (10.0, 38.5), "FLOATING OVERFLOW IN A POWER. VALUE 10.0"),
        (".POWRR", (1.5, 1e30), "FLOATING OVERFLOW IN A POWER. VALUE 1.5"),
        (".POWRR", (-8.0, 0.5), "FRACTIONAL POWER OF A NEGATIVE NUMBER. VALUE -8.0"),
    ],
)
def test_an_argument_outside_the_domain_stops_the_program(routine, arguments, message):
    with pytest.raises(StoppedError) as stopped:
        Library(routine).call(routine, *arguments)
    assert str(stopped.value) == message
