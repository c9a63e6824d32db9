"""What the single-step vectors cannot show: sequences, halts, limits and the smaller cores."""

import json
import random
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from machine import Machine, Reason
from machine.instructions import INSTRUCTIONS, decode, spell
from machine.words import AC_MAGNITUDE, AC_P, AC_SIGN, MAGNITUDE, SIGN, WORD, from_accumulator, from_float, to_float
from tests.command import ial704
from tests.machine.programs import ORIGIN, loaded, ran, random_machine, stumble_on

CASES = Path(__file__).parents[1] / "cases" / "sap"
words = st.integers(0, WORD) | st.sampled_from([0, 1, SIGN, MAGNITUDE, WORD])


def stepped(mnemonic, address=2000, *, ac=0, mq=0, operand=0):
    machine = Machine(4096)
    machine.load([(0, INSTRUCTIONS[mnemonic].code + address), (2000, operand)])
    machine.ac, machine.mq = ac, mq
    machine.step()
    return machine


def shifted_bit_by_bit(mnemonic, places, ac, mq):
    sign, ac, overflow = ac & AC_SIGN, ac & AC_MAGNITUDE, False
    for _ in range(places):
        if mnemonic in ("ALS", "LLS", "LGL"):
            ac = ac << 1 & AC_MAGNITUDE | {"ALS": 0, "LLS": mq >> 34 & 1, "LGL": mq >> 35}[mnemonic]
            mq = {"ALS": mq, "LLS": mq & SIGN | mq << 1 & MAGNITUDE, "LGL": mq << 1 & WORD}[mnemonic]
            overflow |= bool(ac & AC_P)
        elif mnemonic == "RQL":
            mq = mq << 1 & WORD | mq >> 35
        else:
            mq = mq if mnemonic == "ARS" else mq & SIGN | (ac & 1) << 34 | (mq & MAGNITUDE) >> 1
            ac >>= 1
    if mnemonic == "LLS":
        sign = (mq & SIGN) << 2
    if mnemonic == "LRS":
        mq = sign >> 2 | mq & MAGNITUDE
    return sign | ac, mq, overflow


@pytest.mark.parametrize("mnemonic", ["ALS", "ARS", "LLS", "LRS", "LGL", "RQL"])
@pytest.mark.parametrize(("ac", "mq"), [(0, 1), (1, SIGN), (0o3123456701234, 0o765432107654), (AC_P << 1, 0)])
def test_a_shift_of_any_length_is_that_many_shifts_of_one_place(mnemonic, ac, mq):
    for places in [*range(76), 105, 106, 255]:
        machine = stepped(mnemonic, places, ac=ac, mq=mq)
        assert (machine.ac, machine.mq, machine.ac_overflow) == shifted_bit_by_bit(mnemonic, places, ac, mq)
        assert machine.cycles == 2 + (places + 2) // 12


@given(words, words)
def test_a_product_has_all_its_seventy_bits(first, second):
    machine = stepped("MPY", mq=first, operand=second)
    assert (machine.ac & MAGNITUDE) << 35 | machine.mq & MAGNITUDE == (first & MAGNITUDE) * (second & MAGNITUDE)


@given(words, words, st.integers(1, MAGNITUDE))
def test_a_quotient_and_its_remainder_make_up_the_dividend(high, low, divisor):
    high %= divisor
    machine = stepped("DVP", ac=high, mq=low, operand=divisor)
    assert (machine.mq, machine.ac) == divmod(high << 35 | low & MAGNITUDE, divisor)


