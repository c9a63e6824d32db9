"""From the place where the grammar gave up to what the writer probably meant, and how the proposal says it."""

import re
from collections.abc import Iterator

from assembler.diagnostics import suggest
from assembler.source import Source, Span
from compiler.acm import habits
from compiler.acm.brackets import CLOSE_BAR, CONDITIONAL, OPEN_BAR, STEP
from compiler.acm.characters import CODES, END, LOGICAL_OPERATORS, RELATIONS
from compiler.acm.keywords import CLASSES, DECLARATIVE, NAME_PART, past_group
from compiler.acm.reading import OPERANDS, Reading
from compiler.syntax.grammar import Complaint, Mistake, describe_character, plain_complaint
from compiler.syntax.tokens import END_OF_TEXT, INTEGER, NAME, NUMBER, STRAY, TEXT

_OPENERS, _CLOSERS = ("(", STEP, NAME_PART, OPEN_BAR), (")", CLOSE_BAR)
_NOT_EQUAL = "the proposal has no sign for unequal: write `¬(A = B)`"
_SHAPES = {
    **{word: f"`{word} (A, B)`" for word in CLASSES},
    "ARRAY": "`ARRAY A(10), B(5, 5)`; subscripts run from 1 to a constant",
    "SWITCH": "`SWITCH S(FIRST, SECOND)`",
    "LABEL": "`LABEL S(FIRST, LAST)`, with a pair of statement names in each parenthesis",
    "SUBROUTINE": "`SUBROUTINE S(A, B)`, with a symbol for each parameter",
    "FUNCTION": "`FUNCTION F(X, Y)`, with a symbol for each parameter",
    "VARY": "`VARY I = 1(1)N` or `VARY X = 1., 2.5, 7.`",
    "GOTO": "`GO TO NEXT`, `GO TO S(I)` or `GO TO ((X > 0) → A, (X < 0) → B)`",
    "LOOP": "`LOOP`, alone or with one symbol",
    "STOP": "`STOP` alone",
    "RETURN": "`RETURN` alone; a function's value is given to its name, as in `F = X`",
    "FINIS": "`FINIS` alone",
}
_CHARACTERS = {
    '"': "a text is its length, C, and its characters, not counting spaces: `PRINT(5C HELLO)`",
    "'": "an apostrophe only encloses a code, such as `'GT'`; a text is written `5C HELLO`",
    ";": "put each statement on a line of its own, or end every statement with `!`",
    ":": "a statement's name goes before it in parentheses: `(AGAIN) X = X + 1`",
    "^": "a power is written `X ↑ 2` or `X ** 2`, and `and` is written `∧` or `'AND'`",
    "&": "write `∧` or `'AND'`",
    "÷": "write `/`, which truncates if both operands are integers",
    "≡": "two truth values are the same if `¬(P ≠ Q)`",
    "_": "a symbol has only letters and digits, but it may have spaces: `ROW SUM`",
    ".": "a point belongs to a number; the relations are `< ≤ = ≥ >` or `'LT' 'LTE' 'EQ' 'GTE' 'GT'`",
    **dict.fromkeys("[]{}", "subscripts and parameters both go in parentheses: `A(I, J)`"),
    **dict.fromkeys("#%", "a remark is a statement that begins with COMMENT"),
}


def explain(mistake: Mistake, reading: Reading, source: Source) -> Complaint:
    scene = _Scene(mistake, source)
    return (
        scene.miscounted_text()
        or scene.run_on(is_telegraphic=reading.is_telegraphic)
        or scene.foreign_word()
        or scene.stray_character()
        or scene.wrong_sign()
        or scene.misplaced_statement()
        or scene.unclosed_bracket()
        or plain_complaint(mistake._replace(expected=scene.expected), next(scene.advice()))
    )


def _nearest_code(written: str) -> str:
    advice = suggest(written.strip("'"), CODES.values())
    return re.sub("`(.*)`", r"`'\1'`", advice) or _CHARACTERS["'"]


