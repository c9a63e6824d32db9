"""Settles what a reader takes from the look of the page, so that the grammar never has to go back.

Line ends become separators, a tagged closing bracket closes the sections within it, the two words of `go to` and
their like become one symbol, and a name is marked where it labels a command, begins a definition with no type,
or is that of a routine with no parameters.
"""

from collections.abc import Iterable, Iterator

from assembler.diagnostics import Report
from assembler.source import Span
from compiler.cpl.reading.lexer import BLANK, CLOSE, LINE_END, OPEN, TYPE_WORDS, tag_of
from compiler.syntax import limits
from compiler.syntax.tokens import Token

LABEL, DEFINED, PARAMETERLESS = "a label", "a name that is being defined", "a routine with no parameters"
INITIALISERS = ("=", "≃", "≡")

_PAIRS = {
    ("go", "to"): "goto",
    ("then", "do"): "do",
    ("or", "do"): "or do",
    ("result", "of"): "result of",
    ("repeat", "while"): "repeat while",
    ("repeat", "until"): "repeat until",
}
_OPERANDS = {"name", "number", "pattern", "text", "true", "false", "result"}
_ENDS = {*_OPERANDS, ")", "]", CLOSE}
_COMMAND_BEGINNINGS = {"name", LABEL, OPEN, "(", "if", "unless", "test", "while", "until", "for", "goto", "go", "all"}
_BEGINNINGS = {*_COMMAND_BEGINNINGS, *_OPERANDS, *TYPE_WORDS, "value", "ref", "subst", "rec", "dec"}
_CLOSERS = {"(": ")", "[": "]"}


def punctuate(lexemes: Iterable[Token], report: Report) -> list[Token]:
    tokens = _Brackets(report).separate(_paired(lexemes))
    _mark_names(tokens)
    _mark_routines(tokens)
    return tokens


def _paired(lexemes: Iterable[Token]) -> list[Token]:
    tokens: list[Token] = []
    for token in lexemes:
        if token.kind == BLANK or (token.kind == LINE_END and (not tokens or tokens[-1].kind == LINE_END)):
            continue
        back = 2 if tokens and tokens[-1].kind == LINE_END else 1
        if tokens and (kind := _PAIRS.get((tokens[-back].kind, token.kind))):
            first = tokens[-back]
            tokens[-back:] = [Token(kind, f"{first.text} {token.text}", first.span.through(token.span))]
        else:
            tokens.append(token)
    return tokens


class _Brackets:
    def __init__(self, report: Report) -> None:
        self.report = report
        self.open: list[Token] = []

    def separate(self, tokens: list[Token]) -> list[Token]:
        result: list[Token] = []
        for at, token in enumerate(tokens):
            if token.kind == LINE_END:
                if at + 1 < len(tokens) and self.separates(tokens[at - 1], tokens[at + 1]):
                    end = tokens[at - 1].span.end
                    result.append(Token(";", "\n", Span(end, end)))
            elif token.kind == CLOSE:
                result += self.close_sections(token)
            else:
                self.follow(token)
                result.append(token)
        for bracket in self.open:
            self.unclosed(bracket)
        return result

    def separates(self, before: Token, after: Token) -> bool:
        in_section = not self.open or self.open[-1].kind == OPEN
        return in_section and before.kind in _ENDS and after.kind in _BEGINNINGS

    def follow(self, token: Token) -> None:
        if token.kind in (OPEN, "(", "["):
            self.open.append(token)
            if len(self.open) > limits.DEEPEST_NESTING:
                raise limits.too_deep(self.report, token.span)
        elif token.kind in (")", "]"):
            if not self.open or self.open[-1].kind == OPEN:
                self.report.error(
                    token.span, f"this `{token.text}` closes nothing", "remove it, or open a bracket for it"
                )
            elif _CLOSERS[(opener := self.open.pop()).kind] != token.kind:
                self.unclosed(opener)

    def close_sections(self, closer: Token) -> Iterator[Token]:
        """Section 11: a tagged bracket also closes whatever was opened after its match."""
        tag = tag_of(closer)
        if not any(bracket.kind == OPEN and tag in ("", tag_of(bracket)) for bracket in self.open):
            tags = [f"`{tag_of(bracket)}`" for bracket in self.open if bracket.kind == OPEN and tag_of(bracket)]
            advice = f"the tags that are open are {', '.join(tags)}" if tags else "a section begins with `$(` or `§`"
            self.report.error(closer.span, f"this `{closer.text}` closes no section that is open", advice)
            tag = ""
        while self.open:
            opener = self.open.pop()
            if opener.kind != OPEN:
                self.unclosed(opener)
                continue
            yield closer
            if tag in ("", tag_of(opener)):
                return

    def unclosed(self, bracket: Token) -> None:
        advice = f"close it with `{_CLOSERS.get(bracket.kind, CLOSE)}`"
        if bracket.text == "§":
            advice += ": a plain `§` opens a section, unless it has a tag that is already open"
        self.report.error(bracket.span, f"this `{bracket.text}` is never closed", advice)


def _mark_names(tokens: list[Token]) -> None:
    kinds = [*(token.kind for token in tokens), "", ""]
    square = 0  # A `;` between square brackets separates parameters, unless a section was opened since.
    outer: list[int] = []
    for at, token in enumerate(tokens):
        if token.kind == OPEN:
            outer.append(square)
            square = 0
        elif token.kind == CLOSE and outer:
            square = outer.pop()
        elif token.kind in ("[", "]"):
            square += 1 if token.kind == "[" else -1
        elif token.kind == "name" and kinds[at + 1] == ":":
            tokens[at] = token._replace(kind=LABEL)
        elif token.kind == "name" and _begins_definition(kinds, at, square > 0):
            tokens[at] = token._replace(kind=DEFINED)


def _mark_routines(tokens: list[Token]) -> None:
    """`routine R; C` defines a variable if anything could set it and C is no section. Otherwise C is the body of R."""
    kinds = [*(token.kind for token in tokens), "", ""]
    settable = {
        token.text for token, following in zip(tokens, kinds[1:], strict=False) if following in (":=", ",", "]")
    }
    for at, token in enumerate(tokens):
        if token.kind == "name" and kinds[at - 1] == "routine":
            is_apart = kinds[at + 1] == ";"
            body = kinds[at + 1 + is_apart]
            if body == OPEN or (body in _COMMAND_BEGINNINGS - {"("} and not (is_apart and token.text in settable)):
                tokens[at] = token._replace(kind=PARAMETERLESS)


def _begins_definition(kinds: list[str], at: int, in_brackets: bool) -> bool:
    if kinds[at - 1] not in ("where", "rec", "dec") and (in_brackets or kinds[at - 1] not in ("", ";", OPEN)):
        return False
    at += 1
    if kinds[at] == "[":
        at += 1
        while kinds[at] in TYPE_WORDS or kinds[at] in ("name", "number", ",", ";"):
            at += 1
        return kinds[at] == "]" and kinds[at + 1] in INITIALISERS
    while kinds[at] == "," and kinds[at + 1] == "name":
        at += 2
    return kinds[at] in INITIALISERS
