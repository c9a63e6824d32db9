"""Short ways to write a program of the ACM proposal in a test."""

from assembler.source import Source
from compiler import acm
from tests.compiling import run
from tests.ial.expectations import assert_prints

SETS = ("publication", "intermediate", "minimum", "cards")
FORMS = [f"{characters} {layout}" for characters in SETS for layout in ("line", "telegraphic")]


def program(*programs):
    """Each program has a statement to a line, or `;` between statements, and gets its FINIS."""
    statements = (part.strip() for text in programs for part in f"{text};FINIS".replace("\n", ";").split(";"))
    return "".join(statement + "\n" for statement in statements if statement)


def written(text, form):
    return acm.transliterate(Source("test.acm", text), form)


def prints(expected, *programs, data=""):
    """It does so optimised or not, and also when it is sent in the minimum set and telegraphic format."""
    text = program(*programs)
    assert_prints(run(text, "acm", data, optimise=False).output, expected)
    assert_prints(run(written(text, "minimum telegraphic"), "acm", data).output, expected)
