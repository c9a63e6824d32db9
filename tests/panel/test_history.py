"""Time travel, on the model alone."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from machine.cards import from_text
from tests.panel.jobs import advance, counter, finish, room, run, sap, squares, word
from tui.model import history, session
from tui.model.breakpoints import Breakpoint
from tui.model.console import Button
from tui.model.debugger import Debugger
from tui.model.job import Job, Mount
from tui.model.pace import SPEEDS, Pace

ROOM = Debugger(room()).program


def operations():
    return st.one_of(
        st.just(lambda debugger: debugger.step()),
        st.integers(1, 400).map(lambda steps: lambda debugger: advance(debugger, steps)),
        st.integers(1, 6).map(lambda number: lambda debugger: debugger.flip_switch(number)),
        st.integers(0, 2**36 - 1).map(lambda keys: lambda debugger: debugger.set_keys(keys)),
        st.just(lambda debugger: debugger.flip_manual()),
        st.just(lambda debugger: debugger.mount(Mount("reader", [from_text("MORE")], behind=True), "a card")),
        st.sampled_from(Button).map(lambda button: lambda debugger: (debugger.press(button), debugger.stop())),
    )


@settings(max_examples=25)
@given(before=st.integers(0, 2200), steps=st.integers(1, 120))
def test_steps_forward_and_as_many_back_restore_everything_and_running_on_gives_the_same_end(before, steps):
    undisturbed, debugger = Debugger(ROOM), Debugger(ROOM)
    run(undisturbed)
    advance(debugger, min(before, undisturbed.history.now - steps - 1))
    state = debugger.machine.snapshot()
    for _ in range(steps):
        debugger.step()
    assert debugger.machine.snapshot() != state
    for _ in range(steps):
        debugger.step_back()
    assert debugger.machine.snapshot() == state
    run(debugger)
    assert debugger.machine.snapshot() == undisturbed.machine.snapshot()


@settings(max_examples=60)
@given(st.lists(operations(), min_size=1, max_size=15), st.randoms())
def test_every_moment_comes_back_as_it_was_whatever_the_operator_did(script, random):
    debugger = Debugger(ROOM)
    moments = {0: debugger.machine.snapshot()}
    for operation in script:
        operation(debugger)
        moments[debugger.history.now] = debugger.machine.snapshot()
    for moment in random.sample(list(moments), len(moments)):
        debugger.history.seek(moment)
        assert debugger.machine.snapshot() == moments[moment]


@settings(max_examples=60)
@given(st.lists(st.integers(0, 2**36 - 1), min_size=8, max_size=8), st.integers(1, 40))
def test_random_words_run_backwards_through_whatever_stops_them(words, steps):
    debugger = Debugger()
    debugger.act("filling core", lambda machine: machine.load(enumerate(each & ~0o77770 for each in words)))
    states = []
    for _ in range(steps):
        states.append(debugger.machine.snapshot())
        debugger.step()
    for state in reversed(states):
        debugger.step_back()
        assert debugger.machine.snapshot() == state


@pytest.mark.parametrize("speed", SPEEDS, ids=lambda speed: speed.label)
def test_no_speed_changes_a_result(speed):
    reference, debugger, now = Debugger(ROOM), Debugger(ROOM), [0.0]
    run(reference)
    debugger.pace = Pace(speed, clock=lambda: now[0])
    debugger.toggle_running()
    while debugger.running:
        debugger.work(1)
        now[0] += 1 if speed.by_instruction else 0.03
    assert debugger.machine.snapshot() == reference.machine.snapshot()


@pytest.mark.parametrize(
    ("label", "counted", "in_ten_seconds"),
    [("1 a second", "instructions", 10), ("200 a second", "instructions", 2000), ("real speed", "cycles", 10 / 12e-6)],
)
def test_a_speed_is_what_its_label_says(label, counted, in_ten_seconds):
    debugger, now = Debugger(counter()), [0.0]
    debugger.pace = Pace(next(speed for speed in SPEEDS if speed.label == label), clock=lambda: now[0])
    debugger.toggle_running()
    for frame in range(321):
        now[0] = frame / 32
        debugger.work(5)
    assert getattr(debugger.machine, counted) == pytest.approx(in_ten_seconds, abs=3)


def test_running_on_does_again_what_the_operator_did():
    debugger = Debugger(room())
    advance(debugger, 10)
    debugger.flip_switch(1)
    debugger.travel_to_share(0)
    assert debugger.machine.switches == 0
    run(debugger)
    assert (debugger.machine.switches, word(debugger, "CARDS")) == (1, 1)


def test_an_action_in_the_past_begins_another_future():
    debugger = Debugger(room())
    run(debugger)
    assert word(debugger, "CARDS") == 2
    debugger.history.seek(10)
    debugger.flip_switch(1)
    assert debugger.history.end == 11
    run(debugger)
    assert word(debugger, "CARDS") == len(debugger.machine.printer.lines) == 1


def test_history_is_bounded_and_what_is_left_of_it_is_exact(monkeypatch):
    monkeypatch.setattr(history, "MOST_CHECKPOINTS", 20)
    monkeypatch.setattr(history, "LEAST_COST_OF_AN_ACTION", 0.1)
    debugger = Debugger()
    for keys in range(1, 501):
        debugger.set_keys(keys)
    assert len(debugger.history.checkpoints) == 20
    start = debugger.history.start
    assert start > 400
    assert debugger.history.action_at(start - 1) is None
    for moment in (start, 499, start + 1):
        debugger.history.seek(moment)
        assert debugger.machine.keys == moment
    debugger.run_back()
    finish(debugger)
    assert (debugger.history.now, debugger.notice.text) == (start, "This is as far back as history is kept.")


def test_running_back_finds_the_last_of_very_many_stops():
    loops = ("LXA N,1", "HOT: TIX HOT,1,1", "LXA N,2", "COLD: TIX COLD,2,1", "HPR", "N: DEC 30000")
    debugger = Debugger(sap(*loops))
    run(debugger)
    debugger.toggle(Breakpoint("address", 0o145))
    for index in (1, 2, 3):
        debugger.run_back()
        finish(debugger)
        assert (debugger.machine.ic, debugger.machine.xr1) == (0o145, index)


@pytest.mark.parametrize(
    "point", [Breakpoint("line", 6), Breakpoint("operation", "MPY"), Breakpoint("write", squares().symbols["SUM"])]
)
def test_running_back_stops_wherever_running_forward_did(point):
    debugger, stops = Debugger(squares()), []
    debugger.toggle(point)
    while not debugger.machine.halted:
        run(debugger)
        stops.append(debugger.history.now)
    assert len(stops) == 6
    for moment in [*stops[-2::-1], 0]:
        debugger.run_back()
        finish(debugger)
        assert debugger.history.now == moment


def test_the_last_write_is_shown_just_before_it_happens_and_then_the_one_before():
    debugger = Debugger(squares())
    run(debugger)
    for old, new in ((30, 55), (14, 30)):
        debugger.go_to_last_write(debugger.program.symbols["SUM"])
        finish(debugger)
        assert (word(debugger, "SUM"), debugger.here.line) == (old, 6)
        assert f"from {old} to {new}" in debugger.notice.text


def test_a_word_that_was_never_written_leaves_the_machine_where_it_was():
    debugger = Debugger(squares())
    run(debugger)
    state = debugger.machine.snapshot()
    debugger.go_to_last_write(0o7000)
    finish(debugger)
    assert debugger.machine.snapshot() == state
    assert "Nothing has written to 07000" in debugger.notice.text


def test_the_last_write_may_be_a_copy_or_the_operators():
    debugger = Debugger(room())
    run(debugger)
    image = debugger.program.symbols["IMAGE"]
    debugger.go_to_last_write(image)
    finish(debugger)
    assert debugger.machine.ic == debugger.program.symbols["READ"]
    moment = debugger.history.now
    debugger.press(Button.CLEAR)
    debugger.go_to_last_write(0o144)
    finish(debugger)
    assert debugger.history.now == moment


def test_cycles_that_a_hurried_run_did_not_count_are_counted_when_the_heat_map_is_asked_for(monkeypatch):
    monkeypatch.setattr(session, "ALWAYS_COUNTED", 0)
    monkeypatch.setattr(history, "SHORTEST_GAP", 0)
    monkeypatch.setattr(history, "SLICE", 0)
    debugger = Debugger(
        sap("LXA N,2", "OUTER: LXA M,1", "INNER: TIX INNER,1,1", "TIX OUTER,2,1", "HPR", "N: DEC 150", "M: DEC 30000")
    )
    run(debugger)
    assert not debugger.profile().is_whole
    debugger.toggle_heat()
    finish(debugger)
    assert debugger.machine.halted
    assert debugger.profile().lines[4] == 150 * 30000 * 2
    for share in (0.5, 0.9, 0.2):
        debugger.travel_to_share(share)
        assert debugger.profile().lines.total() == debugger.machine.cycles


def test_statements_are_stepped_forwards_and_backwards():
    debugger, lines = Debugger(squares()), []
    for move in [debugger.step_statement] * 5 + [debugger.step_statement_back] * 5:
        move()
        finish(debugger)
        lines.append(debugger.here.line)
    assert lines == [5, 6, 3, 5, 6, 5, 3, 6, 5, 3]
    assert debugger.history.now == 0


def test_a_bare_machine_steps_by_instruction_when_asked_for_a_statement():
    debugger = Debugger(Job())
    debugger.step_statement()
    assert debugger.machine.instructions == 1
    debugger.step_statement_back()
    assert debugger.machine.instructions == 0
