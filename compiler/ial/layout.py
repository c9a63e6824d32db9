"""What a symbol means in its context: line ends, brackets, `^`, and the parenthesis that opens a step.

After these passes a program is the same tokens in whatever form it was written, and the grammar needs no look-ahead
past a name.
"""

from collections.abc import Iterator, Sequence

from assembler.source import Span
from compiler.ial.lexer import COMMENT
from compiler.ial.symbols import KEYWORDS, STANDARD_FUNCTIONS
from compiler.syntax.tokens import INTEGER, NAME, NUMBER, STRAY, TEXT, Token

STEP = "( of a step"
BETWEEN_BOUNDS = ": between bounds"
LINE_END = "\n"
LOOK_AHEAD = 3  # The tokens that tell whether a line begins a statement.

CLOSERS = {"(": ")", STEP: ")", "[": "]", "↑": "↓"}
_WRITTEN_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_OPERANDS = frozenset({NAME, INTEGER, NUMBER})
_ENDS_OPERAND = _OPERANDS | {")", "]", "↓"}
_ENDS_STATEMENT = _ENDS_OPERAND | {TEXT, STRAY, "end", "stop", "return", "converge"}
_STARTS_STATEMENT = KEYWORDS - {"end"} | {NAME, STRAY}
_BEFORE_STATEMENT = frozenset({";", "begin", ":"})


def arrange(tokens: list[Token], text: str, line_convention: bool) -> list[Token]:
    """The tokens that the grammar reads. `text` is what their spans refer to."""
    tokens = _free_new_keywords(_drop_comments(_unify_parentheses(tokens)))
    if line_convention:
        tokens = _separate_lines(tokens, text)
    return _close_exponents(mark_steps(_join_labels(tokens)))


def partners(tokens: Sequence[Token]) -> dict[int, int]:
    """For each opening bracket that is closed in its own statement, where."""
    pairs: dict[int, int] = {}
    opened: list[int] = []
    for at, token in enumerate(tokens):
        if token.kind in CLOSERS:
            opened.append(at)
        elif opened and token.kind == CLOSERS[tokens[opened[-1]].kind]:
            pairs[opened.pop()] = at
        elif token.kind == ";":
            opened.clear()
    return pairs


def kind_at(tokens: Sequence[Token], at: int) -> str:
    return tokens[at].kind if 0 <= at < len(tokens) else ";"


def line_end_separates(tokens: Sequence[Token], last: int, ahead: Sequence[Token]) -> bool:
    """The line convention: a statement can end with `tokens[last]`, and another begin with the tokens `ahead`."""
    first, second, third = (kind_at(ahead, at) for at in range(LOOK_AHEAD))
    if kind_at(tokens, last) not in _ENDS_STATEMENT:
        return False
    if first == NAME:
        return second == ":=" or not _closes_a_step(tokens, last)
    if first == INTEGER:
        return second == ":" or (second, third) == (NAME, ":")
    return first in _STARTS_STATEMENT


def _closes_a_step(tokens: Sequence[Token], last: int) -> bool:
    """Whether a `for` clause would end with a step and no end value. `n(1)` could be a call, and so can end one."""
    if tokens[last].kind != ")":
        return False
    start = last
    while kind_at(tokens, start) not in ("for", ";"):
        start -= 1
    if kind_at(tokens, start) != "for":
        return False
    clause = tokens[start : last + 1]
    pairs = partners(clause)
    *_, groups = _groups(clause, 0, pairs)
    return len(groups) == 1 and clause[groups[0] - 1].kind != NAME and pairs.get(groups[0]) == len(clause) - 1


def _unify_parentheses(tokens: list[Token]) -> list[Token]:
    """Braces, and square brackets that follow no name, are parentheses (Report, IIIc). Each must meet its like.

    The colon in `a[m : (n)]` is marked, since elsewhere a name, a colon and a parenthesis begin a list of exits.
    """
    result = list(tokens)
    opened: list[int] = []
    for at, token in enumerate(tokens):
        if token.kind in _WRITTEN_CLOSERS:
            opened.append(at)
            if token.kind == "{" or (token.kind == "[" and kind_at(tokens, at - 1) != NAME):
                result[at] = token._replace(kind="(")
        elif token.kind in (")", "]", "}") and opened:
            opening = opened.pop()
            alike = _WRITTEN_CLOSERS[tokens[opening].kind] == token.kind
            if (kind := CLOSERS[result[opening].kind] if alike else STRAY) != token.kind:
                result[at] = token._replace(kind=kind)
        elif token.kind == ":" and opened and result[opened[-1]].kind == "[":
            result[at] = token._replace(kind=BETWEEN_BOUNDS)
        elif token.kind == ";":
            opened.clear()
    return result


def _drop_comments(tokens: list[Token]) -> list[Token]:
    """The `;` of a comment also ends the statement before it, if that has none."""
    result: list[Token] = []
    for token in tokens:
        if token.kind != COMMENT:
            result.append(token)
        elif result and result[-1].kind in _ENDS_STATEMENT and token.text.endswith(";"):
            result.append(Token(";", ";", Span(token.span.end - 1, token.span.end)))
    return result


def _free_new_keywords(tokens: list[Token]) -> list[Token]:
    """`common` and `converge` were ordinary names in 1958, and stay so wherever they cannot be keywords."""
    variable = any(t.kind == "converge" and kind_at(tokens, at + 1) in (":=", "=:") for at, t in enumerate(tokens))
    for at, token in enumerate(tokens):
        ahead = [kind_at(tokens, at + step) for step in (1, 2, 3)] if token.kind in ("common", "converge") else []
        if token.kind == "common" and ahead[0] != NAME and (ahead[0] != "(" or ahead[1] != NAME):
            tokens[at] = token._replace(kind=NAME)
        elif token.kind == "converge":
            opens = ahead[0] == "begin" or ahead[:2] == [";", "begin"]
            named = variable or ahead[0] in (":", "(", ")", ",") or kind_at(tokens, at - 1) == "go to"
            if named and not (opens and kind_at(tokens, at - 1) in _BEFORE_STATEMENT):
                tokens[at] = token._replace(kind=NAME)
    return tokens


