"""The grammar of expressions, and of the designational expressions that name statements."""

from pyparsing import Forward

from assembler.source import Span
from compiler.acm.brackets import CLOSE_BAR, EXPONENT, OPEN_BAR
from compiler.acm.characters import LOGICAL_OPERATORS, RELATIONS
from compiler.algebraic import tree
from compiler.algebraic.notation import Ladder, close, number, unary
from compiler.syntax.grammar import Opt, choice, listed, mark, nested, rule, symbol
from compiler.syntax.tokens import NAME, TEXT


def _reference(span: Span, name: tree.Name, parameters: tuple[tree.Expression, ...] = ()) -> tree.Expression:
    return tree.Call(span, name, parameters) if parameters else name


_ladder = Ladder(RELATIONS, LOGICAL_OPERATORS)
expression, inner = _ladder.expression, _ladder.inner

name = rule(symbol(NAME, name="a symbol"), lambda span, token: tree.Name(span, token.text))
text = rule(symbol(TEXT), lambda span, token: tree.Text(span, token.text))

# parameters ::= "(" ( expression | text ) { "," ( expression | text ) } ")"
parameters = mark("(") - listed(choice("an expression", inner, text)) - close

# reference ::= symbol [ parameters ]
reference = rule(name + Opt(parameters), _reference)

# primary ::= reference | number | parenthesised | "|" expression "|"
absolute = rule(mark(OPEN_BAR) - inner - mark(CLOSE_BAR), lambda span, operand: tree.Unary(span, "|", operand))
primary = choice("an expression", reference, number, _ladder.parenthesised, absolute)

# exponent ::= expression "↓" | ["+" | "-"] primary
signed = rule(symbol("+", "-") - primary, unary)
_ladder.finish(primary, choice("an expression", mark(EXPONENT) - inner - mark("↓"), primary, signed))

# designation ::= symbol [ "(" expression ")" ] | "(" expression "→" designation { "," expression "→" designation } ")"
designation = Forward()
arm = rule(inner - mark("→") - nested(designation), lambda _, *pair: pair)
designation <<= choice("a statement's name", reference, rule(mark("(") - listed(arm) - close, tree.Choice))
