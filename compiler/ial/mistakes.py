"""From the place where the grammar gave up to what the writer probably meant, and how to say that in IAL."""

import re
from collections.abc import Iterator

from assembler.diagnostics import Report, suggest
from assembler.source import Span
from compiler.ial import habits
from compiler.ial.corrections import corrected
from compiler.ial.layout import BETWEEN_BOUNDS, CLOSERS, STEP
from compiler.ial.lexer import SAP
from compiler.ial.reading import Symbols
from compiler.ial.scene import Scene
from compiler.ial.symbols import KEYWORDS, RELATIONS, STANDARD_FUNCTIONS, WORDS
from compiler.syntax.grammar import ECHO, Complaint, Mistake, describe, describe_character, plain_complaint
from compiler.syntax.tokens import END_OF_TEXT, INTEGER, NAME, NUMBER, STRAY

_OPERATORS = ("+", "-", "×", "/")
_IFS = ("if", "if either", "or if")
_CLAUSES = (*_IFS, "for", "converge")
_SHAPES = {
    "integer": "`integer (i, j)`; an array of integers is declared twice, with `integer (a); array (a[1:10])`",
    "boolean": "`boolean (p, q)`",
    "array": "`array (a, b[1:10], c[1, 1 : 5, 5])`, with all the lower bounds before the colon",
    "switch": "`switch s := (first, second)`",
    "common": "`common (block(a, b))`",
    "procedure": "`procedure p(x, a[ ], f( )) =: (y); integer (x); begin p: …; return end`",
    "for": "`for i := 1(1)n; S` or `for x := 1, 2.5, 7; S`",
    "go to": "`go to done`, or `go to s[i]` with `switch s := (first, second)`",
    "do": "`do first, last (a + b → x)`, which copies statements; to repeat one, write `for i := 1(1)n; S`",
    "if": "`if (x > 0); S`",
    "if either": "`if either (x > 0); S; or if (x < 0); S end`",
    "or if": "`or if (x < 0); S`",
    "converge": "`converge; begin if B; S; if B; S end`",
    "return": "`return` alone; a function's value is assigned to its name, as in `f := x; return`",
    "stop": "`stop` alone",
}


def explain(symbols: Symbols, report: Report, mistake: Mistake) -> Complaint:
    """The complaint against a mistake. Foreign words in the rest of its clause, which is skipped, are reported too."""
    scene = Scene(symbols, mistake)
    complaint = (
        _fortran_loop(scene)
        or _misspelt_keyword(scene)
        or _foreign_word(scene)
        or _foreign_pair(scene)
        or _stray_character(scene)
        or _reserved_word(scene)
        or _unbalanced_statement(scene, report)
        or _wrong_sign(scene)
        or _bare_relation(scene)
        or _unclosed_bracket(scene)
        or plain_complaint(mistake._replace(expected=scene.expected), next(_advices(scene)))
    )
    for at in range(scene.at + 1, scene.stop):
        if scene.word(at) in ("then", "else") and not scene.is_assigned_to(at):
            report.error(*_foreign(scene, at))
    return complaint


def _correction(scene: Scene) -> str:
    clause = scene.quote(scene.start, scene.stop)
    correction = corrected(clause)
    return f"write `{correction}`" if correction and correction != clause else ""


def _foreign(scene: Scene, at: int) -> Complaint:
    token = scene.tokens[at]
    complaint = habits.foreign_word(token.text, token.span)
    is_corrected = scene.word(at) in habits.CORRECTED_WORDS and (scene.word(at) != "then" or scene.first.kind in _IFS)
    correction = _correction(scene) if is_corrected else ""
    return complaint._replace(advice=correction or complaint.advice)


def _fortran_loop(scene: Scene) -> Complaint | None:
    if scene.first.text.lower() == "do" and (correction := _correction(scene)):
        return Complaint(scene.first.span, "IAL's `do` copies statements, and is not a loop", correction)
    return None


