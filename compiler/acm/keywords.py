"""Tells keywords from the symbols that begin as they do: `LOOP S` closes a VARY, and `LOOPS = 3` is a replacement."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from assembler.source import Source, Span
from compiler.acm.characters import END
from compiler.acm.reading import COMMENT, OPERAND_ENDS, OPERANDS, Statement
from compiler.syntax.tokens import INTEGER, NAME, STRAY, Token

NAME_PART = "a statement's name"  # The kind of the `(` that opens one.

CLASSES = ("INTEGER", "BOOLEAN", "GENERAL")
HEADINGS = ("SUBROUTINE", "FUNCTION")
DECLARATIVE = (*CLASSES, *HEADINGS, "ARRAY", "SWITCH", "LABEL", "FINIS")

_WHOLE = frozenset((*CLASSES, "STOP", "RETURN", "FINIS"))
_LEADING = re.compile("|".join((*HEADINGS, "ARRAY", "SWITCH", "LABEL", "GOTO", "LOOP", "VARY")))
_AFTER_A_NAME_PART = (NAME, INTEGER, "(", "¬", END)


def programs_of(statements: list[Statement], source: Source) -> list[list[Statement]]:
    """The statements of each program, up to its FINIS, with their keywords marked and without comments."""
    statements = [_with_name_part(statement) for statement in statements if statement[0].kind != COMMENT]
    subroutines = _declared(statements, "SUBROUTINE")
    programs: list[list[Statement]] = [[]]
    for statement in statements:
        programs[-1].append(statement)
        if [token.text for token in content(statement)[:-1]] == ["FINIS"]:
            programs.append([])
    return [_Marker(program, subroutines, source).mark() for program in programs if program]


def content(statement: Statement) -> Statement:
    """A statement without its name part."""
    return statement[3:] if statement[0].kind == NAME_PART else statement


def modules(statement: Statement) -> list[int]:
    """Where each module begins: after an arrow of a conditional statement, or else at the start of the content."""
    if arrows := list(_arrows(statement)):
        return [at + 1 for at in arrows if statement[at + 1].kind != "("]
    return [len(statement) - len(content(statement))]


def is_conditional(statement: Statement) -> bool:
    return any(_arrows(statement))


def formals_of(program: list[Statement]) -> set[str]:
    """Before or after its keywords are marked."""
    headings = (
        found for found in map(content, program) if found[0].text.startswith(HEADINGS) and not _assigns(found, 0)
    )
    return {token.text for heading in headings for token in heading[2:] if token.kind == NAME}


def past_group(tokens: Sequence[Token], at: int) -> int:
    """The place after the parenthesis that opens here, or this same place if none does."""
    if tokens[at].kind != "(":
        return at
    depth = 0
    for place in range(at, len(tokens) - 1):
        depth += (tokens[place].kind == "(") - (tokens[place].kind == ")")
        if not depth:
            return place + 1
    return len(tokens) - 1


def _arrows(statement: Statement) -> Iterator[int]:
    """Those of a conditional statement. The parentheses round an inner one add nothing to the depth."""
    depth = 0
    for at in range(len(statement) - len(content(statement)), len(statement)):
        kind = statement[at].kind
        if kind == "(" and (depth or statement[at - 1].kind != "→"):
            depth += 1
        elif kind == ")":
            depth = max(depth - 1, 0)
        elif kind == "→" and not depth:
            yield at


def _with_name_part(statement: Statement) -> Statement:
    """`(Q) → STOP` has none, since no statement can begin with an arrow or an operator."""
    if [token.kind for token in statement[:2]] == [NAME, ")"] and statement[2].kind in _AFTER_A_NAME_PART:
        # `N1) S`, as the proposal writes it where it defines the conditional statement.
        return [Token(NAME_PART, "(", statement[0].span), *statement]
    kinds = [token.kind for token in statement[:4]]
    if kinds[:3] == ["(", NAME, ")"] and kinds[3] in _AFTER_A_NAME_PART:
        return [statement[0]._replace(kind=NAME_PART), *statement[1:]]
    return statement


def _declared(statements: list[Statement], keyword: str) -> set[str]:
    heads = (found[0].text for found in map(content, statements) if not _assigns(found, 0))
    return {head.removeprefix(keyword) for head in heads if head.startswith(keyword)}


def _assigns(statement: Statement, at: int) -> bool:
    return statement[at].kind == NAME and statement[past_group(statement, at + 1)].kind in ("=", ":=")


class _Marker:
    def __init__(self, program: list[Statement], subroutines: set[str], source: Source) -> None:
        self.program, self.source = program, source
        self.callable = subroutines | _declared(program, "LABEL")
        self.formals = formals_of(program)
        self.doubtful: list[int] = []  # Statements such as `VARY X = 1`, which could be replacements.

    def mark(self) -> list[Statement]:
        marked = [self._statement(place, statement) for place, statement in enumerate(self.program)]
        if not self.doubtful:
            return marked
        keywords = Counter(content(statement)[0].kind for statement in marked)
        heads = {content(marked[place])[0] for place in self.doubtful}
        symbols = {token.text for statement in marked for token in statement if token not in heads}
        for place in self.doubtful if keywords["LOOP"] > keywords["VARY"] else ():
            statement = marked[place]
            at = len(statement) - len(content(statement))
            if statement[at].text not in symbols:
                statement[at : at + 1] = self._split(statement[at], "VARY")
        return marked

    def _statement(self, place: int, statement: Statement) -> Statement:
        marked, done = [], 0
        for at in modules(statement):
            if keyword := self._keyword(place, statement, at):
                marked += [*statement[done:at], *self._split(statement[at], keyword)]
                done = at + 1
        return marked + statement[done:]

    def _keyword(self, place: int, statement: Statement, at: int) -> str | None:
        head = statement[at]
        if head.kind != NAME:
            return None
        leading = _LEADING.match(head.text)
        if not leading and head.text not in _WHOLE:
            return None
        if not _assigns(statement, at):
            is_call = head.text in self.callable or (head.text in self.formals and statement[at + 1].kind == "(")
            return None if is_call else leading[0] if leading else head.text
        if not re.match("VARY[A-Z]", head.text):
            return None
        if at == len(statement) - len(content(statement)):
            if _lists_values(statement, past_group(statement, at + 1)):
                return "VARY"
            self.doubtful.append(place)
            return None
        return "VARY" if _lists_values(statement, past_group(statement, at + 1), commas=False) else None

    def _split(self, token: Token, keyword: str) -> list[Token]:
        rest = token.text.removeprefix(keyword)
        places = [place for place in range(*token.span) if not self.source.text[place].isspace()]
        tokens = [Token(keyword, keyword, Span(places[0], places[len(keyword) - 1] + 1))]
        if rest:
            kind = NAME if rest[0].isalpha() else INTEGER if rest.isdigit() else STRAY
            tokens.append(Token(kind, rest, Span(places[len(keyword)], token.span.end)))
        return tokens


def _lists_values(statement: Statement, sign: int, *, commas: bool = True) -> bool:
    """Whether what follows `=` could not be one expression."""
    if statement[sign].kind == ":=":
        return True
    at, before = sign + 1, "="
    while (kind := statement[at].kind) != END:
        if kind == ",":
            return commas
        if before in OPERAND_ENDS and (kind in OPERANDS or (kind == "(" and before != NAME)):
            return True
        at, before = (past_group(statement, at), ")") if kind == "(" else (at + 1, kind)
    return False
