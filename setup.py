"""Compiles the CPU with Cython. Where that cannot be done, the install goes on and the same source runs as Python.

Cython neither inlines a function from another module nor knows that a Python constant is constant, and the CPU's speed
depends on both. So its modules are first joined into one, with each constant written out as a number.
"""

import ast
import inspect
import sys
from importlib import import_module
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

DIRECTIVES = {
    "language_level": 3,
    "boundscheck": False,
    "wraparound": False,
    "cdivision": True,
    "infer_types": True,
    "legacy_implicit_noexcept": True,
}
GCC_FLAGS = ["-O2", "-g0", "-fno-tree-vectorize", "-fallow-store-data-races"]


class Flatten(ast.NodeTransformer):
    """Writes out one module's constants, and drops its imports from the modules that are joined to it."""

    def __init__(self, module, joined):
        self.names = vars(module)
        self.joined = joined

    def visit_ImportFrom(self, node):
        return None if node.module in self.joined else node

    def visit_Name(self, node):
        value = self.names.get(node.id)
        return literal(value) if isinstance(node.ctx, ast.Load) and type(value) is int else node

    def visit_Attribute(self, node):
        if isinstance(node.value, ast.Name) and node.value.id == "Op":
            return literal(getattr(self.names["Op"], node.attr))
        return self.generic_visit(node)


def literal(value):
    """Cython would make a Python object of a bare number that needs more than 32 bits."""
    text = str(value) if abs(value) < 2**31 else f"cython.cast(cython.longlong, {value})"
    return ast.parse(text, mode="eval").body


def joined_source():
    sys.path.insert(0, str(Path(__file__).resolve().parent))
    cpu = import_module("machine.cpu")
    joined = [f"machine.cpu.{name}" for name in cpu.JOINED]
    modules = map(import_module, joined)
    trees = [Flatten(module, joined).visit(ast.parse(inspect.getsource(module))) for module in modules]
    return "\n".join([*map(ast.unparse, trees), f"DIGEST = {cpu.digest()}\n"])


class BuildCpu(build_ext):
    def build_extension(self, extension):
        source = Path(self.build_temp, "_compiled.py")
        source.parent.mkdir(parents=True, exist_ok=True)
        source.write_text(joined_source(), encoding="utf-8")
        (translated,) = cythonize(
            Extension(extension.name, [str(source)]), compiler_directives=DIRECTIVES, force=True, quiet=True
        )
        extension.sources = translated.sources
        if self.compiler.compiler_type == "unix":
            extension.extra_compile_args = GCC_FLAGS
        super().build_extension(extension)


setup(ext_modules=[Extension("machine.cpu._compiled", [], optional=True)], cmdclass={"build_ext": BuildCpu})
