"""What AC, MQ and the index registers are known to hold."""

from __future__ import annotations

from collections import Counter
from collections.abc import Set
from dataclasses import dataclass, field

from compiler.analysis.effects import Region, reads
from compiler.ir import Binary, Expression, Operator
from machine.instructions import INSTRUCTIONS, Format

TAGS = (1, 2, 4)
LINKAGE = 4  # Every TSX uses it.
_MOST_REMEMBERED = 4

_COMPUTING = {name for name, row in INSTRUCTIONS.items() if row.format in (Format.READ, Format.SHIFT, Format.FIXED)}
_CHANGING_AC = _COMPUTING - {"LDQ", "CAS", "DCT"} | {"PXD", "TSX"}
_CHANGING_MQ = {"LDQ", "MPY", "DVP", "LRS", "FAD", "FSB", "FMP", "FDP", "TSX"}


@dataclass
class Contents:
    """Each register equals all of the expressions in its list."""

    ac: list[Expression] = field(default_factory=list)
    mq: list[Expression] = field(default_factory=list)
    index: dict[int, Expression] = field(default_factory=dict)  # The one that was used longest ago is first.

    def copy(self) -> Contents:
        return Contents(list(self.ac), list(self.mq), dict(self.index))

    def common(self, other: Contents) -> Contents:
        return Contents(
            [value for value in self.ac if value in other.ac],
            [value for value in self.mq if value in other.mq],
            {tag: value for tag, value in self.index.items() if other.index.get(tag) == value},
        )

    def note(self, operation: str) -> None:
        if operation in _CHANGING_AC:
            self.ac = []
        if operation in _CHANGING_MQ:
            self.mq = []

    def forget(self, changed: Set[Region]) -> None:
        self.ac = [value for value in self.ac[-_MOST_REMEMBERED:] if changed.isdisjoint(reads(value))]
        self.mq = [value for value in self.mq[-_MOST_REMEMBERED:] if changed.isdisjoint(reads(value))]
        self.index = {tag: value for tag, value in self.index.items() if changed.isdisjoint(reads(value))}

    def excess(self, left: Expression, right: Expression) -> int:
        """1 if a comparison has left `left - right` in AC, -1 if it has left the opposite, and otherwise 0."""
        if len(self.ac) == 1 and isinstance(held := self.ac[0], Binary) and held.operator is Operator.EXCESS:
            return 1 if (held.left, held.right) == (left, right) else -((held.right, held.left) == (left, right))
        return 0

    def tag_holding(self, value: Expression) -> int | None:
        return next((tag for tag, held in self.index.items() if held == value), None)


class IndexRegisters:
    """Which of the three may be used for a subscript that no loop looks after."""

    def __init__(self) -> None:
        self.reserved: set[int] = set()  # By loops.
        self.pinned: Counter[int] = Counter()  # By operands that wait for the other operand.

    def free(self, contents: Contents) -> list[int]:
        """The best one to overwrite is first."""
        by_age = [tag for tag in TAGS if tag not in contents.index] + list(contents.index)
        return [tag for tag in by_age if tag not in self.reserved and not self.pinned[tag]]
