"""The examples in the ACM proposal's language, each against a computation of its own."""

import math
import statistics
from fractions import Fraction

import pytest

from tests.examples.running import data, lines, rows


def test_mortgage_follows_the_formula_for_an_annuity():
    loan, percent, years = data("mortgage")
    rate = percent / 1200
    payment = round(loan * rate / (1 - (1 + rate) ** (-12 * years)), 2)
    owed = [payment / rate + (loan - payment / rate) * (1 + rate) ** (12 * year) for year in range(years + 1)]
    table = [[n, 12 * payment - owed[n - 1] + owed[n], owed[n]] for n in range(1, years + 1)]
    assert rows("mortgage") == [pytest.approx([payment]), *(pytest.approx(row, abs=1.1) for row in table)]


def test_fit_agrees_with_pythons_regression():
    distances, years = ([math.log(number) for number in data("fit")[start::2]] for start in (1, 2))
    slope, intercept = statistics.linear_regression(distances, years)
    table = [[n, math.exp(intercept + slope * x)] for n, x in enumerate(distances, 1)]
    assert rows("fit") == [pytest.approx(row, rel=1e-5) for row in [[slope], *table]]


def test_bessel_finds_where_the_power_series_changes_sign():
    def j0(x):
        return sum((-(Fraction(x) ** 2) / 4) ** n / math.factorial(n) ** 2 for n in range(50))

    table = rows("bessel")
    assert [int(zero) for zero, _ in table] == [n for n in range(20) if j0(n) * j0(n + 1) < 0]
    for zero, ratio in table:
        assert j0(zero - 1e-5) * j0(zero + 1e-5) < 0
        assert ratio == pytest.approx(zero / table[0][0])


def test_amicable_agrees_with_trial_division():
    def parts(n):
        return sum({part for d in range(1, math.isqrt(n) + 1) if n % d == 0 for part in (d, n // d)}) - n

    pairs = [(n, m) for n in range(2, 10_001) if n <= (m := parts(n)) <= 10_000 and parts(m) == n]
    assert lines("amicable") == [f"{n} IS PERFECT" if n == m else f"{n} AND {m} ARE AMICABLE" for n, m in pairs]


def test_needle_counts_the_crossings_that_its_random_numbers_give():
    draws = (pow(22202, n, 1048573) / 1048573 for n in range(1, 10**6))
    hits, table = 0, []
    for drop in range(1, 5001):
        place, point = next(draws), 2
        while abs(point) > 1:
            point = complex(next(draws), next(draws))
        hits += place < point.imag / abs(point)
        table += [pytest.approx([drop, hits, 2 * drop / hits])] * (drop % 500 == 0)
    assert rows("needle") == table


def test_magic_has_one_sum_in_every_row_column_and_diagonal():
    square = rows("magic")
    diagonals = [[row[sign * n - (sign < 0)] for n, row in enumerate(square)] for sign in (1, -1)]
    assert sorted(number for row in square for number in row) == list(range(11, 60))
    assert {sum(line) for line in [*square, *zip(*square, strict=True), *diagonals]} == {245}
