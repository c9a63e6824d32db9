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
from Cython.Compiler.Errors import CompileError as CythonError
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.errors import CompileError

DIRECTIVES = {
    "language_level": 3,
    "boundscheck": False,
    "wraparound": False,
    "cdivision": True,
    "infer_types": True,
    "warn.unreachable": False,
}
UNIX_FLAGS = ["-O2", "-g0", "-fwrapv", "-Wno-unused", "-DCYTHON_INLINE=inline __attribute__((always_inline))"]
GCC_FLAGS = ["-fno-tree-vectorize", "-fno-tree-pre"]  # Each costs a short handler more than it saves.

PROLOGUE = """
from typing import Optional

cimport cython
from cython cimport bint, cclass, cfunc, longlong, uchar, ushort

cdef extern from *:
    bint rarely "unlikely" (bint) noexcept

ctypedef void (*Handler)(Registers, long long, long long) noexcept
"""
HANDLER = """
cdef void {name}(Registers r, long long location, long long left) noexcept:
    carry_on_{op}({op}, {time}, {traits}, {watching}, {tag}, r, location, left)
"""
CHOOSER = """
cdef Handler[{count}] HANDLERS = [{names}]

cdef Handler handler(int op, bint watching, int tag) noexcept:
    return HANDLERS[(op * 2 + watching) * {tags} + tag]
"""


def expression(text):
    return ast.parse(text, mode="eval").body


def names_in(node):
    return {each.id for each in ast.walk(node) if isinstance(each, ast.Name)}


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
            node.annotation = expression("Optional[Registers]")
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
        if all(name in namespaces or type(self.names.get(name)) is int for name in names_in(node)):
            value = eval(ast.unparse(node), self.names)
            if type(value) is int:
                return literal(value)
        return self.generic_visit(node)


class Specialise(ast.NodeTransformer):
    """Keeps one operation's branch. The C compiler would drop the others too, but only after inlining them all."""

    NAMES = ("execute", "carry_on")

    def __init__(self, op):
        self.op = op

    def visit_FunctionDef(self, node):
        node.name += f"_{self.op}"
        return self.generic_visit(node)

    def visit_Name(self, node):
        return expression(f"{node.id}_{self.op}") if node.id in self.NAMES else node

    def visit_If(self, node):
        if names_in(node.test) != {"op"}:
            return self.generic_visit(node)
        branch = node.body if eval(ast.unparse(node.test), {"op": self.op}) else node.orelse
        return self.generic_visit(ast.Module(branch, [])).body


def handlers(codes, general):
    """A function for each operation and kind of tag, watching and not, and the table from which they are chosen."""
    yield from (ast.unparse(Specialise(op).visit(ast.parse(general))) for op in codes.DECODED)
    names, definitions = [], {}
    for op, watching, written_tag in product(range(codes.OPERATIONS), (0, 1), range(codes.TAGS)):
        tag = codes.known_tag(written_tag, watching)
        name = f"handler_{op}_{watching}_{tag % codes.TAGS}"
        names.append(name if op in codes.DECODED else "NULL")
        facts = {"op": op, "time": codes.CYCLES[op], "traits": codes.TRAITS[op], "watching": watching, "tag": tag}
        definitions[name] = HANDLER.format(name=name, **facts) * (op in codes.DECODED)
    yield from definitions.values()
    yield CHOOSER.format(count=len(names), names=", ".join(names), tags=codes.TAGS)


def joined_source():
    sys.path.insert(0, str(Path(__file__).resolve().parent))
    cpu = import_module("machine.cpu")
    joined = [f"machine.cpu.{name}" for name in cpu.JOINED]
    parts, general = [PROLOGUE], []
    for module in map(import_module, joined):
        for node in Flatten(module, joined).visit(ast.parse(inspect.getsource(module))).body:
            (general if getattr(node, "name", None) in Specialise.NAMES else parts).append(ast.unparse(node))
    parts += handlers(import_module("machine.cpu.codes"), "\n".join(general))
    return "\n".join([*parts, f"DIGEST = {cpu.digest()}\n"])


class BuildCpu(build_ext):
    def build_extension(self, extension):
        source = Path(self.build_temp, "_compiled.pyx")
        source.parent.mkdir(parents=True, exist_ok=True)
        source.write_text(joined_source(), encoding="utf-8")
        try:
            (translated,) = cythonize(
                Extension(extension.name, [str(source)]), compiler_directives=DIRECTIVES, force=True, quiet=True
            )
        except CythonError as error:
            raise CompileError(f"Cython could not translate {error}") from None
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
