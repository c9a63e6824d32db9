"""A damaged program gives a diagnostic or a result, and never a traceback."""

import random
import re

import pytest

from assembler.diagnostics import SourceError
from compiler.acm.characters import CODES, MEANINGS
from compiler.acm.keywords import DECLARATIVE
from machine import Machine, Reason
from tests.acm.test_forms import CASES
from tests.acm.writing import FORMS, written
from tests.compiling import compiled

INTRUDERS = [*CODES, *MEANINGS, *DECLARATIVE, *"01Q'↓\n", "\n  ", "3C", ":=", "VARY", "LOOP", "GO TO", "COMMENT", "(A)"]
INTERNALS = re.compile(r"Expected|Forward|something else|None|stray|the start of|of a step|an opening|\.sap:")


def mutated(seed, texts):
    chance = random.Random(seed)
    text = chance.choice(texts)
    text = written(text, chance.choice(FORMS)) if chance.random() < 0.3 else text
    unit = chance.choice(["piece", "piece", "symbol", "symbol", "line"])
    pieces = text.splitlines(keepends=True) if unit == "line" else re.findall(r"'\w+'|\w+|\s+|.", text)
    places = [at for at, piece in enumerate(pieces) if unit != "symbol" or piece.isalnum()]
    at = chance.choice(places)
    if unit == "piece":
        pieces[at] = chance.choice(["", pieces[at]]) + chance.choice(["", *INTRUDERS])
    else:  # The syntax mostly survives this, so the later stages are tried too.
        pieces[at] = pieces[chance.choice(places)]
    return "".join(pieces)


def check(text):
    try:
        assembly = compiled(text, "acm").assembly
    except SourceError as error:
        assert error.diagnostics
        assert not any(INTERNALS.search(found.message + found.advice) for found in error.diagnostics), text
        return
    machine = Machine()
    machine.load(assembly.image())
    machine.ic = assembly.start
    assert machine.run(max_cycles=100_000).reason in (Reason.HALT, Reason.LIMIT), text


@pytest.mark.parametrize("first", range(0, 200, 50))
def test_a_mutated_program_is_refused_in_plain_words_or_runs(first):
    texts = [case.read_text(encoding="utf-8") for case in CASES]
    for seed in range(first, first + 50):
        check(mutated(seed, texts))
