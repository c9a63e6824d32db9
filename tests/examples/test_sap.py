"""The examples in SAP, each against a computation of its own."""

import math

from machine import Reason
from tests.examples.running import finished, lines, loaded, numbers, translated


def test_hello_spells_its_greeting_in_holes():
    assert lines("hello") == ["HELLO FROM THE IBM 704, WHICH HAS TO BE TOLD EVERY HOLE OF THIS LINE"]


def test_sierpinski_is_the_odd_numbers_of_pascals_triangle():
    wanted = [" " * (35 - n) + " ".join(" *"[math.comb(n, k) % 2] for k in range(n + 1)) for n in range(32)]
    assert lines("sierpinski") == wanted


def test_differences_gives_the_values_of_the_polynomial():
    assert numbers("differences") == [n * n + n + 41 for n in range(40)]


def test_lamps_shows_a_sweeping_bar_and_a_gray_code():
    machine, shown = loaded("lamps"), []
    machine.breakpoints = [translated("lamps").address_of("HOLD")]
    while machine.run().reason is Reason.BREAKPOINT:
        shown.append((machine.ac, machine.mq, machine.lights))
    assert shown == [(7 << 32 - abs(32 - n % 64), n ^ n >> 1, 1 << (n - 1) // 64) for n in range(1, 257)]


def test_munching_lights_the_exclusive_or_of_x_and_the_time():
    frames = [{point[:2] for point in frame} for frame in finished("munching").crt.frames]
    assert frames == [{(16 * x, 16 * (x ^ t)) for x in range(64) for t in range(n, n + 8)} for n in range(0, 64, 8)]


def test_tapesort_sorts_what_it_generates_and_leaves_it_on_tape():
    generated = [1957 * 5 ** (13 * n) % 2**35 >> 25 for n in range(1, 55)]
    assert numbers("tapesort") == generated + sorted(generated)
    assert [record.words(True)[0] for record in finished("tapesort").tapes[1].records] == sorted(generated)


def test_nim_beats_a_player_who_always_takes_the_same():
    for switches, yours in ((), 1), ((2,), 2), ((3,), 3):
        pile, wanted = 21, []
        while pile:
            mine = (pile - yours) % 4 or 1
            wanted += [f"YOU TAKE {yours} AND LEAVE {pile - yours}", f"  I TAKE {mine} AND LEAVE {pile - yours - mine}"]
            pile -= yours + mine
        assert lines("nim", switches=switches) == [*wanted, "  I WIN"]


def test_nim_loses_to_a_player_who_never_slips():
    machine = loaded("nim")
    machine.run(max_instructions=1000)
    machine.breakpoints = [translated("nim").address_of("TURN")]
    while machine.run().reason is Reason.BREAKPOINT:
        machine.switches = 0b100  # The first move takes one, and from then on the 704 takes one.
    assert machine.printer.text.splitlines()[-2:] == ["YOU TAKE 3 AND LEAVE 0", "YOU WIN"]
