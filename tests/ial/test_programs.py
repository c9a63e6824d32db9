import pytest

from tests.compiling import run
from tests.ial.expectations import EXAMPLES, assert_prints


@pytest.mark.parametrize("optimise", [True, False], ids=["optimised", "plain"])
@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: example.name)
def test_a_program_prints_what_was_worked_out_for_it(example, optimise):
    outcome = run(example.text, data=example.data, optimise=optimise)
    assert outcome.failure is None
    assert_prints(outcome.output, example.printed)
