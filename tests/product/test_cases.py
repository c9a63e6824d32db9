"""Every program in tests/cases, through the command, against the files that stand beside it."""

import json
import re
from pathlib import Path

import pytest

from tests.command import ial704

CASES = Path(__file__).parent.parent / "cases"
PROGRAMS = sorted(path for path in CASES.rglob("*") if path.suffix in (".ial", ".acm", ".cpl", ".sap"))
EXPECTATIONS = (".expected", ".fails", ".words", ".state")
LEVELS = pytest.mark.parametrize("level", ["-O0", "-O1"])


def having(suffix):
    programs = [path for path in PROGRAMS if path.with_suffix(suffix).exists()]
    return pytest.mark.parametrize("program", programs, ids=lambda path: str(path.relative_to(CASES)))


def beside(program, suffix):
    return program.with_suffix(suffix).read_text(encoding="utf-8")


def data_of(program):
    return ["--input", program.with_suffix(".data")] if program.with_suffix(".data").exists() else []


def item(text):
    try:
        return float(text) if re.search(r"\d", text) else text.upper()
    except ValueError:
        return text.upper()


def wanted(text):
    """Integers match exactly, reals closely, and text in any letter case."""
    is_real = isinstance(item(text), float) and not re.fullmatch(r"-?\d+", text)
    return pytest.approx(float(text), rel=2e-5, abs=0) if is_real else item(text)


def assert_prints_what_is_expected(program, done):
    assert done.status == 0, done.stderr
    assert list(map(item, done.stdout.split())) == list(map(wanted, beside(program, ".expected").split()))


def test_every_case_says_what_to_expect():
    assert PROGRAMS
    assert [path for path in PROGRAMS if not any(path.with_suffix(kind).exists() for kind in EXPECTATIONS)] == []


@LEVELS
@having(".expected")
def test_a_case_prints_what_is_expected(program, level):
    assert_prints_what_is_expected(program, ial704("run", program, level, *data_of(program)))


@LEVELS
@having(".fails")
def test_a_faulty_case_fails_at_its_line(program, level):
    status, line = beside(program, ".fails").split()
    done = ial704("run", program, level, *data_of(program))
    assert done.status == int(status)
    assert re.search(rf"{re.escape(program.name)}:{line}\b", done.stderr)


@having(".words")
def test_a_case_assembles_to_the_words_of_the_real_assembler(program):
    assert ial704("assemble", program, "--words").stdout.split() == beside(program, ".words").split()


@having(".state")
def test_a_case_ends_in_the_state_that_a_peer_does(program):
    expected, state = json.loads(beside(program, ".state")), ial704("run", program, "--json").json
    assert {name: state[name] for name in expected} == expected
