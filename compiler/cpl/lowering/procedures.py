"""The commands of a procedure, from its entry to its return."""

from collections.abc import Callable, Iterable

from compiler import ir
from compiler.cpl import core
from compiler.cpl.lowering import calls, expressions, frames, places
from compiler.cpl.lowering.expressions import branch
from compiler.cpl.lowering.jumps import Jumps
from compiler.cpl.lowering.storage import Storage
from compiler.cpl.lowering.writer import ZERO, Words, Writer

_DEEPEST_TREE = 50


class ProcedureWriter(Writer):
    def __init__(self, procedure: core.Procedure, storage: Storage) -> None:
        super().__init__(procedure, storage)
        self._jumps, self._depth = Jumps(self), 0

    def write(self) -> None:
        with self.extent():
            calls.begin(self)
            self._jumps.begin()
            if self.procedure.body_span:
                self.begin(self.procedure.body_span)
            calls.hand_over(self, self.value(self.procedure.body))
            self.mark(self._jumps.way_out)
            if self.procedure is self.plan.main:
                self.dying = []
        self.emit(ir.Stop(self.span) if self.procedure is self.plan.main else ir.Return(self.span))
        self._jumps.finish()
        frames.add_frame(self)

    def value(self, node: core.Expression) -> Words:
        self._depth += 1
        words = expressions.value(self, node)
        if self._depth % _DEEPEST_TREE == 0:
            words = [self.share(word) for word in words]
        self._depth -= 1
        return words

    def catch_jump(self) -> None:
        self._jumps.catch()

    def run(self, commands: Iterable[core.Command]) -> None:
        for command in commands:
            self._command(command)

    def _command(self, node: core.Command) -> None:
        match node:
            case core.Statement():
                self._statement(node)
            case core.Assign():
                places.assign(self, node)
            case core.Define():
                self._define(node, self.dying)
            case core.Evaluate(value):
                self.value(value)
            case core.Fill(array, value):
                places.fill(self, array, self.value(value))
            case core.If():
                self._if(node)
            case core.Cycle():
                self._cycle(node)
            case core.For():
                with self.extent(), self._jumps.within(node):
                    self._for(node)
            case core.Block():
                self._block(node)
            case core.Mark(label):
                self._jumps.mark(label)
            case core.GoTo(destination):
                self._jumps.go_to(destination)

    def _statement(self, node: core.Statement) -> None:
        self.begin(node.span)
        outer = self.dying
        with self.extent():
            for command in node.commands:
                if isinstance(command, core.Define) and command.variable.name:
                    self._define(command, outer)
                else:
                    self._command(command)

    def _block(self, node: core.Block) -> None:
        with self.extent(), self._jumps.within(node):
            self.run(node.definitions)
            self.homes_in[node] += self.dying
            self._jumps.go_on_entering()
            self.run(node.body)

    def _define(self, node: core.Define, dying: list[ir.Place]) -> None:
        variable = node.variable
        if self.storage.static_array(variable) and variable not in self.plan.originals:
            if not self.plan.is_defined_once(variable):
                places.fill(self, variable, self.shapes.unset(variable.type.inner[0]))
        elif variable not in self.plan.originals:
            places.define(self, variable, self.value(node.value))
            dying += [] if self.plan.outlives_its_block(variable) else self.storage.home(variable)

    def _if(self, node: core.If) -> None:
        past, span = ir.Label(), self.span
        for condition, commands in node.arms:
            self.span = span
            branch(self, condition, False, following := ir.Label())
            self.run(commands)
            if node.otherwise or condition is not node.arms[-1][0]:
                self.jump(past)
            self.mark(following)
        self.run(node.otherwise)
        self.mark(past)

    def _cycle(self, node: core.Cycle) -> None:
        top, past = ir.Label(), ir.Label()
        with self.extent():
            self.mark(top)
            if node.tested_first:
                self.begin(node.clause)
                branch(self, node.condition, False, past)
                self.run(node.body)
                self.jump(top)
                self.mark(past)
            else:
                self.run(node.body)
                self.begin(node.clause)
                branch(self, node.condition, True, top)

    def _for(self, node: core.For) -> None:
        """With several runs the body is written once, and a switch leads back from it to the run in hand."""
        self._begin_clause(node)
        self.run(node.definitions)
        self.dying += self.storage.home(node.variable)
        self.homes_in[node] += self.dying
        if len(node.runs) == 1:
            self._run(node, node.runs[0], lambda: self._for_body(node))
            return
        which, body, past, returns = self.temporary(ir.Type.INTEGER), ir.Label(), ir.Label(), list[ir.Label]()

        def visit_body() -> None:
            returns.append(ir.Label())
            self.assign(which, ir.integer(len(returns)))
            self.jump(body)
            self.mark(returns[-1])

        for run in node.runs:
            self._run(node, run, visit_body)
        self.jump(past)
        self.mark(body)
        self._for_body(node)
        self.emit(ir.Switch(self.span, which, tuple(returns)))
        self.mark(past)

    def _for_body(self, node: core.For) -> None:
        self._jumps.go_on_entering()
        self.run(node.body)

    def _run(self, node: core.For, run: core.Run, body: Callable[[], None]) -> None:
        if not (progression := run.progression):
            places.define(self, node.variable, self.value(run.value))
            body()
            return
        unchecked = run.value.value if isinstance(run.value, core.Checked) else run.value
        is_counter = unchecked is progression.counter and not self.plan.usages[node.variable].is_changed
        if is_counter:
            self.storage.share_home(progression.counter, node.variable)
        (counter,), top, past = self.storage.home(progression.counter), ir.Label(), ir.Label()
        step, limit = self.word(progression.step), self.word(progression.limit)
        self.assign(counter, self.word(progression.first))
        self._test_limit(counter, step, limit, False, past)
        self.mark(top)
        value = self.value(run.value)
        if not is_counter:
            places.define(self, node.variable, value)
        body()
        self._begin_clause(node)
        self.assign(counter, ir.Binary(ir.Operator.ADD, counter, step, node.clause))
        self._test_limit(counter, step, limit, True, top)
        self.mark(past)

    def _test_limit(
        self, counter: ir.Expression, step: ir.Expression, limit: ir.Expression, within: bool, target: ir.Label
    ) -> None:
        def test(relation: ir.Relation) -> None:
            self.branch(relation if within else relation.opposite, counter, limit, target)

        if isinstance(step, ir.Constant):
            test(ir.Relation.AT_MOST if step.value > 0 else ir.Relation.AT_LEAST)
            return
        downward, past = ir.Label(), ir.Label()
        self.branch(ir.Relation.LESS, step, ZERO, downward)
        test(ir.Relation.AT_MOST)
        self.jump(past)
        self.mark(downward)
        test(ir.Relation.AT_LEAST)
        self.mark(past)

    def _begin_clause(self, node: core.For) -> None:
        if node.clause:
            self.begin(node.clause)