def _foreign_word(scene: Scene) -> Complaint | None:
    if scene.word(scene.start) in habits.STATEMENT_WORDS and not scene.is_assigned_to(scene.start):
        return _foreign(scene, scene.start)
    if scene.word(scene.at) in habits.JOINING_WORDS and scene.at > scene.start:
        return _foreign(scene, scene.at)
    if scene.found.kind == "do" and scene.first.kind == "for":
        advice = f"write `{scene.quote(scene.start, scene.at)}; …`; in IAL, `do` is a statement that copies others"
        return Complaint(scene.found.span, "a `for` clause ends with `;`, not with `do`", advice)
    if scene.found.kind == "if" and scene.expected == "an expression":
        advice = "assign in each arm: `if either (a > b); x := a; or if (a ≤ b); x := b end`"
        return Complaint(scene.found.span, "IAL has no conditional expression", advice)
    if scene.found.kind == "procedure" and scene.before in ("integer", "boolean"):
        advice = f"declare its name inside it: `procedure f(x); begin {scene.before} (f); f: f := x; return end`"
        return Complaint(scene.first.span, "a type cannot stand before `procedure`", advice)
    return None


def _foreign_pair(scene: Scene) -> Complaint | None:
    if scene.symbols.on_cards:
        return None
    text, place = scene.symbols.text, scene.found.span.start
    for start in (place, place - 1):
        pair = text[max(start, 0) : start + 2]
        if pair in habits.PAIRS and (pair != "<-" or scene.expected == "`:=`"):
            return Complaint(Span(start, start + 2), f"IAL has no `{pair}`", habits.PAIRS[pair])
    if relation := re.compile(r"(?i)\.(lt|le|eq|ne|ge|gt|and|or|not)\.").search(text, max(place - 1, 0), place + 5):
        advice = "the relations are `< <= = >= > !=`, each in parentheses, and join with `and`, `or` and `not`"
        return Complaint(Span(*relation.span()), f"IAL has no `{relation.group()}`", advice)
    return None


def _misspelt_keyword(scene: Scene) -> Complaint | None:
    for at in (scene.start, scene.at):
        token, word = scene.tokens[at], scene.word(at)
        if word in (*WORDS, "go") and word != token.text and not scene.is_assigned_to(at):
            message = f"`{token.text}` is a name here, since keywords are in small letters"
            return Complaint(token.span, message, f"write `{'go to' if word == 'go' else word}`")
    word = scene.word(scene.start)
    if scene.at != scene.start + 1 or len(word) < 2 or word in habits.STATEMENT_WORDS:
        return None
    if word == "print":
        return Complaint(scene.found.span, "the items to print go in parentheses", 'write `print(x, "TEXT")`')
    if scene.found.kind in (NAME, INTEGER, *KEYWORDS) and (advice := suggest(scene.first.text, WORDS - {"goto"})):
        return Complaint(scene.first.span, f"`{scene.first.text}` is not a keyword", advice)
    return None


def _stray_character(scene: Scene) -> Complaint | None:
    kind, text, span = scene.found
    if kind != STRAY or text in ")]}":
        return None
    character = next((c for c in text if not c.isalpha() and not c.isascii()), text[0])
    if character == '"':
        return Complaint(span, "this text is never closed", habits.CHARACTERS[character])
    if scene.symbols.text.startswith("₁₀", scene.symbols.tokens[scene.at].span.start):
        return Complaint(span, "this scale factor has no power", "a whole number follows the `₁₀`, as in `3₁₀-12`")
    advice = habits.CHARACTERS.get(character, "outside comments and texts, leave it out")
    return Complaint(span, f"{describe_character(character)} is not a symbol of IAL", advice)


def _reserved_word(scene: Scene) -> Complaint | None:
    assigned = scene.found.kind == ":=" and scene.at == scene.start + 1
    token = scene.first if assigned else scene.found
    misused = assigned or scene.kind(scene.at + 1) == ":=" or scene.expected == "a name"
    if not (misused and token.kind != NAME and token.text in WORDS):
        return None
    return Complaint(token.span, f"`{token.text}` is a keyword, and cannot be a name", "choose another name")


