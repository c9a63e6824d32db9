"""Single instructions from random states, with the results that other simulators gave."""

import gzip
import json
import os
import subprocess
import sys
from functools import cache
from pathlib import Path

from machine import Machine

VECTORS = Path(__file__).with_name("vectors.jsonl.gz")
CELLS = {"cell0": 0, "instruction": 0o1000, "operand": 0o2000}


@cache
def vectors():
    with gzip.open(VECTORS, "rt") as lines:
        return [json.loads(line) for line in lines]


def faults():
    machine = Machine()
    for vector in vectors():
        for name, value in vector["before"].items():
            if name in CELLS:
                machine.memory[CELLS[name]] = int(value, 8)
            else:
                setattr(machine, name, int(value, 8))
        machine.cycles = 0
        machine.step()
        wanted = vector["before"] | vector["after"]
        got = {name: f"{machine.memory[CELLS[name]] if name in CELLS else getattr(machine, name):o}" for name in wanted}
        if got != wanted or machine.cycles != vector.get("cycles", machine.cycles):
            yield vector, {name: got[name] for name in got if got[name] != wanted[name]}, machine.cycles


def test_every_vector_gives_its_state_and_its_cycles():
    assert len(vectors()) == 18266
    assert list(faults())[:3] == []


def test_every_vector_passes_uncompiled_too():
    script = (
        "from machine.cpu import Processor; from tests.machine.test_vectors import faults;"
        "print(Processor.__module__, len(list(faults())))"
    )
    done = subprocess.run(
        [sys.executable, "-c", script],
        env=os.environ | {"IAL704_UNCOMPILED": "1"},
        cwd=Path(__file__).parents[2],
        capture_output=True,
        text=True,
        check=True,
    )
    assert done.stdout.split() == ["machine.cpu.processor", "0"]
