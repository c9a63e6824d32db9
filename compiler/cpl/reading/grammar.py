"""The syntax of CPL. The paper gives none, so this follows its examples."""

from functools import partial
from typing import Any

import pyparsing as pp

from assembler.source import Span
from compiler.cpl import tree
from compiler.cpl.reading import constants
from compiler.cpl.reading.lexer import CLOSE, OPEN, TYPE_WORDS
from compiler.cpl.reading.punctuation import DEFINED, INITIALISERS, LABEL, PARAMETERLESS
from compiler.syntax.grammar import Opt, ZeroOrMore, chain, choice, listed, mark, nested, recovering, rule, symbol
from compiler.syntax.tokens import END_OF_TEXT, Token

DEFINITION_BEGINNINGS = (*TYPE_WORDS, DEFINED, "rec", "dec")


def _operators(*kinds: str) -> pp.ParserElement:
    return rule(symbol(*kinds), lambda span, token: tree.Operator(span, token.kind))


def _with_operators(node: Any) -> Any:
    """A builder for `chain` that keeps the operators."""
    return lambda span, *parts: node(
        span, tuple(tree.Operator(p.span, p.kind) if type(p) is Token else p for p in parts)
    )


def _without_operators(node: Any) -> Any:
    return lambda span, *parts: node(span, parts[::2])


def _formula(span: Span, *parts: Any) -> tree.Expression:
    """A `~` that no bracket has closed off is part of the formula, since it may take in a relation."""
    flat: list[Any] = []
    for part in parts:
        flat += part.parts if isinstance(part, tree.Formula) and not part.bracketed else [part]
    formula: tree.Formula = _with_operators(tree.Formula)(span, *flat)
    return formula


def _applied(span: Span, head: tree.Expression, *suffixes: tuple[Span, Any]) -> tree.Expression:
    for end, inside in suffixes:
        head = _application(span.through(end), head, inside)
    return head


def _application(span: Span, head: tree.Expression, inside: Any) -> tree.Expression:
    """A `where` qualifies the largest expression before it, which in `F[a, b where …]` is the whole list."""
    if isinstance(inside, tree.Where) and _is_bare_list(inside.body):
        return tree.Where(span, _application(span, head, inside.body), inside.declaration)
    return tree.Application(span, head, inside.members if _is_bare_list(inside) else (inside,))


def _is_bare_list(node: object) -> bool:
    return isinstance(node, tree.ExplicitList) and not node.bracketed


def _bracketed(span: Span, inside: tree.Expression | None = None) -> tree.Expression:
    if inside is None or _is_bare_list(inside):
        return tree.ExplicitList(span, getattr(inside, "members", ()), bracketed=True)
    return tree.Formula(span, inside.parts, bracketed=True) if isinstance(inside, tree.Formula) else inside


def _product(span: Span, *parts: tree.Expression | tree.Operator) -> tree.Expression:
    if len(parts) == 1 and not isinstance(parts[0], tree.Operator):
        return parts[0]
    explicit: list[tree.Expression | tree.Operator] = []
    for part in parts:
        if explicit and not isinstance(explicit[-1], tree.Operator) and not isinstance(part, tree.Operator):
            explicit.append(tree.Operator(explicit[-1].span.through(part.span), "×"))
        explicit.append(part)
    return tree.Product(span, tuple(explicit))


def _conditional(span: Span, *parts: Any) -> tree.Expression:
    return tree.Conditional(span, tuple(zip(parts[::3], parts[2::3], strict=False)), parts[-1])


def _qualified(span: Span, body: Any, *declarations: tree.Declaration) -> Any:
    for declaration in declarations:
        body = tree.Where(span.through(declaration.span), body, declaration)
    return body


def _declaration(definition: tree.Definition | tree.Declaration) -> tree.Declaration:
    return definition if isinstance(definition, tree.Declaration) else tree.Declaration(definition.span, (definition,))


def _variables(span: Span, kind: Any, names: Any, mode: Token | None = None, value: Any = None) -> tree.Variables:
    return tree.Variables(span, kind, names, mode.kind if mode else "", value)


def _routine(span: Span, name: tree.Name, parameters: Any, *rest: Any) -> tree.Routine:
    return tree.Routine(span, name, parameters, rest[:-1], rest[-1])


def _simple_command(span: Span, first: tree.Expression, value: tree.Expression | None = None) -> tree.Command:
    return tree.RoutineCall(span, first) if value is None else tree.Assignment(span, first, value)


def _if(span: Span, keyword: Token, condition: tree.Expression, *arms: tree.Command) -> tree.Test:
    if_true, if_false = (None, arms[0]) if keyword.kind == "unless" else (*arms, None)[:2]
    return tree.Test(span, span.through(condition.span), condition, if_true, if_false)


