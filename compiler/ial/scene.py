"""Where the grammar gave up, with the clause or basic statement around that place."""

from compiler.ial.layout import CLOSERS, kind_at
from compiler.ial.reading import Symbols
from compiler.syntax.grammar import Mistake
from compiler.syntax.tokens import END_OF_TEXT, NAME

_BOUNDARIES = (";", "begin", "end", END_OF_TEXT)


class Scene:
    """The clause is `tokens[start:stop]`, without its label, and the mistake is at `found`."""

    def __init__(self, symbols: Symbols, mistake: Mistake) -> None:
        self.symbols, self.mistake = symbols, mistake
        self.tokens, self.at, self.expected = mistake.tokens, mistake.at, mistake.expected
        self.found, self.before = self.tokens[self.at], self.kind(self.at - 1)
        self.start = self.stop = self.at
        while self.kind(self.start - 1) not in _BOUNDARIES:
            self.start -= 1
        while self.start + 1 < self.at and self.kind(self.start + 1) == ":":
            self.start += 2
        while self.kind(self.stop) not in _BOUNDARIES:
            self.stop += 1
        self.first = self.tokens[self.start]
        if self.at == self.start + 1 and self.first.kind == NAME and self.expected == "`(`":
            self.expected = "`:=`"  # A function declaration was only the first thing tried.

    def kind(self, at: int) -> str:
        return kind_at(self.tokens, at)

    def word(self, at: int) -> str:
        """A name in small letters, so that it can be compared with the keywords of other languages."""
        return self.tokens[at].text.lower() if self.kind(at) == NAME else ""

    def quote(self, start: int, stop: int) -> str:
        """Some of the tokens as they were written, on one line."""
        written = self.symbols.tokens[start:stop]
        return " ".join(self.symbols.text[written[0].span.start : written[-1].span.end].split()) if written else ""

    def begins_line(self, at: int) -> bool:
        written = self.symbols.tokens[max(at - 1, 0) : at + 1]
        return len(written) == 2 and "\n" in self.symbols.text[written[0].span.end : written[1].span.start]

    def is_assigned_to(self, at: int) -> bool:
        return self.kind(at + 1) in (":=", "=", "[")

    def has_assigned(self) -> bool:
        return any(token.kind == ":=" for token in self.tokens[self.start : self.at])

    def open_bracket(self) -> int | None:
        return self.unclosed(tuple(CLOSERS), tuple(CLOSERS.values()), self.start)

    def unclosed(self, openers: tuple[str, ...], closers: tuple[str, ...], earliest: int = 0) -> int | None:
        depth = 0
        for at in range(self.at - 1, earliest - 1, -1):
            depth += (self.tokens[at].kind in closers) - (self.tokens[at].kind in openers)
            if depth < 0:
                return at
        return None
