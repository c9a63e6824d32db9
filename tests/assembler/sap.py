"""Short ways to assemble, for these tests."""

from pathlib import Path

import pytest

from assembler import assemble
from assembler.diagnostics import SourceError
from assembler.source import Source

CASES = Path(__file__).parents[1] / "cases" / "sap"
SAMPLES = Path(__file__).with_name("samples")
FEATURES = (CASES / "features.sap").read_text()
FEATURE_WORDS = (CASES / "features.words").read_text()


def assembled(text, **options):
    return assemble(Source("test.sap", text), **options)


def deck_of(*statements):
    """Each statement is a label or nothing, a blank, and the rest of its card from column 8."""
    return "".join("{:6} {}\n".format(*statement.split(" ", 1)) for statement in statements)


def program(*statements):
    return deck_of(*statements, " END 0")


def values(text, **options):
    return [word.value for word in assembled(text, **options).words]


def errors(text, **options):
    """The line, the marked text, and the message with its advice, of each error."""
    with pytest.raises(SourceError) as raised:
        assembled(text, **options)
    return _described(raised.value.source, [found for found in raised.value.diagnostics if found.severity == "error"])


def warnings(text, **options):
    assembly = assembled(text, **options)
    return _described(assembly.source, assembly.warnings)


def _described(source, diagnostics):
    return [
        (source.line_of(found.span), source.excerpt(found.span), f"{found.message}; {found.advice}")
        for found in diagnostics
    ]
