"""What people write who know FORTRAN or ALGOL, and how the proposal says it."""

import re
from itertools import chain, islice

from assembler.diagnostics import Report
from compiler.acm.characters import END
from compiler.acm.keywords import HEADINGS, content, modules, past_group
from compiler.acm.reading import Statement
from compiler.algebraic.rules import ACM
from compiler.syntax import limits
from compiler.syntax.grammar import Complaint
from compiler.syntax.tokens import NAME, Token

_CONDITIONAL = "write the condition and an arrow: `(X > 0) → Y = 1, (X ≤ 0) → Y = 2`"
_REPETITION = "write `VARY I = 1(1)N`, then the statements to repeat, then `LOOP`"
_JUMP_BACK = "name a statement, and jump back to it: `(X > 0) → GO TO AGAIN`"

# By the start of a statement's first symbol. Spaces mean nothing, so whatever follows a word runs on from it.
_WORDS = {
    "IF|ELSE|THEN": _CONDITIONAL,
    "DO(?=[0-9]|$)|FOR(?!MAT)": _REPETITION,
    "WHILE|REPEAT|UNTIL": _JUMP_BACK,
    "CONTINUE$|NEXT|ENDDO$|ENDFOR$": "`LOOP` ends the statements that a VARY repeats",
    "ENDIF$|BEGIN": "a conditional statement has one module in each arm: for more, use GO TO or a LABEL",
    "END$": "`FINIS` ends a program",
    "CALL": "a subroutine is called by its name alone: `SWAP(A, B)`",
    "DIMENSION": "write `ARRAY A(10), B(5, 5)`",
    "REAL": "symbols are floating-point unless they begin with I to N or Q: `GENERAL (MASS)` declares one",
    "LOGICAL": "write `BOOLEAN (DONE)`",
    "COMMON": "programs share nothing but parameters; the entries of one subroutine share its variables",
    "FORMAT": "`PRINT(X, 4C TEXT)` needs no format",
    "PROCEDURE|ENTRY": "write `SUBROUTINE S(A, B)` or `FUNCTION F(X)`; a program can have several",
    "PAUSE|HALT$|EXIT$": "write `STOP`",
}
_NEEDS_PARENTHESES = re.compile("(INTEGER|BOOLEAN|GENERAL|PRINT|READ)(.+)")


def foreign_word(head: Token) -> Complaint | None:
    for words, advice in _WORDS.items():
        if word := re.match(words, head.text):
            return Complaint(head.span, f"the ACM proposal has no `{word[0]}`", advice)
    if found := _NEEDS_PARENTHESES.fullmatch(head.text):
        example = found[2] if found[2][0].isalpha() else "X"
        return Complaint(head.span, f"the list of `{found[1]}` needs parentheses", f"write `{found[1]}({example}, …)`")
    return None


def check_calls(programs: list[list[Statement]], report: Report) -> None:
    """`END` and `CALL S(X)` have the form of procedure statements."""
    declared = set(ACM.standard)
    for program in programs:
        for statement in map(content, program):
            if statement[0].kind in (*HEADINGS, "LABEL"):
                declared.update(token.text for token in statement)
    complaints = (
        foreign_word(statement[at])
        for statement in chain.from_iterable(programs)
        for at in modules(statement)
        if statement[at].kind == NAME
        and statement[at].text not in declared
        and statement[past_group(statement, at + 1)].kind == END
    )
    for complaint in islice(filter(None, complaints), limits.MOST_SYNTAX_ERRORS):
        report.error(*complaint)
