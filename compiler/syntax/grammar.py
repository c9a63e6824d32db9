"""The pyparsing elements from which the grammars are built.

A grammar reads tokens, not characters, so that text can be copied and substituted symbol by symbol, and so that one
grammar serves every representation of a language. A location is an index into the tokens. pyparsing's own `+`, `-`,
`~`, `Group`, `FollowedBy` and `Forward` combine with the elements here:

    # variable ::= name [ "[" expression { "," expression } "]" ]
    variable = rule(name + Opt(mark("[") - listed(expression) - mark("]")), build_variable)

Write `-` wherever the parser is sure of its rule. It then reports the very token that is wrong, and never goes back.
"""

from collections.abc import Callable, Collection, Sequence
from typing import Any, NamedTuple

import pyparsing as pp

from assembler.diagnostics import Report
from assembler.source import Span
from compiler.syntax import limits
from compiler.syntax.tokens import END_OF_TEXT, Borrowed, Token

_EXPECTED = "Expected "
_UNNAMED = "something else"
_REPORTED = "already reported"
_Match = tuple[int, Any]


class Mistake(NamedTuple):
    """Where a grammar gave up: at `tokens[at]`, in the statement that begins at `tokens[start]`."""

    tokens: Sequence[Token]
    start: int
    at: int
    expected: str


class Complaint(NamedTuple):
    span: Span
    message: str
    advice: str = ""


ECHO = Complaint(Span(0, 0), "")  # What `explain` gives for a mistake that only follows from an earlier one.


class RuleError(Exception):
    """Raised by a rule's `build`, with the fields of a `Complaint`, against what a grammar alone cannot refuse."""


class Note(NamedTuple):
    """A match of a `noted` element: the range of its tokens, and what it yielded."""

    topic: str
    extent: range
    parts: list[Any]


_NO_DEFAULT = object()
Explain = Callable[[Mistake], Complaint | None]


class Stream(str):
    """Tokens, in the guise of the string that pyparsing expects, and the state of one parse of them."""

    tokens: list[Token]
    kinds: list[str]
    report: Report
    explain: Explain
    notes: list[Note]
    depth = 0
    errors = 0
    last_mistake = -1

    def span(self, start: int, end: int) -> Span:
        first, last = self.tokens[start].span, self.tokens[max(start, end - 1)].span
        if first is last:
            return first.written if isinstance(first, Borrowed) else first
        return Span(first.start, last.end) if first.start <= last.start else first

    def complain(self, start: int, failure: pp.ParseBaseException) -> None:
        if failure.msg == _REPORTED:
            return
        # pyparsing words a failed `~` or `FollowedBy` in its own terms, which mean nothing to a user.
        plain = failure.msg.startswith(_EXPECTED) and not any(part in failure.msg for part in ("{", ":("))
        expected = failure.msg.removeprefix(_EXPECTED) if plain else _UNNAMED
        mistake = Mistake(self.tokens, start, min(failure.loc, len(self.tokens) - 1), expected)
        if mistake.at != self.last_mistake and (complaint := self.explain(mistake)) is not ECHO:
            self.report_error(complaint or plain_complaint(mistake))
        self.last_mistake = mistake.at

    def report_error(self, complaint: Complaint) -> None:
        self.errors += 1
        if self.errors == limits.MOST_SYNTAX_ERRORS:
            raise self.report.fatal(
                complaint.span, f"{complaint.message} (stopping at {self.errors} errors)", complaint.advice
            )
        self.report.error(*complaint)


def describe(token: Token) -> str:
    """A token as a message names it. One with no text, such as a line end, goes by its kind."""
    if token.text == "\n":
        return "the end of the line"
    return f"`{token.text[:40]}`" if token.text else token.kind


