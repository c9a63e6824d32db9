"""pyparsing elements that read tokens. A grammar makes them with the functions of `grammar`."""

from collections.abc import Callable, Collection, Sequence
from typing import Any

import pyparsing as pp

from compiler.syntax import limits
from compiler.syntax.stream import EXPECTED, REPORTED, UNNAMED, Complaint, Note, RuleError, Stream
from compiler.syntax.tokens import END_OF_TEXT

_Match = tuple[int, Any]
_NO_DEFAULT = object()


class Symbol(pp.Token):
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
        return UNNAMED  # pyparsing would spell out the whole grammar below, at some cost.

    def inner(self, instring: Stream, loc: int, do_actions: bool) -> _Match:
        assert self.expr is not None
        # Tokens have no blanks to skip and no parse actions to run, which is all that `_parse` would add.
        return self.expr.parseImpl(instring, loc, do_actions)


class Rule(_Wrapper):
    def __init__(self, expr: pp.ParserElement, build: Callable[..., object]) -> None:
        super().__init__(expr)
        self.build = build

    def parseImpl(self, instring: Any, loc: int, do_actions: bool = True) -> _Match:  # noqa: N802
        end, parts = self.inner(instring, loc, do_actions)
        if not do_actions:
            return end, []
        try:
            return end, [self.build(instring.span(loc, end), *parts)]
        except RuleError as error:
            instring.report_error(Complaint(*error.args))
            raise pp.ParseSyntaxException(instring, end, REPORTED, self) from None


class Chain(_Wrapper):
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


class Noted(_Wrapper):
    def __init__(self, expr: pp.ParserElement, topic: str) -> None:
        super().__init__(expr)
        self.topic = topic

    def parseImpl(self, instring: Any, loc: int, do_actions: bool = True) -> _Match:  # noqa: N802
        end, parts = self.inner(instring, loc, do_actions)
        instring.notes.append(Note(self.topic, range(loc, end), list(parts)))
        return end, parts


class Nested(_Wrapper):
    def parseImpl(self, instring: Any, loc: int, do_actions: bool = True) -> _Match:  # noqa: N802
        if instring.depth >= limits.DEEPEST_NESTING:
            raise limits.too_deep(instring.report, instring.tokens[loc].span)
        instring.depth += 1
        try:
            return self.inner(instring, loc, do_actions)
        finally:
            instring.depth -= 1


class Recovering(_Wrapper):
    def __init__(self, expr: pp.ParserElement, resume: Collection[str]) -> None:
        super().__init__(expr)
        self.resume = frozenset({*resume, END_OF_TEXT})

    def parseImpl(self, instring: Any, loc: int, do_actions: bool = True) -> _Match:  # noqa: N802
        kinds = instring.kinds
        if kinds[loc] == END_OF_TEXT:
            raise pp.ParseException(instring, loc, f"{EXPECTED}a statement", self)
        try:
            return self.inner(instring, loc, do_actions)
        except pp.ParseBaseException as failure:
            instring.complain(loc, failure)
            end = min(max(failure.loc, loc + 1), len(kinds) - 1)
        while kinds[end] not in self.resume:
            end += 1
        return end, []


class Choice(pp.MatchFirst):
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
    if isinstance(element, Symbol):
        return (kind in element.kinds) is element.wanted
    if isinstance(element, pp.NotAny):
        return None
    if isinstance(element, Recovering) or not (parts := element.recurse()):
        return True
    if isinstance(element, pp.And):
        return next((answer for part in parts if (answer := _can_start(part, kind)) is not None), None)
    answers = {_can_start(part, kind) for part in parts}
    if True in answers:
        return True
    return None if None in answers or isinstance(element, pp.Opt | pp.ZeroOrMore) else False
