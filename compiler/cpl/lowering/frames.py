"""The stack. A frame holds what the procedure is about to overwrite, and an earlier activation will want back."""

from compiler import ir
from compiler.cpl import core, objects
from compiler.cpl.lowering.shapes import Shape
from compiler.cpl.lowering.storage import laid_out
from compiler.cpl.lowering.writer import Writer, added
from compiler.ir.walk import assigned, evaluated, nodes, targets

_TOP_OF_STACK = ir.Memory(ir.Type.INTEGER, ir.AddressOf(ir.External(".SP")))


def add_frame(w: Writer) -> None:
    """Puts a push before the body that has been written, and a pop before its return, if the procedure needs them."""
    procedure, link = w.procedure, w.routine.link
    variables = [*w.plan.owned[procedure], *w.plan.captures.get(procedure, ())]
    saved = _saved(w, variables)
    if procedure is w.plan.main or not (saved or w.plan.is_recursive(procedure)):
        return
    offsets, first_pointer = laid_out(saved, objects.LINK + 1)
    size = objects.LINK + 1 + len(offsets)
    shape = w.shapes.new(Shape(procedure.name, None, size, first_pointer, w.storage.slots(variables, offsets)))
    span, frame = procedure.span, ir.Variable("", ir.Type.INTEGER)
    words = {home: ir.Memory(home.type, frame, ir.integer(offset)) for home, offset in offsets.items()}
    push: list[ir.Statement] = [ir.CallLibrary(span, ".PUSH", (shape, link), (frame,), ir.Effect.MEMORY)]
    push += [ir.Assign(span, word, home) for home, word in words.items()]
    words[link] = ir.Memory(link.type, frame, ir.integer(objects.LINK))
    pop: list[ir.Statement] = [ir.Assign(span, frame, _TOP_OF_STACK)]
    pop += [ir.Assign(span, home, word) for home, word in words.items()]
    pop.append(ir.Assign(span, _TOP_OF_STACK, added(frame, size)))
    end = next(position for position, statement in enumerate(w.routine.body) if isinstance(statement, ir.Return))
    w.routine.body[end:end] = pop
    w.routine.body[:0] = push
    w.storage.uses_free_core = True


def _saved(w: Writer, variables: list[core.Variable]) -> list[ir.Place]:
    plan, is_recursive = w.plan, w.plan.is_recursive(w.procedure)

    def is_seen_elsewhere(variable: core.Variable) -> bool:
        is_shown = bool(variable.name) and not w.storage.options.optimise  # To the panel, that is.
        return variable in plan.shared or bool(plan.usages[variable].borrowers) or is_shown

    always = [v for v in variables if v in plan.captured or (is_recursive and is_seen_elsewhere(v))]
    saved = [word for variable in always for word in w.storage.home(variable)]
    if is_recursive:
        own = [*w.temporaries, *(word for variable in variables for word in w.storage.home(variable))]
        saved += _live_after(w.recursive_calls, w.routine.body, own)
    return saved


def _live_after(calls: list[int], body: list[ir.Statement], candidates: list[ir.Place]) -> list[ir.Place]:
    bits = {word: 1 << place for place, word in enumerate(dict.fromkeys(candidates))}

    def set_of(found: tuple[ir.Expression, ...] | list[ir.Expression]) -> int:
        return sum({bits.get(node, 0) for node in found if isinstance(node, ir.Variable)})

    marks = {statement.label: at for at, statement in enumerate(body) if isinstance(statement, ir.Mark)}
    facts = []
    for at, statement in enumerate(body):
        successors = [marks[label] for label in targets(statement)]
        successors += [] if isinstance(statement, ir.Jump | ir.Return | ir.Fail) else [at + 1]
        facts.append((at, set_of(nodes(*evaluated(statement))), set_of(assigned(statement)), successors))
    live, before = [0] * (len(body) + 1), None
    while live != before:
        before = list(live)
        for at, read, written, successors in reversed(facts):
            later = 0
            for successor in successors:
                later |= live[successor]
            live[at] = later & ~written | read
    return [word for word, bit in bits.items() if any(live[call + 1] & bit for call in calls)]
