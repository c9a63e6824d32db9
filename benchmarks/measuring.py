"""Times whole processes, start-up included, and prints tables."""

import json
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

IAL704 = Path(sys.executable).with_name("ial704")
KERNELS = Path(__file__).with_name("kernels")

# A process inherits its parent's peak memory, so a small parent of its own starts and times each one.
STOPWATCH = """
import os, sys, time
start = time.perf_counter()
_, status, usage = os.wait4(os.posix_spawnp(sys.argv[2], sys.argv[2:], os.environ), 0)
seconds = time.perf_counter() - start
megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
with open(sys.argv[1], "w") as report:
    print([seconds, usage.ru_utime + usage.ru_stime, megabytes, os.waitstatus_to_exitcode(status)], file=report)
"""


class Measurement(NamedTuple):
    seconds: float
    cpu_seconds: float
    megabytes: float  # The peak resident size.
    status: int
    stdout: str
    stderr: str


def measure(*command: str | Path, repeats: int = 3, stdin: str = "", status: int = 0) -> Measurement:
    """The quickest of several runs of a command, each of which has to end with the given status."""
    return min((_measure_once(command, stdin, status) for _ in range(repeats)), key=lambda run: run.seconds)


def _measure_once(command: Sequence[str | Path], stdin: str, status: int) -> Measurement:
    with tempfile.NamedTemporaryFile() as report:
        timed = [sys.executable, "-IS", "-c", STOPWATCH, report.name, *command]
        done = subprocess.run(timed, input=stdin, capture_output=True, encoding="utf-8", errors="replace", check=True)
        run = Measurement(*json.load(report), done.stdout, done.stderr)
    if run.status != status:
        raise RuntimeError(f"{' '.join(map(str, command))} ended with status {run.status}:\n{run.stderr}")
    return run


def print_table(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """A Markdown table with its columns aligned. Floats get two decimal places."""
    cells = [list(headings), *([_cell(value) for value in row] for row in rows)]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    cells.insert(1, ["-" * widths[0], *("-" * (width - 1) + ":" for width in widths[1:])])
    for first, *rest in cells:
        print("|", " | ".join([first.ljust(widths[0]), *map(str.rjust, rest, widths[1:])]), "|", flush=True)


def _cell(value: object) -> str:
    return f"{value:,.2f}" if isinstance(value, float) else f"{value:,}" if isinstance(value, int) else str(value)
