"""Compile, assemble and run programs for the IBM 704, from a script or a notebook.

>>> import ial704
>>> ial704.run("print(6 × 7)").numbers
[42]
"""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ial704.api import InputError, Program, Result, SourceError, assemble, compile, run

__all__ = ["InputError", "Program", "Result", "SourceError", "assemble", "compile", "run"]


def __getattr__(name: str) -> object:
    """The command line lives in this package too, and should not have to load the API."""
    if name not in __all__:
        raise AttributeError(f"module 'ial704' has no attribute {name!r}")
    from ial704 import api

    return getattr(api, name)


def __dir__() -> list[str]:
    return __all__
