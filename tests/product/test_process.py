"""What only a real process can show: signals, pipes and terminals."""

import json
import os
import signal
import subprocess
from subprocess import PIPE

import pytest

from tests.command import PROCESS

pty = pytest.importorskip("pty")

ONE_LINE_THEN_FOR_EVER = "print(1)\nL: go to L\n"
BACKSTOP = ["--max-cycles", "2e10"]


@pytest.fixture
def start(write):
    started = []

    def start(text, *options, **streams):
        def heed_ctrl_c():
            signal.signal(signal.SIGINT, signal.SIG_DFL)

        command = [*PROCESS, "run", write("loop.ial", text), *BACKSTOP, *options]
        streams = {"stdout": PIPE, "stderr": PIPE} | streams
        started.append(subprocess.Popen(command, text=True, preexec_fn=heed_ctrl_c, **streams))
        return started[-1]

    yield start
    for process in started:
        with process:
            process.kill()


@pytest.mark.parametrize(("number", "status"), [(signal.SIGINT, 130), (signal.SIGTERM, 143)])
def test_output_appears_during_a_run_and_a_signal_ends_it_cleanly(start, number, status):
    process = start(ONE_LINE_THEN_FOR_EVER)
    assert process.stdout.readline().split() == ["1"]
    process.send_signal(number)
    assert process.wait() == status
    assert process.stdout.read() == ""
    assert process.stderr.read().startswith("loop.ial:2: interrupted")


def test_a_terminal_is_shown_progress_and_ctrl_c_still_gives_the_json(start, monkeypatch):
    monkeypatch.setenv("TERM", "xterm")
    screen, terminal = pty.openpty()
    process = start(ONE_LINE_THEN_FOR_EVER, "--json", stderr=terminal)
    os.close(terminal)
    with os.fdopen(screen, "rb", buffering=0) as shown:
        seen = b""
        while b"on the 704" not in seen:
            seen += shown.read(1000)
        process.send_signal(signal.SIGINT)
        state = json.load(process.stdout)
        assert (process.wait(), state["stop"], state["output"].split()) == (130, "interrupted", ["1"])


def test_a_closed_pipe_ends_the_run_in_silence(start):
    process = start("L: print(1); go to L")
    process.stdout.readline()
    process.stdout.close()
    assert (process.wait(), process.stderr.read()) == (141, "")


@pytest.mark.skipif(not os.access("/dev/full", os.W_OK), reason="needs a device that is always full")
def test_a_full_disk_is_an_error(start):
    with open("/dev/full", "w") as full:  # noqa: PTH123
        process = start("print(1)", stdout=full)
    assert (process.wait(), process.stderr.read()) == (1, "ial704: error: No space left on device\n")


def test_a_person_is_told_of_a_picture_that_they_did_not_see(start):
    screen, terminal = pty.openpty()
    assert "--crt FILE.png" in start("plot(1, 2)", stdout=terminal).stderr.read()
    assert start("plot(1, 2)").stderr.read() == ""
    os.close(screen)
    os.close(terminal)