def _unbalanced_statement(scene: Scene, report: Report) -> Complaint | None:
    found = scene.found
    if scene.expected == "`end`":
        opening = scene.unclosed(("begin", "if either"), ("end",))
        token = found if opening is None else scene.tokens[opening]
        if token.kind == "if either" and found.kind != END_OF_TEXT:
            advice = "each arm is one statement: put several in `begin … end`, and close the whole with `end`"
            return plain_complaint(scene.mistake._replace(expected="`or if` or `end`"), advice)
        return Complaint(token.span, f"this `{token.text}` has no `end`", "add one after its last statement")
    if scene.expected == "a statement" and found.kind in ("end", "or if") and scene.at == scene.mistake.start:
        if report.failed:
            return ECHO  # What it belongs to was most likely lost with a faulty statement.
        if found.kind == "end":
            return Complaint(found.span, "this `end` closes nothing", "only `begin` and `if either` take an `end`")
        return Complaint(found.span, "this `or if` follows no `if either`", "write " + _SHAPES["if either"])
    if scene.expected == "a statement" and scene.before == ";" and found.kind in (";", "end", "or if", END_OF_TEXT):
        clause = next((token for token in reversed(scene.tokens[: scene.at]) if token.kind in _CLAUSES), found)
        return Complaint(clause.span, f"this `{clause.text}` has no statement to govern", "put one after its `;`")
    if found.kind == SAP:
        return Complaint(found.span, "only the body of a procedure can be in SAP", "declare one and call it")
    if scene.expected == "`→`":
        do = next(token for token in reversed(scene.tokens[: scene.at]) if token.kind == "do")
        return Complaint(do.span, "a substitution of this `do` has no `→`", "write " + _SHAPES["do"])
    return None


def _wrong_sign(scene: Scene) -> Complaint | None:
    kind, _, span = scene.found
    opened = scene.open_bracket() is not None
    if kind == "=" and scene.first.kind in (NAME, "for") and not opened and not scene.has_assigned():
        left = scene.quote(scene.start, scene.at)
        advice = "write `.=` on cards, for `:=`" if scene.symbols.on_cards else f"write `{left} := …`"
        if scene.before == ")":
            advice += ", which declares a function; subscripts go in square brackets"
        return Complaint(span, "`=` compares, and cannot assign", advice)
    if kind == ":=":
        return _misplaced_assignment(scene, opened)
    if kind in ("+", "-") and scene.before in _OPERATORS:
        return Complaint(span, "two operators cannot stand together", "put the signed operand in parentheses: `a×(-b)`")
    if kind == "↓" and not opened:
        advice = "`↑` and `↓` enclose an exponent; `^` takes one primary and needs no `↓`"
        return Complaint(span, "this `↓` closes no `↑`", advice)
    return None


def _misplaced_assignment(scene: Scene, opened: bool) -> Complaint | None:
    span = scene.found.span
    if scene.start < scene.at - 1 and scene.begins_line(scene.at - 1) and not scene.symbols.on_cards:
        last = scene.tokens[scene.at - 2]
        advice = "a statement goes on past the end of a line that cannot end it: finish this one"
        return Complaint(last.span, f"nothing follows this {describe(last)} before the next statement", advice)
    if opened:
        return Complaint(span, "`:=` assigns, and cannot stand in an expression", "to compare, write `=`")
    if scene.has_assigned():
        advice = "separate statements with `;` or a line end, and assign to one variable in each"
        return Complaint(span, "a statement can have only one `:=`", advice)
    if scene.before == ")" and scene.first.kind == NAME:
        advice = "subscripts go in square brackets, as in `a[i + 1]`; a function's parameters are plain names"
        return Complaint(
            scene.first.span.through(scene.tokens[scene.at - 1].span), "this cannot be assigned to", advice
        )
    return None


def _bare_relation(scene: Scene) -> Complaint | None:
    logical = scene.found.kind in ("∧", "∨", "≡") and scene.expected == "`)`"
    if not (logical or (scene.found.kind in RELATIONS and scene.expected in ("`;`", "`)`", "`,` or `)`"))):
        return None
    advice = _correction(scene) or "write `(x > 0)`, and join relations as in `(0 < x) ∧ (x < 1)`"
    return Complaint(scene.found.span, "a relation needs parentheses of its own", advice)


