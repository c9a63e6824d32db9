"""What docs/acm.md and docs/semantics.md show is true."""

import re
from pathlib import Path

from tests.acm import test_paper
from tests.acm.writing import written
from tests.compiling import run
from tests.ial.expectations import assert_prints

DOCS = Path(__file__).parents[2] / "docs"


def programs_in(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (DOCS / page).read_text(encoding="utf-8"), re.DOTALL)


def test_the_program_prints_its_roots_and_its_other_forms_are_transliterations():
    publication, intermediate, minimum = programs_in("acm.md", "acm")
    assert_prints(run(publication, "acm").output, "ROOT 1 1.0 ROOT 2 1.4142136 ROOT 3 1.7320508")
    assert (written(publication, "intermediate"), written(publication, "minimum telegraphic")) == (
        intermediate,
        minimum,
    )


def test_the_table_of_sections_names_each_class_of_tests():
    named = set(re.findall(r"`(Test\w+)`", (DOCS / "acm.md").read_text(encoding="utf-8")))
    assert named == {name for name in vars(test_paper) if name.startswith("Test")}


def test_the_body_in_sap_divides():
    [program] = programs_in("semantics.md", "ial")
    assert run(program).output.split() == ["3.0", "2.0"]
