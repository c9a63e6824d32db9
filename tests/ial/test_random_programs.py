import pytest

from tests.compiling import run
from tests.ial.expectations import FORMS, tree_of, written
from tests.ial.random_programs import random_program


@pytest.mark.parametrize("optimise", [True, False], ids=["optimised", "plain"])
@pytest.mark.parametrize("seed", range(5))
def test_a_random_program_prints_what_the_evaluator_does(seed, optimise):
    text, printed = random_program(seed)
    outcome = run(text, optimise=optimise, checks=seed % 3 > 0)
    assert outcome.failure is None
    assert [float(item) for item in outcome.output.split()] == pytest.approx(list(map(float, printed)), rel=2e-7)


@pytest.mark.parametrize("seed", [10])
def test_a_random_program_keeps_its_tree_through_every_form_in_turn(seed):
    text, _ = random_program(seed, statements=6)
    tree = tree_of(text)
    for form in reversed(FORMS):
        text = written(text, form)
        assert tree_of(text) == tree
