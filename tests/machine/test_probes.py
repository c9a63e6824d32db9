"""Breakpoints, the profile, the lamps, the console's buttons and snapshots."""

import json
from pathlib import Path

import pytest

from machine import Machine, Reason
from machine.computer import SNAPSHOT_VERSION
from machine.instructions import INSTRUCTIONS
from machine.reports import dump
from machine.saving import from_plain, to_plain
from tests.machine.programs import ORIGIN, loaded, ran, random_machine, stumble_on

COUNTING = "LXA N,1; LOOP: CLA SUM; ADD N; STO SUM; TIX LOOP,1,1; HPR; N: DEC 5; SUM: PZE"


def test_a_breakpoint_stops_each_arrival_but_not_the_departure():
    machine = loaded(COUNTING)
    machine.breakpoints = [machine.symbols["LOOP"]]
    assert [(machine.go().reason, machine.xr1) for _ in range(6)] == [
        *((Reason.BREAKPOINT, count) for count in (5, 4, 3, 2, 1)),
        (Reason.HALT, 1),
    ]


def test_a_breakpoint_can_be_set_in_and_taken_from_code_that_has_run():
    machine = loaded(COUNTING)
    machine.profiling = True
    machine.run(max_instructions=6)
    machine.breakpoints = [ORIGIN + 1]
    assert machine.go().location == ORIGIN + 1
    machine.breakpoints = []
    assert machine.go().reason is Reason.HALT


@pytest.mark.parametrize("before", [2046, 2047, 2048, 4095, 4096])
def test_a_breakpoint_is_found_after_any_number_of_instructions(before):
    machine = loaded(f"LXA N,1; TIX *,1,1; NOP; HPR; N: DEC {before}")
    machine.breakpoints = [ORIGIN + 2]
    assert (machine.go().reason, machine.instructions) == (Reason.BREAKPOINT, before + 1)


def test_a_breakpoint_on_an_operation_tells_one_unit_from_another():
    machine = loaded("NOP; WTB 1; WPR; CHS; SSP; HPR")
    machine.break_operations = ["WPR", "SSP"]
    assert [machine.go().location - ORIGIN for _ in range(3)] == [2, 4, 5]


@pytest.mark.parametrize(
    ("text", "address"), [("STO 900", 900), ("SXD 900,1", 900), ("RDR 1; CPY 900", 900), ("ETM; TZE 0", 0)]
)
def test_a_watch_stops_after_any_kind_of_write(text, address):
    machine = loaded(f"CLA 900; WDR 1; CPY 900; {text}; HPR")
    machine.watches = [address]
    stop = machine.go()
    assert (stop.reason, stop.written, stop.location) == (Reason.WATCH, address, ORIGIN + 3 + text.count(";"))


def test_the_profile_gives_each_word_its_cycles():
    machine = loaded("LXA N,1; ALS 34; MPY N; TIX *-2,1,1; HPR; N: DEC 3")
    machine.profiling = True
    machine.go()
    assert list(machine.profile[ORIGIN : ORIGIN + 6]) == [2, 15, 60, 6, 2, 0]


def test_a_landmark_is_charged_with_the_routine_that_it_calls():
    machine = loaded("TSX SUB,4; HPR; SUB: MPY 0; TRA 1,4")
    machine.landmarks = [ORIGIN, ORIGIN + 1]
    machine.go()
    assert (list(machine.profile[ORIGIN : ORIGIN + 4]), machine.last_landmark) == ([24, 2, 20, 2], ORIGIN + 1)


@pytest.mark.parametrize(("instructions", "tolerance"), [(200, 1e-9), (200_000, 0.1)])
def test_a_lamp_glows_for_the_share_of_the_time_that_it_is_on(instructions, tolerance):
    machine = loaded("SLN 1; ANA 0; SLF; TRA 100")
    machine.sampling_lamps = True
    machine.run(max_instructions=instructions)
    assert machine.lamps().lights == pytest.approx([5 / 9, 0, 0, 0], abs=tolerance)


def test_the_trace_has_a_line_for_each_instruction():
    machine, lines = loaded("CLS A; WPR; HPR; A: DEC 9"), []
    machine.tracer = lines.append
    machine.go()
    assert [line.split()[2] for line in lines] == ["CLS", "WPR", "HPR"]
    assert lines[0].split()[:7] == ["00144", "050200000147", "CLS", "00147", "AC", "-0", "000000000011"]


def test_the_dump_lists_what_is_on_and_the_words_that_are_not_zero():
    lines = dump(ran("SLN 2; HPR; PZE; DEC 8")).splitlines()
    assert lines[1:] == ["On: light 2", "00144 076000000142", "00145 042000000000", "00147 000000000010"]


def test_an_instruction_from_the_keys_leaves_the_counter_and_core_alone():
    machine = loaded("SLN 1; HTR 100")
    machine.step()
    machine.enter_instruction(INSTRUCTIONS["CLA"].code + ORIGIN)
    assert (machine.ic, machine.ac) == (ORIGIN + 1, machine.memory[ORIGIN])
    machine.lights, machine.ic = 0, ORIGIN
    machine.step()
    assert machine.lights == 1


def test_reset_keeps_core_and_clear_does_not():
    machine = ran(COUNTING)
    machine.reset()
    assert (machine.ac, machine.ic, machine.xr1, machine.word("SUM")) == (0, 0, 0, 25)
    machine.clear()
    machine.ic = ORIGIN
    assert (machine.go().message, any(machine.memory)) == ("program stop (HTR 00000 at 00144)", False)


@pytest.mark.parametrize("seed", range(20))
def test_a_machine_restored_from_json_has_the_same_future(seed):
    machine = random_machine(seed, with_units=True)
    stumble_on(machine, 150, 150)
    past = machine.snapshot()
    copy = Machine.restored(from_plain(json.loads(json.dumps(to_plain(past)))))
    stumble_on(machine, 300, 300)
    future = machine.snapshot()
    machine.restore(past)
    for each in (copy, machine):
        stumble_on(each, 300, 300)
        assert each.snapshot() == future


@pytest.mark.parametrize("damage", [{"version": 99}, {"core": b"short"}, {"channel": {}}, {"registers": {"ac": "x"}}])
def test_a_damaged_snapshot_is_refused_and_changes_nothing(damage):
    machine = ran(COUNTING)
    before = machine.snapshot()
    with pytest.raises(ValueError, match="not a snapshot"):
        machine.restore(Machine().snapshot() | damage)
    assert machine.snapshot() == before


@pytest.mark.parametrize("version", range(1, SNAPSHOT_VERSION + 1))
def test_a_snapshot_of_each_version_goes_on_writing_its_record(version):
    sample = Path(__file__).with_name(f"snapshot-{version}.json")
    machine = Machine.restored(from_plain(json.loads(sample.read_text())))
    assert machine.run().halted
    assert machine.tapes[1].records[0].words() == [7, 8]
