"""The symbol table and cross-reference, which UA SAP did not print."""

from collections import defaultdict
from collections.abc import Iterator
from textwrap import wrap

from assembler.assembly import Program
from assembler.symbols import RELOCATABLE, Definition
from assembler.usage import usages

HEADINGS = " SYMBOL   OCTAL  DECIMAL  KIND   LINE"
WIDTH = 110


def symbol_lines(program: Program, *, uses: bool = False) -> Iterator[str]:
    """Each symbol with its value and the source line that defines it, and with `uses` the lines that refer to it."""
    used_on = _lines_of_use(program) if uses else {}
    yield ""
    yield HEADINGS + ("  USED ON LINES" if uses else "")
    rows = [(entry.name, entry.key, _row(entry, "")) for entry in program.definitions]
    rows += [(entry.name, entry.key, _row(entry, "DEF")) for entry in program.defaults]
    rows += [(key, key, f" {key:7}  {'':14}  NONE") for key in program.undefined]
    for _, key, row in sorted(rows):
        lines = wrap(" ".join(map(str, used_on.get(key, ()))), WIDTH - len(HEADINGS)) or [""]
        for index, numbers in enumerate(lines):
            yield f"{'' if index else row:{len(HEADINGS)}}  {numbers}".rstrip()


def _row(definition: Definition, kind: str) -> str:
    kind = kind or ("REL" if definition.value & RELOCATABLE else "ABS")
    return f" {definition.name:7}  {definition.address:05o}  {definition.address:7}  {kind:4} {definition.line or '':6}"


def _lines_of_use(program: Program) -> dict[str, list[int]]:
    lines: defaultdict[str, set[int]] = defaultdict(set)
    for usage in usages(entry.card for entry in program.entries if not entry.continues):
        for reference in usage.uses:
            lines[reference.key].add(usage.card.line)
    return {key: sorted(numbers) for key, numbers in lines.items()}
