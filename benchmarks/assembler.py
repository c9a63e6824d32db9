"""Time and memory of `ial704 assemble`, start-up included, against the number of cards."""

import random
import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks.measuring import IAL704, measure, print_table

SIZES = (1, 7_500, 15_000, 30_000, 55_000, 110_000)
CARDS_IN_A_PROGRAM = 30_000  # About as many as fill core.


def statements(count: int, chance: random.Random) -> Iterator[str]:
    """One program, with the mixture of a period source. A quarter of its cards have labels, all of them used."""

    def symbol() -> str:
        return f"S{chance.randrange(0, count, 4)}"

    makers = [
        (45, lambda: f"{chance.choice(['CLA', 'STO', 'FAD', 'LDQ', 'TRA', 'TZE'])} {symbol()}"),
        (15, lambda: f"{chance.choice(['CAL', 'SLW', 'LXD'])} {symbol()}+{chance.randrange(99)},4"),
        (10, lambda: f"TIX *-{chance.randrange(9)},2,1"),
        (10, lambda: f"ALS {chance.randrange(36)}"),
        (5, lambda: f"TXL {symbol()}"),  # Flagged, for its missing fields.
        (5, lambda: f"DEC {chance.uniform(-999, 999):.4f}"),
        (5, lambda: f"OCT {chance.getrandbits(36):o}"),
        (5, lambda: "BCD 1ERROR"),
    ]
    weights, kinds = zip(*makers, strict=True)
    for number, make in enumerate(chance.choices(kinds, weights, k=count - 1)):
        label = "" if number % 4 else f"S{number}"
        yield "       REM WHAT THE NEXT CARDS DO" if number % 16 == 5 else f"{label:6} {make():20} A COMMENT"
    yield "       END S0"


def source(count: int) -> str:
    """80-column card images, as a batch if one program would not fit in core."""
    chance = random.Random(704)
    sizes = [min(CARDS_IN_A_PROGRAM, count - done) for done in range(0, count, CARDS_IN_A_PROGRAM)]
    cards = [card for size in sizes for card in statements(max(size, 2), chance)]
    return "".join(f"{card:72}{number:08}\n" for number, card in enumerate(cards))


def main() -> None:
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        path, deck = Path(folder, "cards.sap"), Path(folder, "cards.cbn")
        for count in SIZES:
            path.write_text(source(count), encoding="ascii")
            words = measure(IAL704, "assemble", path, "--words")
            everything = measure(IAL704, "assemble", path, "--listing", "--cross-reference", "--deck", deck, "--bare")
            rows.append((count, words.seconds, words.cpu_seconds, round(words.megabytes), everything.seconds))
    print_table(["cards", "seconds", "CPU seconds", "MB", "with listing, cross-reference and deck"], rows)


if __name__ == "__main__":
    main()