def plain_complaint(mistake: Mistake, advice: str = "") -> Complaint:
    found = mistake.tokens[mistake.at]
    if mistake.expected == _UNNAMED:
        return Complaint(found.span, f"{describe(found)} cannot stand here", advice)
    return Complaint(found.span, f"expected {mistake.expected}, but found {describe(found)}", advice)


class _Symbol(pp.Token):
    def __init__(self, kinds: Sequence[str], name: str, keep: bool, wanted: bool = True) -> None:
        super().__init__()
        self.kinds, self.keep, self.wanted = frozenset(kinds), keep, wanted
        self.callPreparse = self.mayIndexError = self.mayReturnEmpty = False
        self.set_name(name or " or ".join(f"`{kind}`" for kind in kinds))

    def parseImpl(self, instring: Any, loc: int, do_actions: bool = True) -> _Match:  # noqa: N802
        if (instring.kinds[loc] in self.kinds) is self.wanted:
            return loc + 1, [instring.tokens[loc]] if self.keep else []
        raise pp.ParseException(instring, loc, self.errmsg, self)


class _Wrapper(pp.ParseElementEnhance):
    def _generateDefaultName(self) -> str:  # noqa: N802
        return _UNNAMED  # pyparsing would spell out the whole grammar below, at some cost.

    def inner(self, instring: Stream, loc: int, do_actions: bool) -> _Match:
        assert self.expr is not None
        # Tokens have no blanks to skip and no parse actions to run, which is all that `_parse` would add.
        return self.expr.parseImpl(instring, loc, do_actions)


class _Rule(_Wrapper):
    def __init__(self, expr: pp.ParserElement, build: Callable[..., object], extent: bool) -> None:
        super().__init__(expr)
        self.build, self.extent = build, extent

    def parseImpl(self, instring: Any, loc: int, do_actions: bool = True) -> _Match:  # noqa: N802
        end, parts = self.inner(instring, loc, do_actions)
        if not do_actions:
            return end, []
        try:
            return end, [self.build(range(loc, end) if self.extent else instring.span(loc, end), *parts)]
        except RuleError as error:
            instring.report_error(Complaint(*error.args))
            raise pp.ParseSyntaxException(instring, end, _REPORTED, self) from None


class _Chain(_Wrapper):
    def __init__(
        self, first: pp.ParserElement, operators: Collection[str], rest: pp.ParserElement, build: Callable[..., object]
    ) -> None:
        super().__init__(first)
        self.operators, self.rest, self.build = frozenset(operators), rest, build

    def streamline(self) -> pp.ParserElement:
        if not self.streamlined:
            super().streamline()
            self.rest.streamline()
        return self

    def parseImpl(self, instring: Any, loc: int, do_actions: bool = True) -> _Match:  # noqa: N802
        end, first = self.inner(instring, loc, do_actions)
        if instring.kinds[end] not in self.operators:
            return end, first
        parts = list(first)
        while instring.kinds[end] in self.operators:
            parts.append(instring.tokens[end])
            try:
                end, operand = self.rest.parseImpl(instring, end + 1, do_actions)
            except pp.ParseException as failure:
                raise pp.ParseSyntaxException(instring, failure.loc, failure.msg, self) from None
            parts.extend(operand)
        return end, [self.build(instring.span(loc, end), *parts)] if do_actions else []


class _Starts(dict[str, bool]):
    """For each kind of token, whether an element is worth trying there. A failed try costs an exception."""

    def __init__(self, element: pp.ParserElement) -> None:
        self.element = element

    def __missing__(self, kind: str) -> bool:
        self[kind] = _can_start(self.element, kind) is not False
        return self[kind]


class Opt(pp.Opt):
    """pyparsing's, made quicker by a look at the next token."""

    def __init__(self, expr: pp.ParserElement, default: object = _NO_DEFAULT) -> None:
        super().__init__(expr)
        self.starts, self.absent = _Starts(expr), [] if default is _NO_DEFAULT else [default]

    def parseImpl(self, instring: Any, loc: int, do_actions: bool = True) -> _Match:  # noqa: N802
        if not self.starts[instring.kinds[loc]]:
            return loc, self.absent
        try:
            return self.starts.element.parseImpl(instring, loc, do_actions)
        except pp.ParseException:
            return loc, self.absent


