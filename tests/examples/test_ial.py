"""The examples in IAL, each against a computation of its own."""

import math
from datetime import date
from decimal import Context, Decimal
from itertools import combinations, permutations, product

import pytest

from tests.examples.running import data, lines, numbers, rows, spots


def assert_plots(name, points):
    """Each point is lit, and nothing else is, but for rounding."""
    lit, wanted = set(spots(name)), {(round(x), round(y)) for x, y in points}
    for these, those in (lit, wanted), (wanted, lit):
        assert all(any((x + i, y + j) in those for i, j in product((0, -1, 1), repeat=2)) for x, y in these)


def test_tpk_prints_its_function_backwards():
    values = [math.sqrt(abs(t)) + 5 * t**3 for t in data("tpk")]
    wanted = [[i] if y > 400 else pytest.approx([i, y], rel=1e-6) for i, y in enumerate(values)]
    assert rows("tpk") == wanted[::-1]


def test_trajectory_agrees_with_much_smaller_steps():
    speed, drag = data("trajectory")
    step = 0.002
    for degrees, seconds, distance, height in rows("trajectory"):
        place, velocity, time, top = 0j, speed * 1j ** (degrees / 90), 0, 0
        while place.imag >= 0:
            change = (-drag * math.exp(-place.imag / 8000) * abs(velocity) * velocity - 9.81j) * step
            place += (velocity + change / 2) * step
            velocity, time, top = velocity + change, time + step, max(top, place.imag)
        assert seconds == pytest.approx(time, abs=0.51)
        assert (distance, height) == pytest.approx((place.real, top), abs=2)
    assert [row[0] for row in rows("trajectory")] == list(range(15, 76, 10))
    assert max(y for _, y in spots("trajectory")) == pytest.approx(top / 12, abs=1)


def test_inverse_times_its_matrix_is_the_unit_matrix():
    matrix = [data("inverse")[n : n + 4] for n in range(0, 16, 4)]
    [determinant], *inverse = rows("inverse")
    for i, j in product(range(4), repeat=2):
        assert sum(matrix[i][k] * inverse[k][j] for k in range(4)) == pytest.approx(float(i == j), abs=1e-5)
    terms = [
        (-1) ** sum(a > b for a, b in combinations(order, 2)) * math.prod(matrix[i][j] for i, j in enumerate(order))
        for order in permutations(range(4))
    ]
    assert determinant == pytest.approx(sum(terms))


def test_e_has_250_true_places():
    assert "".join(lines("e")).replace(" ", "") == f"E={Decimal(1).exp(Context(prec=510))}"[:254]


def test_spiral_lights_each_prime_where_it_belongs():
    def place(n):
        ring = (math.isqrt(n - 1) + 1) // 2
        side, along = divmod(n - (2 * ring - 1) ** 2 - 1, 2 * ring)
        return (512 + 512j) + 10 * complex(ring, along + 1 - ring) * 1j**side

    primes = [n for n in range(2, 10202) if all(n % d for d in range(2, math.isqrt(n) + 1))]
    assert [complex(*spot) for spot in spots("spiral")] == [place(n) for n in primes]
    assert numbers("spiral") == [len(primes), 10201]


def test_harmonograph_draws_two_dying_sines():
    across, up, decay = data("harmonograph")
    swings = [(500 * math.exp(-decay * n / 64), n / 64) for n in range(4001)]
    assert_plots("harmonograph", [(512 + a * math.sin(across * t), 512 + a * math.sin(up * t + 1)) for a, t in swings])
    assert numbers("harmonograph") == pytest.approx([62.5, math.exp(-decay * 62.5)])


def test_dragon_is_a_path_joined_to_its_own_turned_copy():
    path = [0, 3, 6, 9, 12]
    for _ in range(11):
        path += [path[-1] + (point - path[-1]) * -1j for point in path[-2::-1]]
    path = [point + 730 + 330j for point in path[1:]]
    assert {complex(*spot) for spot in spots("dragon")} == set(path)
    assert complex(*numbers("dragon")) == path[-1]


def test_sputnik_agrees_with_newtons_law_step_by_step():
    (perigee, apogee), mu, earth = data("sputnik"), 398600.4, 6371
    axis = earth + (perigee + apogee) / 2
    place, velocity, states = earth + perigee, 1j * math.sqrt(mu * (2 / (earth + perigee) - 1 / axis)), []
    for second in range(96 * 60 + 1):
        states += [(place, velocity)] * (second % 60 == 0)
        place += velocity / 2
        velocity -= mu * place / abs(place) ** 3
        place += velocity / 2
    [period], *table = rows("sputnik")
    assert period == pytest.approx(math.tau * math.sqrt(axis**3 / mu) / 60)
    assert [row[0] for row in table] == list(range(0, 97, 8))
    for minutes, height, speed in table:
        assert height == pytest.approx(abs(states[minutes][0]) - earth, abs=0.51)
        assert speed == pytest.approx(abs(states[minutes][1]), rel=1e-5)
    drawn = [earth * 1j ** (degrees / 90) for degrees in range(360)] + [place for place, _ in states]
    assert_plots("sputnik", [(512 + z.real / 16, 512 + z.imag / 16) for z in drawn])


def test_queens_finds_every_solution_in_order():
    def is_safe(board):
        return all(len({column + sign * row for row, column in enumerate(board)}) == 8 for sign in (1, -1))

    solutions = [list(board) for board in permutations(range(1, 9)) if is_safe(board)]
    assert rows("queens") == [*solutions[:10], [len(solutions)]]


def test_easter_agrees_with_the_rule_of_gauss():
    def easter(year):
        century = year // 100
        moon = (19 * (year % 19) + 15 - (13 + 8 * century) // 25 + century - century // 4) % 30
        moon -= moon == 29 or (moon == 28 and year % 19 > 10)
        full = date(year, 3, 21).toordinal() + moon
        return date.fromordinal(full + 7 - full % 7)

    days = map(easter, data("easter")[:-1])
    assert lines("easter") == [f"{day.year} {['MARCH', 'APRIL'][day.month - 3]} {day.day}" for day in days]


def test_jensen_sums_series_whose_values_are_known():
    wanted = [5050, 0.57721566, math.pi, 35, math.sqrt(math.pi)]
    assert [row[-1] for row in rows("jensen")] == pytest.approx(wanted, rel=2e-5)


def test_heat_agrees_with_the_sine_series_of_the_grid():
    def temperature(i, j):
        total = 0
        for k in range(1, 10, 2):
            angle = k * math.pi / 10
            fall = math.acosh(2 - math.cos(angle))
            total += 20 / math.tan(angle / 2) * math.sin(angle * j) * math.sinh(fall * (10 - i)) / math.sinh(fall * 10)
        return total

    assert rows("heat")[1:] == [[round(temperature(i, j)) for j in range(1, 10)] for i in range(1, 10)]
