"""Strength reduction: keeps a loop's subscripts, and its count, in the index registers.

Places with the same stride share a register. What else their addresses depend on is stored into their instructions
ahead of the loop, unless a register is spare to carry that too. The loop's variable is still stepped in core here,
and goes later if nothing reads it.
"""

from collections import Counter, defaultdict
from dataclasses import dataclass, replace

from compiler.analysis.intervals import interval_of_sum
from compiler.analysis.layout import Layout
from compiler.analysis.loops import Loop
from compiler.ir import Assign, Element, Expression, Memory, Statement, Type, integer
from compiler.ir.expressions import Cell, Register
from compiler.ir.linear import Linear
from compiler.ir.statements import Release, Reserve, Step
from compiler.ir.storage import Patch
from compiler.ir.walk import as_place, map_evaluated, map_operands
from compiler.optimiser.closing import Closing, choose_closing, with_variable_recovered
from compiler.optimiser.context import Context
from compiler.optimiser.references import Reference, Stride, references
from machine.words import ADDRESS

_TAGS = (1, 2, 4)
_CYCLES_TO_PATCH, _CYCLES_TO_STEP = 4, 2
_LARGEST_BIAS = 2**34


@dataclass
class _Stream:
    """The register holds `offset - stride × the loop's variable`."""

    register: Register
    stride: Stride
    offset: Linear


def use_index_registers(loop: Loop, context: Context, layout: Layout) -> list[Statement]:
    if loop.calls or loop.head in context.fallbacks:
        return loop.statements
    return _Indexer(loop, context, layout).run()


