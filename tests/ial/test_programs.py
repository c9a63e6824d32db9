import pytest

from assembler.diagnostics import SourceError
from tests.compiling import run
from tests.ial.expectations import CASES, EXAMPLES, assert_prints


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: example.name)
def test_a_program_prints_what_was_worked_out_for_it_at_both_levels(example):
    for optimise in (False, True):
        outcome = run(example.text, data=example.data, optimise=optimise)
        assert outcome.failure is None
        assert_prints(outcome.output, example.printed)


@pytest.mark.parametrize("path", sorted(CASES.glob("errors/*.ial")), ids=lambda path: path.stem)
def test_a_faulty_case_fails_with_its_status_at_its_line(path):
    status, line = path.with_suffix(".fails").read_text().split()
    data = path.with_suffix(".data")
    try:
        failure = run(path.read_text(encoding="utf-8"), data=data.read_text() if data.exists() else "").failure
        found = (3, failure.line)
    except SourceError as error:
        found = (1, error.source.line_of(error.diagnostics[0].span))
    assert found == (int(status), int(line))
