"""Runs the IR directly: integers in Python, and floating operations one at a time on a 704."""

import math

from compiler import ir
from compiler.ir import Operator, Type
from machine import Machine
from machine.instructions import INSTRUCTIONS
from machine.words import AC_Q, WORD, from_accumulator, from_float, to_accumulator, to_float

FLOATING = {Operator.ADD: "FAD", Operator.SUBTRACT: "FSB", Operator.MULTIPLY: "FMP", Operator.DIVIDE: "FDP"}


class FailedError(Exception):
    """Its arguments are the span, and how the message starts."""


class TooLongError(Exception):
    pass


class Interpreter:
    """An address is a pair of an array and an offset, which is all that the random programs need."""

    def __init__(self, most_steps):
        self.machine = Machine(core=4096)
        self.words = {}
        self.printed = []
        self.steps_left = most_steps
        self.underflowed = False

    def run(self, routine):
        labels = {s.label: position for position, s in enumerate(routine.body) if isinstance(s, ir.Mark)}
        position = 0
        while not isinstance(statement := routine.body[position], ir.Return | ir.Stop):
            self.steps_left -= 1
            if self.steps_left < 0:
                raise TooLongError
            label = self.execute(statement)
            position = labels[label] if label else position + 1

    def execute(self, statement):
        match statement:
            case ir.Assign(_, place, value):
                key = self.key(place)
                self.words[key] = self.value(value)
            case ir.Jump(_, label):
                return label
            case ir.Branch(_, relation, left, right, label):
                a, b = self.value(left), self.value(right)
                holds = {"<": a < b, "≤": a <= b, "=": a == b, "≠": a != b, "≥": a >= b, ">": a > b}[relation.value]
                return label if holds else None
            case ir.Switch(_, index, labels):
                return dict(enumerate(labels, 1)).get(self.value(index))
            case ir.Call(_, routine):
                self.run(routine)
            case ir.CallLibrary(_, _, (argument,)):
                self.printed.append(self.value(argument))
            case ir.Check(span, value, low, high, cause):
                if not self.value(low) <= (offender := self.value(value)) <= self.value(high):
                    raise FailedError(span, f"{cause}: {offender}")
        return None

    def key(self, place):
        match place:
            case ir.Element(array, subscripts):
                offset = 0
                for subscript, (low, high) in zip(subscripts, array.bounds, strict=True):
                    offset = offset * (high - low + 1) + self.value(subscript) - low
                return array, offset
            case ir.Memory(_, base, offset):
                return self.value(base)[0], self.value(offset)
        return place

    def value(self, node):
        match node:
            case ir.Constant(_, value):
                return value
            case ir.AddressOf(array):
                return array, 0
            case ir.Cast(kind, operand):
                return self.cast(kind, self.value(operand), operand.type)
            case ir.Unary():
                return self.unary(node, self.value(node.operand))
            case ir.Binary():
                left, right = self.value(node.left), self.value(node.right)
                if node.operator in (Operator.DIVIDE, Operator.REMAINDER) and right == 0:
                    raise FailedError(node.span, "division by zero")
                return (self.floating if node.type is Type.REAL else self.fixed)(node, left, right)
        return self.words.get(self.key(node), 0)

    def cast(self, kind, value, was):
        if was is Type.REAL:  # To print every bit of a real.
            return int(math.copysign(from_float(abs(value)), value))
        return value if value < 2**35 else 2**35 - value

    def unary(self, node, value):
        if node.operator is Operator.FLOAT:
            return to_float(from_float(value, truncate=True))
        result = {
            Operator.NEGATE: lambda: -value,
            Operator.ABSOLUTE: lambda: abs(value),
            Operator.COMPLEMENT: lambda: value ^ WORD,
            Operator.SIGN: lambda: (value > 0) - (value < 0),
            Operator.ROUND: lambda: math.floor(abs(value) + 0.5) * (-1 if value < 0 else 1),
            Operator.TRUNCATE: lambda: math.trunc(value),
            Operator.FLOOR: lambda: math.floor(value),
        }[node.operator]()
        if node.type is Type.INTEGER and abs(result) >= 2**35:
            raise FailedError(node.span, "too large for an integer")
        return result

    def fixed(self, node, a, b):
        result = {
            Operator.ADD: lambda: a + b,
            Operator.SUBTRACT: lambda: a - b,
            Operator.MULTIPLY: lambda: a * b,
            Operator.DIVIDE: lambda: abs(a) // abs(b) * (1 if a * b > 0 else -1),
            Operator.REMAINDER: lambda: int(math.fmod(a, b)),
            Operator.AND: lambda: a & b,
            Operator.OR: lambda: a | b,
            Operator.XOR: lambda: a ^ b,
            Operator.SHIFT_LEFT: lambda: a << b & WORD,
            Operator.SHIFT_RIGHT: lambda: a >> b,
        }[node.operator]()
        if node.type is Type.INTEGER and abs(result) >= 2**35:
            raise FailedError(node.span, "integer overflow")
        return result

    def floating(self, node, a, b):
        machine, divides = self.machine, node.operator is Operator.DIVIDE
        machine.memory[0], machine.memory[1] = INSTRUCTIONS[FLOATING[node.operator]].code | 1, from_float(b + 0.0)
        machine.ic, machine.ac, machine.mq = 0, to_accumulator(from_float(a + 0.0)), from_float(a + 0.0)
        machine.ac_overflow = machine.mq_overflow = False
        machine.step()
        if not (machine.mq_overflow if divides else machine.ac_overflow):
            return to_float(machine.mq if divides else from_accumulator(machine.ac))
        if abs(a / b) < 1 if divides else machine.ac & AC_Q:
            self.underflowed = True
            return 0.0
        raise FailedError(node.span, "floating overflow")
