"""The grammar of expressions (Report, II.C). Arithmetic and Boolean ones are told apart later, by their types."""

from fractions import Fraction
from typing import Any

from pyparsing import FollowedBy, Forward, ParserElement

from assembler.source import Span
from compiler.algebraic import tree
from compiler.ial.lexer import INTEGER, NAME, NUMBER, TEXT
from compiler.ial.symbols import RELATIONS
from compiler.syntax.grammar import Opt, RuleError, chain, choice, listed, mark, nested, rule, symbol
from compiler.syntax.tokens import Token

LONGEST_NUMBER = 200
_WIDEST_SCALE = 1000  # Far past the 704's range, so a scale factor held to it still overflows or gives zero.


def _number(span: Span, token: Token) -> tree.Number:
    if len(token.text) > LONGEST_NUMBER:
        raise RuleError(span, f"this number is longer than the limit of {LONGEST_NUMBER} characters")
    if token.kind == INTEGER:
        return tree.Number(span, int(token.text))
    mantissa, _, power = token.text.partition("e")
    scale = max(-_WIDEST_SCALE, min(int(power or 0), _WIDEST_SCALE))
    return tree.Number(span, Fraction(mantissa) * Fraction(10) ** scale)


def _operation(span: Span, first: tree.Expression, *rest: Any) -> tree.Expression:
    return tree.Operation(span, (first, *rest[1::2]), tuple(operator.kind for operator in rest[::2]))


def _unary(span: Span, operator: Token, operand: tree.Expression) -> tree.Unary:
    return tree.Unary(span, operator.kind, operand)


def _parenthesised(span: Span, left: tree.Expression, *rest: Any) -> tree.Expression:
    return tree.Relation(span, left, rest[0].kind, rest[1]) if rest else left


def build_reference(span: Span, name: tree.Name, *lists: Any) -> tree.Expression:
    if not lists:
        return name
    return tree.Subscripted(span, name, lists[0]) if len(lists) == 1 else tree.Call(span, name, *lists)


def empty_position(*closers: str) -> ParserElement:
    return rule(FollowedBy(mark(*closers, ",")), lambda _: None)


def parameter_lists(inputs: ParserElement, others: ParserElement) -> ParserElement:
    """["(" inputs ")"] ["=:" "(" others ")"] [":" "(" others ")"], of which there is at least one."""
    return (
        FollowedBy(mark("(", "=:") | mark(":") + mark("("))
        + Opt(mark("(") - inputs - mark(")", name="`,` or `)`"), default=())
        + Opt(mark("=:") - mark("(") - others - mark(")", name="`,` or `)`"), default=())
        + Opt(mark(":") + mark("(") - others - mark(")", name="`,` or `)`"), default=())
    )


expression, right_side = Forward(), Forward()
inner = nested(expression)

name = rule(symbol(NAME, name="a name"), lambda span, token: tree.Name(span, token.text))
number = rule(symbol(INTEGER, NUMBER), _number)
text = rule(symbol(TEXT), lambda span, token: tree.Text(span, token.text[1:-1]))

# positions ::= [expression] { "," [expression] }
positions = listed(choice("an expression", inner, empty_position(")", "]")))
subscripts = mark("[") - positions - mark("]", name="`,` or `]`")
actuals = parameter_lists(positions, positions)

# variable ::= name [ "[" positions "]" ]
variable = rule(name + Opt(subscripts), build_reference)

# reference ::= name [ "[" positions "]" | parameter lists ]
reference = rule(name + Opt(choice("a list", subscripts, actuals)), build_reference)

# parenthesised ::= "(" expression [ relation sum ] ")"
parenthesised = rule(mark("(") - inner - Opt(symbol(*RELATIONS) - nested(right_side)) - mark(")"), _parenthesised)

# factor ::= ( reference | number | text | parenthesised ) { "↑" expression "↓" }
primary = choice("an expression", reference, number, text, parenthesised)
factor = chain(primary, ("↑",), inner - mark("↓"), _operation)

# term ::= factor { ("×" | "/") factor }
term = chain(factor, ("×", "/"), factor, _operation)

# sum ::= ["+" | "-"] term { ("+" | "-") term }
signed_term = choice("an expression", term, rule(symbol("+", "-") - term, _unary))
total = chain(signed_term, ("+", "-"), term, _operation)
right_side <<= total

# operand ::= "¬" operand | sum
operand = Forward()
operand <<= choice("an expression", total, rule(symbol("¬") - nested(operand), _unary))

# expression ::= operand { ("∧" | "∨" | "≡") operand }
expression <<= chain(operand, ("∧", "∨", "≡"), operand, _operation)
