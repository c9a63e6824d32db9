"""Taking trees and statements apart, and putting them together again."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace

from compiler.ir.expressions import AddressOf, Apply, Binary, Cast, Cell, Element, Expression, Memory, Place, Unary
from compiler.ir.statements import (
    Assign,
    Branch,
    Call,
    CallLibrary,
    Check,
    Fail,
    Jump,
    Mark,
    Reserve,
    Routine,
    Statement,
    Step,
    Switch,
)
from compiler.ir.storage import Label, Variable

Rewrite = Callable[[Expression], Expression]


def operands(node: Expression) -> tuple[Expression, ...]:
    """What has to be evaluated for a node, in order. For a place, that is what its address depends on."""
    match node:
        case Variable():
            return ()
        case Binary():
            return node.left, node.right
        case Unary() | Cast():
            return (node.operand,)
        case Element():
            return node.subscripts
        case Cell():
            return (node.origin,) if node.index is None else (node.origin, node.index)
        case Memory():
            return node.base, node.offset
        case Apply():
            return node.arguments
        case AddressOf(Element() | Memory() as place):
            return operands(place)
    return ()


def with_operands(node: Expression, new: Sequence[Expression]) -> Expression:
    match node:
        case Binary():
            return Binary(node.operator, new[0], new[1], node.span)
        case Unary():
            return Unary(node.operator, new[0], node.span)
        case Cast():
            return Cast(node.type, new[0])
        case Element():
            return Element(node.array, tuple(new))
        case Cell():
            return replace(node, origin=new[0], index=new[1] if len(new) > 1 else None)
        case Memory():
            return Memory(node.type, new[0], new[1])
        case Apply():
            return replace(node, arguments=tuple(new))
        case AddressOf(Element() | Memory() as place):
            return AddressOf(as_place(with_operands(place, new)))
    return node


def map_operands(node: Expression, rewrite: Rewrite) -> Expression:
    old = operands(node)
    if not old:
        return node
    new = [rewrite(operand) for operand in old]
    return node if all(map(_same, old, new)) else with_operands(node, new)


def bottom_up(rewrite: Rewrite) -> Rewrite:
    """A rewrite of one node, made into a rewrite of every node of a tree."""

    def everywhere(node: Expression) -> Expression:
        return rewrite(map_operands(node, everywhere))

    return everywhere


def nodes(*roots: Expression) -> list[Expression]:
    found = list(roots)
    for node in found:
        found += operands(node)
    return found


def can_fail(root: Expression) -> bool:
    return any(isinstance(node, Binary | Unary | Apply) and node.span is not None for node in nodes(root))


def without_check(node: Expression) -> Expression:
    return replace(node, span=None) if isinstance(node, Binary) and node.span else node


def as_place(node: Expression) -> Place:
    assert isinstance(node, Place)
    return node


def evaluated(statement: Statement) -> tuple[Expression, ...]:
    """The expressions whose values a statement needs, in order."""
    match statement:
        case Assign():
            return (*operands(statement.place), statement.value)
        case Branch():
            return statement.left, statement.right
        case Check():
            return statement.value, statement.low, statement.high
        case CallLibrary():
            return statement.arguments
        case Jump(_, target) | Call(_, target) if not isinstance(target, Label | Routine):
            return (target,)
        case Switch(_, value) | Reserve(_, _, value) | Step(_, _, value) | Fail(_, _, value) if value is not None:
            return (value,)
    return ()


def mentioned(statement: Statement) -> list[Expression]:
    """Every node of a statement, the places that it sets included."""
    return [*assigned(statement), *nodes(*evaluated(statement))]


def assigned(statement: Statement) -> tuple[Place, ...]:
    if isinstance(statement, Assign):
        return (statement.place,)
    return statement.results if isinstance(statement, CallLibrary) else ()


def map_evaluated(statement: Statement, rewrite: Rewrite) -> Statement:
    """The statement with each expression that `evaluated` gives rewritten, in order."""
    match statement:
        case Assign(span, place, value):
            return Assign(span, as_place(map_operands(place, rewrite)), rewrite(value))
        case Branch(span, relation, left, right, label):
            return Branch(span, relation, rewrite(left), rewrite(right), label)
        case Check(span, value, low, high, cause):
            return Check(span, rewrite(value), rewrite(low), rewrite(high), cause)
        case CallLibrary():
            return replace(statement, arguments=tuple(map(rewrite, statement.arguments)))
        case Jump(span, target) | Call(span, target) if not isinstance(target, Label | Routine):
            return type(statement)(span, rewrite(target))
        case Switch():
            return replace(statement, index=rewrite(statement.index))
        case Reserve() | Fail() if statement.value is not None:
            return replace(statement, value=rewrite(statement.value))
    return statement


def map_nodes(statement: Statement, rewrite: Rewrite) -> Statement:
    """The statement with every node rewritten from the leaves up, an element or word that it sets included."""
    statement = map_evaluated(statement, bottom_up(rewrite))
    if isinstance(statement, Assign) and not isinstance(statement.place, Variable):
        return Assign(statement.span, as_place(rewrite(statement.place)), statement.value)
    return statement


def targets(statement: Statement) -> tuple[Label, ...]:
    """The labels that a statement names as its successors."""
    if isinstance(statement, Branch | Jump | Step):
        return (statement.target,) if isinstance(statement.target, Label) else ()
    return statement.targets if isinstance(statement, Switch) else ()


def retarget(statement: Statement, labels: Mapping[Label, Label]) -> Statement:
    match statement:
        case Branch(target=Label() as label) | Jump(target=Label() as label) if label in labels:
            return replace(statement, target=labels[label])
        case Switch():
            return replace(statement, targets=tuple(labels.get(label, label) for label in statement.targets))
    return statement


def labels_in(body: Sequence[Statement]) -> Iterator[Label]:
    return (statement.label for statement in body if isinstance(statement, Mark))


def duplicate(body: Sequence[Statement]) -> list[Statement]:
    """A copy with labels of its own."""
    fresh = {label: Label(label.name) for label in labels_in(body)}
    return [Mark(old.span, fresh[old.label]) if isinstance(old, Mark) else retarget(old, fresh) for old in body]


def _same(old: Expression, new: Expression) -> bool:
    return old is new
