"""Thunks: the routines that work out an actual parameter each time that its procedure uses it."""

from __future__ import annotations

from dataclasses import replace

from compiler import ir
from compiler.algebraic.bindings import Binding, Exit, Location, Thunk, Use, Value, type_of
from compiler.algebraic.frame import Frame
from compiler.algebraic.tree import Kind


def finish(frame: Frame, side: Frame, result: Value | Location | None, *, has_effects: bool) -> Thunk:
    """Ends the routine that has been written at the `side` of a frame. With no result, it stands for a label."""
    if result:
        word = result.word if isinstance(result, Value) else ir.AddressOf(result.place)
        side.assign(frame.translation.results[word.type], word)
    side.emit(ir.Return(side.span))
    frame.can_run(side.reach.items())
    kind = (result.kind or Kind.REAL) if result else None
    reach = frozenset(side.reach.items())
    return Thunk(kind, ir.AddressOf(side.routine), isinstance(result, Location), has_effects, reach)


def generalised(frame: Frame, binding: Binding, use: Use) -> Binding:
    """A value, a variable or a label as a thunk, for a procedure that has to be ready for any parameter."""
    side = frame.beside(use.name, frame.span)
    result: Value | Location | None
    match binding:
        case Thunk():
            return replace(binding, has_effects=True)
        case Exit(address):
            side.jump(address)
            result = None
        case Value(kind, word):
            result = Value(kind, frame.hold(word))
        case Location(kind, place):
            if not isinstance(place, ir.Variable):
                place = ir.Memory(place.type, frame.hold(ir.AddressOf(place)))
            result = Location(kind, place) if use.is_set or use.is_handed_on else Value(kind, place)
        case _:
            return binding
    return finish(frame, side, result, has_effects=True)


def run(frame: Frame, thunk: Thunk) -> None:
    known = thunk.routine.target if isinstance(thunk.routine, ir.AddressOf) else None
    frame.emit(ir.Call(frame.span, known if isinstance(known, ir.Routine) else thunk.routine))
    frame.can_run(thunk.reach)


def result_of(frame: Frame, thunk: Thunk) -> Value | Location:
    run(frame, thunk)
    word_type, results = type_of(thunk.kind), frame.translation.results
    if thunk.gives_address:
        return Location(thunk.kind, ir.Memory(word_type, frame.hold(results[ir.Type.INTEGER])))
    return Value(thunk.kind, frame.hold(results[word_type]))
