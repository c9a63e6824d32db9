"""Seeded random programs in the IR, rich in what the optimiser looks for. Each statement has a line of its own."""

from random import Random

from assembler.source import Source, Span
from compiler import ir
from compiler.ir import Operator, Relation, Type, integer

SOURCE = Source("random", "s\n" * 5000)
INTEGERS = [0, 0, 1, 1, 2, 2, 3, 4, 5, 7, 8, 10, 20, -1, -2, -5]
REALS = [0, 1, 2, 0.5, 0.25, 4, -1, -2, 3, 0.1, 2.5, -7.3, 1000]
RARE = {Type.INTEGER: [2**35 - 1, 2**34, 2**27 + 1, 40000, -70000], Type.REAL: [1e30, 1e-30, 3e38 / 2, -1e-37, 1e10]}


class RandomProgram:
    def __init__(self, seed, checks):
        self.random, self.checks, self.lines = Random(seed), checks, 0
        self.wild = self.random.choice([0, 0, 0.02, 0.1])
        span = self.span()
        self.variables = {
            kind: [ir.Variable(f"{kind.value[0]}{n}", kind, span) for n in range(4)]
            for kind in (Type.INTEGER, Type.REAL, Type.LOGICAL)
        }
        shapes = [((1, 60),), ((0, 320),), ((-12, 40),), ((1, 24), (1, 24)), ((-3, 20), (0, 21))]
        self.arrays = [
            ir.Array(f"a{n}", kind, self.random.choice(shapes), span)
            for n, kind in enumerate([Type.INTEGER, Type.REAL] * 2)
        ]
        self.heap, self.pointer = ir.Array("heap", Type.INTEGER, ((0, 99),), span), ir.Variable("p", Type.POINTER, span)
        self.unknown = ir.Array("unknown", Type.INTEGER, ((0, 30),), span)  # Hides a value from the optimiser.
        self.counters, self.exits, self.routines = [], [], []
        for n in range(self.random.randrange(3)):
            self.routines.append(self.routine(f"r{n}", 3, ir.Return))
        self.program = ir.Program(self.routine("main", 6, ir.Stop))

    def span(self):
        self.lines += 1
        return Span(2 * self.lines, 2 * self.lines + 1)

    def routine(self, name, statements, ending):
        self.build = ir.Builder(ir.Routine(name, self.span()), checks=self.checks)
        if ending is ir.Stop:
            self.build.assign(self.pointer, ir.AddressOf(self.heap))
            for n in range(31):
                self.build.assign(ir.Element(self.unknown, (integer(n),)), integer(n))
            for kind in Type.INTEGER, Type.REAL:
                for variable in self.variables[kind]:
                    self.build.assign(variable, self.expression(kind, 1))
        self.block(statements, 0 if ending is ir.Stop else 2)
        if ending is ir.Stop:
            self.print_everything()
        self.build.emit(ending(self.span()))
        return self.build.routine

    def print_everything(self):
        for variable in self.random.sample([v for group in self.variables.values() for v in group], 8):
            self.print(variable)
        for array in [*self.arrays, self.heap]:
            for _ in range(6):
                subscripts = (integer(self.random.randint(max(low, 0), 12)) for low, _ in array.bounds)
                self.print(ir.Element(array, tuple(subscripts)))

    def print(self, value):
        value = value if value.type is Type.INTEGER else ir.Cast(Type.INTEGER, value)
        self.build.emit(ir.CallLibrary(self.build.span, ".PUTI", (value,)))

    def block(self, statements, depth):
        for _ in range(self.random.randint(1, statements)):
            self.build.begin(self.span())
            makers = [
                self.assign,
                self.store,
                self.show,
                self.conditional,
                self.loop,
                self.leave,
                self.call,
                self.switch,
            ]
            weights = [5, 7, 0.7, 2, [9, 5, 1, 0][min(depth, 3)], 0.5, 0.7, 0.3]
            self.random.choices(makers[:3] if depth > 3 else makers, weights[:3] if depth > 3 else weights)[0](depth)

    def assign(self, _):
        kind = self.random.choice([Type.INTEGER, Type.INTEGER, Type.REAL, Type.REAL, Type.LOGICAL])
        self.build.assign(self.random.choice(self.variables[kind]), self.expression(kind, 3))

    def store(self, _):
        kind = self.random.choice([Type.INTEGER, Type.REAL])
        self.build.assign(self.element(kind), self.expression(kind, self.random.randint(0, 3)))

    def show(self, _):
        self.print(self.expression(self.random.choice([Type.INTEGER, Type.REAL]), 2))

    def test(self, label):
        kind = self.random.choice([Type.INTEGER, Type.INTEGER, Type.REAL, Type.REAL, Type.LOGICAL])
        relation = self.random.choice([Relation.EQUAL, Relation.UNEQUAL] if kind is Type.LOGICAL else list(Relation))
        self.build.branch(relation, self.expression(kind, 1), self.expression(kind, 1), label)

    def conditional(self, depth):
        otherwise, past = ir.Label(), ir.Label()
        self.test(otherwise)
        self.block(2, depth + 1)
        self.build.jump(past)
        self.build.mark(otherwise)
        if self.random.random() < 0.4:
            self.block(2, depth + 1)
        self.build.mark(past)

    def switch(self, depth):
        labels = (ir.Label(), ir.Label())
        self.build.emit(ir.Switch(self.build.span, self.expression(Type.INTEGER, 1), labels))
        for label in labels:
            self.block(1, depth + 2)
            self.build.mark(label)

    def leave(self, _):
        if self.exits:
            self.test(self.random.choice(self.exits))

    def call(self, _):
        if self.routines:
            self.build.emit(ir.Call(self.build.span, self.random.choice(self.routines)))

    def bound(self, value):
        forms = [integer(value)] * 4 + self.counters
        forms.append(self.build.hold(ir.Element(self.unknown, (integer(min(value, 30)),))))
        form = self.random.choice(forms * 3 + forms[-1:] * 4 + self.variables[Type.INTEGER][:1])
        return self.binary(Operator.SUBTRACT, form, integer(1)) if self.random.random() < 0.1 else form

    def loop(self, depth):
        build, random, top, past = self.build, self.random, ir.Label(), ir.Label()
        counter, span = ir.Variable(f"k{self.lines}", Type.INTEGER, build.span), build.span
        low, high = self.bound(random.choice([1, 2, 2, 3])), self.bound(random.choice([3, 8, 17, 18, 19, 19, 37, 300]))
        up = random.random() < 0.75
        step = random.choice([integer(1)] * 6 + [integer(2), integer(3), *self.counters[-1:]])
        first, last = (low, high) if up else (high, low)
        relation = random.choice([Relation.AT_MOST] * 3 + [Relation.LESS])
        relation, tests_first = relation if up else relation.mirrored, random.random() < 0.2
        build.assign(counter, first)
        build.mark(top)
        if tests_first:
            build.branch(relation.opposite, counter, last, past)
        self.counters.append(counter)
        self.exits.append(past)
        self.block(random.choice([1, 1, 2, 3]), depth + 1)
        self.exits.pop()
        self.counters.pop()
        build.begin(span)
        stepped = self.binary(Operator.ADD if up else Operator.SUBTRACT, counter, step)
        build.assign(counter, build.hold(stepped) if random.random() < 0.2 else stepped)
        if tests_first:
            build.jump(top)
        else:
            build.branch(relation, counter, last, top)
        build.mark(past)
        if random.random() < 0.3:
            self.print(counter)

    def subscript(self):
        random = self.random
        if random.random() < self.wild:
            return self.expression(Type.INTEGER, 1)
        if not self.counters or random.random() < 0.1:
            return random.choice([integer(random.randint(1, 12)), ir.Element(self.unknown, (integer(7),))])
        counter, other = random.choice(self.counters + self.counters[-1:]), random.choice(self.counters)
        forms = [
            self.binary(Operator.ADD, counter, integer(1)),
            self.binary(Operator.SUBTRACT, counter, integer(1)),
            self.binary(Operator.SUBTRACT, integer(20), counter),
            self.binary(Operator.ADD, counter, other),
            self.binary(Operator.MULTIPLY, integer(2), counter),
            self.binary(Operator.ADD, self.row(counter), other),
            self.binary(Operator.ADD, self.binary(Operator.REMAINDER, counter, integer(7)), integer(1)),
        ]
        return random.choice(forms + [counter] * 8)

    def row(self, counter):
        """As a dynamic array has it: a product that cannot fail, by a length that is not known."""
        length = ir.Element(self.unknown, (integer(self.random.randrange(3)),))
        return ir.Binary(Operator.MULTIPLY, ir.Binary(Operator.SUBTRACT, counter, integer(1)), length)

    def element(self, kind):
        span = self.build.span
        if kind is Type.INTEGER and self.random.random() < 0.25:
            return ir.Memory(
                kind, self.pointer, self.build.subscript("heap", self.subscript(), integer(0), integer(99), span)
            )
        array = self.random.choice([array for array in self.arrays if array.type is kind])
        return self.build.element(array, [self.subscript() for _ in array.bounds], span)

    def binary(self, operator, left, right):
        return ir.Binary(operator, left, right, self.build.span)

    def constant(self, kind):
        if kind is Type.LOGICAL:
            return ir.Constant(kind, self.random.choice([0, 1, 2**35, 2**36 - 1, self.random.getrandbits(36)]))
        usual, make = (INTEGERS, integer) if kind is Type.INTEGER else (REALS, ir.real)
        return make(self.random.choice(RARE[kind] if self.random.random() < self.wild else usual))

    def expression(self, kind, depth):
        random = self.random
        if depth == 0 or random.random() < 0.2:
            leaf = random.randrange(7)
            if leaf < 2 and kind is not Type.LOGICAL:
                return self.element(kind)
            choices = self.variables[kind] + (self.counters * 2 if kind is Type.INTEGER else [])
            return self.constant(kind) if leaf > 4 else random.choice(choices)
        left = self.expression(kind, depth - 1)
        if kind is Type.LOGICAL:
            operator = random.choice(
                [Operator.AND, Operator.OR, Operator.XOR, Operator.SHIFT_LEFT, Operator.SHIFT_RIGHT, None]
            )
            if operator in (Operator.SHIFT_LEFT, Operator.SHIFT_RIGHT):
                return ir.Binary(
                    operator, left, random.choice([integer(1), integer(13), ir.Element(self.unknown, (integer(5),))])
                )
            return (
                ir.Binary(operator, left, self.expression(kind, depth - 1))
                if operator
                else ir.Unary(Operator.COMPLEMENT, left)
            )
        if random.random() < 0.25:
            return self.unary(kind, left, depth)
        operator = random.choice([Operator.ADD] * 4 + [Operator.SUBTRACT] * 4 + [Operator.MULTIPLY] * 2 + [None] * 2)
        if operator:
            return self.binary(operator, left, self.expression(kind, depth - 1))
        divisor = self.expression(kind, depth - 1) if random.random() < 0.15 else self.constant(kind)
        operator = random.choice([Operator.DIVIDE, Operator.REMAINDER]) if kind is Type.INTEGER else Operator.DIVIDE
        return left if getattr(divisor, "value", 1) == 0 else self.binary(operator, left, divisor)

    def unary(self, kind, operand, depth):
        choice = self.random.randrange(4)
        if choice < 2:
            return ir.Unary((Operator.NEGATE, Operator.ABSOLUTE)[choice], operand)
        if kind is Type.REAL:
            return ir.Unary(Operator.FLOAT, self.expression(Type.INTEGER, depth - 1))
        operator = self.random.choice([Operator.ROUND, Operator.TRUNCATE, Operator.FLOOR, Operator.SIGN])
        span = None if operator is Operator.SIGN else self.build.span
        if operator is Operator.FLOOR and choice == 2:
            divisors = [integer(n) for n in (1, 2, 3, 8, 10)] + self.counters * 2
            parts = (ir.Unary(Operator.FLOAT, whole) for whole in (operand, self.random.choice(divisors)))
            return ir.Unary(operator, self.binary(Operator.DIVIDE, *parts), span)
        return ir.Unary(operator, self.expression(Type.REAL, depth - 1), span)
