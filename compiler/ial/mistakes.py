"""From the place where the grammar gave up to what the writer probably meant, and how to say that in IAL."""

import re
import unicodedata

from assembler.diagnostics import suggest
from assembler.source import Source, Span
from compiler.ial import habits
from compiler.ial.layout import BETWEEN_BOUNDS, CLOSERS, LINE_END, STEP, kind_at
from compiler.ial.lexer import INTEGER, NAME, NUMBER, SAP, STRAY
from compiler.ial.symbols import KEYWORDS, RELATIONS
from compiler.syntax.copying import COPY_CLOSE, COPY_OPEN
from compiler.syntax.grammar import Complaint, Mistake, plain_complaint
from compiler.syntax.tokens import END_OF_TEXT

_WORDS = KEYWORDS | {"comment", "goto", "and", "or", "not", "equiv"}
_OPERATORS = ("+", "-", "×", "/")
_DECLARATIONS = {
    "integer": "`integer (i, j)`; an array of integers is declared twice, with `integer (a); array (a[1:10])`",
    "boolean": "`boolean (p, q)`",
    "array": "`array (a, b[1:10], c[1, 1 : 5, 5])`, with all the lower bounds before the colon",
    "switch": "`switch s := (first, second)`",
    "common": "`common (block(a, b))`",
    "procedure": "`procedure p(x, a[ ], f( )) =: (y); integer (x); begin p: …; return end`",
}
_STATEMENTS = {
    "for": "`for i := 1(1)n; S` or `for x := 1, 2.5, 7; S`",
    "go to": "`go to done`, or `go to s[i]` with `switch s := (first, second)`",
    "do": "`do first, last (a + b → x)`, which copies statements; to repeat one, write `for i := 1(1)n; S`",
    "if": "`if (x > 0); S`",
    "if either": "`if either (x > 0); S; or if (x < 0); S end`",
    "converge": "`converge; begin if B; S; if B; S end`",
}


def explain(source: Source, mistake: Mistake) -> Complaint:
    scene = _Scene(source, mistake)
    complaint = (
        scene.in_a_copy()
        or scene.foreign_word()
        or scene.foreign_pair()
        or scene.misspelt_keyword()
        or scene.stray_character()
        or scene.unbalanced_statement()
        or scene.wrong_sign()
        or scene.bare_relation()
        or scene.unclosed_bracket()
        or scene.reserved_word()
    )
    return complaint or plain_complaint(mistake, scene.advice())


