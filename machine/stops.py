"""Why the machine stopped."""

from enum import StrEnum
from typing import NamedTuple


class Reason(StrEnum):
    HALT = "halt"
    DIVIDE_CHECK = "divide check"
    READ_WRITE_CHECK = "read-write check"
    NOT_READY = "not ready"
    UNKNOWN_INSTRUCTION = "unknown instruction"
    LIMIT = "limit"
    BREAKPOINT = "breakpoint"
    WATCH = "watch"


class Stop(NamedTuple):
    """`location` is that of the instruction that stopped the machine, or for a limit or a breakpoint of the next."""

    reason: Reason
    location: int
    message: str
    written: int | None = None
    """The address of the watched word, if that is the reason."""

    @property
    def halted(self) -> bool:
        """Whether a halt instruction did it: HTR or HPR, or DVH or FDH with a divide check."""
        return self.reason in (Reason.HALT, Reason.DIVIDE_CHECK)


class RefusalError(Exception):
    """An instruction that cannot be carried out. It has changed nothing that a second try would notice."""

    def __init__(self, reason: Reason, cause: str) -> None:
        super().__init__(cause)
        self.reason = reason
