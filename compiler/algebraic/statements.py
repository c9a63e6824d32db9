"""Statements (Report, II.D), and the body that they make up."""

from __future__ import annotations

from compiler import ir
from compiler.algebraic import calls, conditions, functions, jumps, loops, machine_code, tree, variables
from compiler.algebraic.frame import Frame
from compiler.algebraic.scopes import substatements


def write(frame: Frame, statement: tree.Statement, successor: ir.Label | None = None) -> None:
    """Within `converge`, a statement that names no successor of its own goes on to `successor`."""
    match statement:
        case tree.Assignment():
            frame.begin(statement.span)
            variables.assign(frame, statement.variable, statement.value)
        case tree.Call():
            frame.begin(statement.span)
            calls.statement(frame, statement)
        case tree.For():
            loops.write(frame, statement, lambda: write(frame, statement.statement))
        case tree.Compound() if successor is None or _acts(statement):
            for part in statement.statements:
                write(frame, part)
        case tree.Converge():
            _converge(frame, statement)
        case _:
            _direct(frame, statement, successor)
            return
    if successor:
        frame.jump(successor)


def write_entry(frame: Frame) -> set[int]:
    """Writes those statements of a procedure that its entry can reach, and gives their places in the body."""
    activation, body = frame.activation, frame.scope.body
    assert activation.entrance
    if frame.scope.machine_code:
        machine_code.write(frame, frame.scope.machine_code)
        return set(range(len(body)))
    labelled = frame.scope.labels.own.get(activation.entrance.entry.label.text)
    start = activation.target(labelled) if labelled else None
    written: dict[int, list[ir.Statement]] = {}
    for place in activation.reached:
        if place < len(body) and place not in written:
            code = frame.routine.body = written[place] = []
            write(frame, body[place])
            if not (code and isinstance(code[-1], ir.Jump | ir.Return | ir.Stop)):
                activation.reached.append(place + 1)
    code = frame.routine.body = [statement for place in sorted(written) for statement in written[place]]
    if start and not (isinstance(code[0], ir.Mark) and code[0].label is start):
        code.insert(0, ir.Jump(activation.entrance.entry.span, start))
    if not (code and isinstance(code[-1], ir.Jump | ir.Return | ir.Stop)):
        frame.emit(ir.Return(frame.span))
    return set(written)


def check_declarations(frame: Frame) -> None:
    """A function or a switch that nothing uses has to be right too."""
    jumps.check_switches(frame.beside("", frame.span))
    for declaration in frame.scope.all(tree.FunctionDeclaration).values():
        functions.declared(frame, declaration).check(declaration.span)


def _direct(frame: Frame, statement: tree.Statement, successor: ir.Label | None) -> None:
    """The statements that say for themselves where control goes."""
    match statement:
        case tree.Labelled():
            frame.emit(ir.Mark(statement.span, frame.activation.label(statement)))
            write(frame, statement.statement, successor)
        case tree.If():
            _conditional(frame, (statement,), successor)
        case tree.Alternative():
            _conditional(frame, statement.arms, successor)
        case tree.GoTo():
            frame.begin(statement.span)
            jumps.go_to(frame, statement.designation)
        case tree.Copy():
            outer, frame.labels = frame.labels, frame.scope.copies[id(statement)]
            for part in statement.statements:
                write(frame, part, successor)
            frame.labels = outer
        case tree.Stop():
            frame.begin(statement.span)
            frame.note_effect()
            frame.emit(ir.Stop(statement.span))
        case tree.Return():
            frame.begin(statement.span)
            frame.emit(ir.Return(statement.span))
            if frame.activation.entrance is None:
                wording = frame.rules.wording
                message = f"this is not in a {wording.procedure}, so there is nowhere to return to"
                frame.error(statement.span, message, f"`{wording.stop}` ends the program")


def _conditional(frame: Frame, arms: tuple[tree.If, ...], successor: ir.Label | None) -> None:
    past = ir.Label()
    for arm in arms:
        otherwise = past if arm is arms[-1] else ir.Label()
        frame.begin(arm.span)
        conditions.jump_if(frame, arm.condition, False, otherwise)
        write(frame, arm.statement, successor)
        if otherwise is not past:
            frame.jump(past)
        frame.mark(otherwise)


def _converge(frame: Frame, statement: tree.Converge) -> None:
    past, governed, labels = ir.Label(), statement.statement, frame.labels
    while isinstance(governed, tree.Labelled) or _is_one_copy(governed):
        if isinstance(governed, tree.Labelled):
            frame.emit(ir.Mark(governed.span, frame.activation.label(governed)))
        else:
            frame.labels = frame.scope.copies[id(governed)]
        (governed,) = substatements(governed)
    for part in governed.statements if isinstance(governed, tree.Compound) else (governed,):
        write(frame, part, past)
    frame.labels = labels
    frame.mark(past)


def _is_one_copy(statement: tree.Statement) -> bool:
    return isinstance(statement, tree.Copy) and len(statement.statements) == 1


def _acts(compound: tree.Compound) -> bool:
    """One declaration of several arrays is a compound too."""
    return not compound.statements or any(not isinstance(part, tree.Declaration) for part in compound.statements)