@pytest.mark.parametrize(
    ("first", "second", "cycles"),
    [(1, 1, 7), (1, -1, 6), (2**24, 1, 9), (0, 1, 7 + 129 // 12), (1 + 2**-20, -1, 7 + 20 // 4)],
)
def test_a_floating_add_is_charged_for_aligning_and_normalising(first, second, cycles):
    machine = stepped("FAD", ac=from_float(first), operand=from_float(second))
    assert (to_float(from_accumulator(machine.ac)), machine.cycles) == (first + second, cycles)


def test_start_after_htr_goes_to_its_address_and_after_hpr_to_the_next_word():
    machine = loaded("HTR ON; NOP; ON: HPR; SLN 1; HTR *")
    assert [(machine.go().location - ORIGIN, machine.ic - ORIGIN) for _ in range(3)] == [(0, 2), (2, 3), (4, 4)]
    assert (machine.lights, machine.instructions, machine.cycles) == (1, 4, 8)


def test_htr_is_trapped_like_any_other_transfer():
    machine = ran("ETM; HTR 500")
    assert (machine.ic, machine.memory[0]) == (1, ORIGIN + 1)


@pytest.mark.parametrize("divide", ["DVH", "FDH"])
def test_a_divide_check_halts_in_three_cycles_and_start_goes_on(divide):
    machine = loaded(f"CLA ONE; {divide} ZERO; HPR; ONE: DEC 1.0; ZERO: PZE")
    stop = machine.go()
    assert (stop.reason, stop.location, machine.divide_check) == (Reason.DIVIDE_CHECK, ORIGIN + 1, True)
    assert (machine.cycles, machine.instructions, machine.go().reason) == (5, 2, Reason.HALT)


@pytest.mark.parametrize(
    ("word", "named"),
    [("063400100005", "SXA came with the 709"), ("500000000000", "OCT 500000000000"), ("076000000077", "PSE 00077")],
)
def test_an_unknown_code_stops_the_machine_and_is_named(word, named):
    machine = loaded(f"NOP; OCT {word}")
    stop = machine.go()
    assert (stop.reason, machine.ic, machine.cycles) == (Reason.UNKNOWN_INSTRUCTION, ORIGIN + 1, 2)
    assert named in stop.message


def test_every_code_is_either_executed_or_refused():
    machine = Machine(4096)
    for word in [code << 24 | 0o221 for code in range(4096)] + [
        0o076000000000 | SIGN * (n >> 8) | n & 255 for n in range(512)
    ]:
        machine.reset()
        machine.memory[0] = word
        row = decode(word)
        refused = machine.step().reason is Reason.UNKNOWN_INSTRUCTION
        assert refused == (row is None or row.mnemonic in ("PSE", "MSE")), spell(word)


@pytest.mark.parametrize(
    "change", ["CLA NEW; STO OLD", "CLA NEW; STA OLD", "LDQ NEW; STQ OLD", "CAL NEW; ORS OLD", "CAL NEW; SLW OLD"]
)
def test_an_instruction_that_has_been_executed_can_be_changed(change):
    machine = ran(f"LXA TWO,1; OLD: PSE 96; {change}; TIX OLD,1,1; HPR; NEW: PSE 99; TWO: DEC 2")
    assert machine.lights == 0b100


def test_a_word_that_is_set_from_outside_replaces_one_that_has_been_executed():
    machine = ran("SLN 1; HTR 100")
    machine.memory[ORIGIN] += 1
    machine.go()
    assert machine.lights == 0b11


@pytest.mark.parametrize("core", [4096, 8192, 32768])
def test_index_registers_and_addresses_are_as_wide_as_core(core):
    machine = ran("LXA ALL,1; TXI *+1,2,-2; CLA ALL; STO -1; HPR; ALL: OCT 77777", core=core)
    assert (machine.xr1, machine.xr2, machine.memory[core - 1]) == (core - 1, core - 2, 0o77777)


@pytest.mark.parametrize("core", [4096, 32768])
def test_the_counter_wraps_round_even_in_a_skip(core):
    machine = Machine(core)
    machine.load([(core - 1, INSTRUCTIONS["CAS"].code + 9), (9, 1), (2, INSTRUCTIONS["HPR"].code)])
    machine.ic = core - 1
    assert (machine.run().location, machine.instructions) == (2, 2)


def test_limits_are_met_exactly():
    machine = loaded("MPY 0; TRA *-1")
    machine.run(max_instructions=5001)
    assert (machine.instructions, machine.cycles) == (5001, 2500 * 22 + 20)
    machine.cycles = 0
    assert (machine.run(max_cycles=2203).reason, machine.cycles) == (Reason.LIMIT, 2222)


def test_a_deadline_that_has_passed_still_allows_some_progress():
    machine = loaded("TRA *")
    assert machine.run(deadline=0).reason is Reason.LIMIT
    assert machine.instructions > 0


@pytest.mark.parametrize("seed", range(40))
def test_a_run_comes_out_the_same_however_it_is_sliced_and_watched(seed):
    whole, stepping = (random_machine(seed, with_units=seed % 2) for _ in range(2))
    stepping.profiling = stepping.sampling_lamps = True
    stepping.watches = [4000]
    stumble_on(whole, 400, 400)
    stumble_on(stepping, 400, 1 + seed % 3)
    assert whole.snapshot() == stepping.snapshot() | {"profile": b""}


@pytest.mark.parametrize("seed", range(10))
def test_random_words_always_come_to_a_stop_that_has_a_reason(seed):
    chance, machine = random.Random(seed), Machine(4096)
    machine.load((address, chance.getrandbits(36) & chance.choice([WORD, 0o477700777777])) for address in range(4096))
    for start in range(0, 4096, 16):
        machine.ic, before = start, machine.cycles
        assert machine.run(max_cycles=1000).message
        assert machine.cycles - before < 1000 + 128


def test_the_tape_and_drum_case_ends_as_it_did_on_another_simulator():
    wanted = json.loads((CASES / "tape-and-drum.state").read_text())
    state = ial704("run", CASES / "tape-and-drum.sap", "--json").json
    assert {key: state[key] for key in wanted} == wanted
