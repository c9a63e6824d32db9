"""What the optimiser did, and why, kept for the listing."""

from assembler.source import Span


class Notes:
    def __init__(self) -> None:
        self._notes: dict[Span, dict[str, None]] = {}

    def add(self, span: Span, text: str) -> None:
        self._notes.setdefault(span, {})[text] = None

    def take(self, span: Span) -> list[str]:
        """The notes on a statement. Copies of the statement do not repeat them."""
        return list(self._notes.pop(span, ()))

    def rest(self) -> list[tuple[Span, str]]:
        """The notes on statements of which nothing is left."""
        return [(span, text) for span, texts in sorted(self._notes.items()) for text in texts]
