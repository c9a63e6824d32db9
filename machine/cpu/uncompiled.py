"""What pure-Python mode has no words for. When the CPU is compiled, `setup.py` gives each of these its form in C."""

from functools import partial
from typing import TYPE_CHECKING, Any, Protocol

from machine.cpu.codes import CYCLES, TRAITS, known_tag

__all__ = ["Handler", "handler", "rarely"]

if TYPE_CHECKING:

    class Handler(Protocol):
        def __call__(self, r: Any, location: int, left: int, /) -> None: ...

else:
    from cython import p_void as Handler  # noqa: N812

rarely = bool
"""Tells the C compiler to lay out the other branch as the straight path."""


def handler(op: int, watching: bool, tag: int) -> Handler:
    """`carry_on` with its first five arguments fixed. In C each is a function of its own."""
    from machine.cpu.loop import carry_on

    return partial(carry_on, op, CYCLES[op], TRAITS[op], watching, known_tag(tag, watching))
