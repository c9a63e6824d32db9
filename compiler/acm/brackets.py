"""Gives a kind of its own to each bracket, and each start, that a grammar could not tell by the next symbol alone."""

from collections.abc import Callable
from itertools import pairwise

from compiler.acm.characters import END
from compiler.acm.keywords import HEADINGS, content, formals_of, is_conditional, past_group
from compiler.acm.reading import OPERAND_ENDS, OPERANDS, Statement
from compiler.algebraic.rules import ACM
from compiler.syntax.tokens import NAME, Token

OPEN_BAR, CLOSE_BAR = "an opening `|`", "|"
EXPONENT = "the start of an exponent"  # It follows each `↑` that has a `↓`.
STEP = "the `(` of a step"
CONDITIONAL = "the start of a conditional statement"

_NO_VARIABLES = (*HEADINGS, "SWITCH", "GOTO", "LABEL")
_OPERAND_ENDS = (*OPERAND_ENDS, CLOSE_BAR)


def marked(programs: list[list[Statement]]) -> list[list[Statement]]:
    functions = {name for name, standard in ACM.standard.items() if standard.is_function}
    functions |= {
        content(statement)[1].text
        for program in programs
        for statement in program
        if content(statement)[0].kind == "FUNCTION"
    }
    return [_program([with_pairs(statement) for statement in program], functions) for program in programs]


def _program(program: list[Statement], functions: set[str]) -> list[Statement]:
    for statement in filter(is_conditional, program):
        start = len(statement) - len(content(statement))
        statement.insert(start, Token(CONDITIONAL, "", statement[start].span))
    loops = [statement for statement in program if content(statement)[0].kind == "VARY"]
    applied, plain = set(functions), set[str]()
    for statement in map(content, program) if loops else ():
        for token, after in () if statement[0].kind in _NO_VARIABLES else pairwise(statement):
            if token.kind == NAME and after.kind != "(":
                plain.add(token.text)
            elif token.kind == NAME and statement[0].kind != "VARY":
                applied.add(token.text)
    doubtful = formals_of(program) - plain  # Any of these could be a function that only a VARY calls.
    for statement in loops:
        steps, has_commas = _steps(statement, lambda name: name in applied or name in doubtful)
        if not (steps or has_commas):
            steps, _ = _steps(statement, applied.__contains__)
        for at in steps:
            statement[at] = statement[at]._replace(kind=STEP)
    return program


def with_pairs(statement: Statement) -> Statement:
    """A `↓` closes the nearest `↑` within its own brackets. A bar closes if it follows an operand within bars."""
    if not any(token.kind in ("|", "↓") for token in statement):
        return statement
    tokens, paired = list(statement), set()
    brackets: list[tuple[str, list[int]]] = [("", [])]  # Each with the arrows that stand directly within it.
    for at, token in enumerate(statement):
        opener, arrows = brackets[-1]
        if token.kind == "↑":
            arrows.append(at)
        elif token.kind == "↓" and arrows:
            paired.add(arrows.pop())
        elif token.kind == "|" and not (opener == "|" and tokens[at - 1].kind in _OPERAND_ENDS):
            tokens[at] = token._replace(kind=OPEN_BAR)
            brackets.append(("|", []))
        elif token.kind == "(":
            brackets.append(("(", []))
        elif token.kind in ("|", ")") and opener:
            brackets.pop()
    return [
        part
        for at, token in enumerate(tokens)
        for part in ((token, Token(EXPONENT, "", token.span)) if at in paired else (token,))
    ]


def _steps(statement: Statement, is_applied: Callable[[str], bool]) -> tuple[list[int], bool]:
    """Where the steps of a VARY open, and whether its list has commas."""
    at = next((at for at, token in enumerate(statement) if token.kind in ("=", ":=")), len(statement) - 1)
    depth, before, steps, has_commas = 0, "=", [], False
    while (kind := statement[at].kind) != END:
        depth += (kind in (OPEN_BAR, EXPONENT)) - (kind in (CLOSE_BAR, "↓"))
        if kind != "(":
            at, before, has_commas = at + 1, kind, has_commas or kind == ","
            continue
        is_step = _follows_a_variable(statement, at, is_applied) if before == NAME else before in _OPERAND_ENDS
        is_step &= not depth
        if is_step:
            steps.append(at)
        at, before = past_group(statement, at), "=" if is_step else ")"
    return steps, has_commas


def _follows_a_variable(statement: Statement, at: int, is_applied: Callable[[str], bool]) -> bool:
    """`N(-1)1` has a step and `A(I)(1)N` a subscript. What comes next tells which, unless it is a sign."""
    after, groups = at, 0
    while statement[after].kind == "(":
        after, groups = past_group(statement, after), groups + 1
    follower = statement[after].kind
    if follower in (*OPERANDS, OPEN_BAR):
        return groups % 2 == 1
    if follower in ("+", "-"):
        return not is_applied(statement[at - 1].text)
    return groups % 2 == 0
