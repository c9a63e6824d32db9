"""The decimal comma, which the Report allows together with the line convention (IIIc).

A program shows that it uses one by a comma between figures where no list can be, and by having no decimal point.
"""

import re
from collections.abc import Iterator

from compiler.ial.layout import CLOSERS, LINE_END, kind_at
from compiler.syntax.tokens import INTEGER, NAME, NUMBER, Token

_BEFORE_A_LIST = (NAME, "=:", ":")
_CLAUSES_WITH_LISTS = ("for", "do", "switch")
_THOUSANDS = re.compile(r"[1-9][0-9]{0,2},[0-9]{3}")


def with_points(text: str, tokens: list[Token]) -> str:
    """The text with a point for each decimal comma. `tokens` are its symbols, with every comma read as a separator."""
    commas = dict(_between_figures(tokens)) if re.search("[0-9],[0-9]", text) else {}
    shows_it = any(
        not (could_separate or _THOUSANDS.fullmatch(f"{tokens[at - 1].text},{tokens[at + 1].text}"))
        for at, could_separate in commas.items()
    )
    has_points = shows_it and any(token.kind == NUMBER and "." in token.text for token in tokens)
    if not shows_it or has_points or all(token.text != LINE_END for token in tokens):
        return text
    places = {tokens[at].span.start for at in commas if at - 2 not in commas and at + 2 not in commas}  # Not `1,2,3`.
    return "".join("." if place in places else character for place, character in enumerate(text))


def _between_figures(tokens: list[Token]) -> Iterator[tuple[int, bool]]:
    """Each such comma, and whether a list could have it. Those between subscripts, or the labels of `do`, are not."""
    opened: list[int] = []
    in_listing_clause = False
    for at, (kind, _, span) in enumerate(tokens):
        if kind == ";":
            opened, in_listing_clause = [], False
        elif kind in _CLAUSES_WITH_LISTS:
            in_listing_clause = True
        elif kind in CLOSERS:
            opened.append(at)
        elif kind in CLOSERS.values() and opened:
            opened.pop()
        elif kind == "," and kind_at(tokens, at - 1) == INTEGER and kind_at(tokens, at + 1) in (INTEGER, NUMBER):
            is_tight = span == (tokens[at - 1].span.end, tokens[at + 1].span.start)
            if is_tight and kind_at(tokens, at - 2) != "do" and not (opened and tokens[opened[-1]].kind == "["):
                yield at, in_listing_clause or (bool(opened) and kind_at(tokens, opened[-1] - 1) in _BEFORE_A_LIST)