class ZeroOrMore(pp.ZeroOrMore):
    """pyparsing's, made quicker by a look at the next token."""

    def __init__(self, expr: pp.ParserElement) -> None:
        super().__init__(expr)
        self.starts = _Starts(expr)

    def parseImpl(self, instring: Any, loc: int, do_actions: bool = True) -> _Match:  # noqa: N802
        parts: list[Any] = []
        while self.starts[instring.kinds[loc]]:
            try:
                loc, more = self.starts.element.parseImpl(instring, loc, do_actions)
            except pp.ParseException:
                break
            parts.extend(more)
        return loc, parts


class _Noted(_Wrapper):
    def __init__(self, expr: pp.ParserElement, topic: str) -> None:
        super().__init__(expr)
        self.topic = topic

    def parseImpl(self, instring: Any, loc: int, do_actions: bool = True) -> _Match:  # noqa: N802
        end, parts = self.inner(instring, loc, do_actions)
        instring.notes.append(Note(self.topic, range(loc, end), list(parts)))
        return end, parts


class _Nested(_Wrapper):
    def parseImpl(self, instring: Any, loc: int, do_actions: bool = True) -> _Match:  # noqa: N802
        if instring.depth >= limits.DEEPEST_NESTING:
            raise limits.too_deep(instring.report, instring.tokens[loc].span)
        instring.depth += 1
        try:
            return self.inner(instring, loc, do_actions)
        finally:
            instring.depth -= 1


class _Recovering(_Wrapper):
    def __init__(self, expr: pp.ParserElement, resume: Collection[str]) -> None:
        super().__init__(expr)
        self.resume = frozenset({*resume, END_OF_TEXT})

    def parseImpl(self, instring: Any, loc: int, do_actions: bool = True) -> _Match:  # noqa: N802
        kinds = instring.kinds
        if kinds[loc] == END_OF_TEXT:
            raise pp.ParseException(instring, loc, f"{_EXPECTED}a statement", self)
        try:
            return self.inner(instring, loc, do_actions)
        except pp.ParseBaseException as failure:
            instring.complain(loc, failure)
            end = min(max(failure.loc, loc + 1), len(kinds) - 1)
        while kinds[end] not in self.resume:
            end += 1
        return end, []


class _Choice(pp.MatchFirst):
    def __init__(self, name: str, alternatives: Sequence[pp.ParserElement]) -> None:
        super().__init__(alternatives)
        self.set_name(name)
        self._candidates: dict[str, list[pp.ParserElement]] = {}

    def parseImpl(self, instring: Any, loc: int, do_actions: bool = True) -> _Match:  # noqa: N802
        kind = instring.kinds[loc]
        if kind not in self._candidates:
            self._candidates[kind] = [option for option in self.exprs if _can_start(option, kind) is not False]
        furthest, message = loc, self.errmsg
        for option in self._candidates[kind]:
            try:
                return option.parseImpl(instring, loc, do_actions)
            except pp.ParseException as failure:
                if failure.loc > furthest:
                    furthest, message = failure.loc, failure.msg
        raise pp.ParseException(instring, furthest, message, self)


def _can_start(element: pp.ParserElement, kind: str) -> bool | None:
    """Whether a match can begin with this kind of token. None leaves it to whatever follows the element."""
    if isinstance(element, _Symbol):
        return (kind in element.kinds) is element.wanted
    if isinstance(element, pp.NotAny):
        return None
    if isinstance(element, _Recovering) or not (parts := element.recurse()):
        return True
    if isinstance(element, pp.And):
        return next((answer for part in parts if (answer := _can_start(part, kind)) is not None), None)
    answers = {_can_start(part, kind) for part in parts}
    if True in answers:
        return True
    return None if None in answers or isinstance(element, pp.Opt | pp.ZeroOrMore) else False


