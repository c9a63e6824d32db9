"""Drops a store when every later use of the variable took its value from AC or MQ instead."""

from compiler.analysis.liveness import Liveness
from compiler.codegen.code import Instruction
from compiler.codegen.statements import RoutineWriter
from compiler.ir import Assign, Begin, CallLibrary, Variable
from compiler.ir.statements import Release, Reserve

_STORES = ("STO", "STQ", "STZ", "SLW")


def drop_idle_stores(writer: RoutineWriter, liveness: Liveness) -> None:
    items, before = writer.code.items, liveness.before[writer.routine]
    idle: set[int] = set()
    live = 0
    for position, statement in reversed(list(enumerate(writer.routine.body))):
        if not isinstance(statement, Assign | Begin | CallLibrary | Reserve | Release):
            live = before[position]
            continue
        for place in reversed(range(writer.starts[position], writer.starts[position + 1])):
            item = items[place]
            if not (isinstance(item, Instruction) and item.operand and isinstance(item.operand.target, Variable)):
                continue
            variable = item.operand.target
            if item.operation not in _STORES:
                live |= liveness.bit(variable)
            elif liveness.is_live(variable, live) or (variable.span and not writer.optimise):
                live &= ~liveness.bit(variable)
            else:
                idle.add(place)
    items[:] = [item for place, item in enumerate(items) if place not in idle]