class _Scene:
    """A mistake, with the clause or basic statement that it lies in."""

    def __init__(self, source: Source, mistake: Mistake) -> None:
        self.source, self.mistake = source, mistake
        self.tokens, self.at, self.expected = mistake.tokens, mistake.at, mistake.expected
        self.found, self.before = self.tokens[self.at], kind_at(self.tokens, self.at - 1)
        self.start = self.at
        while kind_at(self.tokens, self.start - 1) not in (";", "begin", COPY_OPEN):
            self.start -= 1
        while self.start + 1 < self.at and self.tokens[self.start + 1].kind == ":":
            self.start += 2
        self.first = self.tokens[self.start]

    def in_a_copy(self) -> Complaint | None:
        """The original has been read without fault, so the blame lies with a substitution."""
        opening = self.unclosed((COPY_OPEN,), (COPY_CLOSE,), 0)
        if opening is None:
            return None
        line = self.source.line_of(self.tokens[self.at - 1].span)
        message = f"these substitutions spoil the copy of line {line}: {plain_complaint(self.mistake).message}"
        advice = (
            "`do` replaces the name on the right of each `→` by the very symbols on its left, adding no parentheses"
        )
        return Complaint(self.tokens[opening].span, message, advice)

    def foreign_word(self) -> Complaint | None:
        if self.found.kind == NAME and self.found.text.lower() in habits.JOINING_WORDS and self.at > self.start:
            return habits.foreign_word(self.found.text, self.found.span)
        assigned = kind_at(self.tokens, self.start + 1) in (":=", "=", "[")
        for token in (self.first, *(self.tokens[at] for at in range(self.start, self.at) if self.follows_end(at))):
            if token.kind == NAME and token.text.lower() in habits.STATEMENT_WORDS and not assigned:
                return habits.foreign_word(token.text, token.span)
        if self.found.kind == "do" and self.first.kind == "for":
            return Complaint(self.found.span, "a `for` clause ends with `;`", "`do` is a statement that copies others")
        return None

    def follows_end(self, at: int) -> bool:
        return kind_at(self.tokens, at - 1) == "end"

    def foreign_pair(self) -> Complaint | None:
        for start in (self.found.span.start, self.found.span.start - 1):
            pair = self.source.text[max(start, 0) : start + 2]
            if pair in habits.PAIRS and (pair != "<-" or self.expected == "`:=`"):
                return Complaint(Span(start, start + 2), f"IAL has no `{pair}`", habits.PAIRS[pair])
        relation = re.compile(r"(?i)\.(lt|le|eq|ne|ge|gt|and|or|not)\.").search(
            self.source.text, max(self.found.span.start - 1, 0), self.found.span.start + 5
        )
        if relation and self.found.text not in ("<", "<=", ">=", ">", "!="):
            advice = "the relations are `< <= = >= > !=`, each in parentheses, and join with `and`, `or` and `not`"
            return Complaint(Span(*relation.span()), f"IAL has no `{relation.group()}`", advice)
        return None

    def misspelt_keyword(self) -> Complaint | None:
        for token in (self.first, self.found):
            word = token.text.lower()
            assigned = token is self.first and kind_at(self.tokens, self.start + 1) in (":=", "=", "[")
            if token.kind == NAME and (word in _WORDS or token.text in ("GO", "Go")) and not assigned:
                message = f"`{token.text}` is a name here, since keywords are in small letters"
                return Complaint(token.span, message, f"write `{'go to' if word == 'go' else word}`")
        if self.first.kind != NAME or len(self.first.text) < 2:
            return None
        if self.at == self.start + 1 and self.first.text == "print":
            return Complaint(self.found.span, "the items to print go in parentheses", 'write `print(x, "TEXT")`')
        if self.at == self.start + 1 and self.found.kind in (NAME, INTEGER, *KEYWORDS):
            advice = suggest(self.first.text, _WORDS)
            return Complaint(self.first.span, f"`{self.first.text}` is not a keyword", advice) if advice else None
        return None

    def stray_character(self) -> Complaint | None:
        if self.found.kind != STRAY or self.found.text in ")]}":
            return None
        character = next((c for c in self.found.text if not c.isalpha() and not c.isascii()), self.found.text[0])
        if character == '"':
            return Complaint(self.found.span, "this text is never closed", habits.CHARACTERS[character])
        shown = f"`{character}`"
        if not (character.isascii() and character.isprintable()):
            shown += f" ({unicodedata.name(character, 'U+' + format(ord(character), '04X')).lower()})"
        advice = habits.CHARACTERS.get(character, "outside comments and texts, leave it out")
        return Complaint(self.found.span, f"{shown} is not a symbol of IAL", advice)

    def unbalanced_statement(self) -> Complaint | None:
        if self.expected == "`end`":
            opening = self.unclosed(("begin", "if either"), ("end",), 0)
            token = self.found if opening is None else self.tokens[opening]
            if token.kind == "if either" and self.found.kind != END_OF_TEXT:
                advice = "each arm is one statement: put several in `begin … end`, and close the whole with `end`"
                return plain_complaint(self.mistake._replace(expected="`or if` or `end`"), advice)
            return Complaint(token.span, f"this `{token.text}` has no `end`", "add one after its last statement")
        if self.expected == "a statement" and self.found.kind == "end" and self.at == self.mistake.start:
            return Complaint(self.found.span, "this `end` closes nothing", "only `begin` and `if either` take an `end`")
        if self.expected == "a statement" and self.found.kind == "or if" and self.at == self.mistake.start:
            return Complaint(
                self.found.span, "this `or if` follows no `if either`", "write " + _STATEMENTS["if either"]
            )
        if self.found.kind == SAP:
            return Complaint(self.found.span, "only the body of a procedure can be in SAP", "declare one and call it")
        if self.expected == "`→`":
            do = next(token for token in reversed(self.tokens[: self.at]) if token.kind == "do")
            return Complaint(do.span, "a substitution of this `do` has no `→`", "write " + _STATEMENTS["do"])
        return None

    def wrong_sign(self) -> Complaint | None:
        kind, span = self.found.kind, self.found.span
        opened = self.open_bracket() is not None
        if kind == "=" and self.first.kind in (NAME, "for") and not opened and not self.assigns():
            return Complaint(span, "`=` compares, and cannot assign", "write `:=` (on cards, `.=`)")
        if kind == ":=" and opened:
            return Complaint(span, "`:=` assigns, and cannot stand in an expression", "to compare, write `=`")
        if kind == ":=" and self.assigns():
            advice = "separate statements with `;` or a line end, and assign to one variable in each"
            return Complaint(span, "a statement can have only one `:=`", advice)
        if kind == ":=" and self.before == ")" and self.first.kind == NAME:
            advice = "subscripts go in square brackets, as in `a[i + 1]`; a function's parameters are plain names"
            return Complaint(
                self.first.span.through(self.tokens[self.at - 1].span), "this cannot be assigned to", advice
            )
        if kind in ("+", "-") and self.before in _OPERATORS:
            return Complaint(
                span, "two operators cannot stand together", "put the signed operand in parentheses: `a×(-b)`"
            )
        if kind == "↓":
            advice = "`↑` and `↓` enclose an exponent; `^` takes one primary and needs no `↓`"
            return None if opened else Complaint(span, "this `↓` closes no `↑`", advice)
        return None

    def assigns(self) -> bool:
        return any(token.kind == ":=" for token in self.tokens[self.start : self.at])

    def bare_relation(self) -> Complaint | None:
        logical = self.found.kind in ("∧", "∨", "≡") and self.expected == "`)`"
        if not (logical or (self.found.kind in RELATIONS and self.expected in ("`;`", "`)`", "`,` or `)`"))):
            return None
        advice = "write `(x > 0)`, and join relations as in `(0 < x) ∧ (x < 1)`"
        return Complaint(self.found.span, "a relation needs parentheses of its own", advice)

    def unclosed_bracket(self) -> Complaint | None:
        opening = self.open_bracket()
        closing = self.found.text in (")", "]", "}")
        if opening is None:
            return (
                Complaint(self.found.span, f"this `{self.found.text}` closes nothing", "remove it") if closing else None
            )
        token = self.tokens[opening]
        closer = "}" if token.text == "{" else "]" if token.text == "[" else CLOSERS[token.kind]
        ended = self.found.kind in (";", "end", END_OF_TEXT) or (closing and self.found.text != closer)
        if not (self.expected.endswith(f"`{CLOSERS[token.kind]}`") and (ended or token.kind == "↑")):
            return None
        if token.kind == "↑":
            return Complaint(token.span, "this exponent is never closed", "write `x↑2↓`, or `x^2`")
        if self.first.kind == "procedure" and self.found.text == ";":
            return None
        return Complaint(token.span, f"this `{token.text}` is never closed", f"it needs a `{closer}`")

    def open_bracket(self) -> int | None:
        return self.unclosed(tuple(CLOSERS), tuple(CLOSERS.values()), self.start)

    def unclosed(self, openers: tuple[str, ...], closers: tuple[str, ...], earliest: int) -> int | None:
        depth = 0
        for at in range(self.at - 1, earliest - 1, -1):
            depth += (self.tokens[at].kind in closers) - (self.tokens[at].kind in openers)
            if depth < 0:
                return at
        return None

    def reserved_word(self) -> Complaint | None:
        assigned = self.found.kind == ":=" and self.at == self.start + 1
        token = self.first if assigned else self.found
        misused = assigned or kind_at(self.tokens, self.at + 1) == ":=" or self.expected == "a name"
        if not (misused and token.kind != NAME and token.text in _WORDS):
            return None
        return Complaint(token.span, f"`{token.text}` is a keyword, and cannot be a name", "choose another name")

    def advice(self) -> str:
        kind, first = self.found.kind, self.first.kind
        if first in _DECLARATIONS:
            return f"write {_DECLARATIONS[first]}"
        if self.expected == "`begin`":
            return "after a procedure's heading come declarations of its parameters, and then `begin`"
        if self.expected == "a statement":
            if first == "(" and self.first.text == "{":
                return "statements are grouped with `begin` and `end`"
            return "a statement begins with a variable, a label, a procedure's name or a keyword"
        if self.expected == "`:`" and first == INTEGER:
            return "a label is followed by a colon: `10: x := 1`"
        if kind == "[" and self.before == "]":
            return "all the subscripts go in one pair of brackets: `a[i, j]`"
        if kind == BETWEEN_BOUNDS:
            return "a subscript is one value; to pass on a whole row, leave its position empty: `a[i, ]`"
        begins_statement = kind in KEYWORDS or kind_at(self.tokens, self.at + 1) in (":=", ":", "=:")
        if first in ("if", "if either", "or if", "for") and self.expected == "`;`" and self.found.text != LINE_END:
            if begins_statement or self.found.text == "print":
                return "a `;` or a line end comes between a clause and the statement that it governs"
        elif self.expected == "`;`" and (begins_statement or self.found.text == "print"):
            return "separate statements with `;` or a line end (on cards, with `$`)"
        if first in _STATEMENTS:
            return f"write {_STATEMENTS[first]}"
        if kind in (NAME, INTEGER, NUMBER, "(", STEP) and self.before in (NAME, INTEGER, NUMBER, ")", "]", "↓"):
            return "an operator is missing: a product is written `2×x` or `2*x`"
        if self.expected == "an expression":
            return "a number, a variable, a function or a parenthesis goes here"
        if self.expected == "`:=`":
            return "a statement that begins with a name is `x := 1`, `p(a) =: (b)` or `label: S`"
        return "look for a missing operator, comma or `;` just before this"
