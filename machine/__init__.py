"""The IBM 704."""

from typing import TYPE_CHECKING, Any

from machine.stops import Reason, Stop

if TYPE_CHECKING:
    from machine.computer import Machine

__all__ = ["Machine", "Reason", "Stop"]


def __getattr__(name: str) -> Any:
    """The assembler and the compiler want only the tables, so the machine itself is imported on first use."""
    if name != "Machine":
        raise AttributeError(f"module 'machine' has no attribute {name!r}")
    from machine.computer import Machine

    return Machine
