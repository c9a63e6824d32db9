"""Syntax errors in words that say what to do, above all for the habits that people bring from other languages."""

from collections.abc import Sequence

from compiler.cpl.reading.lexer import KEYWORDS, OPEN, TYPE_WORDS
from compiler.cpl.reading.punctuation import DEFINED, LABEL
from compiler.syntax.grammar import Complaint, Mistake, plain_complaint
from compiler.syntax.tokens import Token

_SECTIONS = "commands are grouped with `$(` and `$)`"
_ELSE = "write `test B then do C or do D`, or in an expression `B → x, y`"
HABITS = {
    "begin": _SECTIONS,
    "end": _SECTIONS,
    "else": _ELSE,
    "and": "`and` is written `∧` or `/\\`",
    "not": "`not` is written `~`",
    "div": "whole division is written `÷` or `//`",
    "mod": "the remainder of a by b is `Rem[a, b]`",
    "abs": "the absolute value of x is `Mod[x]`",
    "procedure": "write `routine Name[a, b]` or `function Name[a, b] = …`",
    "return": "a function gives its value with `result := …` in a `result of` expression",
    "print": "write `Write[a, b]`",
    "comment": "a comment begins with `||` and ends with its line",
    "let": "a definition needs no keyword: `x = 1`, or `real x = 1`",
    "var": "a definition begins with a type, as in `real x`",
    "int": "the type is spelt `integer`",
}
_THEN = "write `if B then do C`: `then` alone joins lists and strings"
_TESTS = ("if", "unless", "test")
_FOR = "write `for v = step first, step, limit do C`, or `for v = 1, 2, 3 do C`"
_BY_FOUND = {
    "or": "between conditions write `∨` or `\\/`; after `test B then do C` write `or do`",
    "or do": "only `test` has a second arm: `test B then do C or do D`",
    "repeat": "write `C repeat while B` or `C repeat until B`",
    "if": "a conditional expression is written `B → x, y`",
    "//": "a comment begins with `||`",
}


def word_advice(word: str) -> str:
    """For a run of small letters that its writer took for one word."""
    return HABITS.get(word) or (
        f"`{word}` is the product {' × '.join(word[:12])}: a name of several letters begins with a capital, "
        f"as `{word.capitalize()}`"
    )


def case_advice(word: str) -> str:
    return f"a keyword is written in small letters, as `{word.lower()}`"


def explain(mistake: Mistake) -> Complaint:
    tokens, start, at, expected = mistake
    found = tokens[at]
    statement = [token.kind for token in tokens[start : at + 1]]
    if expected == "a command" and found.kind == DEFINED:
        advice = "assign with `:=`. A definition, with `=`, belongs at the head of a block"
        return Complaint(found.span, "this is a definition, but commands have already begun", advice)
    if expected == "a command" and found.kind in (*TYPE_WORDS, "rec", "dec"):
        advice = "move it to the head of the block, or begin an inner block here with `$(`"
        return Complaint(found.span, "this is a definition, but commands have already begun", advice)
    if "then" in statement and (expected == "`then do`" or statement[-2] == "then") and statement[0] in _TESTS:
        advice = _ELSE if any(_run_at(tokens, place) == "else" for place in range(start, at + 1)) else _THEN
        return Complaint(tokens[start + statement.index("then")].span, "expected `then do`, but found `then`", advice)
    return plain_complaint(mistake, _advice(tokens, start, at, expected, statement))


def _advice(tokens: Sequence[Token], start: int, at: int, expected: str, statement: list[str]) -> str:
    found = tokens[at]
    words = [_run_at(tokens, place) for place in range(max(start, at - 40), at + 1)]
    if habit := next((word for word in reversed(words) if word in HABITS), None):
        return HABITS[habit]
    if statement[0] == "name" and tokens[start].text.lower() in KEYWORDS:
        return case_advice(tokens[start].text)
    if found.kind == "number" and _is_small(before := tokens[at - 1]) and before.span.end == found.span.start:
        return f"a small name has no digits: write `{before.text.upper()}{found.text}` or `{before.text}'`"
    if found.kind in ("value", "ref", "subst") and "routine" in statement:
        return "modes come after the parameters, as in `routine Swap[real a, b] ref a, b`"
    if "for" in statement and (found.kind in (":=", "step", "until", "to") or expected in ("`=`", "`,`")):
        return _FOR
    if found.kind in ("name", LABEL) and len(words[-1]) > 1:
        return word_advice(words[-1])
    if found.kind == ":=" and statement[0] in TYPE_WORDS:
        return "a definition gives an initial value with `=`"
    if expected == "`then do`" or (found.kind in (OPEN, "goto") and statement[-2:-1] == ["then"]):
        return _THEN
    if expected == "`or do`":
        return "`test` always has two arms. For one, write `if B then do C`"
    if found.kind == "(" and statement[0] in TYPE_WORDS:
        return "parameters go in square brackets, as in `function F[x] = …`"
    if found.kind == "[" and statement[0] in TYPE_WORDS:
        return "an array is made by a function, as in `A = Array[real, (1, 10)]`"
    if found.kind in KEYWORDS and len(found.text) == 2 and found.kind not in _BY_FOUND:
        return f"`{found.kind}` is a keyword. For the product, write `{found.kind[0]} {found.kind[1]}`"
    return _BY_FOUND.get(found.text, "")


def _run_at(tokens: Sequence[Token], at: int) -> str:
    """The run of small letters that a token is part of."""

    def joined(left: int) -> bool:
        pair = tokens[left : left + 2]
        return len(pair) == 2 and pair[0].span.end == pair[1].span.start and all(map(_is_small, pair))

    first = last = at
    while first > max(0, at - 40) and joined(first - 1):
        first -= 1
    while last < at + 40 and joined(last):
        last += 1
    return "".join(token.text for token in tokens[first : last + 1]) if _is_small(tokens[at]) else ""


def _is_small(token: Token) -> bool:
    return len(token.text) == 1 and token.text.islower()
