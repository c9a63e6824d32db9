"""Where the CPU's cycles have gone."""

from collections import Counter
from collections.abc import Sequence

from tui.model.program import Program


class Profile:
    def __init__(self, addresses: Sequence[int], total: int, program: Program) -> None:
        self.addresses = addresses
        self.lines: Counter[int] = Counter()
        for address, line in program.line_of_address.items():
            self.lines[line] += addresses[address]
        self.total = total
        self.library = total - self.lines.total()
        self.hottest_line = max(self.lines.values(), default=0)
        self.hottest_address = max((addresses[address] for address in program.image), default=0)
