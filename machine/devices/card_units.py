"""The 711 card reader and the 721 card punch."""

from collections.abc import Iterable, Sequence

from machine import cards
from machine.cards import Card
from machine.devices.unit import MILLISECOND, MINUTE, CardUnit
from machine.state import Pile, State, flag, number, numbers
from machine.stops import Reason, RefusalError


def _checked_card(value: object) -> Card:
    card = numbers(value, 0o7777)
    if len(card) not in (cards.COLUMNS, len(cards.END_OF_FILE)):
        raise ValueError(f"a card has {cards.COLUMNS} columns, not {len(card)}")
    return card


class Reader(CardUnit):
    """`cards` keeps every card that was stacked, and `position` counts those that have been read."""

    name = "the card reader"
    CYCLE = MINUTE // 250
    ROW_TIME = 12 * MILLISECOND
    LEAD = 70 * MILLISECOND

    def __init__(self) -> None:
        self.cards: Pile[Card] = Pile()
        self.position = 0
        self.ran_out = False

    def stack(self, deck: Iterable[Card | str]) -> None:
        """Put cards behind those that are waiting. A text is punched first."""
        self.cards.extend([cards.from_text(card) if isinstance(card, str) else _checked_card(card) for card in deck])

    def empty(self) -> None:
        self.cards, self.position, self.ran_out = Pile(), 0, False

    def start(self, writing: bool, binary: bool) -> Sequence[int] | None:
        if self.position == len(self.cards):
            if self.ran_out:
                raise RefusalError(Reason.NOT_READY, "the card reader is not ready: it has no more cards")
            self.ran_out = True
            return None
        card = self.cards[self.position]
        self.position += 1
        self.ran_out = False
        return None if card == cards.END_OF_FILE else cards.to_words(card)

    def snapshot(self) -> State:
        return {"cards": self.cards.snapshot(), "position": self.position, "ran_out": self.ran_out}

    def restore(self, state: State) -> None:
        self.cards = self.cards.restored(state["cards"], _checked_card)
        self.position = number(state["position"], len(self.cards))
        self.ran_out = flag(state["ran_out"])


class Punch(CardUnit):
    name = "the card punch"
    CYCLE = MINUTE // 100
    ROW_TIME = 40 * MILLISECOND
    LEAD = 100 * MILLISECOND

    def __init__(self) -> None:
        self.cards: Pile[Card] = Pile()

    def finish(self, words: Sequence[int], writing: bool, binary: bool) -> None:
        self.cards.append(cards.from_words(words))

    def snapshot(self) -> State:
        return {"cards": self.cards.snapshot()}

    def restore(self, state: State) -> None:
        self.cards = self.cards.restored(state["cards"], _checked_card)
