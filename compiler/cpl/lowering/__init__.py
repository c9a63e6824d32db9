"""From `core` to the IR. `plan` says how variables, recursion and closures are kept."""

from dataclasses import dataclass, field

from compiler import ir
from compiler.cpl import core
from compiler.cpl.lowering.plan import Plan
from compiler.cpl.lowering.procedures import ProcedureWriter
from compiler.cpl.lowering.shapes import Shape, Slot
from compiler.cpl.lowering.storage import Storage
from compiler.options import Options

__all__ = ["Program", "lower_program"]

_LEAST_FREE_CORE = 64


@dataclass(slots=True)
class Program(ir.Program):
    shapes: list[Shape] = field(default_factory=list)  # By their numbers.
    variables: list[Slot] = field(default_factory=list)


def lower_program(main: core.Procedure, options: Options) -> Program:
    storage = Storage(Plan(main, options.core), options)
    for procedure in storage.routines:
        ProcedureWriter(procedure, storage).write()
    reserve = _LEAST_FREE_CORE if storage.uses_free_core else 0
    return Program(storage.routines[main], reserve, shapes=storage.shapes.all, variables=storage.named())