class _Indexer:
    def __init__(self, loop: Loop, context: Context, layout: Layout) -> None:
        self.loop, self.context, self.ranges = loop, context, context.ranges(loop)
        self.regular, irregular = references(loop.statements, loop, layout)
        self.strides = Counter(found.stride for found in self.regular if found.stride)
        taken = {statement.register for statement in loop.statements if isinstance(statement, Reserve)}
        self.free = [Register(tag) for tag in _TAGS if Register(tag) not in taken]
        if irregular or len(self.strides) > len(self.free):
            self.free = [register for register in self.free if register.tag != _TAGS[-1]]  # It is for working in.
        self.shared: dict[Stride, _Stream] = {}
        self.own: dict[object, _Stream] = {}
        self.ahead: list[Statement] = []
        self.closing: Closing | None = None

    def run(self) -> list[Statement]:
        loop, span = self.loop, self.loop.span
        self._share_registers()
        self._give_spare_registers()
        cells = self._cells()
        streams = self._streams_in_use(cells)
        statements = [self._with_cells(statement, cells) for statement in loop.statements]
        steps = [self._step(stream) for stream in streams if stream.stride]
        if progression := loop.progression:
            *statements, test = statements
            statements += sorted(steps, key=lambda step: step.target is not None) + ([] if self.closing else [test])
            if self.closing:
                closer = self.shared[Stride(self.closing.stride)]
                statements = with_variable_recovered(statements, loop, closer.register, self.closing)
                self.context.notes.add(span, f"index register {closer.register.tag} does the counting")
        loads = [Reserve(span, stream.register, self._low_bits(self._initial(stream))) for stream in streams]
        after: list[Statement] = [Release(span, stream.register) for stream in streams]
        if progression and (values := self.context.values(loop)) and abs(values[-1] + values.step) <= _LARGEST_BIAS:
            after.append(replace(progression.advance, value=integer(values[-1] + values.step)))
        return [*self.ahead, *loads, *statements, *after]

    def _share_registers(self) -> None:
        strides = [stride for stride, _ in self.strides.most_common(len(self.free))]
        fixed = [stride.words for stride in strides if not stride.scale]
        self.closing = choose_closing(self.loop, self.context, fixed, has_spare=len(strides) < len(self.free))
        offsets = dict.fromkeys(strides, Linear({}))
        if self.closing:
            self.ahead += self.closing.preparation
            offsets[Stride(self.closing.stride)] = self.closing.offset
        self.shared = {stride: _Stream(self.free.pop(0), stride, offset) for stride, offset in offsets.items()}

    def _give_spare_registers(self) -> None:
        """To the groups of places that would take longest to patch."""
        groups = defaultdict[object, list[Reference]](list)
        for found in self.regular:
            if not found.stride or found.stride in self.shared:
                groups[found.stride, found.base.key].append(found)
        passes = self.context.passes(self.loop)
        for key, group in sorted(groups.items(), key=lambda item: -len(item[1])):
            stride, base = group[0].stride, group[0].base
            cost = _CYCLES_TO_STEP * (passes if stride else 1)
            if self.free and base.terms and cost < _CYCLES_TO_PATCH * len(group):
                self.own[key] = _Stream(self.free.pop(0), stride, base.variable_part.times(-1))

    def _stream_for(self, found: Reference) -> _Stream | None:
        return self.own.get((found.stride, found.base.key)) or self.shared.get(found.stride)

    def _cells(self) -> dict[Expression, Cell]:
        by_address = defaultdict[object, list[tuple[Reference, Linear]]](list)
        for found in self.regular:
            if (stream := self._stream_for(found)) or not found.stride:
                address = found.base.plus(stream.offset) if stream else found.base
                by_address[found.origin, address.key].append((found, address))
        cells: dict[Expression, Cell] = {}
        for group in by_address.values():
            least = min((address for _, address in group), key=lambda address: address.constant)
            origin, displacement = group[0][0].origin, 0
            if least.terms:
                whole = least if origin == integer(0) else least.plus(Linear({origin: 1}))
                origin, displacement = self._patch(self._low_bits(whole)), -least.constant
            for found, address in group:
                index = stream.register if (stream := self._stream_for(found)) else None
                cells[found.place] = Cell(found.place.type, origin, address.constant + displacement, index, found.place)
        return cells

    def _streams_in_use(self, cells: dict[Expression, Cell]) -> list[_Stream]:
        used = {cell.index for cell in cells.values()}
        if self.closing:
            used.add(self.shared[Stride(self.closing.stride)].register)
        return [stream for stream in (*self.shared.values(), *self.own.values()) if stream.register in used]

    def _with_cells(self, statement: Statement, cells: dict[Expression, Cell]) -> Statement:
        def rewrite(node: Expression) -> Expression:
            return (isinstance(node, Element | Memory) and cells.get(node)) or map_operands(node, rewrite)

        if isinstance(statement, Assign):
            return Assign(statement.span, as_place(rewrite(statement.place)), rewrite(statement.value))
        return map_evaluated(statement, rewrite)

    def _initial(self, stream: _Stream) -> Linear:
        if not stream.stride:
            return stream.offset
        return stream.offset.minus(stream.stride.over(self.context.start(self.loop)))

    def _step(self, stream: _Stream) -> Step:
        assert self.loop.progression
        change, closing = stream.stride.over(self.loop.progression.step).times(-1), self.closing
        if not closing or stream is not self.shared[Stride(closing.stride)]:
            return Step(self.loop.span, stream.register, self._decrement(change))
        amount = self._decrement(change.times(-1) if closing.limit is None else change)
        return Step(self.loop.span, stream.register, amount, self.loop.head, closing.limit)

    def _decrement(self, amount: Linear) -> Expression:
        return self._patch(self._low_bits(amount), in_decrement=True) if amount.terms else integer(amount.constant)

    def _patch(self, value: Expression, *, in_decrement: bool = False) -> Patch:
        patch = Patch("", Type.INTEGER, in_decrement=in_decrement)
        self.ahead.append(Assign(self.loop.span, patch, value))
        return patch

    def _low_bits(self, total: Linear) -> Expression:
        """Addresses go round modulo the size of core, but the 704's integers have a sign: so keep it plus."""
        shortfall = min(max(0, -interval_of_sum(total, self.ranges).low), _LARGEST_BIAS)
        return total.plus(shortfall + ADDRESS & ~ADDRESS).expression()
