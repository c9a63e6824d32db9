"""Expressions, as values and as conditions."""

from collections.abc import Sequence
from fractions import Fraction

from compiler import ir
from compiler.codegen.remarks import for_a_card
from compiler.cpl import core, objects
from compiler.cpl.lowering import calls, places
from compiler.cpl.lowering.writer import NULL, ZERO, Words, Writer
from compiler.cpl.types import GENERAL, LIST
from machine.words import WORD

_ROUNDINGS = (ir.Operator.ROUND, ir.Operator.TRUNCATE, ir.Operator.FLOOR)


def value(w: Writer, node: core.Expression) -> Words:
    match node:
        case core.Variable() | core.Element() | core.Field():
            return places.place_of(w, node)
        case core.Constant():
            return _constant(node)
        case core.Operation(_, operator, (left, right), span):
            return [ir.Binary(operator, w.word(left), w.word(right), span)]
        case core.Operation(_, operator, (operand,), span):
            return [ir.Unary(operator, w.word(operand), span if operator in _ROUNDINGS else None)]
        case core.Part(kind, whole, start):
            pairs = zip(kind.words, w.value(whole)[start:], strict=False)
            return [word if word.type is wanted else ir.Cast(wanted, word) for wanted, word in pairs]
        case core.Composed(_, parts):
            return _words_of(w, parts)
        case core.Checked(_, inner, low, high, cause, span):
            return [w.within(w.word(inner), w.word(low), w.word(high), cause, span)]
        case core.Comparison():
            return _conditional(w, core.Conditional(node.type, [(node, _truth(node, 1))], _truth(node, 0)))
        case core.Conditional():
            return _conditional(w, node)
        case core.After(_, commands, inner):
            _run_within_expression(w, commands)
            return w.value(inner)
        case core.Library():
            return _library(w, node)
        case core.Failure():
            return _fail(w, node)
        case core.Call():
            return calls.call(w, node)
        case core.Invocation():
            return calls.invoke(w, node)
        case core.Address(_, place):
            return places.address_of(w, place)
    return _object(w, node)


def branch(w: Writer, node: core.Expression, when: bool, target: ir.Label) -> None:
    """Jumps if the condition has this value, and otherwise goes on."""
    match node:
        case core.Constant():
            if bool(node.value) is when:
                w.jump(target)
        case core.Comparison(_, relation, left, right):
            w.branch(relation if when else relation.opposite, w.word(left), w.word(right), target)
        case core.After(_, commands, inner):
            _run_within_expression(w, commands)
            branch(w, inner, when, target)
        case core.Conditional(_, arms, otherwise):
            past = ir.Label()
            for condition, arm in arms:
                if isinstance(arm, core.Constant):
                    branch(w, condition, True, target if bool(arm.value) is when else past)
                    continue
                branch(w, condition, False, following := ir.Label())
                branch(w, arm, when, target)
                w.jump(past)
                w.mark(following)
            branch(w, otherwise, when, target)
            w.mark(past)
        case _:
            w.branch(ir.Relation.UNEQUAL if when else ir.Relation.EQUAL, w.word(node), ZERO, target)


def _object(w: Writer, node: core.Expression) -> Words:
    match node:
        case core.Unset(kind):
            return w.shapes.unset(kind)
        case core.String(_, characters):
            return [w.shapes.string(characters)]
        case core.Text(_, characters):
            return [ir.AddressOf(ir.Text(characters))]
        case core.TypeCode(_, kind):
            return [w.shapes.code(kind)]
        case core.LabelValue(_, label, activation):
            return [w.storage.label_number(label), *w.value(activation)]
        case core.Box(_, inner):
            return _box(w, inner)
        case core.Closure():
            return calls.closure(w, node)
        case core.NewList(_, members):
            return _list(w, members)
        case core.NewObject(kind, size):
            return [w.allocate(w.shapes.of(kind), w.word(size))]
    assert isinstance(node, core.NewArray)
    return places.new_array(w, node)


def _words_of(w: Writer, nodes: Sequence[core.Expression]) -> list[ir.Expression]:
    return [word for node in nodes for word in w.value(node)]


def _truth(like: core.Expression, truth: int) -> core.Constant:
    return core.Constant(like.type, Fraction(truth))


def _constant(node: core.Constant) -> Words:
    first, *rest = node.type.words
    if first is ir.Type.INTEGER:
        return [ir.integer(int(node.value))]
    if first is ir.Type.LOGICAL:
        return [
            ir.Constant(first, word & WORD)
            for word in (divmod(int(node.value), WORD + 1) if rest else [int(node.value)])
        ]
    high = ir.real(node.value)
    return [high, ir.real(node.value - Fraction(high.value))] if rest else [high]


def _run_within_expression(w: Writer, commands: Sequence[core.Command]) -> None:
    with w.at():
        w.run(commands)


def _conditional(w: Writer, node: core.Conditional) -> Words:
    result, past = [w.temporary(word) for word in node.type.words], ir.Label()
    for condition, arm in node.arms:
        branch(w, condition, False, following := ir.Label())
        w.assign_all(result, w.value(arm))
        w.jump(past)
        w.mark(following)
    w.assign_all(result, w.value(node.otherwise))
    w.mark(past)
    return result


def _library(w: Writer, node: core.Library) -> Words:
    operands, others = _words_of(w, node.operands), _words_of(w, node.others)
    if node.effect is None:
        return [ir.Apply(node.type.words[0], node.symbol, tuple(operands), node.span)]
    if others:
        operands = [w.share(word) for word in operands]
        w.emit(ir.CallLibrary(node.span, ".OTHER", tuple(others)))
    results = tuple(w.temporary(word) for word in node.type.words)
    w.emit(ir.CallLibrary(node.span, node.symbol, tuple(operands), results, node.effect))
    return results


def _fail(w: Writer, node: core.Failure) -> Words:
    offender, cause = w.word(node.offender) if node.offender else None, node.cause.replace("`", "")
    names_a_type = node.offender and node.offender.type is GENERAL
    if w.procedure.blames_caller and (names_a_type or not offender):
        w.emit(ir.CallLibrary(node.span, ".GUILT", (w.routine.link,)))
    elif not names_a_type:
        w.emit(ir.Fail(node.span, cause, offender))
        return _anything(node)
    text = ir.AddressOf(ir.Text(for_a_card(cause)))
    w.emit(ir.CallLibrary(node.span, ".WRONG", (offender or NULL, text), (), ir.Effect.MEMORY))
    w.emit(ir.Stop(node.span))
    return _anything(node)


def _anything(node: core.Expression) -> Words:
    return [ir.Constant(word, 0) for word in node.type.words]


def _box(w: Writer, inner: core.Expression) -> Words:
    """What is on the heap already says what it is."""
    words = w.value(inner)
    if inner.type.is_pointer:
        return words
    constants = [word for word in words if isinstance(word, ir.Constant)]
    shape = w.shapes.of(inner.type)
    return [w.shapes.constant("box", shape, *constants) if len(constants) == len(words) else w.enclose(shape, words)]


def _list(w: Writer, members: Sequence[core.Expression]) -> Words:
    if not members:
        return w.shapes.unset(LIST)
    new = w.allocate(w.shapes.of(LIST), ir.integer(objects.MEMBERS + len(members)))
    for offset, member in enumerate(members, objects.MEMBERS):
        with w.extent():
            w.assign(ir.Memory(ir.Type.POINTER, new, ir.integer(offset)), w.word(member))
    return [new]
