"""A clause written in the manner of another language, rewritten as IAL with the writer's own names and numbers."""

import re
from collections.abc import Iterator

_LONGEST_CLAUSE = 160
_RELATION = r"<=|>=|!=|<>|==|[<>=≤≥≠]"
_CONNECTIVE = r" ?[∧∨≡] ?| (?:and|or|equiv) "
_FOREIGN_RELATIONS = {"<>": "!=", "==": "="}


def corrected(clause: str) -> str:
    """The IAL for a clause whose blanks are single, or nothing if it has none of the known shapes."""

    def shaped(pattern: str) -> re.Match[str] | None:
        return re.fullmatch(pattern, clause, re.IGNORECASE)

    if len(clause) > _LONGEST_CLAUSE:
        return ""
    if found := shaped(r"for (\S+?) ?:?= ?(.+?) step (.+?) until (.+?)(?: do\b.*)?"):
        return _for_clause(*found.group(1, 2, 3, 4))
    if found := shaped(r"for (\S+?) ?:?= ?(.+?) (down)?to (.+?)(?: (?:by|step) (.+?))?(?: do\b.*)?"):
        return _for_clause(found[1], found[2], found[5] or ("-1" if found[3] else "1"), found[4])
    if found := shaped(r"do (?:\d+,? ?)?([a-z]\w*) ?= ?([^,]+), ?([^,]+?)(?:, ?([^,]+?))?(?: \d+ .*)?"):
        return _for_clause(found[1], found[2], found[4] or "1", found[3])
    if found := shaped(r"(if either|or if|if)\b ?(.+?)(?: ?\bthen\b.*)?"):
        return f"{found[1].lower()} {condition(found[2])}; …"
    if found := shaped(r"while\b ?(.+?)(?: ?\bdo\b.*)?"):
        return f"again: if {condition(found[1])}; begin …; go to again end"
    if found := shaped(r"(?:(integer|boolean|real) )?(?:array|dimension)\b ?(?:\((.+)\)|(.+))"):
        return _arrays((found[1] or "real").lower(), found[2] or found[3])
    if found := shaped(r"(integer|boolean) (?!procedure\b)(\w+(?:, ?\w+)*)"):
        return f"{found[1].lower()} ({found[2]})"
    if found := shaped(r"var (\w+(?:, ?\w+)*) ?: ?(integer|boolean)"):
        return f"{found[2].lower()} ({found[1]})"
    return ""


def condition(text: str) -> str:
    """With parentheses around each relation."""
    parts = _split(text, _CONNECTIVE)
    if len(parts) == 1 and text.startswith("(") and len(list(_outermost(text, r"\("))) == 1 and text.endswith(")"):
        inner = condition(text[1:-1].strip())
        return inner if inner.endswith(")") and inner.startswith(("(", "¬", "not")) else text
    return "".join(part if at % 2 else _relation(part) for at, part in enumerate(parts))


def _relation(text: str) -> str:
    negation = re.match(r"(?:¬ ?|not )*", text)
    assert negation is not None
    parts = [_FOREIGN_RELATIONS.get(part, part) for part in _split(text[negation.end() :], _RELATION)]
    relations = [f"({''.join(parts[at - 1 : at + 2]).strip()})" for at in range(1, len(parts), 2)]
    return negation.group() + " and ".join(relations) if relations else text


def _for_clause(variable: str, first: str, step: str, last: str) -> str:
    return f"for {variable} := {first}({step}){last}; …"


def _arrays(kind: str, segments: str) -> str:
    found = re.findall(r"(\w+(?:, ?\w+)*) ?(?:\[([^]]+)\]|\(([^)]+)\))", segments)
    written = []
    for names, square, round_ in found:
        ranges = [re.split(r" ?(?::|\.\.) ?", part.strip()) for part in (square or round_).split(",")]
        if len(ranges) > 1 and sum(len(bounds) > 1 for bounds in ranges) == 1:
            return ""  # IAL's own shape, with a bound missing.
        lower = ", ".join(bounds[0] if len(bounds) > 1 else "1" for bounds in ranges)
        written.append(f"{names}[{lower}{' : ' if len(ranges) > 1 else ':'}{', '.join(b[-1] for b in ranges)}]")
    typed = "" if kind == "real" else f"{kind} ({', '.join(names for names, _, _ in found)}); "
    return f"{typed}array ({', '.join(written)})" if written else ""


def _split(text: str, pattern: str) -> list[str]:
    """The parts and, between them, the separators that are inside no bracket."""
    parts, start = [], 0
    for found in _outermost(text, pattern):
        parts += [text[start : found.start()], found.group()]
        start = found.end()
    return [*parts, text[start:]]


def _outermost(text: str, pattern: str) -> Iterator[re.Match[str]]:
    for found in re.finditer(pattern, text):
        before = text[: found.start()]
        if sum(map(before.count, "([")) == sum(map(before.count, ")]")):
            yield found