def _separate_lines(tokens: list[Token], text: str) -> list[Token]:
    result: list[Token] = []
    for at, token in enumerate(tokens):
        end = tokens[at - 1].span.end if at else token.span.start
        begins_line = "\n" in text[end : token.span.start]
        if begins_line and line_end_separates(result, len(result) - 1, tokens[at : at + LOOK_AHEAD]):
            result.append(Token(";", LINE_END, Span(end, end)))
        result.append(token)
    return result


def _join_labels(tokens: list[Token]) -> list[Token]:
    """The Report's examples of `do` have labels such as `red label` and `12A`."""
    ends = dict(_runs_of_words(tokens))
    if not ends:
        return tokens
    runs = {start: "".join(token.text for token in tokens[start:end]) for start, end in ends.items()}
    labels = {
        label
        for start, label in runs.items()
        if kind_at(tokens, start - 1) in _BEFORE_STATEMENT
        and kind_at(tokens, ends[start]) == ":"
        and tokens[start].text not in ("else", "then", "repeat", "var", "case")
    }
    result: list[Token] = []
    at = 0
    while at < len(tokens):
        if runs.get(at) in labels:
            result.append(Token(NAME, runs[at], tokens[at].span.through(tokens[ends[at] - 1].span)))
            at = ends[at]
        else:
            result.append(tokens[at])
            at += 1
    return result


def _runs_of_words(tokens: list[Token]) -> Iterator[tuple[int, int]]:
    start = 0
    for at in range(len(tokens) + 1):
        if kind_at(tokens, at) not in (NAME, INTEGER):
            if at - start > 1:
                yield start, at
            start = at + 1


def mark_steps(tokens: list[Token]) -> list[Token]:
    """In a `for` list, tell the parenthesis that opens a step from those of calls and subexpressions."""
    if not any(token.kind == "for" for token in tokens):
        return tokens
    tokens = [token._replace(kind="(") if token.kind == STEP else token for token in tokens]
    pairs = partners(tokens)
    elements = [
        groups for at, token in enumerate(tokens) if token.kind == "for" for groups in _groups(tokens, at, pairs)
    ]
    doubtful = {at for groups in elements for at in groups}
    callers = (tokens[at - 1] for at in pairs if tokens[at].kind == "(" and at not in doubtful)
    called = {token.text for token in callers if token.kind == NAME}
    for groups in elements:
        if (step := _step_among(groups, tokens, pairs, called | STANDARD_FUNCTIONS)) is not None:
            tokens[step] = tokens[step]._replace(kind=STEP)
    return tokens


def _groups(tokens: Sequence[Token], keyword: int, pairs: dict[int, int]) -> Iterator[list[int]]:
    """For each element of a `for` list, its outermost parentheses that come straight after an operand."""
    groups: list[int] = []
    at = keyword + 1
    while (kind := kind_at(tokens, at)) != ";" and kind not in KEYWORDS:
        if kind == ",":
            yield groups
            groups = []
        elif kind in ("(", STEP) and tokens[at - 1].kind in _ENDS_OPERAND:
            groups.append(at)
        at = pairs.get(at, at) + 1
    yield groups


def _step_among(groups: list[int], tokens: list[Token], pairs: dict[int, int], functions: set[str]) -> int | None:
    """`n(-1)1` is a progression, as no call is followed by an operand. `n(-1)-5` is one unless `n` is a function."""
    following = {at: kind_at(tokens, pairs.get(at, at) + 1) for at in groups}
    by_likelihood = (
        *(at for at in groups if following[at] in _OPERANDS),
        *(at for at in groups if following[at] in ("(", "+", "-") and tokens[at - 1].text not in functions),
        *(at for at in groups if following[at] == "("),  # The name is a function only in some other procedure.
        *(at for at in groups if tokens[at - 1].kind != NAME),  # Its end value is missing.
    )
    return by_likelihood[0] if by_likelihood else None


def _close_exponents(tokens: list[Token]) -> list[Token]:
    """`^` before one primary becomes `↑` before it and `↓` after it."""
    if not any(token.kind == "^" for token in tokens):
        return tokens
    pairs = partners(tokens)
    result: list[Token] = []
    replaced: dict[int, Token | None] = {}
    last_of_primary: set[int] = set()
    for at, token in enumerate(tokens):
        if token.kind == "^" and kind_at(tokens, at + 1) == "(" and at + 1 in pairs:
            replaced[at] = Token("↑", token.text, token.span.through(tokens[at + 1].span))
            replaced[at + 1] = None
            replaced[pairs[at + 1]] = tokens[pairs[at + 1]]._replace(kind="↓")
        elif token.kind == "^":
            replaced[at] = token._replace(kind="↑")
            last_of_primary.add(_end_of_primary(tokens, at + 1, pairs))
        if kept := replaced.get(at, token):
            result.append(kept)
        if at in last_of_primary:
            result.append(Token("↓", "↓", Span(token.span.end, token.span.end)))
    return result


def _end_of_primary(tokens: list[Token], at: int, pairs: dict[int, int]) -> int:
    at += kind_at(tokens, at) in ("+", "-")
    at += kind_at(tokens, at) == NAME and kind_at(tokens, at + 1) in ("(", "[")
    return at if kind_at(tokens, at) in _OPERANDS else pairs.get(at, -1)
