"""A damaged program gives a diagnostic or a result, and never a traceback."""

import random
import re

import pytest

from assembler.diagnostics import SourceError
from compiler.ial.symbols import KINDS
from machine import Machine, Reason
from tests.compiling import compiled
from tests.ial.expectations import EXAMPLES, FORMS, written

INTRUDERS = [*sorted(KINDS), *"01x\"'$.²₁α\n", "₁₀", "comment", "print", "sin( )", "a[ ]", "SAP\n", "then"]
INTERNALS = re.compile(r"Expected|Forward|something else|None|stray|of a step|between bounds|\.sap:")


def mutated(seed):
    chance = random.Random(seed)
    text = chance.choice(EXAMPLES).text
    text = written(text, chance.choice(FORMS)) if chance.random() < 0.3 else text.partition("comment prints")[0]
    pieces = re.findall(r"\w+|:=|=:|\s+|.", text) or [""]
    operands = [at for at, piece in enumerate(pieces) if piece.isalnum() and piece not in KINDS]
    if operands and chance.random() < 0.5:  # The syntax mostly survives this, so the later stages are tried too.
        pieces[chance.choice(operands)] = pieces[chance.choice(operands)]
    else:
        at = chance.randrange(len(pieces))
        pieces[at] = chance.choice(["", f"{pieces[at]} ", " "]) + chance.choice(["", *INTRUDERS])
    return "".join(pieces)


@pytest.mark.parametrize("first", range(0, 150, 50))
def test_a_mutated_program_is_refused_in_plain_words_or_runs(first):
    for seed in range(first, first + 50):
        try:
            assembly = compiled(mutated(seed)).assembly
        except SourceError as error:
            assert error.diagnostics
            assert not any(INTERNALS.search(found.message + found.advice) for found in error.diagnostics), seed
            continue
        machine = Machine()
        machine.load(assembly.image())
        machine.ic = assembly.start
        assert machine.run(max_cycles=100_000).reason in (Reason.HALT, Reason.LIMIT), seed