def _unclosed_bracket(scene: Scene) -> Complaint | None:
    found, opening = scene.found, scene.open_bracket()
    closing = found.text in (")", "]", "}")
    if opening is None:
        return Complaint(found.span, f"this `{found.text}` closes nothing", "remove it") if closing else None
    token = scene.tokens[opening]
    closer = "}" if token.text == "{" else "]" if token.text == "[" else CLOSERS[token.kind]
    ended = found.kind in (";", "end", END_OF_TEXT) or (closing and found.text != closer)
    if not (scene.expected.endswith(f"`{CLOSERS[token.kind]}`") and (ended or token.kind == "↑")):
        return None
    if token.kind == "↑" and token.span.start == token.span.end:
        return Complaint(found.span, "an operator is missing in this raised exponent", "write a product as `x↑2·n↓`")
    if token.kind == "↑":
        return Complaint(token.span, "this exponent is never closed", "write `x↑2↓`, or `x^2`")
    if scene.first.kind == "procedure" and found.text == ";":
        return None
    return Complaint(token.span, f"this `{token.text}` is never closed", f"it needs a `{closer}`")


def _advices(scene: Scene) -> Iterator[str]:
    """Each piece of advice that fits, the most particular first."""
    kind, first, expected = scene.found.kind, scene.first.kind, scene.expected
    if first not in _IFS and (correction := _correction(scene)):
        yield correction
    if expected == "`begin`":
        yield "after a procedure's heading come declarations of its parameters, and then `begin`"
    if expected == "a statement" and scene.found.text == "{":
        yield "statements are grouped with `begin` and `end`, and a comment is written `comment …;`"
    if expected == "a statement":
        yield "a statement begins with a variable, a label, a procedure's name or a keyword"
    if expected == "`:`" and first == INTEGER:
        yield "a label is followed by a colon: `10: x := 1`"
    if scene.found.text == "[" and scene.before == "]":
        yield "all the subscripts go in one pair of brackets: `a[i, j]`"
    if kind == BETWEEN_BOUNDS and first != "array":
        yield "a subscript is one value; to pass on a whole row, leave its position empty: `a[i, ]`"
    if expected == "`;`" and _begins_statement(scene):
        if scene.symbols.on_cards:
            yield "a text in capitals is read as cards, where `$` separates statements and a card's end does not"
        if first in _CLAUSES:
            yield "a `;` or a line end comes between a clause and the statement that it governs"
        yield "separate statements with `;` or a line end"
    if first in _SHAPES:
        yield f"write {_SHAPES[first]}"
    if scene.before == "=:":
        yield "the outputs go in parentheses: `p(a) =: (b)`"
    if kind == "," and scene.before == scene.kind(scene.at + 1) == INTEGER:
        yield "write a decimal point, as in `3.14`, and no separators between thousands"
    if scene.word(scene.at - 1) in STANDARD_FUNCTIONS:
        yield f"the argument goes in parentheses: `{scene.word(scene.at - 1)}(x)`"
    if expected == "`:=`":
        yield "a statement that begins with a name is `x := 1`, `p(a) =: (b)` or `label: S`"
    if kind in (NAME, INTEGER, NUMBER, "(", STEP) and scene.before in (NAME, INTEGER, NUMBER, ")", "]", "↓"):
        yield f"{'a comma or ' * ('`,`' in expected)}an operator is missing: a product is written `2×x` or `2*x`"
    if expected == "an expression":
        yield "a number, a variable, a function or a parenthesis goes here"
    yield "look for a missing operator, comma or `;` just before this"


def _begins_statement(scene: Scene) -> bool:
    if scene.found.kind in KEYWORDS or scene.found.text == "print" or scene.begins_line(scene.at):
        return True
    return scene.kind(scene.at + 1) in (":=", ":", "=:") or (scene.before == "end" or scene.kind(scene.at - 2) == "end")
