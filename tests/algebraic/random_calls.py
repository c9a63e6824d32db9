"""Seeded programs full of parameters by name, each with what it prints.

A piece of a program is its text, and a Python function that does what the Report says of it: a call runs the body with
each formal parameter standing for its actual one, evaluated afresh at each use. Every value is an integer.
"""

import random
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

LARGEST = 2**35 - 1
MOST_CALLS = 300
SIZE = 4


class FailureError(Exception):
    pass


class TooLongError(Exception):
    pass


class ExitError(Exception):
    pass


class Piece(NamedTuple):
    text: str
    run: Callable  # Of the names in sight. That of a variable gives its `Cell`.


class Cell:
    value = 0


class Procedure(NamedTuple):
    name: str
    formals: list[tuple[str, str]]  # Each with its sort.
    body: Piece
    calls_so_far: Cell


def checked(value):
    if abs(value) > LARGEST:
        raise FailureError
    return value


def element(cells, subscript):
    if not 1 <= subscript <= SIZE:
        raise FailureError
    return cells[subscript - 1]


class Program:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.procedures, self.printed, self.calls, self.labels = [], [], 0, 0
        self.common = Cell()
        texts = [self.procedure(f"P{number}") for number in range(self.random.randint(2, 4))]
        self.sight = {"variable": ["u", "v", "w", "c"], "value": [], "array": ["a", "b"], "function": [], "exit": []}
        self.has_matrix = True
        self.main = self.sequence(self.random.randint(4, 9), depth=2)
        declarations = f"integer (u, v, w, c, a, b, m); common (g(c)); array (a, b[1:{SIZE}], m[1, 1 : {SIZE}, {SIZE}])"
        self.text = ";\n".join([*texts, declarations, "u := 1; v := 2; w := 3", self.main.text, "print(u, v, w, c)"])

    def outcome(self):
        """What is printed, and whether the program then fails."""
        cells = {"u": Cell(), "v": Cell(), "w": Cell(), "c": self.common}
        cells["u"].value, cells["v"].value, cells["w"].value = 1, 2, 3
        names = {name: (lambda cell=cell: cell) for name, cell in cells.items()}
        names |= {name: partial(element, [Cell() for _ in range(SIZE)]) for name in "ab"}
        names["m"] = [[Cell() for _ in range(SIZE)] for _ in range(SIZE)]
        try:
            self.main.run(names)
        except FailureError:
            return self.printed, True
        return self.printed + [cell.value for cell in cells.values()], False

    def procedure(self, name):
        choose = self.random.choices
        sorts = ["value", *choose(["value", "variable", "array", "function", "exit"], [4, 4, 2, 2, 1], k=len(name))]
        formals = [(f"x{place}", sort) for place, sort in enumerate(sorts[: self.random.randint(1, 3)])]
        is_pure = self.random.random() < 0.3
        self.sight = {
            sort: [f for f, s in formals if s == sort] for sort in ("value", "variable", "array", "function", "exit")
        }
        self.sight["variable"] += ["t"] if is_pure else ["t", "c", "n"]
        self.has_matrix = False
        steps = self.sequence(0 if is_pure else self.random.randint(1, 3), depth=1)
        first, value = self.random.randint(0, 3), self.expression(2)

        def body(names):
            names["t"]().value = first
            if not is_pure:
                names["n"]().value += 1  # Read before it is set, so that it lasts from call to call.
            steps.run(names)
            return value.run(names)

        self.procedures.append(Procedure(name, formals, Piece("", body), Cell()))
        heading = ", ".join(formal + {"array": "[ ]", "function": "( )"}.get(sort, "") for formal, sort in formals)
        integers = ", ".join([name, "t", "c", "n", *(formal for formal, sort in formals if sort != "exit")])
        count = "" if is_pure else "n := n + 1; "
        return (
            f"procedure {name}({heading}); integer ({integers}); common (g(c));\n"
            f"begin {name}: t := {first}; {count}{steps.text}; {name} := {value.text}; return end"
        )

    def invoke(self, procedure, actuals):
        self.calls += 1
        if self.calls > MOST_CALLS:
            raise TooLongError
        own = Cell()
        names = {"t": lambda: own, "c": lambda: self.common, "n": lambda: procedure.calls_so_far}
        return procedure.body.run(
            names | {formal: x for (formal, _), x in zip(procedure.formals, actuals, strict=True)}
        )

    def sequence(self, length, depth):
        steps = [self.statement(depth) for _ in range(length)]
        return Piece(";\n".join(step.text for step in steps), lambda names: [step.run(names) for step in steps])

    def statement(self, depth):
        sort = self.random.choice(["set", "set", "print", "print", "if", "for", "leave"] if depth else ["set", "print"])
        if sort == "leave" and self.sight["exit"] and self.random.random() < 0.6:
            label, test = self.random.choice(self.sight["exit"]), self.expression(1)
            return Piece(f"if ({test.text} > 2); go to {label}", lambda n: test.run(n) > 2 and n[label]())
        if sort == "leave":
            return self.labelled(depth)
        if sort == "if":
            test, governed = self.expression(1), self.statement(depth - 1)
            return Piece(f"if ({test.text} > 1); {governed.text}", lambda n: test.run(n) > 1 and governed.run(n))
        value = self.expression(2)
        if sort == "print":
            return Piece(f"print({value.text})", lambda names: self.printed.append(value.run(names)))
        variable = self.variable(1)

        def assign(names, value=value.run):
            cell = variable.run(names)
            cell.value = value(names)

        if sort == "set":
            return Piece(f"{variable.text} := {value.text}", assign)
        governed = self.statement(depth - 1)

        def loop(names):
            for given in (lambda _: 1, value.run):
                assign(names, given)
                governed.run(names)

        return Piece(f"for {variable.text} := 1, {value.text}; {governed.text}", loop)

    def labelled(self, depth):
        self.labels += 1
        label = f"L{self.labels}"
        self.sight["exit"].append(label)
        steps = self.sequence(2, depth - 1)
        self.sight["exit"].pop()

        def run(names):
            mine = ExitError()

            def leave():
                raise mine

            try:
                steps.run(names | {label: leave})
            except ExitError as error:
                if error is not mine:
                    raise

        return Piece(f"begin {steps.text}; {label}: end", run)

    def subscript(self, depth):
        if self.random.random() < 0.6:
            number = self.random.randint(1, SIZE)
            return Piece(str(number), lambda _: number)
        inner = self.expression(depth)
        if self.random.random() < 0.1:
            return inner
        return Piece(f"2 + sign({inner.text})", lambda n: 2 + ((x := inner.run(n)) > 0) - (x < 0))

    def variable(self, depth):
        if self.sight["array"] and self.random.random() < 0.35:
            name, subscript = self.random.choice(self.sight["array"]), self.subscript(depth)
            return Piece(f"{name}[{subscript.text}]", lambda names: names[name](subscript.run(names)))
        name = self.random.choice(self.sight["variable"])
        return Piece(name, lambda names: names[name]())

    def expression(self, depth):
        sort = self.random.choice(["number", "variable", "value", *["sum", "call", "call", "function"] * (depth > 0)])
        if sort == "value" and self.sight["value"]:
            name = self.random.choice(self.sight["value"])
            return Piece(name, lambda names: names[name]())
        if sort == "function" and self.sight["function"]:
            name, actual = self.random.choice(self.sight["function"]), self.expression(depth - 1)
            return Piece(f"{name}({actual.text})", lambda names: names[name](lambda: actual.run(names)))
        if sort == "call" and (call := self.call(depth - 1, leave_empty=False)):
            return call
        if sort in ("sum", "function"):
            sign, left, right = self.random.choice("+-×"), self.expression(depth - 1), self.expression(depth - 1)
            operation = {"+": int.__add__, "-": int.__sub__, "×": int.__mul__}[sign]
            return Piece(f"({left.text} {sign} {right.text})", lambda n: checked(operation(left.run(n), right.run(n))))
        if sort == "number":
            number = self.random.randint(0, 5)
            return Piece(str(number), lambda _: number)
        variable = self.variable(max(depth - 1, 0))
        return Piece(variable.text, lambda names: variable.run(names).value)

    def call(self, depth, leave_empty):
        """With its first position empty, it gives a function of that. None if nothing in sight suits."""
        if not self.procedures:
            return None
        procedure = self.random.choice(self.procedures)
        actuals = [self.actual(sort, depth) for _, sort in procedure.formals[leave_empty:]]
        if None in actuals:
            return None
        text = f"{procedure.name}({', '.join([' '] * leave_empty + [actual.text for actual in actuals])})"

        def run(names, *first):
            return self.invoke(procedure, [*first, *(actual.run(names) for actual in actuals)])

        return Piece(text, (lambda names: partial(run, names)) if leave_empty else run)

    def actual(self, sort, depth):
        """Its function gives what the formal parameter stands for."""
        if sort in ("value", "variable"):
            piece = self.expression(depth) if sort == "value" else self.variable(depth)
            return Piece(piece.text, lambda names: partial(piece.run, names))
        if sort == "array" and self.has_matrix and self.random.random() < 0.5:
            fixed = self.subscript(0)
            if self.random.random() < 0.5:
                return Piece(f"m[{fixed.text}, ]", lambda n: lambda j: element(element(n["m"], fixed.run(n)), j))
            return Piece(f"m[ , {fixed.text}]", lambda n: lambda i: element(element(n["m"], i), fixed.run(n)))
        if sort == "function" and not (self.sight[sort] and self.random.random() < 0.5):
            return self.call(0, leave_empty=True) if self.random.random() < 0.9 else None
        if not self.sight[sort]:
            return None
        name = self.random.choice(self.sight[sort])
        return Piece(name + {"array": "[ ]", "function": "( )"}.get(sort, ""), lambda names: names[name])
