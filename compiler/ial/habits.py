"""The habits that people bring from ALGOL 60, Pascal, FORTRAN and later languages, and the IAL way for each."""

from assembler.source import Span
from compiler.syntax.grammar import Complaint

_IF = "a `;` ends the condition, and the next statement is the one that it governs: `if (x > 0); y := 1`"
_ELSE = "write `if either (x > 0); y := 1; or if (x ≤ 0); y := 2 end`; an arm `or if 1` always holds"
_FOR = "write the first value, the step in parentheses, and the last value: `for i := 1(1)n; S`"
_LOOP = "loop with a label: `again: if (x > 0); begin …; go to again end`"
_REAL = "a variable is real unless it is declared `integer` or `boolean`, and needs no declaration"
_DECLARE = "declare with `integer (i, j)`, `boolean (p)` and `array (a[1:10])`; other variables are real"
_FUNCTION = "write `f(x) := x×x`, or `procedure f(x); begin f: f := x×x; return end`"
_CLOSE = "close `begin` and `if either` with a plain `end`; `if` and `for` govern one statement and need none"
_PRINT = '`print(x, "TEXT")` prints a line, with no format'
_REMAINDER = "`entire(a/b)` is the whole quotient, and `a - b×entire(a/b)` the remainder"
_COMMENT = "a comment begins with the word `comment` and ends at `;`"
_TRUTH = "the Boolean operators are `¬ ∧ ∨ ≡`, or `not and or equiv`"

# Words that other languages put inside a statement.
JOINING_WORDS = {
    "then": _IF,
    **dict.fromkeys(("else", "elif", "elsif", "elseif"), _ELSE),
    **dict.fromkeys(("step", "until", "to", "downto", "by"), _FOR),
    "while": _LOOP,
    **dict.fromkeys(("div", "mod"), _REMAINDER),
    **dict.fromkeys(("xor", "implies"), _TRUTH),
}
# Words with which they begin one.
STATEMENT_WORDS = {
    "then": _IF,
    **dict.fromkeys(("else", "elif", "elsif", "elseif"), _ELSE),
    **dict.fromkeys(("while", "repeat", "until"), _LOOP),
    **dict.fromkeys(("real", "float", "double"), _REAL),
    **dict.fromkeys(("var", "int", "bool", "logical", "dimension", "const", "own"), _DECLARE),
    **dict.fromkeys(("function", "subroutine", "def"), _FUNCTION),
    **dict.fromkeys(("fi", "od", "endif", "endfor", "enddo"), _CLOSE),
    **dict.fromkeys(("write", "writeln", "format"), _PRINT),
    **dict.fromkeys(("read", "readln"), "`in =: (x, y)` reads numbers from the data cards"),
    **dict.fromkeys(("continue", "break"), "jump with `go to`; a label may stand on an empty statement, as in `10: ;`"),
    "program": "a program has no heading: it begins with its first statement or declaration",
    "label": "a label needs no declaration",
    "value": "parameters are passed by name: to keep a value, assign it to a variable of the procedure's own",
    "call": "a procedure statement is just the name and its lists: `solve(a, b) =: (x)`",
    "case": "choose with `if either … or if … end`, or with a `switch`",
    "let": "an assignment is just `x := 1`",
    "rem": _COMMENT,
}
# Those in whose clauses `corrections` can do better than an example.
CORRECTED_WORDS = frozenset({"then", "step", "to", "downto", "while", "var", "dimension", "real"})
# Characters that are no symbol of IAL's.
CHARACTERS = {
    "_": "a name has letters and figures only",
    "'": 'a text goes between double quotes, as in `print("HELLO")`, and keywords need no quotes',
    '"': 'a text has to end, with another `"`, on the line where it begins',
    "←": "an assignment is written `x := 1`",
    "!": "negation is `¬` or `not`, and a comment is `comment …;`",
    "#": _COMMENT,
    "?": _ELSE,
    "|": "write `∨` or `or`; the absolute value is `abs(x)`",
    "$": "`$` ends a statement only on cards, where every letter is a capital; here, write `;`",
    ".": "a program needs no full stop; a product is written `a×b`, `a·b` or `a*b`",
    "√": "write `sqrt(x)`",
    **dict.fromkeys("÷%\\", _REMAINDER),
    **dict.fromkeys("&~", _TRUTH),
}
# Pairs of symbols that other languages read as one.
PAIRS = {
    "==": "equality is written `=`",
    "<>": "write `≠` or `!=`",
    "/=": "write `≠` or `!=`",
    "=<": "write `≤` or `<=`",
    "=>": "write `≥` or `>=`",
    "<-": "an assignment is written `x := 1`",
    **dict.fromkeys(("+=", "-=", "*=", "++", "--"), "write the assignment out: `x := x + 1`"),
    **dict.fromkeys(("//", "/*", "(*"), _COMMENT),
}


def foreign_word(word: str, span: Span) -> Complaint:
    advice = JOINING_WORDS.get(word.lower()) or STATEMENT_WORDS[word.lower()]
    return Complaint(span, f"IAL has no `{word}`", advice)
