"""A small evaluator of IAL, written from the papers and sharing nothing with the compiler.

A program is nested tuples. Integers are `int` and reals are `Fraction`. A real that one 704 word could not hold
exactly raises Unfit, so that what is left can be compared without a tolerance.
"""

import math
import operator
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from typing import NamedTuple

RELATIONS = {"<": operator.lt, "≤": operator.le, "=": operator.eq, "≥": operator.ge, ">": operator.gt, "≠": operator.ne}
CONNECTIVES = {"∧": operator.and_, "∨": operator.or_, "≡": operator.eq}
MOST_STEPS = 400


class Unfit(Exception):  # noqa: N818
    """The program fails a check, is inexact, or goes on too long."""


class Jump(Exception):  # noqa: N818
    pass


class Name(NamedTuple):
    """What a variable or a parameter by name stands for."""

    get: Callable
    set: Callable | None = None


def exact(value):
    if isinstance(value, int):
        if abs(value) >= 2**26:
            raise Unfit
    elif value.denominator.bit_count() > 1 or value.denominator > 2**10 or abs(value) >= 2**14:
        raise Unfit
    return value


def rounded(value):
    return int(math.copysign(math.floor(abs(value) + Fraction(1, 2)), value))


def as_kind(kind, value):
    return {"integer": rounded, "real": lambda v: exact(Fraction(v)), "boolean": lambda v: int(v == 1)}[kind](value)


def arithmetic(sign, left, right):
    if sign == "/" or isinstance(left, Fraction) or isinstance(right, Fraction):
        left, right = exact(Fraction(left)), exact(Fraction(right))
    if sign == "/" and right == 0:
        raise Unfit
    return exact({"+": operator.add, "-": operator.sub, "×": operator.mul, "/": operator.truediv}[sign](left, right))


