import pytest

from compiler.algebraic import instances
from tests.algebraic.random_calls import Program, TooLongError
from tests.compiling import run


@pytest.mark.parametrize("seed", range(60))
def test_a_random_program_of_calls_by_name_prints_what_substitution_gives(seed, monkeypatch):
    if seed % 3 == 0:  # As if core were short, so that every procedure makes do with shared code.
        monkeypatch.setattr(instances, "_MOST_FOR_ONE_PROCEDURE", 0)
        monkeypatch.setattr(instances, "_WORDS_FOR_EACH_COPIED_STATEMENT", 10**6)
    program = Program(seed)
    try:
        printed, fails = program.outcome()
    except TooLongError:
        pytest.skip("it makes too many calls")
    outcome = run(program.text, optimise=seed % 2 == 0)
    assert (list(map(int, outcome.output.split())), bool(outcome.failure)) == (printed, fails), program.text
