"""Variables, fields and the elements of arrays: where their words are, and how each comes to be."""

from collections.abc import Callable, Sequence

from compiler import ir
from compiler.cpl import core, objects
from compiler.cpl.lowering.shapes import first_element
from compiler.cpl.lowering.writer import NULL, Words, Writer, added, in_core, integer_at
from compiler.ir import Operator


def place_of(w: Writer, node: core.Expression) -> list[ir.Place]:
    if isinstance(node, core.Variable) and not w.storage.is_cell(node):
        return w.storage.home(node)
    if isinstance(node, core.Element) and (array := w.storage.static_array(node.array)):
        return [w.element(array, [w.word(subscript) for subscript in node.subscripts], node.span)]
    base, offset = _in_an_object(w, node)
    if len(node.type.words) > 1:
        base, offset = w.share(base), w.share(offset)
    return in_core(base, offset, node.type.words)


def address_of(w: Writer, node: core.Expression) -> Words:
    is_static = isinstance(node, core.Variable) and not w.storage.is_cell(node)
    if is_static or (isinstance(node, core.Element) and w.storage.static_array(node.array)):
        return [NULL, ir.AddressOf(place_of(w, node)[0])]
    return _in_an_object(w, node)


def define(w: Writer, variable: core.Variable, words: Words) -> None:
    if w.storage.is_cell(variable):
        words = [w.enclose(w.shapes.of(variable.type, is_cell=True), words)]
    w.assign_all(w.storage.home(variable), words)
    if variable.type.rank and not w.plan.usages[variable].is_changed and not w.plan.is_recursive(w.procedure):
        # The optimiser can see that these never change, which it cannot of words on the heap.
        bounds = _bounds(w.storage.home(variable)[0], variable.type.rank)
        w.assign_all(w.bounds.setdefault(variable, [w.temporary(bound.type) for bound in bounds]), bounds)


def assign(w: Writer, node: core.Assign) -> None:
    if node.places and w.storage.static_array(node.places[0]):
        return  # It has had its storage all along.
    places = [word for place in node.places for word in place_of(w, place)]
    values = [word for value in node.values for word in w.value(value)]
    if len(places) > 1:
        places[1:], values[1:] = [_fixed(w, place) for place in places[1:]], [w.hold(value) for value in values[1:]]
    w.assign_all(places, values)


def new_array(w: Writer, node: core.NewArray) -> Words:
    element, bounds = node.type.inner[0], [w.hold(w.word(bound)) for pair in node.bounds for bound in pair]
    size: ir.Expression = ir.integer(len(element.words))
    for low, high in zip(bounds[::2], bounds[1::2], strict=True):
        least = ir.Binary(Operator.SUBTRACT, low, ir.integer(1), node.span)
        w.within(high, w.hold(least), ir.integer(ir.LARGEST_INTEGER), "upper bound below the lower bound", node.span)
        extent = ir.Binary(Operator.SUBTRACT, high, least, node.span)
        size = ir.Binary(Operator.MULTIPLY, size, extent, node.span)
    size = ir.Binary(Operator.ADD, size, ir.integer(first_element(node.type)), node.span)
    with w.at(node.span):
        array = w.allocate(w.shapes.of(node.type), size)
    w.assign_all(in_core(array, ir.integer(objects.BOUNDS), [bound.type for bound in bounds]), bounds)
    if element.is_pointer:
        _fill_on_heap(w, array, first_element(node.type), w.shapes.unset(element))
    return [array]


def fill(w: Writer, array: core.Expression, words: Words) -> None:
    words = [w.hold(word) for word in words]
    if static := w.storage.static_array(array):
        _for_each_element(w, static, (), lambda element: w.assign(element, words[0]))
    else:
        _fill_on_heap(w, w.hold(w.word(array)), first_element(array.type), words)


def _in_an_object(w: Writer, node: core.Expression) -> tuple[ir.Expression, ir.Expression]:
    """An object and an offset. Their sum is never kept, because the collector moves objects."""
    if isinstance(node, core.Variable):
        return w.storage.home(node)[0], ir.integer(objects.CONTENTS)
    if isinstance(node, core.Field):
        return w.word(node.base), w.word(node.offset)
    assert isinstance(node, core.Element)
    array = w.share(w.word(node.array))
    offset: ir.Expression | None = None
    bounds = w.bounds.get(node.array) or _bounds(array, len(node.subscripts))
    for subscript, low, high in zip(node.subscripts, bounds[::2], bounds[1::2], strict=True):
        place = ir.Binary(Operator.SUBTRACT, w.subscript(node.name, w.word(subscript), low, high, node.span), low)
        if offset is not None:
            extent = added(ir.Binary(Operator.SUBTRACT, high, low), 1)
            place = ir.Binary(Operator.ADD, ir.Binary(Operator.MULTIPLY, offset, extent), place)
        offset = place
    assert offset is not None
    if (width := len(node.type.words)) > 1:
        offset = ir.Binary(Operator.MULTIPLY, offset, ir.integer(width))
    return array, added(offset, first_element(node.array.type))


def _bounds(array: ir.Expression, rank: int) -> Words:
    return [integer_at(array, objects.BOUNDS + place) for place in range(2 * rank)]


def _fixed(w: Writer, place: ir.Place) -> ir.Place:
    """The same word, whatever is assigned before it is."""
    if isinstance(place, ir.Memory):
        return ir.Memory(place.type, w.hold(place.base), w.hold(place.offset))
    return ir.Element(place.array, tuple(map(w.hold, place.subscripts))) if isinstance(place, ir.Element) else place


def _fill_on_heap(w: Writer, array: ir.Expression, first: int, words: Words) -> None:
    last, past = w.hold(added(integer_at(array, objects.SIZE), -len(words))), ir.Label()
    w.branch(ir.Relation.LESS, last, ir.integer(first), past)
    _count(w, first, len(words), last, lambda at: w.assign_all(in_core(array, at, [x.type for x in words]), words))
    w.mark(past)


def _for_each_element(
    w: Writer, array: ir.Array, subscripts: Sequence[ir.Expression], action: Callable[[ir.Element], None]
) -> None:
    if len(subscripts) == len(array.bounds):
        action(ir.Element(array, tuple(subscripts)))
    else:
        low, high = array.bounds[len(subscripts)]
        _count(w, low, 1, ir.integer(high), lambda at: _for_each_element(w, array, (*subscripts, at), action))


def _count(w: Writer, first: int, step: int, last: ir.Expression, body: Callable[[ir.Variable], None]) -> None:
    counter, top = w.temporary(ir.Type.INTEGER), ir.Label()
    w.assign(counter, ir.integer(first))
    w.mark(top)
    body(counter)
    w.assign(counter, added(counter, step))
    w.branch(ir.Relation.AT_MOST, counter, last, top)
