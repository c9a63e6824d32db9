from contextlib import suppress

import pytest

from assembler.diagnostics import SourceError
from compiler import Options, compile_ir
from tests.compiling import execute
from tests.optimiser.interpreter import FailedError, Interpreter, TooLongError
from tests.optimiser.random_ir import SOURCE, RandomProgram

MOST_STEPS = 20_000


def on_the_704(seed, **options):
    """Index registers are narrower on a smaller machine."""
    for core in (4096, 8192, 32768)[seed % 3 :]:
        with suppress(SourceError):
            program = RandomProgram(seed, options["checks"]).program
            return execute(compile_ir(program, SOURCE, Options(core=core, **options)))
    raise AssertionError(f"{seed} does not compile")


def compare(seed):
    """Returns how the program ended."""
    interpreter, failure = Interpreter(MOST_STEPS), None
    try:
        interpreter.run(RandomProgram(seed, checks=True).program.main)
    except FailedError as error:
        failure = error.args
    except TooLongError:
        return "too long"
    defined_without_checks = not failure and not interpreter.underflowed
    for checks in (True, False) if defined_without_checks else (True,):
        plain, optimised = (on_the_704(seed, checks=checks, optimise=level) for level in (False, True))
        assert [int(item) for item in plain.output.split()] == interpreter.printed, (seed, checks)
        assert (optimised.output, optimised.failure) == (plain.output, plain.failure), (seed, checks)
        if failure:
            assert plain.failure.line == SOURCE.line_of(failure[0]), seed
            assert plain.failure.message.startswith(failure[1]), seed
        else:
            assert plain.failure is None, seed
    return "failed" if failure else "finished"


@pytest.mark.parametrize("first_seed", range(0, 75, 25))
def test_random_programs_print_and_fail_at_every_level_as_the_interpreter_does(first_seed):
    endings = [compare(seed) for seed in range(first_seed, first_seed + 25)]
    assert {"failed", "finished"} <= set(endings)
