"""What a user can choose about a compilation."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Options:
    checks: bool = True
    optimise: bool = True
    core: int = 32768
    dialect: int | None = None  # 1958 or 1959 narrows IAL to one paper.
