"""The reader and the punch: one card with its holes, beside the rest of the deck."""

from collections.abc import Sequence

from textual import events
from textual.strip import Strip

from machine import cards
from machine.cards import END_OF_FILE, Card
from tui.drawing import card as picture
from tui.drawing import palette
from tui.drawing.canvas import Canvas
from tui.drawing.row import Row
from tui.model.readings import counted
from tui.widgets.listing import Listing

LEAST_LIST_WIDTH = 24


class Deck(Listing):
    def deck(self) -> Sequence[Card]:
        raise NotImplementedError

    def current(self) -> int:
        """The card that the machine has got to."""
        raise NotImplementedError

    def count(self) -> int:
        return len(self.deck())

    def follow(self) -> None:
        if self.is_new((self.current(), self.debugger.program)):
            self.reveal(self.current())

    def row(self, index: int, width: int) -> Row:
        card = self.deck()[index]
        row = Row(palette.CURSOR if index == self.cursor else palette.PANE)
        row.add("›" if index == self.cursor else " ", palette.BLUE).add(f"{index + 1:>5}  ", palette.FAINT)
        if card == END_OF_FILE:
            return row.add("end of file", palette.VIOLET)
        if cards.is_text(card):
            return row.add(cards.to_text(card))
        return row.add(" ".join(f"{word:012o}" for word in cards.to_words(card)[: width // 13 + 1]), palette.MUTED)

    @property
    def _list_left(self) -> int:
        """Where the list begins. In a narrow pane there is none."""
        width, left = self.size.width, picture.WIDTH + 4
        return left if width - left >= LEAST_LIST_WIDTH else width

    def draw(self, width: int, height: int) -> list[Strip]:
        left = self._list_left
        _, *listed = super().draw(max(width - left, LEAST_LIST_WIDTH), height)
        canvas = Canvas(left, height - 1, palette.PANE)
        card = self.deck()[self.cursor] if self.count() else None
        if left >= picture.WIDTH and canvas.height >= picture.HEIGHT:
            picture.draw_card(canvas, (left - picture.WIDTH) // 2, (canvas.height - picture.HEIGHT) // 2, card)
        elif card:
            picture.draw_small_card(
                canvas, (left - cards.COLUMNS) // 2, (canvas.height - picture.SMALL_HEIGHT) // 2, card
            )
        if not card:
            words = self.absence() if card is None else "Here the reader is let run empty: an end of file."
            canvas.centre(left // 2, (canvas.height - 1) // 2, f"  {words}  ", palette.MUTED)
        title, remark = self.titles()
        shown = f"card {self.cursor + 1:,} · " if self.count() else ""
        lines = [Strip.join(pair).crop(0, width) for pair in zip(self.lines_of(canvas), listed, strict=False)]
        return [self.heading(width, title, shown + remark), *lines]

    def absence(self) -> str:
        raise NotImplementedError

    def on_mouse_down(self, event: events.MouseDown) -> None:
        if event.x < self._list_left:
            event.prevent_default()


class ReaderPane(Deck):
    def titles(self) -> tuple[str, str]:
        reader = self.debugger.machine.reader
        return "711 CARD READER", f"{reader.position:,} read · {len(reader.cards) - reader.position:,} in the hopper"

    def absence(self) -> str:
        return "The hopper is empty. Press u for the program's own deck."

    def deck(self) -> Sequence[Card]:
        return self.debugger.machine.reader.cards

    def current(self) -> int:
        return max(self.debugger.machine.reader.position - 1, 0)


class PunchPane(Deck):
    def titles(self) -> tuple[str, str]:
        return "721 CARD PUNCH", f"{counted(self.count(), 'card')} in the stacker"

    def absence(self) -> str:
        return "Nothing has been punched."

    def deck(self) -> Sequence[Card]:
        return self.debugger.machine.punch.cards

    def current(self) -> int:
        return self.count() - 1
