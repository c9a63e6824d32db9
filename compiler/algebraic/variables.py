"""Reading and setting variables, simple and subscripted (Report, II.C.2 and 3, and II.D.1)."""

from __future__ import annotations

from collections.abc import Sequence

from assembler.source import Span
from compiler import ir
from compiler.algebraic import arithmetic, effects, expressions, names, thunks, tree
from compiler.algebraic.bindings import (
    NO_VALUE,
    ZERO,
    Binding,
    Dimension,
    Location,
    Partial,
    Role,
    Section,
    Thunk,
    Unknown,
    Value,
    type_of,
)
from compiler.algebraic.frame import Frame
from compiler.algebraic.scopes import name_of
from compiler.algebraic.tree import Kind
from compiler.ir import Operator


def is_element(frame: Frame, node: tree.Subscripted | tree.Call) -> bool:
    if isinstance(node, tree.Subscripted):
        return True
    found = names.meaning(frame, node.name) if frame.rules.round_subscripts else None
    return found is not None and names.role_of(found) is Role.ARRAY


def is_variable(frame: Frame, node: tree.Expression) -> bool:
    if isinstance(node, tree.Name):
        binding = frame.names.get(node.text)
        is_value = isinstance(binding, Value) or (isinstance(binding, Thunk) and not binding.gives_address)
        return not is_value and not names.bare_call(frame, node)
    return isinstance(node, tree.Subscripted | tree.Call) and is_element(frame, node)


def is_boolean(frame: Frame, node: tree.Expression) -> bool:
    return isinstance(node, tree.Name) and frame.is_local(node.text) and frame.scope.kind(node.text) is Kind.BOOLEAN


def subscripts_of(node: tree.Subscripted | tree.Call) -> tuple[tree.Expression | None, ...]:
    return node.subscripts if isinstance(node, tree.Subscripted) else node.positions


def load(frame: Frame, node: tree.Formal, *, exact: bool = False) -> Value:
    name = name_of(node)
    found = fetch(frame, scalar(frame, node) if isinstance(node, tree.Name) else _element(frame, node))
    formal = frame.names.get(name.text)
    if formal or found.kind:  # A name that has had an error needs no warning too.
        frame.note(name)
    if formal is None or not frame.rules.declares_formals:
        return found
    if declared := names.formal_kind(frame, name):
        return arithmetic.convert(frame, found, declared, node.span)
    if isinstance(formal, Unknown) and formal.use:
        formal.use.is_exact |= exact
    is_loose = found.kind in (Kind.INTEGER, Kind.BIT) and formal is frame.activation.formals.get(name.text)
    return Value(Kind.REAL, arithmetic.floated(found.word)) if is_loose and not exact else found


def fetch(frame: Frame, binding: Binding) -> Value:
    match binding:
        case Location(kind, place):
            return Value(kind, place)
        case Value():
            return binding
        case Thunk():
            return fetch(frame, thunks.result_of(frame, binding))
    return NO_VALUE


def locate(frame: Frame, node: tree.Expression) -> Location:
    """Where an assignment is to go. The caller notes that it is set."""
    found: Binding = Unknown()
    if isinstance(node, tree.Name):
        found = scalar(frame, node)
    elif isinstance(node, tree.Subscripted | tree.Call):
        found = _element(frame, node)
    if isinstance(found, Thunk):
        found = thunks.result_of(frame, found)
    if isinstance(found, Location):
        return found
    if not isinstance(found, Unknown) or not isinstance(node, tree.Formal):
        frame.error(node.span, "this is not a variable, so it cannot be given a value", "write a variable here")
    return Location(None, ir.Variable("", ir.Type.REAL))


def assign(frame: Frame, variable: tree.Expression, source: tree.Expression) -> None:
    location = locate(frame, variable)
    if effects.has_any(frame, source):
        location = _pinned(frame, location)
    store(frame, variable, location, expressions.converted(frame, source, kind_of(frame, variable, location)))


def kind_of(frame: Frame, variable: tree.Expression, location: Location) -> Kind | None:
    return (isinstance(variable, tree.Formal) and names.formal_kind(frame, name_of(variable))) or location.kind


def store(frame: Frame, variable: tree.Expression, location: Location, value: Value) -> None:
    value = arithmetic.convert(frame, value, kind_of(frame, variable, location), variable.span)
    frame.assign(location.place, arithmetic.convert(frame, value, location.kind, variable.span).word)
    if isinstance(variable, tree.Formal):
        frame.note(name_of(variable), is_set=True)


def scalar(frame: Frame, name: tree.Name) -> Binding:
    match found := names.meaning(frame, name):
        case None:
            return names.local(frame, name)
        case Unknown():
            names.claim(frame, name, found, Role.VALUE)
            return found
        case Value() | Location() | Thunk() if names.role_of(found) is Role.VALUE:
            return found
        case Section():
            example = frame.rules.wording.element.format(name.text, ", ".join("1" * found.fixed.count(None)))
            advice = f"name one of its elements, such as `{example}`"
        case Partial():
            advice = f"give it its parameters, as in `{name.text}(…)`"
        case _:
            advice = "give the variable a name of its own"
    frame.error(name.span, f"`{name.text}` is {names.describe(found)}, not a simple variable", advice)
    return Unknown()


