"""`do` (Report, II.D.6): each is replaced by a copy of its range, in which any other has been replaced first."""

from bisect import bisect_left
from typing import NamedTuple

from assembler.diagnostics import Report, suggest
from assembler.source import Span
from compiler.algebraic import tree
from compiler.ial.declarations import label_text
from compiler.ial.layout import kind_at, mark_steps, partners
from compiler.ial.statements import DECLARATION, DO, LABELLED, PROCEDURE, Do
from compiler.syntax import limits
from compiler.syntax.copying import COPY_OPEN, Copier, Substitutions, enclosed
from compiler.syntax.grammar import Complaint, Mistake, Note, plain_complaint
from compiler.syntax.tokens import INTEGER, NAME, Token

_LABEL = "label"
_DEPTHS = {"begin": 1, "if either": 1, "end": -1}


class _Request(NamedTuple):
    """What a `do` asks for. Ranges are of the indexes of tokens."""

    span: Span
    extent: range
    original: range
    substitutions: Substitutions


class _InnerFirst(Copier):
    def __init__(
        self, tokens: list[Token], requests: list[_Request], declarations: list[range], report: Report
    ) -> None:
        super().__init__(report, replaceable=(NAME, _LABEL))
        self.tokens = tokens
        self.requests = {request.extent.start: request for request in requests}
        self.declarations = {extent.start: extent for extent in declarations}
        self.stops = sorted({*self.requests, *self.declarations})
        self.finished: dict[range, list[Token]] = {}

    def read(self, extent: range) -> list[Token]:
        """The tokens with a copy for each `do` and, if they are for a copy themselves, without declarations."""
        result: list[Token] = []
        at = extent.start
        for stop in self.stops[bisect_left(self.stops, at) : bisect_left(self.stops, extent.stop)]:
            if stop < at:
                continue
            result += self.tokens[at:stop]
            at = stop
            if request := self.requests.get(stop):
                result += self._copy(request)
                at = request.extent.stop
                self.check_size(len(result), request.span)
            elif self.under_way:
                at = self.declarations[stop].stop
        return [*result, *self.tokens[at : extent.stop]]

    def _copy(self, request: _Request) -> list[Token]:
        span, extent, original, substitutions = request
        if extent not in self.finished:
            with self.copying(extent, span):
                self.finished[extent] = enclosed(self.substituted(self.read(original), substitutions, span), span)
        return self.finished[extent]


def make_copies(tokens: list[Token], notes: list[Note], report: Report) -> list[Token]:
    """The tokens with a copy in the place of each `do`. `notes` are from a parse of them that found no error."""
    owners = _owners(notes, len(tokens))
    labels: dict[int, dict[str, range]] = {}
    for note in notes:
        if note.topic == LABELLED:
            labels.setdefault(owners[note.extent.start], {})[note.parts[0].label.text] = note.extent
    requests = []
    for note in notes:
        if note.topic == DO:
            do = note.parts[0]
            original = _original(do, labels.get(owners[note.extent.start], {}), tokens, report)
            requests.append(_Request(do.span, note.extent, original, _substitutions(do, report)))
    report.raise_if_failed()
    declarations = [
        range(note.extent.start, note.extent.stop + (kind_at(tokens, note.extent.stop) == ";"))
        for note in notes
        if note.topic == DECLARATION
    ]
    with limits.room_to_recurse():
        copied = _InnerFirst(_mark_labels(tokens), requests, declarations, report).read(range(len(tokens)))
    return mark_steps([token._replace(kind=INTEGER) if token.kind == _LABEL else token for token in copied])


def explain_copy(report: Report, mistake: Mistake) -> Complaint:
    """The program has been read without fault as it was written, so the blame lies with a substitution."""
    tokens = mistake.tokens[: mistake.at + 1]
    do = next((token for token in reversed(tokens) if token.kind == COPY_OPEN), tokens[-1])
    line = report.source.line_of(tokens[max(mistake.at - 1, 0)].span)
    message = f"these substitutions spoil the copy of line {line}: {plain_complaint(mistake).message}"
    advice = "`do` replaces the name on the right of each `→` by the very symbols on its left, adding no parentheses"
    return Complaint(do.span, message, advice)


def _owners(notes: list[Note], count: int) -> list[int]:
    """For each token, where the procedure that it belongs to starts, or -1."""
    owners = [-1] * count
    for note in reversed(notes):  # An outer procedure is noted after those inside it.
        if note.topic == PROCEDURE:
            owners[note.extent.start : note.extent.stop] = [note.extent.start] * len(note.extent)
    return owners


def _original(do: Do, labels: dict[str, range], tokens: list[Token], report: Report) -> range:
    first, last = (_statement(label, labels, report) for label in (do.first, do.last or do.first))
    if first is None or last is None:
        return range(0)
    extent = range(first.start, last.stop)
    if do.last and last.start < first.start:
        advice = f"name the earlier statement first: `do {do.last.text}, {do.first.text}`"
        report.error(do.span, f"`{do.last.text}` comes before `{do.first.text}`, so there is nothing to copy", advice)
    elif do.last and not _is_whole(tokens[extent.start : extent.stop]):
        advice = "a range has to hold each `begin` together with its `end`"
        report.error(do.span, f"the range from `{do.first.text}` to `{do.last.text}` cuts a statement in two", advice)
    return extent


def _statement(label: tree.Name, labels: dict[str, range], report: Report) -> range | None:
    if label.text not in labels:
        advice = suggest(label.text, labels) or "`do` copies labelled statements of its own program or procedure"
        report.error(label.span, f"no statement here has the label `{label.text}`", advice)
    return labels.get(label.text)


def _is_whole(tokens: list[Token]) -> bool:
    depth = 0
    for token in tokens:
        depth += _DEPTHS.get(token.kind, 0)
        if depth < (token.kind == "or if"):
            return False
    return depth == 0


def _substitutions(do: Do, report: Report) -> dict[str, tuple[Token, ...]]:
    substitutions: dict[str, tuple[Token, ...]] = {}
    for symbols, name in do.substitutions:
        if name.text in substitutions:
            advice = "the new symbols go on the left of `→`, and the name that they replace on the right"
            report.error(name.span, f"`{name.text}` is replaced twice", advice)
        substitutions[name.text] = symbols
    return substitutions


def _mark_labels(tokens: list[Token]) -> list[Token]:
    """`do A (20 → 10)` replaces the label 10 and leaves the number 10 alone."""
    places = {
        at
        for start, end in partners(tokens).items()
        if kind_at(tokens, start - 1) in ("=:", ":")
        for at in range(start + 1, end)
        if tokens[at - 1].kind in ("(", ",") and tokens[at + 1].kind in (",", ")")
    }
    return [
        Token(_LABEL, label_text(token), token.span)
        if token.kind == INTEGER
        and (at in places or kind_at(tokens, at - 1) in ("go to", "end") or kind_at(tokens, at + 1) == ":")
        else token
        for at, token in enumerate(tokens)
    ]
