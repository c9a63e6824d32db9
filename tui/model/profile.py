"""Where the CPU's cycles have gone. A word of the program's own is charged with the library's that it calls."""

from collections import Counter
from collections.abc import Sequence

from tui.model.program import Program


class Profile:
    def __init__(self, addresses: Sequence[int], total: int, program: Program) -> None:
        self.addresses = addresses
        self.lines: Counter[int] = Counter()
        for address, line in program.line_of_address.items():
            self.lines[line] += addresses[address]
        self.total = self.lines.total() or total
        self.is_whole = self.total >= total * 0.999  # Loading a deck, or a run beyond history, may have left some out.
        self.hottest_line = max(self.lines.values(), default=0)
        self.hottest_address = max((addresses[address] for address in program.image), default=0)