class Evaluator:
    def __init__(self, kinds, bounds, functions, procedures):
        self.kinds, self.bounds, self.functions, self.procedures = kinds, bounds, functions, procedures
        self.store, self.printed, self.steps = {}, [], 0

    def place(self, variable, scope):
        match variable:
            case ("name", name) if name in scope:
                return scope[name]
            case ("name", name):
                return self.cell(name, lambda: name)
            case ("element", name, subscripts) if name in scope:
                return scope[name]([self.value(subscript, scope) for subscript in subscripts])
            case ("element", name, subscripts):
                return self.cell(name, lambda: self.key(name, [self.value(each, scope) for each in subscripts]))

    def cell(self, name, key):
        def get():
            if key() not in self.store:
                raise Unfit
            return self.store[key()]

        return Name(get, lambda value: self.store.__setitem__(key(), as_kind(self.kinds[name], value)))

    def key(self, name, subscripts):
        subscripts = [rounded(subscript) for subscript in subscripts]
        if not all(low <= at <= high for at, (low, high) in zip(subscripts, self.bounds[name], strict=True)):
            raise Unfit
        return (name, *subscripts)

    def value(self, expression, scope):
        match expression:
            case ("number", number):
                return number
            case ("name", _) | ("element", _, _):
                return self.place(expression, scope).get()
            case ("arithmetic", sign, left, right):
                return arithmetic(sign, self.value(left, scope), self.value(right, scope))
            case ("negative", operand):
                return -self.value(operand, scope)
            case ("square", operand):
                base = Fraction(self.value(operand, scope))
                return arithmetic("×", base, base)
            case ("standard", name, operand):
                x = self.value(operand, scope)
                return {"abs": abs(x), "sign": (x > 0) - (x < 0), "entire": math.floor(x)}[name]
            case ("relation", sign, left, right):
                return int(RELATIONS[sign](arithmetic("-", self.value(left, scope), self.value(right, scope)), 0))
            case ("not", operand):
                return 1 - self.value(operand, scope)
            case ("connective", sign, left, right):
                return int(CONNECTIVES[sign](self.value(left, scope), self.value(right, scope)))
            case ("function", name, arguments):
                parameters, body = self.functions[name]
                values = [as_kind("real", self.value(argument, scope)) for argument in arguments]
                inner = {formal: Name(lambda v=v: v) for formal, v in zip(parameters, values, strict=True)}
                return as_kind(self.kinds[name], self.value(body, inner))
            case ("by name", name, arguments):
                return self.value_of_procedure(name, arguments, scope)
            case ("apply", name, argument):
                return scope[name](Name(lambda: self.value(argument, scope)))

    def value_of_procedure(self, name, arguments, scope):
        """Each call has a `t` of its own, as a copy of the body would."""
        parameters, body = self.procedures[name]
        own = {}
        inner = {formal: self.actual(argument, scope) for formal, argument in zip(parameters, arguments, strict=True)}
        for local in ("t", name):
            inner[local] = self.as_real(Name(partial(own.get, local), partial(own.__setitem__, local)))
        self.run(body, inner)
        return own[name]

    def actual(self, argument, scope):
        if argument[0] != "pure":
            return self.as_real(Name(lambda: self.value(argument, scope)))
        _, (kind, name, positions) = argument

        def apply(filling):
            hole = f"hole {len(scope)}"
            filled = (kind, name, [position or ("name", hole) for position in positions])
            return as_kind("real", self.value(filled, scope | {hole: filling}))

        return apply

    def run(self, statement, scope):
        self.steps += 1
        if self.steps > MOST_STEPS:
            raise Unfit
        match statement:
            case ("assign", variable, expression):
                self.place(variable, scope).set(self.value(expression, scope))
            case ("print", expressions):
                self.printed += [self.value(expression, scope) for expression in expressions]
            case ("compound", statements):
                for inner in statements:
                    self.run(inner, scope)
            case ("if", condition, inner):
                if self.value(condition, scope):
                    self.run(inner, scope)
            case ("either" | "converge", arms):
                if inner := next((inner for condition, inner in arms if self.value(condition, scope)), None):
                    self.run(inner, scope)
            case ("for", variable, elements, inner):
                for element in elements:
                    self.repeat(self.place(variable, scope), element, inner, scope)
            case ("switch", _, index, labels):
                if 1 <= (at := rounded(self.value(index, scope))) <= len(labels):
                    self.run(("go to", labels[at - 1]), scope)
            case ("go to", label):
                raise Jump(scope.get(label, label))
            case ("before", label, inner):
                try:
                    self.run(inner, scope)
                except Jump as jump:
                    if jump.args != (label,):
                        raise
            case ("do", _, original, old, new):
                self.run(original, scope)
                self.run(original, scope | {old: self.place(("name", new), scope)})
            case ("call", name, expression, row, variable, label):
                self.call(name, expression, row, variable, label, scope)

    def repeat(self, variable, element, statement, scope):
        """The Report's expansion: the test comes after the statement."""
        first, *rest = element
        variable.set(self.value(first, scope))
        self.run(statement, scope)
        while rest:
            step = self.value(rest[0], scope)
            if step == 0:
                raise Unfit
            variable.set(arithmetic("+", variable.get(), step))
            if arithmetic("-", variable.get(), self.value(rest[1], scope)) * step > 0:
                return
            self.run(statement, scope)

    def call(self, name, expression, row, variable, label, scope):
        def element(subscripts):
            filled = [("number", subscripts[0]) if position is None else position for position in row[1]]
            return self.place(("element", row[0], filled), scope)

        output = Name(lambda: self.place(variable, scope).get(), lambda value: self.place(variable, scope).set(value))
        inner = {
            "e": Name(lambda: as_kind("real", self.value(expression, scope))),
            "row": lambda subscripts: self.as_real(element(subscripts)),
            "out": self.as_real(output),
            "away": scope.get(label, label),
        }
        self.run(self.procedures[name], inner)

    def as_real(self, name):
        """An undeclared formal is real, whatever its actual is."""
        return Name(lambda: as_kind("real", name.get()), lambda value: name.set(as_kind("real", value)))
