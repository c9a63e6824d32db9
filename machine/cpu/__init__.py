"""The central processing unit, in Cython's pure-Python mode.

`setup.py` joins the modules named in JOINED and compiles them as `_compiled`. That is used only if it was built from
the sources as they now stand. Otherwise the same sources run as plain Python, and WHY_SLOW says why.
"""

import os
import zlib
from importlib import import_module
from typing import TYPE_CHECKING

JOINED = ("registers", "fixed", "floating", "copying", "execute", "loop", "processor")
_CONSTANTS = ("codes", "uncompiled", "../instructions", "../words")


def digest() -> int:
    """A checksum of every source that goes into the compiled module."""
    total = 0
    for name in JOINED + _CONSTANTS:
        # Not pathlib, which takes longer to import than all of this package.
        with open(f"{__path__[0]}/{name}.py", "rb") as source:  # noqa: PTH123
            total = zlib.crc32(source.read(), total)
    return total


def _obstacle() -> str | None:
    if os.environ.get("IAL704_UNCOMPILED"):
        return "IAL704_UNCOMPILED is set"
    try:
        built_from = import_module("machine.cpu._compiled").DIGEST
    except ImportError:
        return "install it again where there is a C compiler"
    return None if built_from == digest() else "its source has changed since it was built, so run make again"


_OBSTACLE = _obstacle()
WHY_SLOW = _OBSTACLE and f"the 704's CPU is running uncompiled, some hundreds of times slower: {_OBSTACLE}"

if TYPE_CHECKING or WHY_SLOW:
    from machine.cpu.processor import Processor
else:
    from machine.cpu._compiled import Processor

__all__ = ["WHY_SLOW", "Processor"]
