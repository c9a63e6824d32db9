"""The grammar of declarations (Report, II.E; Backus, "Declarations"), but for the bodies of procedures."""

from typing import Any

from assembler.source import Span
from compiler.algebraic import tree
from compiler.algebraic.notation import close, name
from compiler.ial.expressions import build_reference, empty_position, expression, parameter_lists, subscripts
from compiler.ial.layout import BETWEEN_BOUNDS
from compiler.syntax.grammar import Opt, RuleError, ZeroOrMore, choice, listed, mark, rule, symbol
from compiler.syntax.tokens import INTEGER, NAME, Token

_Expressions = tuple[tree.Expression, ...]


def label_text(token: Token) -> str:
    return token.text if token.kind == NAME else token.text.lstrip("0") or "0"


def _types(span: Span, declarator: Token, items: tuple[tree.Formal, ...]) -> tree.TypeDeclaration:
    names = tuple(item if isinstance(item, tree.Name) else item.name for item in items)
    return tree.TypeDeclaration(span, tree.Kind[declarator.kind.upper()], names)


def _arrays(span: Span, names: tuple[tree.Name, ...], lower: _Expressions, upper: _Expressions) -> tree.Statement:
    if len(lower) != len(upper):
        message = f"the lower bounds are for {len(lower)} and the upper bounds for {len(upper)} dimensions"
        advice = "give all the lower bounds, a colon, and as many upper bounds: `a[1, 1 : 10, 20]`"
        raise RuleError(lower[0].span.through(upper[-1].span), message, advice)
    return tree.ArrayDeclaration(span, names, tuple(zip(lower, upper, strict=True)))


def _together(span: Span, declarations: tuple[tree.Statement, ...]) -> tree.Statement:
    return declarations[0] if len(declarations) == 1 else tree.Compound(span, declarations)


def _entry(span: Span, name: tree.Name, *lists: Any) -> tree.Entry:
    inputs, outputs, exits = lists or ((), (), ())
    return tree.Entry(span, name, name, inputs, outputs, exits)


# label ::= name | integer
label = rule(symbol(NAME, INTEGER, name="a label"), lambda span, token: tree.Name(span, label_text(token)))

# designation ::= label | name "[" expression "]"
designation = choice("a label", rule(name + subscripts, tree.Subscripted), label)

# formal ::= name [ "[" {","} "]" | parameter lists with every position empty ]
empties = listed(choice("an empty position", empty_position(")", "]")))
formal = rule(name + Opt(mark("[") - empties - mark("]") | parameter_lists(empties, empties)), build_reference)

# type declaration ::= ("integer" | "boolean") "(" formal { "," formal } ")"
types = rule(symbol("integer", "boolean") - mark("(") - listed(formal) - close, _types)

# array declaration ::= "array" "(" segment { "," segment } ")"
# segment ::= name { "," name } "[" expression { "," expression } ":" expression { "," expression } "]"
bounds = listed(expression) - mark(BETWEEN_BOUNDS, name="`,` or `:`") - listed(expression)
segment = rule(listed(name) - mark("[", name="`,` or `[`") - bounds - mark("]", name="`,` or `]`"), _arrays)
arrays = rule(mark("array") - mark("(") - listed(segment) - close, _together)

# switch declaration ::= "switch" name [":="] "(" designation { "," designation } ")"
switch = rule(mark("switch") - name - Opt(mark(":=")) - mark("(") - listed(designation) - close, tree.SwitchDeclaration)

# function declaration ::= name "(" name { "," name } ")" ":=" expression
parameters = rule(name + ZeroOrMore(mark(",") + name), lambda _, *names: names)
function = rule(name + mark("(") + parameters + mark(")") + mark(":=") - expression, tree.FunctionDeclaration)

# common declaration ::= "common" "(" block { "," block } ")"
# block ::= name "(" name { "," name } ")"
block = rule(name - mark("(") - listed(name) - close, tree.CommonDeclaration)
common = rule(mark("common") - mark("(") - listed(block) - close, _together)

# heading ::= "procedure" entry { [","] entry }
# entry ::= name ["(" formals ")"] ["=:" "(" formals ")"] [":" "(" formals ")"]
formals = choice("a name", listed(choice("a name", formal, label)), rule(empty_position(")"), lambda *_: ()))
entry = rule(name + Opt(parameter_lists(formals, formals)), _entry)
heading = rule(
    mark("procedure") - entry - ZeroOrMore(mark(",") - entry | entry), lambda span, *entries: (span, entries)
)
