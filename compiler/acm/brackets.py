"""Gives a kind of its own to each bracket, and each start, that a grammar could not tell by the next symbol alone."""

from compiler.acm.characters import END
from compiler.acm.keywords import content, is_conditional, past_group
from compiler.acm.reading import Statement
from compiler.algebraic.kinds import INTEGER, NAME, NUMBER
from compiler.algebraic.rules import ACM
from compiler.syntax.tokens import Token

OPEN_BAR, CLOSE_BAR = "an opening `|`", "|"
EXPONENT = "the start of an exponent"  # It follows each `↑` that has a `↓`.
STEP = "the `(` of a step"
CONDITIONAL = "the start of a conditional statement"

_OPERAND_STARTS = (NAME, INTEGER, NUMBER)
_OPERAND_ENDS = (*_OPERAND_STARTS, ")", "↓", CLOSE_BAR)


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
    if loops:
        applied = functions | {
            statement[at].text
            for statement in program
            if content(statement)[0].kind not in ("VARY", "SWITCH", "GOTO", "LABEL")
            for at in range(len(statement) - 1)
            if statement[at].kind == NAME and statement[at + 1].kind == "("
        }
        for statement in loops:
            _mark_steps(statement, applied)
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


def _mark_steps(statement: Statement, applied: set[str]) -> None:
    at = next((at for at, token in enumerate(statement) if token.kind in ("=", ":=")), len(statement) - 1)
    depth, before, steps = 0, "=", []
    while (kind := statement[at].kind) != END:
        depth += (kind in (OPEN_BAR, EXPONENT)) - (kind in (CLOSE_BAR, "↓"))
        if kind != "(":
            at, before = at + 1, kind
            continue
        is_step = _follows_a_variable(statement, at, applied) if before == NAME else before in _OPERAND_ENDS
        is_step &= not depth
        if is_step:
            steps.append(at)
        at, before = past_group(statement, at), "=" if is_step else ")"
    for at in steps:
        statement[at] = statement[at]._replace(kind=STEP)


def _follows_a_variable(statement: Statement, at: int, applied: set[str]) -> bool:
    """`N(-1)1` has a step and `A(I)(1)N` a subscript. What comes next tells which, unless it is a sign."""
    after, groups = at, 0
    while statement[after].kind == "(":
        after, groups = past_group(statement, after), groups + 1
    follower = statement[after].kind
    if follower in (*_OPERAND_STARTS, OPEN_BAR):
        return groups % 2 == 1
    if follower in ("+", "-"):
        return statement[at - 1].text not in applied
    return groups % 2 == 0
