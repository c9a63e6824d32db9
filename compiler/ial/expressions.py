"""The grammar of expressions (Report, II.C), as far as it differs from that of the ACM proposal."""

from typing import Any

from pyparsing import FollowedBy, ParserElement

from assembler.source import Span
from compiler.algebraic import tree
from compiler.algebraic.notation import Ladder, close, name, number
from compiler.ial.symbols import RELATIONS
from compiler.syntax.grammar import Opt, choice, listed, mark, rule, symbol
from compiler.syntax.tokens import TEXT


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
        + Opt(mark("(") - inputs - close, default=())
        + Opt(mark("=:") - mark("(") - others - close, default=())
        + Opt(mark(":") + mark("(") - others - close, default=())
    )


_ladder = Ladder(RELATIONS, ("∧", "∨", "≡"))
expression, inner = _ladder.expression, _ladder.inner

text = rule(symbol(TEXT), lambda span, token: tree.Text(span, token.text[1:-1]))

# positions ::= [expression] { "," [expression] }
positions = listed(choice("an expression", inner, empty_position(")", "]")))
subscripts = mark("[") - positions - mark("]", name="`,` or `]`")
actuals = parameter_lists(positions, positions)

# variable ::= name [ "[" positions "]" ]
variable = rule(name + Opt(subscripts), build_reference)

# reference ::= name [ "[" positions "]" | parameter lists ]
reference = rule(name + Opt(choice("a list", subscripts, actuals)), build_reference)

# primary ::= reference | number | text | parenthesised
# exponent ::= expression "↓"
_ladder.finish(choice("an expression", reference, number, text, _ladder.parenthesised), inner - mark("↓"))
