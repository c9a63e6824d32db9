"""Rewrites of a whole program that every level of optimisation needs."""

from compiler.analysis.layout import Layout
from compiler.ir import AddressOf, Element, Expression, Memory, Routine
from compiler.ir.walk import Rewrite, map_nodes, without_check


def prepare(routines: list[Routine], *, checks: bool) -> None:
    """Turns the address of an element into a sum. Without checks, arithmetic no longer counts as able to fail."""

    def prepared(node: Expression) -> Expression:
        if isinstance(node, AddressOf) and isinstance(place := node.target, Element | Memory):
            return Layout({place.array} if isinstance(place, Element) else set()).address(place).expression()
        return node if checks else without_check(node)

    _rewrite(routines, prepared)


def address_places(routines: list[Routine], layout: Layout) -> None:
    """Gives an address and an index to each element or word that no loop has given one."""
    _rewrite(routines, lambda node: layout.cell(node) if isinstance(node, Element | Memory) else node)


def _rewrite(routines: list[Routine], rewrite: Rewrite) -> None:
    for routine in routines:
        routine.body = [map_nodes(statement, rewrite) for statement in routine.body]
