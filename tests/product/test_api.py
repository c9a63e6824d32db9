import math
from pathlib import Path

import pytest

import ial704
from tests import command

TABLE = """\
integer (i, j, t); array (t[1, 0 : 2, 2])
for i := 1(1)2; for j := 0(1)2; t[i, j] := 10 × i - 11 × j
x := -0.375
print(x, t[i - 1, 1])
"""


def test_the_package_exports_just_these():
    assert ial704.__all__ == ["InputError", "Program", "Result", "SourceError", "assemble", "compile", "run"]
    assert all(callable(getattr(ial704, name)) for name in ial704.__all__)


def test_a_program_runs_many_times_each_on_a_new_machine():
    program = ial704.compile("in =: (x); total := total + x; print(sqrt(total))")
    for value in (2, 1e-5, 49.0):
        assert program.run([value]).numbers == [pytest.approx(math.sqrt(value))]


@pytest.mark.parametrize("source", ["twice.ial", Path("twice.ial"), "in =: (x)\nprint(2 × x)"])
@pytest.mark.parametrize("data", ["21", [21], Path("numbers")])
def test_source_and_data_are_text_or_files(write, source, data):
    write("twice.ial", "in =: (x); print(2 × x)")
    write("numbers", "21\r\n".encode("utf-16"))
    assert ial704.run(source, data=data).numbers == [42]


@pytest.mark.parametrize(("text", "language"), [("PRINT(6 × 7)\nSTOP\nFINIS", "acm"), ("Write[6 × 7]", "cpl")])
def test_a_text_is_in_the_language_that_is_named(text, language):
    assert ial704.run(text, language).numbers == [42]


def test_an_example_gives_what_the_command_does():
    result, state = ial704.run("tpk"), command.ial704("run", "tpk", "--json").json
    for name in ("output", "stop", "message", "line", "instructions", "cycles", "wait_cycles"):
        assert getattr(result, name) == state[name]


def test_variables_are_read_by_name():
    result = ial704.run(TABLE, optimise=False)
    assert [result.variable(name) for name in "xit"] == [-0.375, 3, [[10, -1, -12], [20, 9, -2]]]
    with pytest.raises(LookupError, match="has no variable `X`: did you mean `x`"):
        result.variable("X")


def test_variables_of_optimised_code_are_refused():
    with pytest.raises(ValueError, match="optimise=False"):
        ial704.run(TABLE).variable("x")


def test_words_are_read_by_symbol():
    program = ial704.assemble("       ORG 64\nGO     CLS N\n       STO N\n       HPR\nN      DEC 5\n       END GO\n")
    assert (program.start, program.words[0o100]) == (0o100, 0o050200000103)
    assert program.run().word("n") == 0o400000000005


def test_a_failure_is_a_result():
    result = ial704.run("print(1)\nin =: (x)\nprint(1 / x)", data=[0])
    assert (result.ok, result.stop, result.line, result.numbers) == (False, "check failed", 3, [1])


def test_a_program_that_never_stops_meets_the_limit():
    result = ial704.run("L: go to L", max_cycles=1000)
    assert (result.ok, result.stop, result.line) == (False, "limit", 1)


def test_a_wrong_source_or_a_missing_file_raises():
    with pytest.raises(ial704.SourceError, match=r"<text>:1:6: error"):
        ial704.compile("x := * 2")
    with pytest.raises(ial704.InputError, match="no such file"):
        ial704.compile("absent.ial")


@pytest.mark.parametrize("wrong", [{"language": "c"}, {"core": 5}, {"dialect": 1960}, {"switches": [0]}])
def test_a_wrong_argument_is_named(wrong):
    with pytest.raises(ValueError, match=next(iter(wrong))):
        ial704.run("print(1)", **wrong)
