"""Every stage of a compilation as text, and the listing that sets them side by side."""

from collections.abc import Iterator
from dataclasses import fields, is_dataclass
from enum import Enum
from itertools import groupby

from assembler import Word
from assembler.source import Source, Span
from compiler.codegen import words_of
from compiler.compilation import Compilation
from compiler.ir.printing import Printer
from compiler.syntax.limits import room_to_recurse
from machine.instructions import decode
from machine.words import SIGN, address_of, decrement_of, tag_of

_HEADING = "LOCATION  WORD              CYCLES  CARD"
_CARD_COLUMN = _HEADING.index("CARD")
_VARYING = ("FAD", "FSB", "UFA", "UFS", "ALS", "ARS", "LLS", "LRS", "LGL", "RQL")


def emit(compilation: Compilation, stage: str) -> str:
    """The `tree`, the `ir` or the `sap`."""
    with room_to_recurse():
        if stage == "tree":
            return "".join(row + "\n" for row in _tree(compilation.tree, compilation.source, "", ""))
        if stage == "ir":
            printer = Printer()
            return "\n".join(printer.routine(routine, compilation.source) for routine in compilation.routines)
    return compilation.sap


def listing(compilation: Compilation) -> str:
    """Each source statement over its cards, their words and their cycles; then a map of core."""
    return "".join(row.rstrip() + "\n" for row in (_HEADING, *_cards(compilation), "", *_map(compilation)))


def _tree(node: object, source: Source, indent: str, role: str) -> Iterator[str]:
    if is_dataclass(node):
        span = getattr(node, "span", None)
        place = f"  ({source.line_of(span)}:{source.column_of(span)})" if isinstance(span, Span) else ""
        parts = [(part.name, getattr(node, part.name)) for part in fields(node) if part.repr]
        parts = [(name, value) for name, value in parts if not isinstance(value, Span) and value not in (None, (), [])]
        leaves = "".join(f" {name}={_leaf(value)}" for name, value in parts if _is_leaf(value))
        yield f"{indent}{role}{type(node).__name__}{leaves}{place}"
        for name, value in parts:
            if not _is_leaf(value):
                yield from _tree(value, source, indent + "  ", f"{name}: ")
    elif isinstance(node, list | tuple):
        yield f"{indent}{role or '-'}".rstrip()
        for item in node:
            if not isinstance(item, Span):
                yield from _tree(item, source, indent + "  ", "")
    else:
        yield f"{indent}{role}{'(empty)' if node is None else _leaf(node)}"


def _is_leaf(value: object) -> bool:
    return not (is_dataclass(value) or isinstance(value, list | tuple))


def _leaf(value: object) -> str:
    return value.name.lower() if isinstance(value, Enum) else repr(value) if isinstance(value, str) else str(value)


def _cards(compilation: Compilation) -> Iterator[str]:
    source, generated = compilation.source, compilation.generated
    words = {line: list(made) for line, made in groupby(compilation.assembly.words, lambda word: word.line)}
    starts, shown = set(generated.statement_cards), None
    for position, card in enumerate(generated.cards):
        is_remark = card.text[7:10] == "REM"
        if position in starts and is_remark and card.span and card.span != shown:
            shown, line = card.span, source.line_of(card.span)
            yield ""
            yield from (f"{line + n:>5} | {row}" for n, row in enumerate(_rows(source.excerpt(card.span))))
        elif position + 1 in words:
            first, *rest = words[position + 1]
            yield f"{_word(first)}  {cycles_of(first, card.text):>6}  {card.text}"
            yield from map(_word, rest)
        else:
            yield " " * _CARD_COLUMN + card.text


def _rows(text: str) -> list[str]:
    return ["".join(c if c.isprintable() else " " for c in row).strip() for row in text.split("\n")]


def _word(word: Word) -> str:
    value = word.value
    prefix = f"{'-' if value & SIGN else ' '}{value >> 33 & 3}"
    return f"   {word.location:05o}  {prefix} {decrement_of(value):05o} {tag_of(value)} {address_of(value):05o}"


def cycles_of(word: Word, card: str) -> str:
    """A plus marks a time that depends on the data."""
    row = decode(word.value, extended=True)
    if row is None or row.mnemonic != card[7:10]:
        return ""
    return f"{row.cycles}{'+' if row.mnemonic in _VARYING else ' '}"


def _map(compilation: Compilation) -> Iterator[str]:
    symbols, generated = compilation.assembly.symbols, compilation.generated
    parts = [(0, "the loader's")]
    parts += [(symbols[symbol], f"code of {routine.name}") for routine, symbol in generated.routine_symbols.items()]
    after = [word.location for word in compilation.assembly.words if word.line > generated.constants_card]
    library = [word.location for word in compilation.assembly.words if word.line > generated.library_card]
    parts += [(after[0], "constants"), (library[0], "run-time library")] if library else []
    for stored, symbol in generated.storage.items():
        start = symbols[symbol] - (words_of(stored) if compilation.layout.descends(stored) else 0)
        scope = f" in {stored.scope}" if stored.scope else ""
        parts.append((start, f"{symbol:6}  {stored.name}{scope}" if stored.span and stored.name else "working space"))
    parts += [(symbols[".LINES"], "source lines")] if ".LINES" in symbols else []
    parts.append((symbols[".FREE"], "stack and heap" if compilation.program.reserve else "free"))
    parts.sort(key=lambda part: part[0])
    yield "MAP OF CORE"
    yield "    FROM     TO   WORDS"
    merged = [next(run) for _, run in groupby(parts, lambda part: part[1])]
    for (start, what), (end, _) in zip(merged, [*merged[1:], (compilation.options.core, "")], strict=True):
        if end > start:
            yield f"   {start:05o}  {end - 1:05o}  {end - start:>6}  {what}"
