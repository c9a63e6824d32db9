"""The examples in CPL, each against a computation of its own."""

import math
import re
from collections import Counter
from itertools import product

import pytest

from programs import find_example
from tests.examples.running import data, lines, numbers, rows


def test_pi_agrees_with_newtons_series():
    term, total, n = 2 * 10**510, 0, 0
    while term:
        n += 1
        total, term = total + term, term * n // (2 * n + 1)
    assert "".join(lines("pi")).replace(" ", "") == f"PI=3.{str(total)[1:501]}"


def test_mandelbrot_shades_each_point_by_when_it_escapes():
    def shade(c):
        z, n = c, 0
        while n < 24 and abs(z) < 2:
            z, n = z * z + c, n + 1
        return " .-=+/($*"[n // 3]

    wanted = ["".join(shade(complex(x / 25, y / 13)) for x in range(-51, 20)).rstrip() for y in range(-15, 16)]
    assert lines("mandelbrot") == wanted


def test_tables_agrees_with_pythons_functions_to_the_last_place():
    wanted = [[n / 10, *(f(n / 10) for f in (math.sqrt, math.sin, math.tanh, math.erf))] for n in range(21)]
    assert rows("tables") == [pytest.approx(row, abs=1e-6) for row in wanted]


def test_hanoi_moves_the_tower_lawfully_in_the_fewest_moves():
    *moves, count = lines("hanoi")
    pegs = {"LEFT": [5, 4, 3, 2, 1], "MIDDLE": [], "RIGHT": []}
    for _, disc, _, source, _, target in map(str.split, moves):
        assert pegs[source].pop() == int(disc) < min(pegs[target], default=6)
        pegs[target].append(int(disc))
    assert (pegs["RIGHT"], len(moves), count) == ([5, 4, 3, 2, 1], 31, "31 MOVES")


def test_manorboy_gives_the_values_that_knuth_published():
    assert rows("manorboy") == [[k, a] for k, a in enumerate([1, 0, -2, 0, 1, 0, 1, -1, -10, -30, -67])]


def test_quicksort_sorts_its_cards():
    assert numbers("quicksort") == data("quicksort")[1:] + sorted(data("quicksort")[1:])


def test_roman_writes_numerals_that_read_back():
    worth = dict(zip("IVXLCDM", [1, 5, 10, 50, 100, 500, 1000], strict=True))
    for line, number in zip(lines("roman"), data("roman")[:-1], strict=True):
        written, numeral = line.split()
        values = [worth[letter] for letter in numeral]
        assert re.fullmatch("M{0,3}(CM|CD|D?C{0,3})(XC|XL|L?X{0,3})(IX|IV|V?I{0,3})", numeral)
        assert sum(-a if a < b else a for a, b in zip(values, [*values[1:], 0], strict=True)) == int(written) == number


def test_life_agrees_with_counting_neighbours_cell_by_cell():
    board = set(product(range(1, 15), range(36)))
    cards = find_example("life").data.read_text().split()
    alive, wanted = {(r, c) for r, card in enumerate(cards, 6) for c, bit in enumerate(card) if bit == "1"}, []
    for generation in range(46):
        if generation % 15 == 0:
            wanted += [f"GENERATION {generation}"]
            wanted += [" ".join(".O"[(r, c) in alive] for c in range(36)) for r in range(1, 15)]
        counts = Counter((r + i, c + j) for r, c in alive for i, j in product((-1, 0, 1), repeat=2))
        alive = {cell for cell, n in counts.items() if n == 3 or (n == 4 and cell in alive)} & board
    assert lines("life") == wanted


def test_agm_closes_in_on_pi_beyond_the_reach_of_a_real():
    steps, short, long = zip(*rows("agm"), strict=True)
    assert steps == (1, 2, 3)
    assert short == pytest.approx(long, abs=1e-7)
    assert [round(-math.log10(abs(x - math.pi))) for x in long[:2]] == [3, 8]
    assert long[2] == pytest.approx(math.pi, abs=2e-15)
