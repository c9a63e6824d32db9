"""Saved machines. samples/version-1.704 stands for the files that people already have, and is never made again."""

import json
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from machine.cards import to_text
from machine.text import InputError
from tests.panel.jobs import CARDS, SAMPLES, advance, room, run, word
from tests.panel.sitting import SMALL, sitting
from tui.model.breakpoints import Breakpoint
from tui.model.debugger import Debugger
from tui.model.saving import read_machine, write_machine

SAMPLE = (SAMPLES / "version-1.704").read_bytes()


def resumed(data):
    debugger = Debugger()
    read_machine(data, "saved.704").resume(debugger)
    return debugger


@settings(max_examples=15)
@given(st.integers(0, 2000))
def test_a_machine_saved_at_any_moment_goes_on_to_the_same_end(steps):
    debugger = Debugger(room())
    advance(debugger, steps)
    copy = resumed(write_machine(debugger).encode())
    assert copy.machine.snapshot() == debugger.machine.snapshot()
    run(debugger)
    run(copy)
    assert copy.machine.snapshot() == debugger.machine.snapshot()


def test_a_machine_saved_in_version_1_in_the_middle_of_a_printed_line_still_resumes():
    debugger = resumed(SAMPLE)
    assert (debugger.machine.selected, list(debugger.machine.printer.lines)) == (0o361, CARDS[:1])
    assert debugger.breakpoints.points == (Breakpoint("operation", "WTV"),)
    assert (debugger.pace.speed.label, debugger.machine.switches, debugger.here.line) == ("10 × real", 0b100, 25)
    run(debugger)
    assert "Breakpoint" in debugger.notice.text
    run(debugger)
    assert list(debugger.machine.printer.lines) == list(map(to_text, debugger.machine.punch.cards)) == CARDS
    debugger.restart()
    run(debugger)
    assert word(debugger, "CARDS") == 2


async def test_a_machine_is_saved_and_resumed_from_inside():
    async with sitting(room(), SMALL) as user:
        advance(user.debugger, 500)
        state = user.machine.snapshot()
        await user.press("ctrl+w", "enter", "X", "o")
        await user.answer("file of your own")
        await user.answer("room.704")
        assert user.machine.snapshot() == state
    assert [path.name for path in Path().iterdir()] == ["room.704"]


def test_a_source_that_now_gives_other_words_is_not_linked_to_the_old_ones():
    debugger = resumed(SAMPLE.replace(b"ORG 100", b"ORG 200"))
    assert debugger.here.line is None and "not linked" in debugger.notice.text
    run(debugger)
    assert list(debugger.machine.printer.lines) == CARDS


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (SAMPLE[:2000], r"saved.704:\d+:\d+: error: .* cut short"),
        (SAMPLE.replace(b'"version": 1,\n', b'"version": 2,\n'), "version 2 .* upgrade"),
        (b"[1]", "not a saved machine"),
        (b"\xff\xfe\xfd", "damaged"),
        (b"[" * 100_000, "damaged"),
    ],
    ids=["cut short", "later", "foreign", "binary", "deep"],
)
def test_a_bad_file_is_refused_with_its_cause(data, cause):
    with pytest.raises(InputError, match=cause):
        read_machine(data, "saved.704")


@settings(max_examples=150)
@given(st.data(), st.sampled_from([None, -1, 2**70, 1.5, "x", [], [[]], {}, True]))
def test_a_wrong_value_anywhere_is_refused_or_does_no_harm(data, wrong):
    parent = document = json.loads(SAMPLE)
    while True:
        key = data.draw(st.sampled_from(list(parent) if isinstance(parent, dict) else range(len(parent))))
        if not (parent[key] and isinstance(parent[key], dict | list)) or data.draw(st.integers(0, 5)) == 5:
            break
        parent = parent[key]
    parent[key] = wrong
    try:
        debugger = resumed(json.dumps(document).encode())
    except InputError as error:
        assert str(error).startswith("saved.704: error: ")
    else:
        advance(debugger, 100)
        assert debugger.history.now == 100
