"""`--dialect`: the syntax that only one of the two papers has. What takes meaning to tell is checked in lowering."""

from collections.abc import Iterator
from typing import NamedTuple

from assembler.diagnostics import Report
from compiler.ial.layout import kind_at
from compiler.syntax.tokens import INTEGER, NAME, Token

PAPERS = {1958: "the 1958 Report", 1959: "Backus's 1959 description"}


class Construct(NamedTuple):
    year: int
    kinds: tuple[str, ...]  # The tokens that give it away.
    name: str
    instead: str


CONSTRUCTS = (
    Construct(1958, ("if either",), "`if either`", "write `converge; begin if B; S; if B; S end`"),
    Construct(1958, ("end", NAME), "a label after `end`", "leave the label out"),
    Construct(1958, ("end", INTEGER), "a label after `end`", "leave the label out"),
    Construct(1959, ("converge",), "`converge`", "write `if either B; S; or if B; S end`"),
    Construct(1959, ("common",), "`common`", "pass the variables as parameters"),
    Construct(1959, (":", "("), "a separate list of exits", "put the exits among the outputs"),
    Construct(1959, ("for", NAME, "["), "a subscripted `for` variable", "count with a simple variable"),
)


def check_dialect(tokens: list[Token], dialect: int, report: Report) -> None:
    for construct in CONSTRUCTS:
        if construct.year != dialect:
            message = f"{construct.name} is only in {PAPERS[construct.year]}, and `--dialect {dialect}` refuses it"
            for at in _occurrences(construct.kinds, tokens):
                span = tokens[at].span.through(tokens[at + len(construct.kinds) - 1].span)
                report.error(span, message, f"{construct.instead}, or leave out `--dialect`")


def _occurrences(kinds: tuple[str, ...], tokens: list[Token]) -> Iterator[int]:
    for at, token in enumerate(tokens):
        if token.kind == kinds[0] and all(kind_at(tokens, at + step) == kind for step, kind in enumerate(kinds)):
            yield at
