"""Calls, closures, and the start and end of a procedure."""

from compiler import ir
from compiler.cpl import core, objects, types
from compiler.cpl.core import Procedure, Role
from compiler.cpl.lowering import places
from compiler.cpl.lowering.shapes import Shape
from compiler.cpl.lowering.storage import laid_out
from compiler.cpl.lowering.writer import Words, Writer, integer_at


def call(w: Writer, node: core.Call) -> Words:
    hand_over(w, [word for argument in node.arguments for word in w.value(argument)])
    with w.at(node.span):
        return _call(w, node.procedure, w.storage.routines[node.procedure], node.type)


def invoke(w: Writer, node: core.Invocation) -> Words:
    closure = w.share(w.word(node.closure))
    shape = integer_at(closure, objects.SHAPE)
    arguments = w.share(w.word(node.arguments)) if node.arguments else None
    with w.at(node.span):
        if arguments:
            _check_arity(w, node, integer_at(shape, objects.ARITY), arguments)
            hand_over(w, [arguments])
        w.assign(w.storage.closure, closure)
        return _call(w, node.role, integer_at(shape, objects.ENTRY), node.type)


def closure(w: Writer, node: core.Closure) -> Words:
    procedure, storage = node.procedure, w.storage
    offsets, first_pointer = _captured(w, procedure)
    if procedure not in storage.closure_shapes:
        kind, slots = types.at_run_time(node.type), storage.slots(w.plan.captures[procedure], offsets)
        shape = Shape(
            f"{kind} {procedure.name}", kind, objects.CONTENTS + len(offsets), first_pointer, slots, is_closure=True
        )
        entry = ir.AddressOf(storage.routines[procedure])
        storage.closure_shapes[procedure] = w.shapes.new(shape, kind.described, ir.integer(procedure.arity), entry)
    if not offsets:
        return [w.shapes.constant(procedure.name, storage.closure_shapes[procedure])]
    return [w.enclose(storage.closure_shapes[procedure], list(offsets))]


def begin(w: Writer) -> None:
    """Takes the arguments, and swaps in the free variables of a closure."""
    procedure, storage = w.procedure, w.storage
    if procedure.role is not Role.DIRECT:
        for home, offset in _captured(w, procedure)[0].items():
            w.assign(home, ir.Memory(home.type, storage.closure, ir.integer(offset)))
        w.clear([storage.closure])
    registers = storage.registers(word for parameter in procedure.parameters for word in parameter.type.words)
    given = iter(registers)
    for parameter in procedure.parameters:
        places.define(w, parameter, [next(given) for _ in parameter.type.words])
        w.dying += storage.home(parameter)
    w.clear(registers)


def hand_over(w: Writer, words: Words) -> None:
    w.assign_all(w.storage.registers(word.type for word in words), words)


def _call(w: Writer, callee: Procedure | Role, target: ir.Routine | ir.Expression, result: types.Type) -> Words:
    if w.plan.may_enter(callee, w.procedure):
        w.recursive_calls.append(len(w.routine.body))
    w.emit(ir.Call(w.span, target))
    if result is types.NOTHING and w.plan.may_jump_out(callee):
        w.catch_jump()
    registers = w.storage.registers(result.words)
    words = [w.hold(register) for register in registers]
    w.clear(registers)
    return words


def _check_arity(w: Writer, node: core.Invocation, arity: ir.Expression, arguments: ir.Expression) -> None:
    if w.checks:
        count: ir.Expression = ir.Binary(
            ir.Operator.SUBTRACT, integer_at(arguments, objects.SIZE), ir.integer(objects.MEMBERS)
        )
        if isinstance(node.arguments, core.NewList):
            count = ir.integer(len(node.arguments.members))
        name = node.name.strip("`") if node.name != "this" else f"the {node.role.value}"
        fits, is_set = ir.Label(), ir.Label()
        w.branch(ir.Relation.EQUAL, arity, count, fits)
        w.branch(ir.Relation.UNEQUAL, arity, ir.integer(objects.NO_ARITY), is_set)
        w.emit(ir.Fail(w.span, f"{name} is called before it has been set"))
        w.mark(is_set)
        w.emit(ir.Fail(w.span, f"{name} takes another number of parameters", arity))
        w.mark(fits)


def _captured(w: Writer, procedure: Procedure) -> tuple[dict[ir.Place, int], int]:
    return laid_out(
        [word for variable in w.plan.captures[procedure] for word in w.storage.home(variable)], objects.CONTENTS
    )
