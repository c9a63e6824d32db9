"""What to say of a name that is not defined."""

import re

from assembler.diagnostics import suggest
from assembler.source import Span
from compiler.cpl import core, tree
from compiler.cpl.checking import labels, standard
from compiler.cpl.checking.context import Context
from compiler.cpl.reading.lexer import KEYWORDS
from compiler.cpl.reading.mistakes import case_advice, word_advice

_OTHER_NAMES = {"Abs": "Mod", "Ln": "Log", "Print": "Write"}
_LONGEST_WORD = 40
_MOST_SUGGESTIONS = 20  # Each searches the whole program.


def refuse_undefined(on: Context, node: tree.Name, program: tree.Block) -> core.Expression:
    text = node.text
    if text == "result":
        advice = "write `function F[x] = result of $( … $)`"
        return on.error(node.span, "`result` belongs in a `result of` expression", advice)
    on.undefined.append(text)
    span, word = _word_around(on.report.source.text, node)
    if len(word) > 2:
        first = next((letter for letter in word if not on.scope.find(tree.Name(span, letter))), text)
        return on.error(span, f"`{first}` is not defined", word_advice(word))
    advice = _advice(on, node, program) if len(on.undefined) <= _MOST_SUGGESTIONS else ""
    return on.error(node.span, f"`{text}` is not defined", advice)


def _advice(on: Context, node: tree.Name, program: tree.Block) -> str:
    text, source = node.text, on.report.source
    if text in on.unfinished:
        return "to call it from its own body, put `rec` before its definition"
    if labels.is_anywhere(program, text):
        return f"it is a label in another block. Label that block, as `B: $( … $)`, and write `B at {text}`"
    if text in _OTHER_NAMES:
        return f"CPL calls it `{_OTHER_NAMES[text]}`"
    if text.lower() in KEYWORDS:
        return case_advice(text)
    if later := re.compile(rf"(?:function|routine) +{re.escape(text)} *\[").search(source.text, node.span.end):
        line = source.line_of(Span(*later.span()))
        return f"its definition on line {line} comes too late: move it up, or put both definitions in one `rec $( … $)`"
    known = (
        name
        for name in (*on.scope.visible(), *(name for name in sorted(standard.NAMES) if name[0] == text[0]))
        if len(name) > 1 or name == text.swapcase()
    )
    return suggest(text, known) or f"define it before it is used, at the head of a block, as in `real {text}`"


def _word_around(text: str, node: tree.Name) -> tuple[Span, str]:
    """The run of small letters that a small name is part of."""
    start = node.span.start
    before = re.search("[a-z]*$", text[max(0, start - _LONGEST_WORD) : start])
    rest = re.match("[a-z]+", text[start : start + _LONGEST_WORD])
    if not before or not rest:
        return node.span, ""
    return Span(start - len(before.group()), start + len(rest.group())), before.group() + rest.group()
