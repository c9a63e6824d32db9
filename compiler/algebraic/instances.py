"""The code of a procedure, for the kinds of parameter that its calls give it.

Code is quickest if it names its actual arrays, variables and thunks directly, so a procedure gets an instance for each
set of them while that takes little room. After that, calls share an instance, to which they pass addresses.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Hashable, Mapping, Set
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from assembler.source import Span
from compiler import ir
from compiler.algebraic import names, statements, thunks
from compiler.algebraic.bindings import Binding, Location, Partial, Reach, Thunk, Value, nested, passed
from compiler.algebraic.frame import Activation, Frame, Translation
from compiler.algebraic.scopes import Entrance

_WORDS_FOR_EACH_COPIED_STATEMENT = 32  # Of core. A statement of the IR takes about three.
_MOST_FOR_ONE_PROCEDURE = 160  # Statements, in all its instances, up to which it may have another of its own.

# For each procedure that has to make do with one instance, the parameters that are always passed as thunks.
Thrift = Mapping[Entrance, Set[str]]


class _Instance(NamedTuple):
    routine: ir.Routine
    words: list[ir.Variable]  # Which a call has to set.
    result: ir.Expression
    reach: Reach


class Instances:
    def __init__(self, translation: Translation, thrift: Thrift) -> None:
        self._translation, self._thrift = translation, thrift
        self._made: dict[Hashable, _Instance] = {}
        self._counts = Counter[Entrance]()
        self._forms: dict[Entrance, dict[str, set[tuple[type, bool]]]] = defaultdict(lambda: defaultdict(set))
        self._allowance = translation.options.core // _WORDS_FOR_EACH_COPIED_STATEMENT
        self._copied = 0

    def enter(self, frame: Frame, entrance: Entrance, bindings: dict[str, Binding], span: Span) -> ir.Expression | None:
        """Writes the call, and gives the variable that then holds the value. None if the call is recursive."""
        bindings = self._prepared(frame, entrance, bindings)
        is_own = entrance not in self._thrift
        key, words = _key(entrance, bindings, keep_known=is_own)
        if is_own and key not in self._made and not self._can_afford(entrance):
            is_own = False
            key, words = _key(entrance, bindings, keep_known=False)
        if key not in self._made:
            if self._translation.is_recursion(key, span):
                return None
            with self._translation.working_on(key, entrance.name, span):
                self._made[key] = self._write(entrance, bindings, span, keep_known=is_own)
        instance = self._made[key]
        for variable, word in zip(instance.words, words, strict=True):
            frame.assign(variable, word)
        frame.emit(ir.Call(frame.span, instance.routine))
        frame.can_run(instance.reach.items())
        return instance.result

    def thrift_needed(self) -> Thrift:
        """What to do otherwise next time, if the instances have taken too much room."""
        if self._copied <= self._allowance:
            return {}
        return {
            entrance: {name for name, forms in self._forms[entrance].items() if len(forms) > 1}
            for entrance, count in self._counts.items()
            if (count - 1) * self._size(entrance) > _MOST_FOR_ONE_PROCEDURE
        }

    def _size(self, entrance: Entrance) -> int:
        return self._translation.summaries[entrance].size

    def _can_afford(self, entrance: Entrance) -> bool:
        count, size = self._counts[entrance], self._size(entrance)
        return not count or ((count + 1) * size <= _MOST_FOR_ONE_PROCEDURE and self._copied + size <= self._allowance)

    def _prepared(self, frame: Frame, entrance: Entrance, bindings: dict[str, Binding]) -> dict[str, Binding]:
        """Without the differences that would keep calls from sharing an instance to no purpose."""
        summary = self._translation.summaries[entrance]
        runs_others = any(isinstance(binding, Partial) for binding in bindings.values())
        uses = {use.name: use for use in summary.uses}
        prepared = {}
        for name, binding in bindings.items():
            self._forms[entrance][name].add((type(binding), isinstance(binding, Thunk) and binding.has_effects))
            if name in self._thrift.get(entrance, ()):
                binding = thunks.generalised(frame, binding, uses[name])
            if isinstance(binding, Thunk) and not runs_others:
                binding = replace(binding, reach=frozenset(pair for pair in binding.reach if pair[0] in summary.scopes))
            prepared[name] = binding
        return prepared

    def _write(self, entrance: Entrance, bindings: dict[str, Binding], span: Span, *, keep_known: bool) -> _Instance:
        self._copied += self._size(entrance) if self._counts[entrance] else 0
        self._counts[entrance] += 1
        scope, words, formals = entrance.scope, list[ir.Variable](), {}

        def carry(name: str, word: ir.Expression) -> ir.Variable:
            is_shown = isinstance(bindings[name], Value)  # An address would only mislead in a debugger.
            words.append(ir.Variable(name, word.type, entrance.entry.span if is_shown else None, scope.name))
            return words[-1]

        for name, binding in bindings.items():
            formals[name] = passed(binding, partial(carry, name), keep_known=keep_known)
        given = [part for binding in bindings.values() for part in nested(binding) if isinstance(part, Thunk)]
        level = 1 + max((level for thunk in given for owner, level in thunk.reach if owner is scope), default=-1)
        while True:
            activation = Activation(scope, entrance, formals, level, span)
            frame = Frame(self._translation, activation, entrance.name, entrance.entry.span)
            statements.write_entry(frame)
            if frame.reach.get(scope, -1) < level or self._translation.report.failed:
                break
            level = frame.reach[scope] + 1  # A function that it was given runs it again, so it needs other variables.
        result = names.local(frame, entrance.entry.name)
        word = result.place if isinstance(result, Location) else ir.real(0)
        return _Instance(frame.routine, words, word, {**frame.reach, scope: level})


def _key(entrance: Entrance, bindings: dict[str, Binding], *, keep_known: bool) -> tuple[Hashable, list[ir.Expression]]:
    """What tells one instance from another, and the words that the call passes to it."""
    words: list[ir.Expression] = []

    def carry(word: ir.Expression) -> ir.Expression:
        words.append(word)
        return ir.Constant(word.type, 0)

    return (entrance, *(passed(binding, carry, keep_known=keep_known) for binding in bindings.values())), words
