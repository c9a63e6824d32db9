"""A program's symbols, written out in one of the four forms. What lies between them, comments included, is kept."""

import unicodedata
from functools import cached_property

from compiler.ial.layout import BETWEEN_BOUNDS, LINE_END, LOOK_AHEAD, STEP, kind_at, line_end_separates, partners
from compiler.ial.lexer import CARD, SAP, swap_case
from compiler.ial.reading import Symbols, card_spelling
from compiler.ial.symbols import KEYBOARD, LOWERED, PUBLICATION, RAISED, greek_name, spelt_out
from compiler.syntax.tokens import INTEGER, NAME, NUMBER, TEXT

_RAISE = {plain: raised for raised, plain in RAISED.items()}
_LOWER = {plain: lowered for lowered, plain in LOWERED.items()} | {",": ","}


class _Reference:
    def __init__(self, symbols: Symbols) -> None:
        self.text, self.tokens = symbols.text, symbols.tokens
        self.pairs = partners(self.tokens)
        ends = [0, *(token.span.end for token in self.tokens)]
        starts = [*(token.span.start for token in self.tokens), len(self.text)]
        self.gaps = [self.text[end:start] for end, start in zip(ends, starts, strict=True)]  # Before each, and last.
        self.greek = self.greek_names()
        self.words = [self.spell(at) for at in range(len(self.tokens))]

    def write(self) -> str:
        for at, token in enumerate(self.tokens):
            if token.text == "not" and self.gaps[at + 1] == " ":
                self.gaps[at + 1] = ""
        self.rewrite()
        self.mend_lines()
        pieces = [""]
        for gap, word in zip(self.gaps, [*self.words, ""], strict=True):
            for piece in filter(None, (gap, word)):
                pieces += [" ", piece] if self.run_together(pieces[-1][-1:], piece[0]) else [piece]
        return "".join(pieces)

    def greek_names(self) -> dict[str, str]:
        """The names that were not written in Latin letters, by what the reference form calls them."""
        names = {token.text: self.text[slice(*token.span)] for token in self.tokens if token.kind == NAME}
        level = {name: "".join(unicodedata.normalize("NFKC", written).split()) for name, written in names.items()}
        return {name: written for name, written in level.items() if not written.isascii()}

    def spell(self, at: int) -> str:
        kind, text, _ = self.tokens[at]
        if kind == NUMBER:
            return self.spell_number(at, *text.partition("e")[::2])
        return text if kind in (NAME, INTEGER, TEXT, CARD, SAP) else kind[0] if kind in (STEP, BETWEEN_BOUNDS) else kind

    def spell_number(self, at: int, mantissa: str, power: str) -> str:
        return f"{'' if mantissa == '1' else mantissa}₁₀{power}" if power else mantissa

    def rewrite(self) -> None:
        """Respell whatever takes more than one token."""

    def mend_lines(self) -> None:
        """A card's end separates nothing, so one that a line end would misrepresent is closed up."""
        for at, gap in enumerate(self.gaps[:-1]):
            if "\n" in gap and gap.isspace() and self.line_end_separates(at - 1, at):
                self.gaps[at] = " "

    def line_end_separates(self, last: int, first: int) -> bool:
        return line_end_separates(self.tokens, last, self.tokens[first : first + LOOK_AHEAD])

    def run_together(self, last: str, first: str) -> bool:
        return all((c.isalnum() and c not in RAISED and c not in LOWERED) or c == "." for c in (last, first))


class _Keyboard(_Reference):
    caret = "^"

    def spell(self, at: int) -> str:
        return KEYBOARD.get(self.tokens[at].kind) or super().spell(at)

    def spell_number(self, at: int, mantissa: str, power: str) -> str:
        return self.tokens[at].text

    def rewrite(self) -> None:
        for start, end in self.pairs.items():
            if self.tokens[start].kind == "↑":
                single = end == start + 2 and kind_at(self.tokens, start + 1) in (NAME, INTEGER, NUMBER)
                bare = single and kind_at(self.tokens, end + 1) not in ("(", STEP) and "\n" not in self.gaps[end]
                self.words[start], self.words[end] = (self.caret, "") if bare else (self.caret + "(", ")")
        for at, word in enumerate(self.words):
            if word in ("and", "or", "equiv"):
                self.gaps[at] = self.gaps[at] or " "
            if word in ("not", "and", "or", "equiv"):
                self.gaps[at + 1] = self.gaps[at + 1] or " "


class _Cards(_Keyboard):
    caret = "**"

    def spell(self, at: int) -> str:
        kind, text, _ = self.tokens[at]
        if kind == NAME and text in self.greek and self.greek[text] != greek_name(text):
            return self.greek[text]  # The publication form would not bring `Δx` back from `Deltax`.
        if kind in ("¬", "∧", "∨", "≡"):
            return kind
        return swap_case(text) if kind in (CARD, SAP) else super().spell(at)

    def write(self) -> str:
        return card_spelling().punch(super().write())


class _Publication(_Reference):
    @cached_property
    def has_namesakes(self) -> bool:
        """Whether the program has both an `α` and an `alpha`, which have to stay apart."""
        return any(spelt_out(written) != name for name, written in self.greek.items())

    def spell(self, at: int) -> str:
        kind, text, _ = self.tokens[at]
        if kind == NAME:
            return self.greek.get(text) or (text if self.has_namesakes else greek_name(text))
        return PUBLICATION.get(kind) or super().spell(at)

    def spell_number(self, at: int, mantissa: str, power: str) -> str:
        if not power:
            return mantissa
        if kind_at(self.tokens, at - 1) == "/" or kind_at(self.tokens, at + 1) == "↑":
            return f"{mantissa}₁₀{power}"  # `x/2·10³` would mislead the eye.
        return f"{mantissa}·10{''.join(_RAISE[c] for c in power)}"

    def rewrite(self) -> None:
        for start, end in self.pairs.items():
            base = self.tokens[start - 1]
            if self.tokens[start].kind == "[":
                self.move_off_the_line(start, end, _LOWER)
            elif self.tokens[start].kind == "↑" and base.kind != "↓" and base.text != "10":
                self.move_off_the_line(start, end, _RAISE)  # Two raised exponents would merge, and `10³` is a number.
        self.drop_semicolons()

    def move_off_the_line(self, start: int, end: int, level: dict[str, str]) -> None:
        inside = "".join(self.words[start + 1 : end])
        blank = all(gap.strip(" ") == "" for gap in self.gaps[start : end + 1])
        if blank and all(inside.split(",")) and all(c in level for c in inside):
            self.words[start : end + 1] = ["".join(level[c] for c in inside), *[""] * (end - start)]
            self.gaps[start : end + 1] = [""] * (end + 1 - start)

    def drop_semicolons(self) -> None:
        for at, token in enumerate(self.tokens):
            if token.kind == ";":
                before, after = self.gaps[at], self.gaps[at + 1]
                last_on_line = token.text == LINE_END or ("\n" in after and not (before + after).strip())
                if last_on_line and self.line_end_separates(at - 1, at + 1):
                    self.words[at] = ""


FORMS = {"reference": _Reference, "keyboard": _Keyboard, "publication": _Publication, "cards": _Cards}


def write(symbols: Symbols, form: str) -> str:
    return FORMS[form](symbols).write()