class _Scene:
    """The content of the statement is `tokens[start:stop]`, and the mistake is at `found`."""

    def __init__(self, mistake: Mistake, source: Source) -> None:
        self.tokens, self.at, self.source = mistake.tokens, mistake.at, source
        self.start = mistake.start + 3 * (self.tokens[mistake.start].kind == NAME_PART)
        self.is_conditional = self.kind(self.start) == CONDITIONAL
        self.start += self.is_conditional
        self.stop = self.at
        while self.kind(self.stop) not in (END, END_OF_TEXT):
            self.stop += 1
        self.found, self.first, self.before = self.tokens[self.at], self.tokens[self.start], self.kind(self.at - 1)
        self.expected = mistake.expected
        if self.first.kind == NAME and self.expected == "`(`" and self.at == self.start + 1:
            self.expected = "`=`"  # A substitution statement was only the first thing tried.

    def kind(self, at: int) -> str:
        return self.tokens[at].kind if 0 <= at < len(self.tokens) else END

    def miscounted_text(self) -> Complaint | None:
        texts = [token for token in self.tokens[self.start : self.at] if token.kind == TEXT]
        if not texts or not (self.before == TEXT or any(c in texts[-1].text for c in ",)")):
            return None
        written = self.source.text[texts[-1].span.start :].partition("\n")[0]
        advice = "the number before C counts the characters that follow, without spaces"
        if whole := re.match(r"[0-9 ]+[Cc]([^,()']*)[,)]", written):
            advice += f": here that is `{len(''.join(whole[1].split()))}C{whole[1]}`"
        return Complaint(texts[-1].span, "the count of this text does not fit its characters", advice)

    def run_on(self, *, is_telegraphic: bool) -> Complaint | None:
        """A line that looks like a statement of its own, but has been read as a part of the one before."""
        first, last = (self.source.line_of(self.tokens[at].span) for at in (self.start, max(self.at, self.stop - 1)))
        for number in range(first + 1, min(last, first + 20) + 1):
            line, previous = self.source.lines[number - 1], self.source.lines[number - 2].rstrip()
            if not re.match(r"\s*[A-Za-z(]", line) or re.search(r"[-+*/,(=→∧∨']$", previous):
                continue
            if is_telegraphic:
                span = self.source.span_at(number - 1, max(len(previous), 1))
                advice = "the text ends with `!`, so it is in telegraphic format, where a line end means nothing"
                return Complaint(span, "this statement needs a `!` after it", advice)
            span = self.source.span_at(number, len(line) - len(line.lstrip()) + 1, len(line.strip()))
            message = "this line is indented, so it continues the statement before it"
            return Complaint(span, message, "begin each statement at the left margin")
        return None

    def foreign_word(self) -> Complaint | None:
        """Spaces mean nothing to the language, but they tell `FOR I = 1 TO 9` from a slip in `FORCE = …`."""
        if self.first.kind != NAME:
            return None
        is_spaced = re.match(r"(?i)(DO|FOR|IF)\b", self.source.excerpt(self.first.span))
        is_replacement = self.kind(past_group(self.tokens[: self.stop + 1], self.start + 1)) == "=" and not is_spaced
        return None if is_replacement else habits.foreign_word(self.first)

    def stray_character(self) -> Complaint | None:
        kind, text, span = self.found
        if kind != STRAY:
            return None
        if text[0].isdigit() and text.isascii():
            return Complaint(span, f"`{text}` is not a symbol", "a symbol begins with a letter")
        if text == "!=":
            return Complaint(span, "this is not a relation", _NOT_EQUAL)
        if len(text) > 1:
            advice = _NOT_EQUAL if text in ("'NE'", "'NEQ'") else _nearest_code(text)
            return Complaint(span, f"{text} is not the code of a character", advice)
        advice = _CHARACTERS.get(text, "outside comments and texts, leave it out")
        return Complaint(span, f"{describe_character(text)} has no meaning here in the ACM proposal", advice)

    def wrong_sign(self) -> Complaint | None:
        kind, text, span = self.found
        if kind == ":=":
            return Complaint(span, "only VARY can have `:=`", "a replacement is written `X = 1`")
        if (self.before, kind) in (("<", ">"), ("/", "=")):
            return Complaint(Span(self.tokens[self.at - 1].span.start, span.end), "this is not a relation", _NOT_EQUAL)
        if (self.before, kind) == ("=", "="):
            return Complaint(span, "there is one `=` too many", "`=` both replaces and compares: `(A = B)`")
        if kind in ("+", "-") and self.before in ("+", "-", "×", "/"):
            advice = "put the signed operand in parentheses: `A*(-B)`"
            return Complaint(span, "two operators cannot stand together", advice)
        if kind == "↓":
            return Complaint(span, "this `↓` closes no `↑`", "the two enclose an exponent: `X ↑ N + 1 ↓`")
        if kind == NAME and self.before in (INTEGER, NUMBER) and re.fullmatch("E[0-9]*", text):
            return Complaint(span, "a constant has no scale factor", "multiply by a power of ten: `1.5 * 10. ↑ (-6)`")
        if kind == "=" and self.expected == "the end of the statement" and not self.is_conditional:
            advice = "write a statement for each variable; a relation goes in parentheses, as in `Q = (A = B)`"
            return Complaint(span, "a replacement has only one `=`", advice)
        if kind == "=" and self.expected == "`→`" and self._is_past_last_arrow():
            advice = "each arm needs one; the constant 1 is always true, so `1 → …` can serve as the last"
            return Complaint(span, "this arm has no condition", advice)
        is_bare = kind in RELATIONS and self.expected != "an expression" and self.before in (*OPERANDS, *_CLOSERS, "↓")
        is_joined = kind in LOGICAL_OPERATORS and self.expected == "`)`"
        if (is_bare and self.first.kind not in DECLARATIVE) or is_joined:
            advice = "write `(X > 0) → …`, and join relations as in `(0 < X) ∧ (X < 1)`"
            return Complaint(span, "a relation needs parentheses of its own", advice)
        return None

    def misplaced_statement(self) -> Complaint | None:
        kind, text, span = self.found
        if self.before == "→" and kind in ("VARY", "LOOP", *DECLARATIVE):
            advice = "an arm is a replacement, a GO TO, RETURN, STOP, a procedure statement or a substitution"
            return Complaint(span, f"`{text}` cannot be a part of a conditional statement", advice)
        if self.at == self.start and self.start and kind == END and self.before == ")":
            name = self.tokens[self.at - 2]
            return Complaint(name.span, f"the name `{name.text}` has no statement", "put one on the same line")
        heads = [self.kind(self.start + step) for step in range(3)]
        is_numbered = heads == ["(", INTEGER, ")"] or heads[:2] == [INTEGER, NAME]
        if is_numbered or (kind == INTEGER and self.before == "GOTO"):
            number = self.tokens[self.start + (heads[0] == "(")] if is_numbered else self.found
            advice = f"write `(S{number.text})` before the statement, and `GO TO S{number.text}`"
            return Complaint(number.span, "a statement's name is a symbol, and not a number", advice)
        return None

    def unclosed_bracket(self) -> Complaint | None:
        depth, opening = 0, None
        for token in reversed(self.tokens[self.start : self.at]):
            depth += (token.kind in _CLOSERS) - (token.kind in _OPENERS)
            if depth < 0:
                opening = token
                break
        if opening is None and self.found.kind == ")":
            return Complaint(self.found.span, f"this `{self.found.text}` closes nothing", "remove it")
        has_ended = self.found.kind in (END, *_CLOSERS) or (self.found.kind, self.expected) == ("→", "`)`")
        if opening and has_ended and self.expected.endswith(("`)`", "`|`")):
            closer = "|" if opening.kind == OPEN_BAR else ")"
            advice = f"it needs a `{closer}`; a statement goes on to the next line only if that is indented"
            return Complaint(opening.span, f"this `{opening.text}` is never closed", advice)
        return None

    def advice(self) -> Iterator[str]:
        """Each piece of advice that fits, the most particular first."""
        kind = self.found.kind
        if self.first.kind in _SHAPES:
            yield f"write {_SHAPES[self.first.kind]}"
        if "→" in (kind, self.before) and self.first.kind == NAME and not self.is_conditional:
            yield "a substitution puts one symbol for another: `S(NEW → OLD)`"
        if self.expected == "`→`" or "→" in (kind, self.before):
            yield "a conditional statement is written `(X > 0) → Y = 1, (X < 0) → Y = 2`"
        if kind == "," and self.expected == "the end of the statement":
            yield "only VARY takes a list of values, and the decimal mark is a point"
        if kind in (*OPERANDS, "(", OPEN_BAR) and self.before in (*OPERANDS, *_CLOSERS, "↓"):
            yield "an operator or a comma is missing: a product is written `2*X`"
        if self.expected == "an expression":
            yield "a constant, a variable, a function or a parenthesis goes here"
        yield "a statement is a replacement, a call or a conditional, or begins with a keyword such as GO TO or VARY"

    def _is_past_last_arrow(self) -> bool:
        arrows = [at for at in range(self.start, self.stop) if self.kind(at) == "→"]
        return bool(arrows) and arrows[-1] < self.at
