"""Three languages, one IR, and SAP for the 704."""

from importlib import import_module
from typing import TYPE_CHECKING

from compiler.options import Options

if TYPE_CHECKING:
    from compiler.compilation import Compilation, Failure
    from compiler.pipeline import compile_ir, compile_source

__all__ = ["Compilation", "Failure", "Options", "compile_ir", "compile_source"]


def __getattr__(name: str) -> object:
    """The stages load on first use, so that a command that wants only the library starts quickly."""
    if name not in __all__:
        raise AttributeError(name)
    return getattr(import_module("compiler.pipeline" if name.islower() else "compiler.compilation"), name)
