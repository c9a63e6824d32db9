"""The instructions for each statement of the IR."""

from collections.abc import Iterator
from contextlib import contextmanager

from assembler.source import Source, Span
from compiler.analysis.effects import Survey, reads
from compiler.analysis.loops import back_edges, depths
from compiler.codegen.code import PLACEHOLDER, Bounds, Cause, Code, Item, Operand, Patching, Remark, ahead
from compiler.codegen.comparisons import branch
from compiler.codegen.evaluator import Erasable, Evaluator, Where, is_direct
from compiler.codegen.operations import operate
from compiler.codegen.registers import LINKAGE, Contents
from compiler.ir import (
    LARGEST_INTEGER,
    AddressOf,
    Assign,
    Begin,
    Binary,
    Branch,
    Call,
    CallLibrary,
    Check,
    Constant,
    Expression,
    Fail,
    Jump,
    Label,
    MachineCode,
    Mark,
    Operator,
    Relation,
    Return,
    Routine,
    Statement,
    Stop,
    Switch,
    Type,
    Variable,
    integer,
)
from compiler.ir.statements import Release, Reserve, Step
from compiler.ir.storage import Patch
from compiler.ir.walk import evaluated, nodes, targets
from compiler.notes import Notes
from machine.words import DECREMENT_SHIFT


