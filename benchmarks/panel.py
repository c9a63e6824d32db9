"""The panel on a terminal of 160 by 48: its first frame, its frames a second, its speed, a step back, its memory."""

import fcntl
import os
import pty
import re
import select
import signal
import struct
import subprocess
import tempfile
import termios
from pathlib import Path
from time import perf_counter

from benchmarks.measuring import IAL704, KERNELS, print_table

COLUMNS, ROWS = 160, 48
SECONDS_WATCHED = 5
PATIENCE = 120
MANY_INSTRUCTIONS = 100_000_000

# A terminal that answers so has each frame wrapped in a pair of marks, which can be counted.
ASKS_FOR_FRAMES, HAS_FRAMES, END_OF_FRAME = b"\x1b[?2026$p", b"\x1b[?2026;2$y", b"\x1b[?2026l"
COUNTER = re.compile(rb"([\d,]+) instructions")


class Terminal:
    """`ial704 panel`, as a process of its own behind a pseudo-terminal."""

    def __init__(self, program: str | Path, folder: str) -> None:
        self._end, other = pty.openpty()
        fcntl.ioctl(other, termios.TIOCSWINSZ, struct.pack("4H", ROWS, COLUMNS, 0, 0))
        settings = {"TERM": "xterm-256color", "COLORTERM": "truecolor", "XDG_STATE_HOME": folder}
        self._process = subprocess.Popen(
            [IAL704, "panel", program], stdin=other, stdout=other, stderr=other, env=os.environ | settings
        )
        os.close(other)

    def read(self, seconds: float, until: bytes | None = None) -> bytes:
        output, deadline = bytearray(), perf_counter() + seconds
        while select.select([self._end], [], [], max(deadline - perf_counter(), 0))[0]:
            output += (piece := os.read(self._end, 1 << 16))
            if ASKS_FOR_FRAMES in piece:
                os.write(self._end, HAS_FRAMES)
            if until and until in output:
                return bytes(output)
        if until:
            raise RuntimeError(f"The panel never showed {until!r}.")
        return bytes(output)

    def press(self, keys: str, until: str) -> bytes:
        os.write(self._end, keys.encode())
        return self.read(PATIENCE, until.encode())

    def close(self) -> float:
        """Returns the most memory that it had, in megabytes."""
        self._process.send_signal(signal.SIGKILL)
        _, self._process.returncode, usage = os.wait4(self._process.pid, 0)
        os.close(self._end)
        return usage.ru_maxrss / (2**20 if os.uname().sysname == "Darwin" else 2**10)


def first_frame(program: str | Path, folder: str) -> float:
    began, terminal = perf_counter(), Terminal(program, folder)
    terminal.read(PATIENCE, b"words loaded")
    seconds = perf_counter() - began
    terminal.close()
    return seconds


def frames_a_second(terminal: Terminal) -> float:
    """Only a frame that shows a later state of the machine counts."""
    frames = terminal.read(SECONDS_WATCHED).split(END_OF_FRAME)
    return len({counter[1] for frame in frames if (counter := COUNTER.search(frame))}) / SECONDS_WATCHED


def instructions_at_stop(terminal: Terminal) -> int:
    output = terminal.press(" ", "Stopped.") + terminal.read(0.3)
    return int(COUNTER.findall(output)[-1].replace(b",", b""))


def headless_speed(program: Path) -> float:
    from tui.model.building import build
    from tui.model.debugger import fresh_machine
    from tui.model.job import Job

    machine = fresh_machine(build(Job(program.name, program.read_text(), "sap")))
    began = perf_counter()
    while perf_counter() - began < SECONDS_WATCHED / 2:
        machine.run(max_instructions=10_000_000)
    return machine.instructions / (perf_counter() - began)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        endless = Path(folder, "endless.sap")
        endless.write_text((KERNELS / "fixed.sap").read_text().replace("TNZ START", "TRA START"))
        starts = [min(first_frame(program, folder) for _ in range(3)) for program in ("tpk", endless)]
        headless = headless_speed(endless)

        terminal = Terminal(endless, folder)
        terminal.read(PATIENCE, b"words loaded")
        terminal.press(" ", "Running")
        real_frames, before = frames_a_second(terminal), instructions_at_stop(terminal)
        began = perf_counter()
        terminal.press("* ", "Running")
        flat_frames = frames_a_second(terminal)
        seconds = perf_counter() - began
        count = instructions_at_stop(terminal)
        speed = (count - before) / seconds
        while count < MANY_INSTRUCTIONS:
            terminal.press(" ", "Running")
            terminal.read(SECONDS_WATCHED)
            count = instructions_at_stop(terminal)
        steps = []
        for back in range(1, 21):
            began = perf_counter()
            terminal.press("z", f"{count - back:,} instructions")
            steps.append(perf_counter() - began)
            terminal.read(0.1)
        megabytes = terminal.close()

    print_table(
        ["panel, 160 by 48", "measured", "target"],
        [
            ["first frame of tpk, compiling included (s)", starts[0], "under 1"],
            ["first frame of a SAP program (s)", starts[1], "under 1"],
            ["frames a second, at real speed", real_frames, "30"],
            ["frames a second, flat out", flat_frames, "30"],
            ["headless, million instructions a second", headless / 1e6, ""],
            ["flat out, million instructions a second", speed / 1e6, ""],
            ["flat out, as a share of headless", speed / headless, "0.5 or more"],
            [
                f"slowest of 20 steps back after {count // 10**6:,} million, key to screen (ms)",
                max(steps) * 1e3,
                "under 50",
            ],
            ["peak memory (MB)", megabytes, "under 300"],
        ],
    )