def array(frame: Frame, node: tree.Formal, positions: int | None) -> Section | None:
    """The array that a name stands for, if it has that many positions."""
    name = name_of(node)
    found = names.meaning(frame, name) or names.absent_formal(frame, name)
    if isinstance(found, Unknown):
        names.claim(frame, name, found, Role.ARRAY, positions)
    elif isinstance(found, Section) and positions in (None, found.fixed.count(None)):
        return found
    elif isinstance(found, Section):
        wanted = names.count(found.fixed.count(None), "subscript")
        message = f"`{name.text}` takes {wanted}, but here it has {positions}"
        frame.error(node.span, message, "give one subscript for each dimension, with commas between them")
    else:
        _not_an_array(frame, name, found or names.applied(frame, name))
    return None


def element_at(frame: Frame, name: tree.Name, section: Section, given: Sequence[ir.Expression], span: Span) -> Location:
    """The element whose open positions have these subscripts, which are checked."""
    remaining, subscripts = iter(given), []
    moves = effects.of_binding(frame, section)
    for dimension, part in zip(section.dimensions, section.fixed, strict=True):
        word = next(remaining) if part is None else arithmetic.fixed(frame, fetch(frame, part).word, span)
        subscripts.append(_checked(frame, name, frame.hold(word) if moves else word, dimension, span))
    if isinstance(section.array, ir.Array):
        return Location(section.kind, ir.Element(section.array, tuple(subscripts)))
    offset: ir.Expression = ZERO
    for subscript, (low, _, stride) in zip(subscripts, section.dimensions, strict=True):
        distance = ir.Binary(Operator.SUBTRACT, subscript, low)
        term = distance if stride == ir.integer(1) else ir.Binary(Operator.MULTIPLY, distance, stride)
        offset = term if offset is ZERO else ir.Binary(Operator.ADD, offset, term)
    return Location(section.kind, ir.Memory(type_of(section.kind), section.array, offset))


def _element(frame: Frame, node: tree.Subscripted | tree.Call) -> Binding:
    positions = subscripts_of(node)
    given = [position for position in positions if position is not None]
    section = array(frame, node, len(positions))
    subscripts = expressions.in_order(frame, given, lambda _, subscript: expressions.whole(frame, subscript))
    if len(given) < len(positions):
        advice = "give every subscript: an array with empty positions can only be passed to a procedure"
        frame.error(node.span, f"a subscript of `{node.name.text}` is missing", advice)
        return Unknown()
    subscripts = _within_declared_bounds(frame, node, subscripts)
    return element_at(frame, node.name, section, subscripts, node.span) if section else Unknown()


def _within_declared_bounds(
    frame: Frame, node: tree.Subscripted | tree.Call, subscripts: list[ir.Expression]
) -> list[ir.Expression]:
    """A formal array has the bounds that its procedure declares, as well as those of the actual array."""
    declaration, formals = frame.scope.declared.get(node.name.text), frame.activation.formals
    if not (frame.rules.declares_formals and node.name.text in formals and frame.checks):
        return subscripts
    if not isinstance(declaration, tree.ArrayDeclaration) or len(declaration.bounds) != len(subscripts):
        return subscripts
    checked = []
    for subscript, bounds in zip(subscripts, declaration.bounds, strict=True):
        if all(_is_at_hand(frame, bound) for bound in bounds):
            low, high = (frame.share(expressions.whole(frame, bound)) for bound in bounds)
            subscript = _checked(frame, node.name, subscript, Dimension(low, high, ZERO), node.span)
        checked.append(subscript)
    return checked


def _is_at_hand(frame: Frame, bound: tree.Expression) -> bool:
    """Whether a bound can be worked out here, with no one the wiser, from parameters that need no such bounds."""
    formals = frame.activation.formals
    for part in tree.within(bound):
        if isinstance(part, tree.Name) and frame.names.get(part.text, part) is not formals.get(part.text):
            return False
        if isinstance(part, tree.Subscripted) and part.name.text in frame.scope.declared:
            return False
    return not effects.has_any(frame, bound)


def _checked(frame: Frame, name: tree.Name, word: ir.Expression, dimension: Dimension, span: Span) -> ir.Expression:
    low, high, _ = dimension
    if isinstance(word, ir.Constant) and isinstance(low, ir.Constant) and isinstance(high, ir.Constant):
        if low.value <= word.value <= high.value:
            return word
        message = f"the subscript {word.value} is outside the bounds of `{name.text}`, {low.value} to {high.value}"
        frame.warning(span, message, "the program will fail if it comes here")
    return frame.subscript(name.text, word, low, high, span)


def _not_an_array(frame: Frame, name: tree.Name, found: names.Meaning | None) -> None:
    if found:
        advice = f"its parameters go in parentheses: `{name.text}(…)`" if isinstance(found, Partial) else ""
        if frame.rules.round_subscripts or not advice:
            advice = "only an array has elements"
        frame.error(name.span, f"`{name.text}` is {names.describe(found)}, not an array", advice)
        return
    arrays = frame.scope.all(tree.ArrayDeclaration)
    advice = f"declare it with its bounds, such as `{frame.rules.wording.array.format(name.text)}`"
    if frame.scope.outer and name.text in frame.scope.outer.declared:
        advice = f"the names in a {frame.rules.wording.procedure} are its own: pass `{name.text}` as a parameter"
    else:
        advice = frame.translation.suggest(name.text, arrays) or advice
    frame.error(name.span, f"no array `{name.text}` is declared", advice)


def _pinned(frame: Frame, location: Location) -> Location:
    """The same word, whatever becomes of the variables in its subscripts."""
    match place := location.place:
        case ir.Element():
            place = ir.Element(place.array, tuple(map(frame.hold, place.subscripts)))
        case ir.Memory():
            place = ir.Memory(place.type, place.base, frame.hold(place.offset))
    return Location(location.kind, place)
