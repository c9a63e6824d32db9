"""The pyparsing elements from which the grammars are built.

A grammar reads tokens, not characters, so that text can be copied and substituted symbol by symbol, and so that one
grammar serves every representation of a language. A location is an index into the tokens. pyparsing's own `+`, `-`,
`~`, `Group`, `FollowedBy` and `Forward` combine with the elements here:

    # variable ::= name [ "[" expression { "," expression } "]" ]
    variable = rule(name + Opt(mark("[") - listed(expression) - mark("]")), build_variable)

Write `-` wherever the parser is sure of its rule. It then reports the very token that is wrong, and never goes back.
"""

from collections.abc import Callable, Collection, Sequence
from typing import Any

import pyparsing as pp

from assembler.diagnostics import Report
from assembler.source import Span
from compiler.syntax import limits
from compiler.syntax.elements import Chain, Choice, Nested, Noted, Opt, Recovering, Rule, Symbol, ZeroOrMore
from compiler.syntax.stream import (
    ECHO,
    EXPECTED,
    Complaint,
    Explain,
    Mistake,
    Note,
    RuleError,
    Stream,
    describe,
    describe_character,
    plain_complaint,
)
from compiler.syntax.tokens import END_OF_TEXT, Token

__all__ = [
    "ECHO",
    "Complaint",
    "Explain",
    "Mistake",
    "Note",
    "Opt",
    "RuleError",
    "ZeroOrMore",
    "any_but",
    "chain",
    "choice",
    "describe",
    "describe_character",
    "listed",
    "mark",
    "nested",
    "noted",
    "parse",
    "plain_complaint",
    "recovering",
    "rule",
    "symbol",
]


def symbol(*kinds: str, name: str = "") -> pp.ParserElement:
    """A token of one of these kinds, which it yields. `name` finishes the sentence "expected …"."""
    return Symbol(kinds, name, keep=True)


def mark(*kinds: str, name: str = "") -> pp.ParserElement:
    """Punctuation: a token that yields nothing."""
    return Symbol(kinds, name, keep=False)


def any_but(*kinds: str, name: str) -> pp.ParserElement:
    """A token of any other kind, which it yields."""
    return Symbol((*kinds, END_OF_TEXT), name, keep=True, wanted=False)


def choice(name: str, *alternatives: pp.ParserElement) -> pp.ParserElement:
    """`a | b | …`, but only the alternatives that can begin with the next token are tried."""
    return Choice(name, alternatives)


def rule(expr: pp.ParserElement, build: Callable[..., object]) -> pp.ParserElement:
    """Yields `build(span, *parts)`, where the parts are what `expr` yields."""
    return Rule(expr, build)


def chain(
    first: pp.ParserElement, operators: Collection[str], rest: pp.ParserElement, build: Callable[..., object]
) -> pp.ParserElement:
    """first { operator rest }. Yields a lone operand as it is, and otherwise `build(span, operand, token, …)`."""
    return Chain(first, operators, rest, build)


def noted(topic: str, expr: pp.ParserElement) -> pp.ParserElement:
    """Yields what `expr` does, and adds a `Note` of it to the list given to `parse`."""
    return Noted(expr, topic)


def listed(item: pp.ParserElement, separator: str = ",") -> pp.ParserElement:
    """item { "," item }, which yields one tuple."""
    return rule(item + ZeroOrMore(mark(separator) - item), lambda _, *items: items)


def nested(expr: pp.ParserElement) -> pp.ParserElement:
    """Counts a level against the nesting limit. Every cycle in a grammar has to pass through one of these."""
    return Nested(expr)


def recovering(statement: pp.ParserElement, resume: Collection[str]) -> pp.ParserElement:
    """Reports a faulty statement, yields nothing for it, and goes on at the next token of a kind in `resume`.

    It fails only at the end of the text, so a list of statements has to look out for its own closing bracket.
    """
    return Recovering(statement, resume)


def parse(
    grammar: pp.ParserElement,
    tokens: Sequence[Token],
    report: Report,
    explain: Explain = lambda _: None,
    notes: list[Note] | None = None,
) -> list[Any]:
    """What the grammar yields for all of the tokens. Mistakes go to the report, in the words of `explain`."""
    if len(tokens) > limits.MOST_SYMBOLS:
        raise limits.too_long(report, tokens[limits.MOST_SYMBOLS].span, f"{limits.MOST_SYMBOLS:,} symbols")
    end = tokens[-1].span.end if tokens else 0
    stream = Stream("." * len(tokens))
    stream.tokens = [*tokens, Token(END_OF_TEXT, "", Span(end, end))]
    stream.kinds = [token.kind for token in stream.tokens]
    stream.report, stream.explain, stream.notes = report, explain, [] if notes is None else notes
    with limits.room_to_recurse():
        if not grammar.streamlined:
            grammar.streamline()
        try:
            stop, results = grammar._parse(stream, 0)
            if stop < len(tokens):
                raise pp.ParseException(stream, stop, EXPECTED + END_OF_TEXT)
        except pp.ParseBaseException as failure:
            stream.complain(0, failure)
            return []
    return list(results)
