"""The grammar of statements and programs (Report, II.D; Backus, "Statements")."""

from typing import Any, NamedTuple

from pyparsing import FollowedBy, Forward, OneOrMore, ParserElement

from assembler.source import Span
from compiler.algebraic import tree
from compiler.algebraic.notation import close, name
from compiler.ial import declarations
from compiler.ial.declarations import designation, label
from compiler.ial.expressions import actuals, expression, variable
from compiler.ial.layout import STEP
from compiler.ial.lexer import CARD, SAP
from compiler.syntax.copying import COPY_CLOSE, COPY_OPEN
from compiler.syntax.grammar import (
    Opt,
    RuleError,
    ZeroOrMore,
    any_but,
    choice,
    listed,
    mark,
    nested,
    noted,
    recovering,
    rule,
    symbol,
)
from compiler.syntax.tokens import END_OF_TEXT, Token

# The topics of the notes that a parse leaves, by which `do` finds its ranges and slips are found.
LABELLED, DECLARATION, PROCEDURE, DO, CALL = "labelled", "declaration", "procedure", "do", "call"


class Do(NamedTuple):
    """It stands in the tree of a first parse only: the second sees the copy in its place."""

    span: Span
    first: tree.Name
    last: tree.Name | None
    substitutions: tuple[tuple[tuple[Token, ...], tree.Name], ...]


def _with_span(span: Span, *parts: object) -> tuple[object, ...]:
    return (span, *parts)


def _labelled(span: Span, label: tree.Name, statement: tree.Statement | None) -> tree.Labelled:
    if isinstance(statement, tree.Labelled):
        advice = f"use `{label.text}` throughout, or give it an empty statement of its own: `{label.text}: ;`"
        raise RuleError(statement.span, "a statement can have only one label", advice)
    return tree.Labelled(label.span, label, statement or tree.Compound(span, ()))


def _governed(span: Span, *items: tree.Statement) -> tree.Statement:
    return items[0] if len(items) == 1 else tree.Compound(span, items)


def _for_element(span: Span, start: tree.Expression, *rest: tree.Expression) -> tree.Expression | tree.Progression:
    return tree.Progression(span, start, *rest) if rest else start


def _arm(span: Span, statement: tree.Statement) -> tree.Statement:
    bare = statement.statement if isinstance(statement, tree.Labelled) else statement
    if isinstance(bare, tree.If | tree.For):
        raise RuleError(bare.span, "an arm of `if either` cannot be an `if` or a `for`", "put it in `begin … end`")
    return statement


def _alternative(span: Span, *parts: Any) -> tree.Alternative:
    # After a syntax error some parts are missing, but then the tree is never used.
    pairs = zip(parts[::2], parts[1::2], strict=False)
    arms = tuple(tree.If(clause[0], clause[1], statement) for clause, statement in pairs if type(clause) is tuple)
    return tree.Alternative(arms[0].span if arms else span, arms)


def _procedure(_: Span, heading: tuple[Span, tuple[tree.Entry, ...]], *body: tree.Statement) -> tree.Procedure:
    return tree.Procedure(*heading, body)


def _machine_code(span: Span, *cards: Token) -> tree.MachineCode:
    return tree.MachineCode(span, tuple((card.text, card.span) for card in cards))


statement, declaration = Forward(), Forward()
item = choice("a statement", declaration, statement)
separator = mark(";")
ending = FollowedBy(mark(";", "end", "or if", COPY_CLOSE, END_OF_TEXT, name="`;`"))


def _guarded(part: ParserElement) -> ParserElement:
    return recovering(part + ending, resume=(";", "begin", "end", COPY_OPEN, COPY_CLOSE))


def _sequence(*closers: str) -> ParserElement:
    """sequence ::= [item] { ";" [item] }"""
    return ZeroOrMore(separator | ~mark(*closers) + _guarded(item))


# assignment ::= variable ":=" expression
assignment = rule(variable + mark(":=") - expression, tree.Assignment)

