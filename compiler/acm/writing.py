"""A program in another character set or format. Its spacing and its comments are kept."""

import re
from collections.abc import Iterator, Mapping

from assembler.diagnostics import Report
from assembler.source import Source
from compiler.acm.brackets import CLOSE_BAR, EXPONENT, OPEN_BAR, with_pairs
from compiler.acm.characters import END, INTERMEDIATE, MEANINGS, MINIMUM
from compiler.acm.reading import COMMENT, Reading, Statement, read
from compiler.syntax.cards import CHARACTERS, COLUMNS
from compiler.syntax.tokens import INTEGER, NAME, NUMBER, TEXT, Token

_PUBLICATION: Mapping[str, str] = {}
_SETS = {
    **dict.fromkeys(("publication", "reference"), _PUBLICATION),
    **dict.fromkeys(("intermediate", "keyboard"), INTERMEDIATE),
    **dict.fromkeys(("minimum", "cards"), MINIMUM),
}
_FORMATS = ("line", "telegraphic")
_INDENT = " " * 8


def write(reading: Reading, form: str, report: Report) -> str:
    words = form.split()
    if not words or any(word not in (*_SETS, *_FORMATS) for word in words):
        raise ValueError(f"the ACM proposal has no form called {form!r}")
    codes = next((_SETS[word] for word in words if word in _SETS), _set_of(reading))
    is_telegraphic = "telegraphic" in words or (reading.is_telegraphic and "line" not in words)
    text = _Writer(reading, report.source, codes, is_telegraphic=is_telegraphic).write()
    if "cards" in words:
        text = "".join(card + "\n" for line in text.splitlines() for card in _folded(line))
    _check_texts(reading, text, report)
    return text


def _set_of(reading: Reading) -> Mapping[str, str]:
    written = {token.text for statement in reading.statements for token in statement if token.kind != TEXT}
    if written & (set(MINIMUM.values()) - set(INTERMEDIATE.values())):
        return MINIMUM
    return INTERMEDIATE if written & {*INTERMEDIATE.values(), "**"} else _PUBLICATION


def _folded(line: str) -> Iterator[str]:
    """Spaces mean nothing, so a line can be broken anywhere. A blank or the end of a code reads best."""
    line = line.expandtabs()
    while len(line) > COLUMNS:
        ends = [found.end() for found in re.finditer(r"'[A-Z]+'| ", line[:COLUMNS]) if found.end() > COLUMNS // 2]
        cut = ends[-1] if ends else COLUMNS
        yield line[:cut].rstrip()
        line = _INDENT + line[cut:].lstrip()
    yield line


def _check_texts(reading: Reading, text: str, report: Report) -> None:
    """A text can hold what another character set cannot write, or would take for a code."""
    before, after = (
        [token for statement in found.statements for token in statement if token.kind == TEXT]
        for found in (reading, read(Report(Source("", text))))
    )
    for place, token in enumerate(before):
        if place >= len(after) or after[place].text != token.text:
            raise report.fatal(token.span, "this text would be read differently in that character set", "reword it")


class _Writer:
    def __init__(self, reading: Reading, source: Source, codes: Mapping[str, str], *, is_telegraphic: bool) -> None:
        self.statements, self.text = reading.statements, source.text
        self.codes, self.is_telegraphic = codes, is_telegraphic
        declarations = (statement for statement in self.statements if _declares(statement))
        has_own_abs = any(token.text.endswith("ABS") for statement in declarations for token in statement)
        self.spells_abs = codes is INTERMEDIATE and not has_own_abs

    def write(self) -> str:
        parts, end = list[str](), 0
        for statement in self.statements:
            line_ends = "\n" * self.text.count("\n", end, statement[0].span.start)
            parts.append(line_ends or (" " if self.is_telegraphic else "\n") * bool(parts))
            parts.append(self._statement(statement) + self._spelt(END) * self.is_telegraphic)
            end = statement[-1].span.end
        return "".join(parts) + "\n" * bool(parts)

    def _statement(self, statement: Statement) -> str:
        tokens, parts = with_pairs(statement)[:-1], []
        for at, token in enumerate(tokens):
            is_short = token.kind in (EXPONENT, "↓") and _is_lone_exponent(tokens, at)
            gap = self.text[tokens[at - 1].span.end : token.span.start] if at else ""
            parts += [gap, "" if is_short and self.codes else self._token(token)]
        return re.sub(r"[^\S\n]*\n([^\S\n]*)", lambda found: "\n" + max(found[1], _INDENT, key=len), "".join(parts))

    def _token(self, token: Token) -> str:
        kind, written = token.kind, self.text[token.span.start : token.span.end]
        if kind == COMMENT:
            return self._comment(written)
        if kind in (NAME, INTEGER):
            return token.text if written.startswith("'") else written.upper()
        if kind == NUMBER:
            return self._spelt(token.text)
        if kind == TEXT:
            spelt = self._spelt(token.text)
            is_plain = written.isascii() and "'" not in written and spelt == token.text
            return written.upper() if is_plain else f"{len(token.text)}C {spelt}"
        if not self.codes:
            return {EXPONENT: "", OPEN_BAR: "|", "×": "*"}.get(kind, kind)
        if kind in (OPEN_BAR, CLOSE_BAR) and self.spells_abs:
            return "ABS(" if kind == OPEN_BAR else ")"
        if kind == "↑" and self.codes is INTERMEDIATE:
            return "**"
        return self._spelt({EXPONENT: "(", "↓": ")", OPEN_BAR: "|", "×": "*", ":=": "="}.get(kind, kind))

    def _comment(self, written: str) -> str:
        text = re.sub("|".join(MEANINGS), lambda code: MEANINGS[code[0]], written)
        if self.is_telegraphic:
            text = text.replace(END, ".")
        if not self.codes:
            return text
        return "".join(c if c in CHARACTERS or c == "\n" else " " for c in self._spelt(text.upper())).rstrip()

    def _spelt(self, characters: str) -> str:
        return "".join(self.codes.get(character, character) for character in characters)


def _declares(statement: Statement) -> bool:
    return any(token.kind == NAME and re.match("ARRAY|FUNCTION|SUBROUTINE", token.text) for token in statement[:4])


def _is_lone_exponent(tokens: Statement, at: int) -> bool:
    """Whether this bracket encloses one symbol or constant, which needs no parentheses unless one follows."""
    start = at if tokens[at].kind == EXPONENT else at - 2
    kinds = [token.kind for token in tokens[max(start, 0) : start + 4]]
    return kinds[0] == EXPONENT and kinds[2:3] == ["↓"] and kinds[3:] != ["("]