def _while(span: Span, keyword: Token, condition: tree.Expression, body: tree.Command) -> tree.Cycle:
    return tree.Cycle(span, span.through(condition.span), condition, keyword.kind == "while", True, body)


def _repeated(span: Span, body: tree.Command, *clauses: tuple[Span, Token, tree.Expression]) -> tree.Command:
    for clause, keyword, condition in clauses:
        body = tree.Cycle(span.through(clause), clause, condition, keyword.kind == "repeat while", False, body)
    return body


def _for(span: Span, kind: Any, name: tree.Name, values: tree.Expression, body: tree.Command) -> tree.For:
    return tree.For(span, span.through(values.span), kind, name, values, body)


def _block(span: Span, *items: Any) -> tree.Block:
    declarations = tuple(item for item in items if isinstance(item, tree.Declaration))
    return tree.Block(span, declarations, items[len(declarations) :])


def _together(*parts: Any) -> tuple[Any, ...]:
    return parts


conditional, expression, command, unqualified, definition, section = (pp.Forward() for _ in range(6))
nothing = rule(pp.Empty().leave_whitespace(), lambda _: None)
separators = ZeroOrMore(mark(";"))
name = rule(symbol("name", name="a name"), constants.name)

# type ::= type-word { type-word | number "array" }
type_word = symbol(*TYPE_WORDS, name="a type")
type_name = rule(
    type_word + ZeroOrMore(choice("a type", type_word, symbol("number") - symbol("array"))),
    lambda span, *words: tree.TypeName(
        span, tuple(word.text if word.kind == "number" else word.kind for word in words)
    ),
)
optional_type = choice("a type", type_name, nothing)

# primary ::= name { "at" name } | constant | "(" [ expression ] ")" | "result" [ "of" command ]
primary = choice(
    "an operand",
    chain(name, ["at"], name, _without_operators(tree.At)),
    rule(symbol("number"), constants.number),
    rule(mark("(") - choice("an expression", mark(")"), expression - mark(")")), _bracketed),
    rule(symbol("pattern"), constants.pattern),
    rule(symbol("text"), constants.string),
    rule(symbol("true", "false"), lambda span, token: tree.Truth(span, token.kind == "true")),
    rule(symbol("result"), constants.name),
    rule(mark("result of") - nested(choice("`$(`", section)), tree.ResultOf),
)
# operand ::= primary { "[" [ expression ] "]" }
no_arguments = rule(mark("]"), lambda span: tree.ExplicitList(span, ()))
arguments = rule(
    mark("[") - choice("an expression", no_arguments, expression - mark("]", name="`,` or `]`")), _together
)
operand = rule(primary + ZeroOrMore(arguments), _applied)

# product ::= { sign } operand { operand | ( "×" | "/" | "÷" | "↑" | "mult" ) { sign } operand }
signed = choice("an operand", operand, pp.OneOrMore(_operators("+", "-")) - operand)
factor = choice("a factor", operand, _operators("×", "/", "÷", "↑", "mult") - signed)
product = rule(signed + ZeroOrMore(factor), _product)
# sum ::= product { ( "+" | "-" | "plus" | "minus" ) product }
total = chain(product, ["+", "-", "plus", "minus"], product, _with_operators(tree.Sum))
# concatenation ::= piece { "then" piece };  piece ::= sum | "step" sum "," sum "," sum
piece = choice("an operand", total, rule(mark("step") - total - mark(",") - total - mark(",") - total, tree.Step))
concatenation = chain(piece, ["then"], piece, _without_operators(tree.Concatenation))
# formula ::= { "~" } concatenation { ( relation | "∧" | "∨" | "≡" | "imp" ) { "~" } concatenation }
negated = choice("an expression", concatenation, rule(pp.OneOrMore(_operators("~")) - concatenation, _formula))
formula = chain(negated, [*"<≤=≠≥>∧∨≡", "imp"], negated, _formula)
# conditional ::= formula { "→" conditional "," formula }
alternative = mark(",", name="`,` and the value for when the condition is false") - formula
conditional <<= chain(formula, ["→"], nested(conditional) - alternative, _conditional)
# list ::= item { "," item };  the first argument of `Array` is a type
item = choice("an expression", conditional, type_name)
explicit_list = chain(item, [","], item, _without_operators(tree.ExplicitList))

