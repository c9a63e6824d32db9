"""The three kernels, as whole processes, here and on SIMH's `i7094`, the fastest peer."""

import json
import shutil
import tempfile
from pathlib import Path
from time import process_time

from benchmarks.measuring import IAL704, KERNELS, Measurement, measure, print_table
from machine import Machine

NAMES = ("fixed", "floating", "branching")
PEER = "i7094"
ROUNDS = 5
LOOP_INSTRUCTIONS = 100_000_000


def kernel_words(name: str) -> tuple[list[tuple[int, int]], int]:
    *lines, (_, start) = (line.split() for line in (KERNELS / f"{name}.words").read_text().splitlines())
    return [(int(address, 8), int(word, 8)) for address, word in lines], int(start, 8)


def peer_seconds(name: str) -> float:
    words, start = kernel_words(name)
    script = ["set cpu 7090", "d FTRAP 0", *(f"d {address:o} {word:o}" for address, word in words), f"go {start:o}"]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "kernel.ini")
        path.write_text("\n".join([*script, "exit\n"]))
        run = measure(PEER, path, repeats=1)
    if "HALT instruction" not in run.stdout:
        raise RuntimeError(f"{PEER} did not run {name} to its halt:\n{run.stdout}")
    return run.seconds


def our_run(name: str) -> Measurement:
    run = measure(IAL704, "run", KERNELS / f"{name}.sap", "--json", repeats=1)
    state, wanted = json.loads(run.stdout), json.loads((KERNELS / f"{name}.state").read_text())
    if any(state[key] != value for key, value in wanted.items()):
        raise RuntimeError(f"{name} ended as {state}, not {wanted}")
    return run


def whole_process(name: str, with_peer: bool) -> list[object]:
    """The two take turns, so that a busy spell on the host falls on both. Each counts its quickest run."""
    runs, peers = zip(*((our_run(name), with_peer and peer_seconds(name)) for _ in range(ROUNDS)), strict=True)
    run, peer = min(runs, key=lambda run: run.seconds), min(peers)
    ours = [name, run.seconds, round(json.loads(run.stdout)["instructions"] / run.seconds / 1e6), round(run.megabytes)]
    return [*ours, peer, peer / run.seconds] if with_peer else ours


def loop_speed(name: str, **probes: object) -> int:
    """Millions of instructions a second, without start-up."""
    machine = Machine()
    words, machine.ic = kernel_words(name)
    machine.load(words)
    for probe, setting in probes.items():
        setattr(machine, probe, setting)
    began = process_time()
    machine.run(max_instructions=LOOP_INSTRUCTIONS)
    return round(machine.instructions / (process_time() - began) / 1e6)


def main() -> None:
    with_peer = shutil.which(PEER) is not None
    if not with_peer:
        print(f"{PEER} is not installed (Debian's simh has it), so these figures are ours alone.\n")
    headings = ["kernel", "seconds", "million a second", "MB", *[f"{PEER} seconds", "ratio"] * with_peer]
    print_table(headings, [whole_process(name, with_peer) for name in NAMES])
    print("\nMillions of instructions a second, without start-up:\n")
    probes = ({}, {"breakpoints": [0]}, {"profiling": True, "sampling_lamps": True})
    print_table(
        ["kernel", "plain", "with a breakpoint", "with the profile and lamps"],
        [[name, *(loop_speed(name, **each) for each in probes)] for name in NAMES],
    )
