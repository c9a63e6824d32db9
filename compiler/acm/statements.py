"""The grammar of statements. It yields a flat list, since a substitution can supply a VARY or its LOOP."""

from typing import Any, NamedTuple

from pyparsing import FollowedBy, Forward

from assembler.source import Span
from compiler.acm.brackets import CONDITIONAL, STEP
from compiler.acm.characters import END
from compiler.acm.expressions import designation, expression, name, parameters, reference
from compiler.acm.keywords import CLASSES, HEADINGS, NAME_PART
from compiler.algebraic import tree
from compiler.algebraic.notation import close, number
from compiler.syntax.copying import COPY_CLOSE, COPY_OPEN
from compiler.syntax.grammar import Opt, RuleError, ZeroOrMore, choice, listed, mark, nested, recovering, rule, symbol
from compiler.syntax.tokens import END_OF_TEXT, INTEGER, NAME, Token

_KINDS = {"INTEGER": tree.Kind.INTEGER, "BOOLEAN": tree.Kind.BOOLEAN, "GENERAL": tree.Kind.REAL}


class Vary(NamedTuple):
    span: Span
    variable: tree.Expression
    values: tuple[tree.Expression | tree.Course, ...]


class Loop(NamedTuple):
    span: Span


class Finis(NamedTuple):
    span: Span


class Copied(NamedTuple):
    """What a substitution statement, whose span it has, stands for."""

    span: Span
    items: tuple["Item", ...]


Item = tree.Statement | tree.Entry | Vary | Loop | Finis | Copied


def _nothing(span: Span, *_: object) -> tree.Compound:
    return tree.Compound(span, ())


def _name_part(span: Span, label: tree.Name) -> tree.Labelled:
    return tree.Labelled(label.span, label, _nothing(span))


def _values(span: Span, start: tree.Expression, *rest: tree.Expression) -> tree.Expression | tree.Course:
    return tree.Course(span, start, tuple(zip(rest[::2], rest[1::2], strict=True))) if rest else start


def _vary(span: Span, variable: tree.Expression, values: tuple[tree.Expression | tree.Course, ...]) -> Vary:
    if len(values) > 1 and (course := next((value for value in values if isinstance(value, tree.Course)), None)):
        advice = "join the legs end to end, as in `1(1)5(5)20`, or list every value, as in `1, 2, 5`"
        raise RuleError(course.span, "a list of values has either steps or commas, and not both", advice)
    return Vary(span, variable, values)


def _array(span: Span, array: tree.Name, maxima: tuple[tree.Number, ...]) -> tree.ArrayDeclaration:
    return tree.ArrayDeclaration(span, (array,), tuple((tree.Number(most.span, 1), most) for most in maxima))


def _entry(span: Span, keyword: Token, entry: tree.Name, formals: tuple[tree.Name, ...]) -> tree.Entry:
    label = tree.Name(entry.span, f"{entry.text} begins")  # No statement can have that name.
    return tree.Entry(span, entry, label, formals, function=keyword.kind == "FUNCTION")


def _conditional(_: Span, arms: tuple[Any, ...]) -> tree.Alternative:
    return tree.Alternative(arms[0].span, arms)


names = mark("(") - listed(name) - close
module_end = FollowedBy(mark(END, ",", ")", COPY_CLOSE, name="the end of the statement"))
statement = Forward()
statements = ZeroOrMore(mark(END) | ~mark(COPY_CLOSE, END_OF_TEXT) + statement)

# replacement ::= reference "=" expression
replacement = rule(reference + mark("=") - expression, tree.Assignment)

# substitution ::= symbol [ "(" symbol "→" symbol { "," symbol "→" symbol } ")" ]
pairs = mark("(") + FollowedBy(mark(NAME) + mark("→")) - listed(name - mark("→") - name) - close
substitution = rule(name + pairs, _nothing)  # It is parsed only to be checked: its copy takes its place.
copy = rule(
    symbol(COPY_OPEN) - nested(statements) - mark(COPY_CLOSE), lambda _, opening, *items: Copied(opening.span, items)
)

# procedure statement ::= symbol [ parameters ]
call = rule(name + Opt(parameters) + module_end, tree.Call)

# module ::= replacement | "GO TO" designation | "RETURN" | "STOP" | procedure statement | substitution
go_to = rule(mark("GOTO") - designation, tree.GoTo)
module = choice(
    "a statement",
    substitution,
    replacement,
    call,
    go_to,
    copy,
    rule(mark("RETURN"), tree.Return),
    rule(mark("STOP"), tree.Stop),
)

# conditional ::= arm { "," arm }
# arm ::= expression "→" ( module | "(" conditional ")" )
conditional = Forward()
governed = choice("a statement", module, mark("(") - nested(conditional) - close)
arm = rule(expression - mark("→") - governed, lambda _, condition, body: tree.If(condition.span, condition, body))
conditional <<= rule(listed(arm), _conditional)

# vary ::= "VARY" reference ("=" | ":=") values { "," values }
# values ::= expression { "(" expression ")" expression }
values = rule(expression + ZeroOrMore(mark(STEP) - expression - mark(")") - expression), _values)
vary = rule(mark("VARY") - reference - mark("=", ":=", name="`=`") - listed(values), _vary)

# loop ::= "LOOP" [ symbol ]
loop = rule(mark("LOOP") + Opt(mark(NAME)), Loop)

# classification ::= ("INTEGER" | "BOOLEAN" | "GENERAL") "(" symbol { "," symbol } ")"
classes = rule(symbol(*CLASSES) - names, lambda span, word, found: tree.TypeDeclaration(span, _KINDS[word.kind], found))

# arrays ::= "ARRAY" array { "," array }
# array ::= symbol "(" integer { "," integer } ")"
maximum = FollowedBy(mark(INTEGER, name="an integer constant")) + number
arrays = rule(mark("ARRAY") - listed(rule(name - mark("(") - listed(maximum) - close, _array)), tree.Compound)

# switch ::= "SWITCH" symbol "(" designation { "," designation } ")"
switch = rule(mark("SWITCH") - name - mark("(") - listed(designation) - close, tree.SwitchDeclaration)

# heading ::= ("SUBROUTINE" | "FUNCTION") symbol [ "(" symbol { "," symbol } ")" ]
heading = rule(symbol(*HEADINGS) - name - Opt(names, default=()), _entry)

# label ::= "LABEL" symbol range { range }
# range ::= "(" symbol "," symbol ")"
extent = mark("(") - name - mark(",") - name - mark(")")
label = rule(mark("LABEL") - name - extent - ZeroOrMore(extent), _nothing)

# statement ::= [ "(" symbol ")" ] content
content = choice(
    "a statement",
    module,
    (mark(CONDITIONAL) | FollowedBy(mark("("))) - conditional,
    vary,
    loop,
    classes,
    arrays,
    switch,
    heading,
    label,
    rule(mark("FINIS"), Finis),
)
name_part = rule(mark(NAME_PART) - name - mark(")"), _name_part)
ending = FollowedBy(mark(END, COPY_CLOSE, name="the end of the statement"))
statement <<= recovering(Opt(name_part) + content + ending, resume=(END,))