def symbol(*kinds: str, name: str = "") -> pp.ParserElement:
    """A token of one of these kinds, which it yields. `name` finishes the sentence "expected …"."""
    return _Symbol(kinds, name, keep=True)


def mark(*kinds: str, name: str = "") -> pp.ParserElement:
    """Punctuation: a token that yields nothing."""
    return _Symbol(kinds, name, keep=False)


def any_but(*kinds: str, name: str) -> pp.ParserElement:
    """A token of any other kind, which it yields."""
    return _Symbol((*kinds, END_OF_TEXT), name, keep=True, wanted=False)


def choice(name: str, *alternatives: pp.ParserElement) -> pp.ParserElement:
    """`a | b | …`, but only the alternatives that can begin with the next token are tried."""
    return _Choice(name, alternatives)


def rule(expr: pp.ParserElement, build: Callable[..., object]) -> pp.ParserElement:
    """Yields `build(span, *parts)`, where the parts are what `expr` yields."""
    return _Rule(expr, build, extent=False)


def located(expr: pp.ParserElement, build: Callable[..., object]) -> pp.ParserElement:
    """As `rule`, but `build` is given the range of token indexes in place of the span."""
    return _Rule(expr, build, extent=True)


def chain(
    first: pp.ParserElement, operators: Collection[str], rest: pp.ParserElement, build: Callable[..., object]
) -> pp.ParserElement:
    """first { operator rest }. Yields a lone operand as it is, and otherwise `build(span, operand, token, …)`."""
    return _Chain(first, operators, rest, build)


def noted(topic: str, expr: pp.ParserElement) -> pp.ParserElement:
    """Yields what `expr` does, and adds a `Note` of it to the list given to `parse`."""
    return _Noted(expr, topic)


def listed(item: pp.ParserElement, separator: str = ",") -> pp.ParserElement:
    """item { "," item }, which yields one tuple."""
    return rule(item + ZeroOrMore(mark(separator) - item), lambda _, *items: items)


def nested(expr: pp.ParserElement) -> pp.ParserElement:
    """Counts a level against the nesting limit. Every cycle in a grammar has to pass through one of these."""
    return _Nested(expr)


def recovering(statement: pp.ParserElement, resume: Collection[str]) -> pp.ParserElement:
    """Reports a faulty statement, yields nothing for it, and goes on at the next token of a kind in `resume`.

    It fails only at the end of the text, so a list of statements has to look out for its own closing bracket.
    """
    return _Recovering(statement, resume)


def parse(
    grammar: pp.ParserElement,
    tokens: Sequence[Token],
    report: Report,
    explain: Explain = lambda _: None,
    notes: list[Note] | None = None,
) -> list[Any]:
    """What the grammar yields for all of the tokens. Mistakes go to the report, in the words of `explain`."""
    if len(tokens) > limits.MOST_SYMBOLS:
        raise limits.too_long(report, tokens[limits.MOST_SYMBOLS].span, f"{limits.MOST_SYMBOLS:,} symbols")
    end = tokens[-1].span.end if tokens else 0
    stream = Stream("." * len(tokens))
    stream.tokens = [*tokens, Token(END_OF_TEXT, "", Span(end, end))]
    stream.kinds = [token.kind for token in stream.tokens]
    stream.report, stream.explain, stream.notes = report, explain, [] if notes is None else notes
    with limits.room_to_recurse():
        if not grammar.streamlined:
            grammar.streamline()
        try:
            stop, results = grammar._parse(stream, 0)
            if stop < len(tokens):
                raise pp.ParseException(stream, stop, _EXPECTED + END_OF_TEXT)
        except pp.ParseBaseException as failure:
            stream.complain(0, failure)
            return []
    return list(results)
