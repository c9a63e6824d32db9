"""LABEL and substitution statements.

The copying is that of IAL's `do`, but in the proposal's order: an outer statement is replaced first. Its substitutions
therefore alter the substitution statements in its sequence, and not the sequences that those stand for.
"""

from itertools import chain, count, pairwise

from assembler.diagnostics import Report, suggest
from assembler.source import Span
from compiler.acm.characters import END
from compiler.acm.keywords import DECLARATIVE, NAME_PART, content, modules, past_group
from compiler.acm.reading import Statement
from compiler.syntax.copying import Copier, enclosed
from compiler.syntax.tokens import NAME, Token

_COPY_NUMBER = " of copy "  # It makes a statement's name one that is used nowhere else.
_PUNCTUATION = ("(", ")", ",", "→", NAME_PART, "GOTO", END)


def substitute(programs: list[list[Statement]], report: Report) -> list[Token] | None:
    """The text with a copy in the place of each substitution statement, or None if it has none."""
    copier, tokens = _OuterFirst(report), list[Token]()
    for program in programs:
        tokens += copier.program(program)
    return tokens if copier.symbols_copied else None


class _OuterFirst(Copier):
    def __init__(self, report: Report) -> None:
        super().__init__(report, replaceable=(NAME,))
        self.numbers = count(1)
        self.statements: list[Statement] = []
        self.sequences: dict[str, list[slice]] = {}
        self.names: set[str] = set()  # Of statements.
        self.variables: set[str] = set()

    def program(self, program: list[Statement]) -> list[Token]:
        places = {statement[1].text: at for at, statement in enumerate(program) if statement[0].kind == NAME_PART}
        self.statements, self.sequences, self.names = program, {}, set(places)
        self.variables = {
            token.text
            for statement in program
            for token, after in pairwise(statement)
            if token.kind == NAME and after.kind not in _PUNCTUATION
        }
        for statement in map(content, program):
            if statement[0].kind == "LABEL":
                self._label(statement, places)
        return [token for statement in program for token in self._expanded(statement)]

    def _label(self, label: Statement, places: dict[str, int]) -> None:
        name, *ends = (token for token in label if token.kind == NAME)
        if name.text in self.sequences:
            self.report.error(name.span, f"`{name.text}` is already the label of a sequence", "choose another symbol")
        sequence = self.sequences[name.text] = []
        for end in ends:
            if end.text not in places:
                advice = suggest(end.text, places) or f"put the name before a statement: `({end.text}) …`"
                self.report.error(end.span, f"no statement of this program has the name `{end.text}`", advice)
        for first, last in zip(ends[::2], ends[1::2], strict=True):
            if first.text not in places or last.text not in places:
                continue
            if places[last.text] < places[first.text]:
                advice = f"name the earlier statement first: `({last.text}, {first.text})`"
                self.report.error(last.span, f"`{last.text}` comes before `{first.text}`", advice)
            sequence.append(slice(places[first.text], places[last.text] + 1))

    def _expanded(self, statement: Statement) -> list[Token]:
        tokens, done = list[Token](), 0
        for at in modules(statement):
            if statement[at].kind != NAME or statement[end := past_group(statement, at + 1)].kind == "=":
                continue
            written = statement[at:end]
            if written[0].text in self.sequences:
                tokens += [*statement[done:at], *self._copy_of(written)]
                done = end
            elif any(token.kind == "→" for token in written):
                _, label, span = written[0]
                advice = suggest(label, self.sequences) or f"declare it: `LABEL {label}(FIRST, LAST)`"
                self.report.error(span, f"no LABEL statement declares `{label}`", advice)
        return tokens + statement[done:]

    def _copy_of(self, written: list[Token]) -> list[Token]:
        span = written[0].span.through(written[-1].span)
        sequence = self._sequence(written[0].text, span)
        asked = self._substitutions(written, sequence)
        with self.copying(tuple(written), span):
            own = {statement[1].text: statement[1] for statement in sequence if statement[0].kind == NAME_PART}
            suffix = f"{_COPY_NUMBER}{next(self.numbers)}"
            substitutions = {text: (name._replace(text=text + suffix),) for text, name in own.items()} | asked
            self._claim_names([new for text, (new,) in asked.items() if text in own])
            copy: list[Token] = []
            for original in sequence:
                copy += self._expanded(self._with_variables_kept(self.substituted(original, substitutions, span)))
        return enclosed(copy, span)

    def _sequence(self, label: str, span: Span) -> list[Statement]:
        sequence: list[Statement] = []
        for part in self.sequences[label]:
            sequence += [found for found in self.statements[part] if content(found)[0].kind not in DECLARATIVE]
            self.count(part.stop - part.start, span)
        return sequence

    def _substitutions(self, written: list[Token], sequence: list[Statement]) -> dict[str, tuple[Token]]:
        if len(written) > 1 and written[3].kind != "→":
            advice = f"write `{written[0].text}(NEW → OLD)`, or `{written[0].text}` alone"
            self.report.error(written[1].span, f"`{written[0].text}` is a sequence, so it has no parameters", advice)
            return {}
        found: dict[str, tuple[Token]] = {}
        symbols = {token.text for token in chain.from_iterable(sequence)}
        advice = "the new symbol goes on the left of `→`, and the one that it replaces on the right"
        for new, old in zip(written[2::4], written[4::4], strict=True):
            if old.text in found:
                self.report.error(old.span, f"`{old.text}` is replaced twice", advice)
            elif old.text not in symbols and not self.under_way:
                self.report.warning(old.span, f"`{old.text}` is not in the sequence, so nothing is replaced", advice)
            found[old.text] = (new,)
        return found

    def _claim_names(self, names: list[Token]) -> None:
        for name in names:
            if name.text in self.names:
                message = f"this gives a second statement the name `{name.text.partition(_COPY_NUMBER)[0]}`"
                self.report.error(name.span, message, "substitute a symbol that names no other statement")
            self.names.add(name.text)

    def _with_variables_kept(self, statement: Statement) -> Statement:
        """A symbol that names both a statement and a variable is renamed only as the first."""
        for at, token in enumerate(statement):
            symbol, is_renamed, _ = token.text.partition(_COPY_NUMBER)
            if is_renamed and symbol in self.variables:
                before, after = statement[at - 1].kind, statement[at + 1].kind
                if before not in (NAME_PART, "GOTO") and (before != "→" or after in ("=", "(")):
                    statement[at] = token._replace(text=symbol)
        return statement
