"""The compiled CPU is the same machine as its source, and is never used in place of a newer source."""

import os
import shutil
import subprocess
import sys
import zlib
from pathlib import Path

import pytest

from machine.cpu import WHY_SLOW
from tests.machine.programs import random_machine, stumble_on

ROOT = Path(__file__).parents[2]
needs_build = pytest.mark.skipif(bool(WHY_SLOW), reason=str(WHY_SLOW))


def python(*arguments, cwd=ROOT, **environment):
    done = subprocess.run(
        [sys.executable, *arguments], cwd=cwd, env=os.environ | environment, capture_output=True, text=True, check=True
    )
    return done.stdout


def fingerprints():
    for seed in range(30):
        machine = random_machine(seed, with_units=seed % 4 == 0)
        machine.profiling = seed % 2 == 0
        stumble_on(machine, 500, 200)
        yield zlib.crc32(repr(machine.snapshot()).encode())


@needs_build
def test_random_programs_end_alike_compiled_and_uncompiled():
    script = "from tests.machine.test_build import *; print(bool(WHY_SLOW), *fingerprints())"
    assert python("-c", script, IAL704_UNCOMPILED="1").split() == ["True", *map(str, fingerprints())]


@needs_build
def test_an_edited_source_runs_in_place_of_the_build(tmp_path):
    shutil.copytree(ROOT / "machine", tmp_path / "machine")
    script = (
        "import machine.cpu as c; m = machine.Machine(); m.memory[0] = 0o76000000002; m.step(); print(m.ac, c.WHY_SLOW)"
    )
    assert python("-c", f"import machine; {script}", cwd=tmp_path) == f"{1 << 37} None\n"
    source = tmp_path / "machine" / "cpu" / "execute.py"
    source.write_text(source.read_text().replace("r.ac_sign ^= SIGN", "r.ac = 7"))
    answer = python("-c", f"import machine; {script}", cwd=tmp_path)
    assert answer.startswith("7 ")
    assert "its source has changed" in answer


def test_without_a_c_compiler_the_build_succeeds_and_the_cpu_says_that_it_is_slow(tmp_path):
    shutil.copytree(ROOT / "machine", tmp_path / "machine", ignore=shutil.ignore_patterns("*.so", "*.pyd"))
    shutil.copy(ROOT / "setup.py", tmp_path)
    python("setup.py", "build_ext", "--inplace", cwd=tmp_path, CC="no-such-compiler")
    script = "import machine, machine.cpu as c; print(machine.Machine().run().reason, c.WHY_SLOW)"
    assert python("-c", script, cwd=tmp_path).startswith("halt the 704's CPU is running uncompiled")
