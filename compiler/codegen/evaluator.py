"""Gets values into AC and MQ, and addresses into instructions, with as few words as what they hold allows."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from enum import Enum

from assembler.source import Span
from compiler.analysis.effects import Survey, reads
from compiler.codegen.code import Code, Operand, Target
from compiler.codegen.registers import LINKAGE, Contents, IndexRegisters
from compiler.ir import AddressOf, Cast, Constant, Element, Expression, External, Memory, Place, Variable
from compiler.ir.expressions import Cell, Register
from compiler.ir.printing import show
from compiler.ir.storage import Patch, Type
from compiler.ir.walk import can_fail, operands


class Where(Enum):
    """Where an operation leaves its result, by the instruction that stores it from there."""

    AC = "STO"
    MQ = "STQ"
    LOGICAL = "SLW"  # In AC's positions P and 1-35.


class Erasable:
    """Temporary words. No statement needs them for longer than itself, so the whole program shares them."""

    def __init__(self) -> None:
        self._words: list[Variable] = []
        self._taken = 0
        self.linkage = Variable("XR4", Type.LOGICAL)

    def take(self) -> Variable:
        if self._taken == len(self._words):
            self._words.append(Variable("", Type.LOGICAL))
        self._taken += 1
        return self._words[self._taken - 1]

    def give_back(self) -> None:
        self._taken = 0


def is_direct(value: Expression) -> bool:
    """Whether an instruction can address the value without disturbing AC."""
    if isinstance(value, Cell):
        return value.index is None or isinstance(value.index, Variable | Register)
    return isinstance(value, Variable | Constant | AddressOf) or (isinstance(value, Cast) and is_direct(value.operand))


class Evaluator:
    def __init__(
        self, code: Code, survey: Survey, erasable: Erasable, operate: Callable[[Evaluator, Expression], Where]
    ) -> None:
        self.code = code
        self.survey = survey
        self.erasable = erasable
        self.holds = Contents()
        self.registers = IndexRegisters()
        self.in_loop = False  # And optimising.
        self._operate = operate

    def emit(
        self, operation: str, operand: Operand | None = None, decrement: int | Patch | None = None, comment: str = ""
    ) -> None:
        self.code.emit(operation, operand, decrement, comment)
        self.holds.note(operation)

    def evaluate(self, value: Expression) -> Where:
        """Leaves the value wherever that is cheapest."""
        if value in self.holds.ac:
            return Where.AC
        if value in self.holds.mq:
            return Where.MQ
        if isinstance(value, Cast):
            return self.evaluate(value.operand)
        if is_direct(value) or isinstance(value, Cell):
            self.use("CLA", value)
            where = Where.AC
        else:
            where = self._operate(self, value)
        if where is Where.AC:
            self.holds.ac = [value]
        elif where is Where.MQ:
            self.holds.mq = [value]
        return where

    def load(self, value: Expression) -> None:
        if value not in self.holds.ac:
            self._move(value, Where.AC, "CLA")
            self.holds.ac = [value]

    def load_mq(self, value: Expression) -> None:
        if value not in self.holds.mq:
            self._move(value, Where.MQ, "LDQ")
            self.holds.mq = [value]

    def load_logical(self, value: Expression) -> None:
        self._move(value, Where.LOGICAL, "CAL")

    def load_index(self, tag: int, value: Expression) -> None:
        if is_direct(value) and not (isinstance(value, Cell | Cast) or value in self.holds.ac):
            self.emit("LXA", self._operand(value)._replace(tag=tag))
        else:
            self.load(value)
            self.emit("PAX", Operand(tag=tag))
        self.holds.forget({Register(tag)})
        self.holds.index.pop(tag, None)

    def use(self, operation: str, value: Expression, comment: str = "") -> None:
        """An instruction whose operand is the value. Unless that is direct, finding it destroys AC."""
        self.emit(operation, self._operand(value), comment=comment)

    def pair(self, left: Expression, right: Expression) -> tuple[Expression, Expression]:
        """The operands, with the right one made ready to be used after the left one is loaded."""
        if not is_direct(right) and can_fail(left) and can_fail(right):
            left = self.spill(left)
        return left, self.secure(right, during=left)

    def commuted_pair(self, left: Expression, right: Expression, held: list[Expression]) -> tuple[Expression, ...]:
        """Like `pair`, with whichever operand saves a store or a load on the left."""
        if not is_direct(right) and can_fail(left) and can_fail(right):
            left = self.spill(left)
        if self.prefers_second(left, right, held):
            left, right = right, left
        return left, self.secure(right, during=left)

    def prefers_second(self, left: Expression, right: Expression, held: list[Expression]) -> bool:
        if is_direct(left):
            return not is_direct(right) or (right in held and left not in held)
        return isinstance(left, Cell) and not is_direct(right) and not isinstance(right, Cell)

    def secure(self, value: Expression, during: Expression) -> Expression:
        """A direct form of the value, good for one use, that lasts while another is evaluated."""
        if is_direct(value):
            return value
        if isinstance(value, Cast):
            return self.secure(value.operand, during)
        if not isinstance(value, Cell):
            return self.spill(value)
        assert value.index is not None
        lasts_in_linkage = isinstance(during, Variable | Constant | AddressOf)
        usable = [tag for tag in self.registers.free(self.holds) if tag != LINKAGE or lasts_in_linkage]
        if not usable:
            return replace(value, index=self.spill(value.index))
        tag = self._index_register(value.index, usable)
        self.registers.pinned[tag] += 1
        return replace(value, index=Register(tag))

    def spill(self, value: Expression) -> Variable:
        return self._keep(self.evaluate(value))

    def store(self, where: Where, place: Place, operand: Expression) -> None:
        """Stores in a place, of which `operand` is the direct form."""
        self.use(where.value, operand)
        changed = self.survey.overlaps(place)
        self.holds.forget(changed)
        if where is not Where.LOGICAL and changed.isdisjoint(reads(*operands(place))):
            (self.holds.ac if where is Where.AC else self.holds.mq).append(place)

    def call(self, symbol: str, span: Span | None = None, *parameters: Target, comment: str = "") -> None:
        """A TSX to the library, which keeps index registers 1 and 2. Its line is the one that a failure names."""
        saved = Operand(self.erasable.linkage, tag=LINKAGE)
        if LINKAGE in self.registers.reserved:
            self.emit("SXD", saved)
        self.call_and_never_return(symbol, span, comment)
        for parameter in parameters:
            self.emit("PZE", Operand(parameter))
        if LINKAGE in self.registers.reserved:
            self.emit("LXD", saved)
        else:
            self.holds.index.pop(LINKAGE, None)

    @contextmanager
    def sparing_linkage(self) -> Iterator[None]:
        """For a call that is seldom made: in a loop, two more words there are better than a load after it."""
        reserved = self.registers.reserved
        if self.in_loop and LINKAGE in self.holds.index:
            self.registers.reserved = reserved | {LINKAGE}
        yield
        self.registers.reserved = reserved

    def call_and_never_return(self, symbol: str, span: Span | None = None, comment: str = "") -> None:
        outer, self.code.span = self.code.span, span or self.code.span
        self.emit("TSX", Operand(External(symbol), tag=LINKAGE), comment=comment)
        self.code.span = outer

    @property
    def words_in_a_call(self) -> int:
        return 3 if LINKAGE in self.registers.reserved else 1

    def load_arguments(self, arguments: tuple[Expression, ...]) -> None:
        if len(arguments) == 1:
            self.load(arguments[0])
        elif arguments:
            first, second = self.pair(*arguments)
            self.load(first)
            self.use("LDQ", second)

    def _move(self, value: Expression, wanted: Where, operation: str) -> None:
        while isinstance(value, Cast):
            value = value.operand
        if is_direct(value) or isinstance(value, Cell):
            self.use(operation, value)
        elif (where := self.evaluate(value)) is not wanted:
            self.use(operation, self._keep(where))

    def _keep(self, where: Where) -> Variable:
        word = self.erasable.take()
        self.store(where, word, word)
        return word

    def _operand(self, value: Expression) -> Operand:
        if isinstance(value, Cast):
            return self._operand(value.operand)
        if not isinstance(value, Cell):
            assert isinstance(value, Variable | Constant | AddressOf)
            return Operand(value)
        tag = None
        if isinstance(value.index, Register):
            tag = value.index.tag
            self.registers.pinned[tag] = max(0, self.registers.pinned[tag] - 1)
        elif value.index is not None:
            tag = self._index_register(value.index, self.registers.free(self.holds))
        return Operand(_symbol_of(value.origin), value.displacement, tag, _comment_on(value.written))

    def _index_register(self, index: Expression, usable: list[int]) -> int:
        tag = self.holds.tag_holding(index)
        if tag is None or not (tag in usable or self.registers.pinned[tag]):
            tag = usable[0]
            self.load_index(tag, index)
        self.holds.index.pop(tag, None)
        self.holds.index[tag] = index
        return tag


def _symbol_of(origin: Expression) -> Target:
    if isinstance(origin, AddressOf):
        assert not isinstance(origin.target, Element | Memory | Cell)
        return origin.target
    return origin if isinstance(origin, Patch) else ""


def _comment_on(place: Element | Memory) -> str:
    return show(place) if isinstance(place, Element) else ""
