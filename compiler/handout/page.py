"""A compilation as one web page, which needs no other file: source, SAP and octal side by side."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from html import escape
from itertools import groupby
from pathlib import Path
from string import Template

from assembler import Word
from assembler.card import FIELD_START, Card
from assembler.layout import read_cards
from assembler.source import Source, Span
from compiler.codegen.remarks import for_a_card
from compiler.compilation import Compilation
from compiler.handout.explaining import explain, instruction_of
from compiler.listing import cycles_of
from machine.words import SIGN, TYPE_A_BITS, address_of, decrement_of, tag_of

TINTS = 6
LONGEST_HEADING = 160
HEADINGS = ("Place", "Word", "SAP", "Cycles", "What it does")


def render_page(compilation: Compilation) -> str:
    page, generated, options = _Page(compilation), compilation.generated, compilation.options
    constants, library, end = generated.constants_card, generated.library_card, len(generated.cards)
    choices = ["optimised" if options.optimise else "not optimised", f"checks {'on' if options.checks else 'off'}"]
    return Template(_asset("page.html")).substitute(
        name=_text(Path(compilation.source.name).name),
        facts=" · ".join([f"{len(compilation.assembly.words):,} words in all", f"{options.core // 1024}K", *choices]),
        source="\n".join(page.source_lines()),
        code=page.part("The program", range(constants), is_open=True),
        constants=page.part("Constants", range(constants, library), is_open=True),
        library=page.part("The run-time library, and storage", range(library, end), is_open=False),
        style=_asset("page.css"),
        script=_asset("page.js"),
    )


class _Page:
    def __init__(self, compilation: Compilation) -> None:
        self.source = compilation.source
        self.cards = read_cards(compilation.sap)
        cards = compilation.generated.cards
        owners = _owners(self.source, {cards[place].span for place in compilation.generated.statement_cards})
        self.spans = [card.span and _statement_round(card.span, owners) for card in cards]
        self.words: defaultdict[int, list[Word]] = defaultdict(list)
        for word in compilation.assembly.words:
            self.words[word.line - 1].append(word)
        self.locations = {word.location for word in compilation.assembly.words}
        with_code = sorted({span for place, span in enumerate(self.spans) if span and place in self.words})
        self.statements = {span: number for number, span in enumerate(with_code)}

    def source_lines(self) -> Iterator[str]:
        owners, start = _owners(self.source, self.statements), 0
        for number, line in enumerate(self.source.text.removesuffix("\n").split("\n"), 1):
            indent = len(line) - len(line.lstrip())
            runs = groupby(range(start + indent, start + len(line)), owners.__getitem__)
            pieces = [self._piece(span, "".join(self.source.text[at] for at in run)) for span, run in runs]
            yield f'<li id="line-{number}"><code>{_text(line[:indent])}{"".join(pieces)}</code></li>'
            start += len(line) + 1

    def part(self, title: str, places: range, *, is_open: bool) -> str:
        while places and self.cards[places[-1]].operation == "REM":
            places = places[:-1]  # It announces the next part, which here has a heading.
        if places and _remark(self.cards[places[0]]) == title.upper():
            places = places[1:]
        size = sum(len(self.words.get(place, ())) for place in places)
        head = "".join(f"<th>{heading}</th>" for heading in HEADINGS)
        groups = "\n".join(self._group(span, list(run)) for span, run in groupby(places, self.spans.__getitem__))
        return (
            f"<details{' open' * is_open}><summary>{title} <small>{size:,} word{'s' * (size != 1)}</small></summary>\n"
            f"<table><thead><tr>{head}</tr></thead>\n{groups}\n</table></details>"
        )

    def _piece(self, span: Span | None, text: str) -> str:
        return f'<span {self._link(span)} tabindex="0">{_text(text)}</span>' if span else _text(text)

    def _link(self, span: Span) -> str:
        number = self.statements[span]
        return f'class="tint-{number % TINTS}" data-statement="{number}"'

    def _group(self, span: Span | None, places: list[int]) -> str:
        if span is None or span not in self.statements:
            return f"<tbody>{''.join(row for place in places for row in self._rows(place))}</tbody>"
        # The heading is the statement as it was written, in place of the remark that spells it in capitals.
        written = " ".join(self.source.excerpt(span)[: 4 * LONGEST_HEADING].split())
        echo = for_a_card(written)
        shown = [place for place in places if place in self.words or _remark(self.cards[place]) not in echo]
        heading = _text(written if len(written) <= LONGEST_HEADING else written[:LONGEST_HEADING] + "…")
        rows = "".join(row for place in shown for row in self._rows(place))
        return (
            f'<tbody {self._link(span)}><tr class="statement"><th>line {self.source.line_of(span)}</th>'
            f'<th colspan="4"><code>{heading}</code></th></tr>{rows}</tbody>'
        )

    def _rows(self, place: int) -> Iterator[str]:
        card = self.cards[place]
        if card.operation == "REM":
            if remark := _remark(card):
                yield f'<tr class="remark"><td colspan="2"></td><td colspan="3">{_text(remark)}</td></tr>\n'
        elif place not in self.words:
            yield f"<tr><td></td><td></td><td>{_fields(card)}</td><td></td><td>{_comment(card)}</td></tr>\n"
        else:
            first, *rest = self.words[place]
            yield self._word_row(first, card)
            yield from (_row(word, _octal(word.value, is_instruction=False)) for word in rest)

    def _word_row(self, word: Word, card: Card) -> str:
        instruction = instruction_of(word, card)
        if instruction is None:
            return _row(word, _octal(word.value, is_instruction=False), _fields(card), "", _comment(card))
        target = address_of(word.value)
        is_symbolic = card.field[:1] not in "0123456789" and not card.field.startswith("**")
        fields = _fields(card, target if is_symbolic and target in self.locations else None)
        meaning = f"{_text(explain(instruction, word, card))} {_comment(card)}"
        return _row(word, _octal(word.value, is_instruction=True), fields, cycles_of(word, card.text), meaning)


def _owners(source: Source, statements: Iterable[Span | None]) -> list[Span | None]:
    """For each character, the smallest statement round it."""
    owners: list[Span | None] = [None] * (len(source.text) + 1)
    for span in sorted(filter(None, statements), key=lambda span: span.start - span.end):
        owners[span.start : span.end] = [span] * len(owners[span.start : span.end])
    return owners


def _statement_round(span: Span, owners: list[Span | None]) -> Span | None:
    """A card can belong to a mere part of a statement; and the last `stop`, if it is not written, to one character."""
    owner = owners[span.start]
    statement = owner if owner and owner.end >= span.end else span
    return statement if statement.end - statement.start > 1 else None


def _row(word: Word, octal: str, fields: str = "", cycles: str = "", meaning: str = "") -> str:
    cells = "".join(f"<td>{cell}</td>" for cell in (f"{word.location:05o}", octal, fields, cycles.strip(), meaning))
    return f'<tr id="at-{word.location:05o}" data-word="{word.value:012o}">{cells}</tr>\n'


def _octal(word: int, *, is_instruction: bool) -> str:
    """An instruction is divided into its fields, as SAP's listing divides it."""
    sign = "-" if word & SIGN else "+"
    if not is_instruction:
        return f"{sign}{word & ~SIGN:012o}"
    return f"{sign}{(word & TYPE_A_BITS) >> 33} {decrement_of(word):05o} {tag_of(word)} {address_of(word):05o}"


def _fields(card: Card, target: int | None = None) -> str:
    field = _text(card.field) if target is None else f'<a href="#at-{target:05o}">{_text(card.field)}</a>'
    return f"{_text(f'{card.label:6}')} <b>{_text(card.operation)}</b> {field}"


def _remark(card: Card) -> str:
    return card.text[FIELD_START:].strip() if card.operation == "REM" else card.text


def _comment(card: Card) -> str:
    comment = card.text[FIELD_START + len(card.field) :].strip()
    return f"<small>{_text(comment)}</small>" if comment else ""


def _text(text: str) -> str:
    return escape(text if text.isprintable() else "".join(c if c.isprintable() or c == "\t" else "�" for c in text))


def _asset(name: str) -> str:
    return Path(__file__).with_name(name).read_text(encoding="utf-8")
