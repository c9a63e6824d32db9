"""The SHARE Assembly Program."""

from assembler.assembly import Assembly, Word
from assembler.batch import assemble

__all__ = ["Assembly", "Word", "assemble"]
