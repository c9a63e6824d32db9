"""What is printed about an assembly, other than its listing."""

import re
from collections import Counter
from collections.abc import Sequence

from assembler.assembly import Assembly
from assembler.diagnostics import Diagnostic

MOST_OF_A_KIND = 3
_PARTICULARS = re.compile(r"`[^`]*`|\d+|\b[A-Z]{3}\b|(?<=has no )[a-z, ]+(?=, so 0)")


def condensed(diagnostics: Sequence[Diagnostic], most: int = MOST_OF_A_KIND) -> list[Diagnostic]:
    """Every error, and the first few warnings of each kind. The last of those counts the rest."""
    kinds = [_PARTICULARS.sub("", found.message) if found.severity == "warning" else "" for found in diagnostics]
    totals, seen = Counter(kinds), Counter[str]()
    kept = []
    for found, kind in zip(diagnostics, kinds, strict=True):
        seen[kind] += 1
        if kind and seen[kind] == most < totals[kind]:
            rest = f"{totals[kind] - most:,} more like it"
            kept.append(found._replace(message=f"{found.message} (and {rest}: see `assemble --warnings all`)"))
        elif not kind or seen[kind] <= most:
            kept.append(found)
    return kept


def word_lines(assembly: Assembly) -> str:
    """Each location and its word in octal, in the order assembled, and then the start."""
    lines = [f"{word.location:05o} {word.value:012o}\n" for word in assembly.words]
    return "".join(lines) + f"start {assembly.start:05o}\n"


def summary(assembly: Assembly) -> str:
    """Such as `sum.sap: 35 words from 00144 to 00207, starting at 00144`."""
    locations = [word.location for word in assembly.words]
    programs = f"{len(assembly.programs)} programs, " if len(assembly.programs) > 1 else ""
    extent = f" from {min(locations):05o} to {max(locations):05o}" if locations else ""
    words = f"{len(locations):,} word{'s' * (len(locations) != 1)}"
    return f"{assembly.source.name}: {programs}{words}{extent}, starting at {assembly.start:05o}\n"
