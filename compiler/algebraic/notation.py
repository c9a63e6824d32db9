"""The grammar of expressions that both languages have. Arithmetic and Boolean ones are told apart by their types."""

from collections.abc import Collection
from fractions import Fraction
from typing import Any

from pyparsing import Forward, ParserElement

from assembler.source import Span
from compiler.algebraic import tree
from compiler.syntax.grammar import Opt, RuleError, chain, choice, mark, nested, rule, symbol
from compiler.syntax.tokens import INTEGER, NAME, NUMBER, Token

LONGEST_NUMBER = 200
_WIDEST_SCALE = 1000  # Far past the 704's range, so a scale factor held to it still overflows or gives zero.


def _number(span: Span, token: Token) -> tree.Number:
    if len(token.text) > LONGEST_NUMBER:
        message = f"this number is longer than the limit of {LONGEST_NUMBER} characters"
        raise RuleError(span, message, "the 704 keeps about eight significant digits")
    if token.kind == INTEGER:
        return tree.Number(span, int(token.text))
    mantissa, _, power = token.text.partition("e")
    scale = max(-_WIDEST_SCALE, min(int(power or 0), _WIDEST_SCALE))
    return tree.Number(span, Fraction(mantissa) * Fraction(10) ** scale)


def _operation(span: Span, first: tree.Expression, *rest: Any) -> tree.Expression:
    return tree.Operation(span, (first, *rest[1::2]), tuple(operator.kind for operator in rest[::2]))


def _parenthesised(span: Span, left: tree.Expression, *rest: Any) -> tree.Expression:
    return tree.Relation(span, left, rest[0].kind, rest[1]) if rest else left


def unary(span: Span, operator: Token, operand: tree.Expression) -> tree.Unary:
    return tree.Unary(span, operator.kind, operand)


name = rule(symbol(NAME, name="a name"), lambda span, token: tree.Name(span, token.text))
number = rule(symbol(INTEGER, NUMBER), _number)
close = mark(")", name="`,` or `)`")


class Ladder:
    """The levels of an expression. A language builds its primaries on `inner`, and then calls `finish`."""

    def __init__(self, relations: Collection[str], logical_operators: Collection[str]) -> None:
        self._logical_operators = logical_operators
        self.expression, self._sum = Forward(), Forward()
        self.inner = nested(self.expression)

        # parenthesised ::= "(" expression [ relation sum ] ")"
        comparison = Opt(symbol(*relations) - nested(self._sum))
        self.parenthesised = rule(mark("(") - self.inner - comparison - mark(")"), _parenthesised)

    def finish(self, primary: ParserElement, exponent: ParserElement) -> None:
        # factor ::= primary { "↑" exponent }
        factor = chain(primary, ("↑",), exponent, _operation)

        # term ::= factor { ("×" | "/") factor }
        term = chain(factor, ("×", "/"), factor, _operation)

        # sum ::= ["+" | "-"] term { ("+" | "-") term }
        signed_term = choice("an expression", term, rule(symbol("+", "-") - term, unary))
        total = chain(signed_term, ("+", "-"), term, _operation)
        self._sum <<= total

        # operand ::= "¬" operand | sum
        operand = Forward()
        operand <<= choice("an expression", total, rule(symbol("¬") - nested(operand), unary))

        # expression ::= operand { logical operator operand }
        self.expression <<= chain(operand, self._logical_operators, operand, _operation)
