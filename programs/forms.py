"""A program in another character set, and on cards."""

from importlib import import_module

from assembler.diagnostics import Report
from assembler.layout import read_cards
from assembler.source import Source
from machine.cards import COLUMNS, Card, from_text
from machine.characters import PRINTABLE


def transliterate(source: Source, language: str, form: str) -> str:
    text: str = import_module(f"compiler.{language}").transliterate(source, form)
    return text


def source_deck(language: str, report: Report) -> list[Card]:
    """The report's source as a keypunch operator would punch it. SAP's remarks can hold what cannot be punched."""
    source = report.source
    if language != "sap":
        return [from_text(line) for line in transliterate(source, language, "cards").splitlines()]
    deck = []
    for card in read_cards(source.text):
        text = card.text.rstrip()
        punched = "".join(character if character in PRINTABLE else " " for character in text[:COLUMNS])
        if punched != text:
            rule = f"a card has {COLUMNS} columns and 48 characters"
            report.warning(source.span_at(card.line), f"a part of this line is left off its card: {rule}")
        deck.append(from_text(punched))
    return deck