class RoutineWriter:
    """With `optimise`, what the registers hold carries over from one source statement to the next."""

    def __init__(
        self, routine: Routine, source: Source, survey: Survey, erasable: Erasable, notes: Notes, *, optimise: bool
    ) -> None:
        self.routine, self.source, self.survey, self.notes, self.optimise = routine, source, survey, notes, optimise
        self.code = Code(routine.span)
        self.on = Evaluator(self.code, survey, erasable, operate)
        self.starts: list[int] = []  # Where the items of each statement start.
        self._failures: list[Item | Patching] = []
        self._arrivals: dict[Label, Contents] = {}
        self._loop_heads = set(back_edges(routine.body))
        self._last_remark: Span | None = None

    def write(self) -> None:
        if self.routine is not self.survey.routines[0]:
            self.on.emit("SXD", Operand(self.routine.link, tag=LINKAGE))
        falls_in = True
        for position, (statement, depth) in enumerate(zip(self.routine.body, depths(self.routine.body), strict=True)):
            self.starts.append(len(self.code.items))
            self.code.span = statement.span
            self.on.erasable.give_back()
            self.on.in_loop = self.optimise and depth > 0
            if isinstance(statement, Mark):
                self._mark(statement.label, falls_in)
            else:
                self._statement(statement, position)
            for label in targets(statement):
                known = self._arrivals.get(label)
                self._arrivals[label] = known.common(self.on.holds) if known else self.on.holds.copy()
            if not isinstance(statement, Begin):
                falls_in = not isinstance(statement, Jump | Return | Stop | Fail)
        self.starts.append(len(self.code.items))
        if self._failures:
            self.code.items += [Remark("where checks fail"), *self._failures]

    def _statement(self, statement: Statement, position: int) -> None:
        on = self.on
        match statement:
            case Begin(span):
                self._begin(span)
            case Assign(_, Patch() as patch, value):
                self._patch(patch, value)
            case Assign():
                self._assign(statement, position)
            case Branch(_, relation, left, right, label):
                branch(on, relation, left, right, label)
            case Jump(_, Label() as label):
                on.emit("TRA", Operand(label))
            case Jump(_, address) if not isinstance(address, Label):
                on.load(address)
                self._transfer_by_ac("TRA")
            case Switch():
                self._switch(statement)
            case Call(_, Routine() as routine):
                on.emit("TSX", Operand(routine, tag=LINKAGE))
                on.holds = Contents()
            case Call(_, address) if not isinstance(address, Routine):
                on.load(address)
                self._transfer_by_ac("TSX", LINKAGE)
            case CallLibrary():
                self._call_library(statement)
            case Check():
                self._check(statement)
            case Fail(_, cause, offender):
                self._fail(cause, offender)
            case Return():
                on.emit("LXD", Operand(self.routine.link, tag=LINKAGE))
                on.emit("TRA", Operand(offset=1, tag=LINKAGE))
            case Stop():
                on.call_and_never_return(".STOP")
            case MachineCode():
                self.code.items.append(statement)
                on.holds = Contents()
            case Reserve(_, register, value):
                on.load_index(register.tag, value)
                on.registers.reserved.add(register.tag)
            case Step():
                self._step(statement)
            case Release(_, register):
                on.registers.reserved.discard(register.tag)

    def _begin(self, span: Span) -> None:
        if not self.optimise:
            self.on.holds = Contents()
        text = "" if span == self._last_remark else self.source.excerpt(span)
        self._last_remark = span
        self.code.items.append(Remark(text, span, starts_statement=True))
        self.code.items += [Remark(note, span) for note in self.notes.take(span)]

    def _mark(self, label: Label, falls_in: bool) -> None:
        arriving = self._arrivals.get(label, self.on.holds)
        if label in self._loop_heads or label in self.survey.entries:
            self.on.holds = Contents()
        else:
            self.on.holds = arriving.common(self.on.holds) if falls_in else arriving.copy()
        self.code.items.append(label)

    def _assign(self, statement: Assign, position: int) -> None:
        on, place, value = self.on, statement.place, statement.value
        operand = on.secure(place, during=value)
        if isinstance(value, Constant) and value.value == 0:
            on.use("STZ", operand)
            on.holds.forget(self.survey.overlaps(place))
            return
        if is_direct(value) and value not in on.holds.ac and self._is_better_in_mq(place, position):
            on.load_mq(value)
        on.store(on.evaluate(value), place, operand)

    def _is_better_in_mq(self, place: Expression, position: int) -> bool:
        """A copy can wait in MQ, unless the next statement wants it in AC."""
        following = next((s for s in self.routine.body[position + 1 : position + 4] if evaluated(s)), None)
        if not (self.optimise and isinstance(place, Variable) and isinstance(following, Assign)):
            return False
        factors = (n for n in nodes(following.value) if isinstance(n, Binary) and n.operator is Operator.MULTIPLY)
        if any(place in (product.left, product.right) and place.type is Type.REAL for product in factors):
            return True
        return place not in reads(*evaluated(following)) and is_direct(following.value)

    def _patch(self, patch: Patch, value: Expression) -> None:
        self.on.load(value)
        if patch.in_decrement:
            self.on.emit("ALS", Operand(offset=DECREMENT_SHIFT))
        self.code.items.append(Patching(self.code.span, patch))
        self.on.holds.ac = []
        self.on.holds.forget({patch})

    def _transfer_by_ac(self, operation: str, tag: int | None = None) -> None:
        self.on.emit("STA", ahead(1))
        self.on.emit(operation, Operand(PLACEHOLDER, tag=tag))
        self.on.holds = Contents()

    def _switch(self, switch: Switch) -> None:
        on, past = self.on, Label()
        on.load(switch.index)
        on.emit("TMI", Operand(past))
        on.use("SUB", integer(len(switch.targets) + 1))
        on.emit("TPL", Operand(past))
        on.use("ADD", AddressOf(past))
        self._transfer_by_ac("TRA")
        for label in past, *switch.targets:
            on.emit("TRA", Operand(label))
        self.code.items.append(past)

    def _call_library(self, call: CallLibrary) -> None:
        self.on.load_arguments(call.arguments)
        self.on.call(call.symbol)
        self.on.holds.forget(self.survey.changes(call))
        for where, result in zip((Where.AC, Where.MQ), call.results, strict=False):
            self.on.store(where, result, result)

    def _check(self, check: Check) -> None:
        on, value, low, high = self.on, check.value, check.low, check.high
        if not on.in_loop and isinstance(low, Constant) and isinstance(high, Constant):
            on.load(value)
            held = on.holds.copy()
            on.call(".RANGE", None, Bounds(int(low.value), int(high.value), Cause(check.cause, Type.INTEGER)))
            on.holds.ac, on.holds.mq = held.ac, held.mq
            return
        failure = Label()
        if high != integer(LARGEST_INTEGER):
            branch(on, Relation.GREATER, value, high, failure)
        if low != integer(-LARGEST_INTEGER):
            branch(on, Relation.LESS, value, low, failure)
        with self._out_of_line(failure):
            self._fail(check.cause, value)

    @contextmanager
    def _out_of_line(self, label: Label) -> Iterator[None]:
        items, holds = self.code.items, self.on.holds
        self.code.items, self.on.holds = self._failures, Contents()
        self.code.items.append(label)
        yield
        self.code.items, self.on.holds = items, holds

    def _fail(self, cause: str, offender: Expression | None) -> None:
        if offender:
            self.on.load(offender)
        self.on.emit("LDQ", Operand(Cause(cause, offender.type if offender else None)))
        self.on.call_and_never_return(".FAIL")

    def _step(self, step: Step) -> None:
        tag = step.register.tag
        amount = int(step.amount.value) if isinstance(step.amount, Constant) else step.amount
        assert isinstance(amount, int | Patch)
        if step.target and step.limit is None:
            self.on.emit("TIX", Operand(step.target, tag=tag), amount)
        else:
            self.on.emit("TXI", Operand("*", 1, tag), amount)
            if step.target:
                self.on.emit("TXL", Operand(step.target, tag=tag), step.limit)
        self.on.holds.forget({step.register})