# where-clause ::= "where" ( definition | "$(" definitions "$)" )
next_definition = ~mark(CLOSE) + definition - choice("`;` or `$)`", mark(";"), pp.FollowedBy(mark(CLOSE))) - separators
group = rule(mark(OPEN) - separators - ZeroOrMore(next_definition) - mark(CLOSE), lambda s, *d: tree.Declaration(s, d))
declaration = rule(choice("a definition", group, definition), lambda _, found: _declaration(found))
where_clauses = ZeroOrMore(mark("where") - declaration)
expression <<= nested(rule(explicit_list + where_clauses, _qualified))

# parameters ::= "[" [ [ type ] name { ( "," | ";" ) [ type ] name } ] "]"
parameter = rule(optional_type + name, tree.Parameter)
parameter_list = parameter + ZeroOrMore(mark(",", ";") - parameter)
parameters = rule(mark("[") - Opt(parameter_list) - mark("]", name="`,` or `]`"), lambda _, *found: found)
# function ::= [ type ] name parameters ( "=" | "≡" ) expression
function_body = parameters - rule(symbol("=", "≡"), lambda _, token: token.kind) - expression
# routine ::= "routine" name [ parameters ] { ( "value" | "ref" | "subst" ) names } command
modes = rule(
    symbol("value", "ref", "subst") - listed(name), lambda span, word, names: tree.Modes(span, word.kind, names)
)
routine_heading = mark("routine") + choice(
    "a name",
    name + parameters + Opt(mark("=", "≡")),
    rule(symbol(PARAMETERLESS), constants.name) + rule(nothing, lambda *_: ()),
)
routine = rule(routine_heading - separators - ZeroOrMore(modes - separators) - command, _routine)
# variables ::= [ type ] names [ ( "=" | "≃" | "≡" ) expression ]
defined = rule(symbol("name", DEFINED, name="a name"), constants.name)
introduction = choice("a definition", type_name, pp.FollowedBy(mark(DEFINED)) + nothing)
# definition ::= routine | function | variables | ( "rec" | "dec" ) ( definition | "$(" definitions "$)" )
definition <<= nested(
    choice(
        "a definition",
        routine,
        rule(introduction + defined + function_body, tree.Function),
        rule(introduction - listed(defined) - Opt(symbol(*INITIALISERS) - expression), _variables),
        rule(mark("rec") - declaration, lambda span, found: tree.Declaration(span, found.definitions, True)),
        mark("dec") - declaration,
    )
)

# block ::= "$(" { definition } { command } "$)"
ending = choice("`;` or a new line", mark(";"), pp.FollowedBy(mark(CLOSE, END_OF_TEXT)))
resume = (";", CLOSE)
block_definition = recovering(rule(definition - ending, lambda _, found: _declaration(found)), resume)
contents = (
    separators
    + ZeroOrMore(pp.FollowedBy(mark(*DEFINITION_BEGINNINGS)) + block_definition + separators)
    + ZeroOrMore(~mark(CLOSE) + recovering(command - ending, resume) + separators)
)
section <<= rule(mark(OPEN) - contents - mark(CLOSE), _block)

# Section 15: `repeat` takes the shortest command before it. Section 21: `where` takes the largest.
condition = rule(conditional + where_clauses, _qualified)
then_do = mark("do", name="`then do`") - unqualified
simple = choice(
    "a command",
    section,
    rule(mark("all") - explicit_list - mark(":=") - explicit_list, partial(tree.Assignment, to_all=True)),
    rule(mark("goto") - conditional, tree.GoTo),
    rule(pp.FollowedBy(mark("name", "result", "(")) + explicit_list + Opt(mark(":=") - explicit_list), _simple_command),
)
repetitions = ZeroOrMore(rule(symbol("repeat while", "repeat until") - conditional, _together))
qualified = rule(rule(unqualified + where_clauses, _qualified) + repetitions, _repeated)
label = rule(symbol(LABEL), constants.name) - mark(":")
empty = rule(pp.FollowedBy(mark(";", CLOSE, END_OF_TEXT)), _block)
or_do = Opt(mark(";") + pp.FollowedBy(mark("or do"))) + mark("or do") - unqualified
unqualified <<= nested(
    choice(
        "a command",
        rule(simple + repetitions, _repeated),
        rule(symbol("if", "unless") - condition - then_do, _if),
        rule(symbol("test") - condition - mark("do", name="`then do`") - qualified - or_do, _if),
        rule(symbol("while", "until") - condition - mark("do") - unqualified, _while),
        rule(mark("for") - optional_type - name - mark("=") - expression - mark("do") - unqualified, _for),
        rule(label - choice("a command", empty, unqualified), tree.Labelled),
    )
)
command <<= choice(
    "a command",
    rule(label - choice("a command", empty, nested(command)), tree.Labelled),
    qualified,
)
program = rule(contents, _block)
