"""Units take their own time, which is counted apart from the CPU's, and do not wait for a late copy."""

import pytest

from machine import Reason
from machine.records import Record
from tests.machine.programs import delay, loaded, ran


def supplied(text, **settings):
    machine = loaded(text, **settings)
    machine.reader.stack(["CARD"] * 30)
    machine.tapes[1].mount([Record.of_words([1] * 30)])
    return machine


def microseconds(text):
    machine = supplied(text)
    assert machine.go().halted
    return machine.microseconds


@pytest.mark.parametrize(("select", "a_minute"), [("RCD", 250), ("WPU", 100), ("WPR", 150)])
def test_card_units_keep_their_rated_speeds(select, a_minute):
    def records(count):
        return f"LXA N,2; GO: {select}; LXD N,1; CPY 900,1; TIX *-1,1,1; TIX GO,2,1; IOD; HPR; N: PZE {count},,24"

    assert microseconds(records(25)) - microseconds(records(5)) == pytest.approx(20 * 60e6 / a_minute, rel=0.001)


@pytest.mark.parametrize(("select", "a_word"), [("WTB 2", 400), ("WDR 1", 96), ("RDR 1", 96), ("WTV", 140)])
def test_a_word_takes_its_units_time(select, a_word):
    def record(count):
        return f"{select}; LXA N,1; CPY 5000,1; TIX *-1,1,1; HPR; N: DEC {count}"

    assert microseconds(record(1100)) - microseconds(record(100)) == pytest.approx(1000 * a_word, abs=12)


def test_waiting_is_counted_apart_from_the_cpus_own_cycles():
    machine = ran("WTB 1; CPY 0; HPR")
    assert machine.cycles == 6
    assert machine.wait_cycles == pytest.approx(10_000 / 12, abs=3)


def test_computing_between_copies_takes_the_place_of_waiting():
    assert microseconds(f"WTB 2; CPY 0; {delay(20)}; CPY 0; HPR") == microseconds("WTB 2; CPY 0; CPY 0; HPR")


def test_a_rewind_holds_up_only_its_own_tape():
    written = "WTB 2; LXA N,1; CPY 0; TIX *-1,1,1; IOD; REW 2; {}; CPY 900; HPR; N: DEC 4000"
    assert microseconds(written.format("RTB 2")) - microseconds(written.format("RTB 1")) > 250_000


@pytest.mark.parametrize(
    ("select", "in_time", "unit"), [("RTB 1", 24, "tape 1"), ("RCD", 24, "the card reader"), ("WPR", 24, "the printer")]
)
def test_a_late_copy_sets_the_read_write_check_unless_timing_is_relaxed(select, in_time, unit):
    def program(cycles):
        return f"{select}; CPY 900; {delay(cycles)}; CPY 901; HPR"

    assert supplied(program(in_time)).go().reason is Reason.HALT
    machine = supplied(program(in_time + 2))
    stop = machine.go()
    assert (stop.reason, machine.read_write_check) == (Reason.READ_WRITE_CHECK, True)
    assert f"too late for {unit}" in stop.message
    assert supplied(program(20_000), relaxed_timing=True).go().reason is Reason.HALT


def test_a_drum_allows_one_instruction_between_copies():
    assert loaded("RDR 1; CPY 900; NOP; CPY 901; HPR").go().reason is Reason.HALT
    assert loaded("RDR 1; CPY 900; NOP; NOP; CPY 901; HPR").go().reason is Reason.READ_WRITE_CHECK


def test_there_is_time_to_compute_between_two_rows_of_a_card():
    assert supplied(f"RCD; CPY 900; CPY 901; {delay(900)}; CPY 902; HPR").go().reason is Reason.HALT


def test_a_copy_with_no_unit_selected_stops_even_with_relaxed_timing():
    assert "no unit is selected" in loaded("CPY 900", relaxed_timing=True).go().message


def test_a_record_ends_when_the_copies_stop():
    machine = loaded("WTB 1; CPY 0; TRA *")
    machine.run(max_cycles=100)
    assert (len(machine.tapes[1].records), machine.selected) == (1, None)


def test_with_relaxed_timing_a_record_can_be_read_on_after_a_halt():
    machine = supplied("RTB 1; CPY 900; HPR; CPY 901; HPR", relaxed_timing=True)
    assert [machine.go().reason, machine.go().reason, machine.memory[901]] == [Reason.HALT, Reason.HALT, 1]


@pytest.mark.parametrize(
    "select", ["RCD", "WPU", "WPR", "RPR", "RTB 1", "WTD 2", "WDR 1; LDA N", "RDR 1", "WTV", "WTS 4; WTV"]
)
@pytest.mark.parametrize("pause", ["", delay(22), delay(24)])
@pytest.mark.parametrize("relaxed", [False, True])
def test_copies_made_in_bursts_are_the_same_as_those_made_one_by_one(select, pause, relaxed):
    text = f"LXD N,1; {select}; GO: CAD 700,1; {pause}; TIX GO,1,1; HPR; HPR; N: PZE 1900,,600"
    quick, careful = (supplied(text, relaxed_timing=relaxed, core=4096) for _ in range(2))
    careful.watches = [4000]  # That rules out bursts.
    assert quick.go() == careful.go()
    assert quick.snapshot() == careful.snapshot() | {"profile": b""}