# procedure statement ::= name ["(" positions ")"] ["=:" "(" positions ")"] [":" "(" positions ")"]
call = noted(CALL, rule(name + (actuals | ending), tree.Call))

# labelled statement ::= label ":" [statement]
no_statement = rule(ending, lambda _: None)
labelled = noted(
    LABELLED, rule(label + mark(":") + ~mark("(") - choice("a statement", no_statement, nested(item)), _labelled)
)

# go to statement ::= "go to" designation
go_to = rule(mark("go to") - designation, tree.GoTo)

# compound statement ::= "begin" sequence "end" [label]
end = mark("end") + Opt(label).suppress()
block = nested(_sequence("end", COPY_CLOSE))
compound = rule(symbol("begin") - block - end, lambda _, begin, *items: tree.Compound(begin.span, items))

# governed ::= ";" { declaration ";" } statement
governed = separator - nested(rule(ZeroOrMore(declaration - separator) + statement, _governed))

# if statement ::= "if" expression governed
if_clause = rule(mark("if") - expression, _with_span)
if_statement = rule(if_clause - governed, lambda _, clause, body: tree.If(clause[0], clause[1], body))

# alternative ::= "if either" expression governed { [";"] "or if" expression governed } [";"] "end" [label]
condition = _guarded(rule(mark("if either", "or if") - expression, _with_span))
arm = condition + _guarded(rule(governed, _arm)) + ZeroOrMore(separator)
arms = arm + ZeroOrMore(FollowedBy(mark("or if")) + arm)
alternative = rule(FollowedBy(mark("if either")) - arms - end, _alternative)

# for statement ::= "for" variable ":=" element { "," element } governed
# element ::= expression [ "(" expression ")" expression ]
element = rule(expression + Opt(mark(STEP) - expression - mark(")") - expression), _for_element)
for_clause = rule(mark("for") - variable - mark(":=") - listed(element), _with_span)
for_statement = rule(for_clause - governed, lambda _, clause, body: tree.For(clause[0], clause[1], clause[2], body))

# converge statement ::= "converge" ";" statement
converge = rule(
    symbol("converge") - separator - nested(statement), lambda _, word, body: tree.Converge(word.span, body)
)

# do statement ::= "do" label ["," label] [ "(" substitution { "," substitution } ")" ]
# substitution ::= symbol { symbol } "→" label
symbols = rule(OneOrMore(any_but("→", "do", name="the symbols to substitute")), lambda _, *tokens: tokens)
substitution = rule(symbols - mark("→") - label, lambda _, *pair: pair)
substitutions = mark("(") - (mark(")") | listed(substitution) - close)
do = noted(
    DO,
    rule(
        mark("do") - label - Opt(mark(",") - label, default=None) - Opt(substitutions),
        lambda span, first, last, pairs=(): Do(span, first, last, pairs),
    ),
)
copy = rule(
    symbol(COPY_OPEN) - nested(_sequence(COPY_CLOSE)) - mark(COPY_CLOSE),
    lambda _, opening, *items: tree.Copy(opening.span, items),
)

statement <<= choice(
    "a statement",
    assignment,
    labelled,
    call,
    go_to,
    compound,
    if_statement,
    alternative,
    for_statement,
    converge,
    do,
    copy,
    rule(mark("stop"), tree.Stop),
    rule(mark("return"), tree.Return),
)

# procedure declaration ::= heading { ";" | declaration } "begin" ( sequence | "SAP" { card } ) "end" [label]
machine_code = rule(mark(SAP) + ZeroOrMore(symbol(CARD)), _machine_code)
specifications = ZeroOrMore(separator | nested(declaration))
procedure = noted(
    PROCEDURE, rule(declarations.heading - specifications - mark("begin") - (machine_code | block) - end, _procedure)
)

declaration <<= noted(
    DECLARATION,
    choice(
        "a declaration",
        declarations.types,
        declarations.arrays,
        declarations.switch,
        declarations.function,
        declarations.common,
        procedure,
    ),
)

# program ::= sequence
program = rule(_sequence(END_OF_TEXT), lambda span, *items: tree.Program(span, items))
