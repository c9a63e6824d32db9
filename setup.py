"""Compiles the CPU with Cython. Where that cannot be done, the install goes on and the same source runs as Python.

Cython neither inlines a function from another module nor knows that a Python constant is constant, and the CPU's speed
depends on both. So its modules are first joined into one, with each constant written out as a number. The three names
of `machine/cpu/uncompiled.py` get their Cython form here.
"""

import ast
import inspect
import sys
from importlib import import_module
from itertools import product
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.errors import CompileError

DIRECTIVES = {"language_level": 3, "boundscheck": False, "wraparound": False, "cdivision": True, "infer_types": True}
UNIX_FLAGS = ["-O2", "-g0", "-fwrapv", "-DCYTHON_INLINE=inline __attribute__((always_inline))"]
GCC_FLAGS = ["-fno-tree-vectorize", "-fno-tree-pre"]  # Each costs a short handler more than it saves.

PROLOGUE = """
cimport cython
from cython cimport bint, cclass, cfunc, longlong, uchar, ushort

cdef extern from *:
    bint rarely "unlikely" (bint) noexcept

ctypedef void (*Handler)(Registers, long long, long long) noexcept
"""
HANDLER = """
cdef void handler_{op}_{traits}_{watching}(Registers r, long long location, long long left) noexcept:
    carry_on({op}, {time}, {traits}, {watching}, r, location, left)
"""
CHOOSER = "cdef Handler handler(int op, bint watching, bint tagged) noexcept:"
CHOICE = "    if op == {op} and watching == {watching} and tagged == {tagged}: return handler_{op}_{traits}_{watching}"


def expression(text):
    return ast.parse(text, mode="eval").body


def literal(value):
    """Cython would make a Python object of a bare number that needs more than 32 bits."""
    return expression(str(value) if abs(value) < 2**31 else f"cython.cast(cython.longlong, {value})")


class Flatten(ast.NodeTransformer):
    """Makes one module ready to be joined to the others."""

    def __init__(self, module, joined):
        self.names = vars(module)
        self.supplied = ["cython", "machine.cpu.uncompiled", *joined]

    def visit_Import(self, node):
        return None if node.names[0].name in self.supplied else node

    def visit_ImportFrom(self, node):
        return None if node.module in self.supplied else node

    def visit_FunctionDef(self, node):
        if "cfunc" in map(ast.unparse, node.decorator_list) and ast.unparse(node.returns) != "bytes":
            node.decorator_list += map(expression, ["cython.inline", "cython.exceptval(check=False)"])
        return self.generic_visit(node)

    def visit_arg(self, node):
        """Cython tests for None at every call, unless None is allowed."""
        if node.annotation and ast.unparse(node.annotation) == "Registers":
            node.annotation = expression("Registers | None")
        return node

    def visit_Call(self, node):
        """Cython's compiler knows `cython.array(kind, length)` only as `kind[length]`, which mypy refuses."""
        if ast.unparse(node.func) == "cython.array":
            node = ast.Subscript(*node.args, ast.Load())
        return self.generic_visit(node)

    def visit_Name(self, node):
        return self.folded(node) if isinstance(node.ctx, ast.Load) else node

    def visit_BinOp(self, node):
        return self.folded(node)

    def visit_Attribute(self, node):
        return self.folded(node, "Op")

    def folded(self, node, *namespaces):
        """The number that an expression stands for, if it is made of constants alone."""
        names = {each.id for each in ast.walk(node) if isinstance(each, ast.Name)}
        if all(name in namespaces or type(self.names.get(name)) is int for name in names):
            value = eval(ast.unparse(node), self.names)
            if type(value) is int:
                return literal(value)
        return self.generic_visit(node)


def handlers(codes):
    """Copies of `carry_on` for each operation. The C compiler prunes each to its own case."""
    forms = [
        {
            "op": op,
            "time": codes.CYCLES[op],
            "traits": codes.traits_of(op, tagged),
            "watching": watching,
            "tagged": tagged,
        }
        for op, watching, tagged in product(codes.DECODED, (0, 1), (0, 1))
    ]
    return [*dict.fromkeys(map(HANDLER.format_map, forms)), CHOOSER, *map(CHOICE.format_map, forms), "    return NULL"]


def joined_source():
    sys.path.insert(0, str(Path(__file__).resolve().parent))
    cpu = import_module("machine.cpu")
    joined = [f"machine.cpu.{name}" for name in cpu.JOINED]
    modules = map(import_module, joined)
    trees = [Flatten(module, joined).visit(ast.parse(inspect.getsource(module))) for module in modules]
    parts = [PROLOGUE, *map(ast.unparse, trees), *handlers(import_module("machine.cpu.codes"))]
    return "\n".join([*parts, f"DIGEST = {cpu.digest()}\n"])


class BuildCpu(build_ext):
    def build_extension(self, extension):
        source = Path(self.build_temp, "_compiled.pyx")
        source.parent.mkdir(parents=True, exist_ok=True)
        source.write_text(joined_source(), encoding="utf-8")
        (translated,) = cythonize(
            Extension(extension.name, [str(source)]), compiler_directives=DIRECTIVES, force=True, quiet=True
        )
        extension.sources = translated.sources
        if self.compiler.compiler_type == "unix":
            extension.extra_compile_args = UNIX_FLAGS + GCC_FLAGS * self.accepts(GCC_FLAGS)
        super().build_extension(extension)

    def accepts(self, flags):
        probe = Path(self.build_temp, "probe.c")
        probe.write_text("int probe;\n")
        try:
            self.compiler.compile([str(probe)], output_dir=self.build_temp, extra_postargs=flags)
        except CompileError:
            return False
        return True


setup(ext_modules=[Extension("machine.cpu._compiled", [], optional=True)], cmdclass={"build_ext": BuildCpu})
