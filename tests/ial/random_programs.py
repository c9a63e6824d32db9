"""Seeded random programs, as text, with what the evaluator says that they print."""

import random
from fractions import Fraction
from itertools import count, product

from tests.ial.evaluator import CONNECTIVES, RELATIONS, Evaluator, Unfit

# The program and its procedures share these through `common`.
KINDS = {"i": "integer", "j": "integer", "n": "integer", "x": "real", "alpha": "real", "Z": "real", "p": "boolean"}
KINDS |= {"calls": "real", "a": "real", "k": "integer", "M": "real"}
BOUNDS = {"a": [(-2, 3)], "k": [(0, 3)], "M": [(0, 3), (-1, 2)]}
FUNCTIONS = {"f": "real", "g": "integer"}
DECLARATIONS = (
    f"common (shared({', '.join(KINDS)})); integer (i, j, n, k); boolean (p);\n"
    "array (a[-2:3], k[0:3], M[0, -1 : 3, 2]);\n"
)
PRECEDENCE = {"+": 1, "-": 1, "×": 2, "/": 2}


def show(node, level=0):
    """The text of an expression or a statement, with no more parentheses than it needs."""
    match node:
        case ("number", value):
            text = str(value) if isinstance(value, int) else str(float(value))
            return f"({text})" if value < 0 and level else text
        case ("name", name):
            return name
        case ("element", name, subscripts):
            return f"{name}[{listing(subscripts)}]"
        case ("arithmetic", sign, left, right):
            text = f"{show(left, PRECEDENCE[sign])} {sign} {show(right, PRECEDENCE[sign] + 1)}"
            return f"({text})" if level > PRECEDENCE[sign] else text
        case ("negative", operand):
            return f"(-{show(operand, 2)})"
        case ("square", operand):
            return f"(1.0×{show(operand, 3)})↑2↓"
        case ("standard", name, operand):
            return f"{name}({show(operand)})"
        case ("pure", function):
            return show(function)
        case ("apply", name, argument):
            return f"{name}({show(argument)})"
        case ("function" | "by name", name, arguments):
            return f"{name}({listing(arguments)})"
        case ("relation", sign, left, right):
            return f"({show(left)} {sign} {show(right)})"
        case ("not", operand):
            return f"¬{show(operand, 1)}"
        case ("connective", sign, left, right):
            text = f"{show(left)} {sign} {show(right, 1)}"
            return f"({text})" if level else text
        case ("assign", variable, value):
            return f"{show(variable)} := {show(value)}"
        case ("print", values):
            return f"print({listing(values)})"
        case ("compound", statements):
            return "begin " + ";\n".join(map(show, statements)) + " end"
        case ("if", condition, statement):
            return f"if {show(condition)}; {show(statement)}"
        case ("either", arms):
            return "if either " + ";\nor if ".join(f"{show(b)}; begin {show(s)} end" for b, s in arms) + " end"
        case ("converge", arms):
            return "converge; begin " + ";\n".join(f"if {show(b)}; begin {show(s)} end" for b, s in arms) + " end"
        case ("for", variable, elements, statement):
            listed = [f"{show(e[0])}({show(e[1])}){show(e[2], 1)}" if e[1:] else show(e[0]) for e in elements]
            return f"for {show(variable)} := {', '.join(listed)};\n{show(statement)}"
        case ("go to", label):
            return f"go to {label}"
        case ("switch", name, index, labels):
            return f"begin switch {name} := ({', '.join(labels)}); go to {name}[{show(index)}] end"
        case ("before", label, statement):
            return f"begin {show(statement)};\n{label}: end"
        case ("do", label, original, old, new):
            return f"begin {label}: {show(original)};\ndo {label} ({new} → {old}) end"
        case ("call", name, expression, (array, positions), variable, label):
            return f"{name}({show(expression)}, {array}[{listing(positions)}]) =: ({show(variable)}) : ({label})"


def listing(nodes):
    return ", ".join(" " if node is None else show(node) for node in nodes)


class Writer:
    def __init__(self, seed):
        self.random, self.numbers = random.Random(seed), count(1)
        self.scalars = [name for name in KINDS if name not in BOUNDS and name not in ("p", "calls")]
        self.read_only, self.formal_arrays, self.labels = [], [], []
        self.functions, self.procedures = {}, {}
        self.callable_functions, self.valued = self.functions, {}

    def pick(self, *choices):
        return self.random.choice(choices)

    def some(self, make, most):
        return [make() for _ in range(self.random.randint(1, most))]

    def number(self):
        return ("number", self.pick(0, 1, 1, 2, 2, 3, 4, 7, -1, -2, Fraction(1, 2), Fraction(5, 4), Fraction(-3, 2)))

    def subscript(self):
        simple = self.pick(("name", "i"), ("name", "j"), ("number", 0), ("number", 1), ("number", 2))
        return self.pick(simple, simple, simple, ("arithmetic", "-", simple, ("number", 1)), ("name", "x"))

    def variable(self):
        if self.random.random() < 0.6:
            return ("name", self.pick(*self.scalars))
        name = self.pick(*BOUNDS, *self.formal_arrays)
        return ("element", name, [self.subscript() for _ in BOUNDS.get(name, [0])])

    def expression(self, depth=2):
        roll = self.random.random()
        if depth == 0 or roll < 0.25:
            return self.pick(self.number(), self.variable(), self.variable(), *[("name", n) for n in self.read_only])
        operand = self.expression(depth - 1)
        if roll < 0.35 and self.valued and not self.formal_arrays:
            return self.call_by_name(operand, depth)
        if roll < 0.7:
            return ("arithmetic", self.pick("+", "+", "-", "-", "×"), operand, self.expression(depth - 1))
        if roll < 0.8 and self.callable_functions:
            return ("function", self.pick(*self.callable_functions), [operand, self.expression(depth - 1)])
        return self.pick(
            ("arithmetic", "/", operand, self.pick(("number", 2), ("number", -4), self.variable())),
            ("negative", operand),
            ("square", operand),
            ("standard", self.pick("abs", "sign", "entire"), operand),
        )

    def call_by_name(self, operand, depth):
        other = self.pick(self.expression(depth - 1), ("name", "calls"))
        if "H" not in self.valued or self.random.random() < 0.5:
            return ("by name", "V", [operand, other])
        kind, name = self.pick(("by name", "V"), *[("function", name) for name in self.callable_functions])
        return ("by name", "H", [("pure", (kind, name, self.pick([None, other], [other, None]))), operand])

    def condition(self, depth=2):
        roll = self.random.random()
        if depth and roll < 0.3:
            return ("connective", self.pick(*CONNECTIVES), self.condition(depth - 1), self.condition(depth - 1))
        if depth and roll < 0.4:
            return ("not", self.condition(depth - 1))
        return ("name", "p") if roll > 0.9 else ("relation", self.pick(*RELATIONS), self.expression(1), self.number())

    def element(self):
        first = self.pick(("number", 0), ("number", 1), ("number", 2), self.expression(1))
        step = self.pick(*[("number", step) for step in (1, 1, 1, -1, 2, Fraction(3, 2))], self.expression(0))
        limit = self.pick(("number", 2), ("number", 2), ("number", 0), self.expression(1))
        return (first, step, limit) if self.random.random() < 0.8 else (first,)

    def statement(self, depth):
        kinds = ["assign"] * 3 + ["print", "truth"] + ["leave"] * bool(self.labels)
        kinds += ["call"] * 2 * bool(self.labels and self.procedures)
        if depth:
            kinds += ["compound", "compound", "if", "either", "converge", "for", "for", "for", "before", "before", "do"]
        return self.statement_of(self.pick(*kinds), lambda: self.statement(depth - 1))

    def statement_of(self, kind, inner):
        match kind:
            case "assign":
                return ("assign", self.variable(), self.expression())
            case "truth":
                return ("assign", self.pick(("name", "p"), self.variable()), self.condition())
            case "print":
                return ("print", self.some(self.expression, 2))
            case "compound":
                return ("compound", [inner(), *self.some(inner, 2)])
            case "if":
                return ("if", self.condition(), inner())
            case "either" | "converge":
                return (kind, self.some(lambda: (self.condition(), inner()), 3))
            case "for":
                counter = self.pick(("name", "i"), ("name", "i"), ("name", "j"), self.variable())
                return ("for", counter, self.some(self.element, self.pick(1, 1, 2)), inner())
            case "before":
                self.labels.append(f"L{next(self.numbers)}")
                statements = ("compound", self.some(inner, 3))
                return ("before", self.labels.pop(), statements)
            case "leave":
                labels = self.some(lambda: self.pick(*self.labels), 3)
                switch = ("switch", f"s{next(self.numbers)}", self.expression(1), labels)
                return self.pick(switch, ("if", self.condition(), ("go to", labels[0])))
            case "do":
                original = ("compound", self.some(lambda: self.statement_of("assign", None), 2))
                return ("do", str(next(self.numbers)), original, *self.random.sample(["x", "alpha", "Z"], 2))
            case "call":
                row = self.pick(
                    ("a", [None]), ("k", [None]), ("M", [self.subscript(), None]), ("M", [None, ("name", "j")])
                )
                return (
                    "call",
                    self.pick(*self.procedures),
                    self.expression(),
                    row,
                    self.variable(),
                    self.pick(*self.labels),
                )

    def declare_function(self, name):
        self.read_only = ["u", "v"]
        self.functions[name] = (self.read_only, self.expression())
        self.read_only = []
        return f"{name}(u, v) := {show(self.functions[name][1])};\n"

    def declare_valued(self, name, heading, first, second):
        """A procedure with a value, which counts its calls and keeps a number of its own across a parameter's use."""
        count_call = ("assign", ("name", "calls"), ("arithmetic", "+", ("name", "calls"), ("number", 1)))
        result = ("assign", ("name", name), ("arithmetic", self.pick("+", "-"), second, ("name", "t")))
        steps = [("assign", ("name", "t"), first), result]
        steps.insert(self.pick(0, 1, 2), count_call)
        self.valued[name] = ([formal.removesuffix("( )") for formal in heading], ("compound", steps))
        body = show(("compound", steps))
        return f"procedure {name}({', '.join(heading)});\nbegin {DECLARATIONS}{name}: {body}; return end;\n"

    def declare_procedure(self, name):
        scalars = self.scalars
        self.scalars, self.read_only, self.formal_arrays = [*scalars, "out", "out"], ["e"], ["row"]
        self.labels, self.callable_functions = ["away"], {}
        used = ("assign", ("name", "out"), ("arithmetic", "+", ("name", "e"), ("element", "row", [("number", 1)])))
        leave = ("if", ("relation", ">", ("name", "e"), ("number", 2)), ("go to", "away"))
        body = ("compound", [*self.some(lambda: self.statement(1), 2), used, leave])
        self.procedures[name] = body
        self.scalars, self.read_only, self.formal_arrays = scalars, [], []
        self.labels, self.callable_functions = [], self.functions
        return (
            f"procedure {name}(e, row[ ]) =: (out) : (away);\nbegin {DECLARATIONS}{name}: {show(body)}; return end;\n"
        )


def random_program(seed, statements=12):
    """The text, and the numbers that it prints. A statement that the evaluator finds unfit is left out."""
    writer = Writer(seed)
    text = DECLARATIONS + "integer (g);\n" + "".join(map(writer.declare_function, FUNCTIONS))
    text += "".join(map(writer.declare_procedure, ("P", "Q")))
    u, v = ("name", "u"), ("name", "v")
    text += writer.declare_valued("V", ["u", "v"], u, writer.pick(v, ("arithmetic", "×", v, u)))
    text += writer.declare_valued("H", ["F( )", "u"], ("apply", "F", u), ("apply", "F", writer.pick(u, ("name", "t"))))
    evaluator = Evaluator(KINDS | FUNCTIONS, BOUNDS, writer.functions, writer.procedures | writer.valued)
    variables = [("name", name) for name in KINDS if name not in BOUNDS]
    for name, bounds in BOUNDS.items():
        places = product(*(range(low, high + 1) for low, high in bounds))
        variables += [("element", name, [("number", at) for at in place]) for place in places]
    kept = [("assign", variable, ("number", writer.pick(0, 1, 1, 2))) for variable in variables]
    evaluator.run(("compound", kept), {})
    while len(kept) < len(variables) + statements:
        statement, before = writer.statement(3), (dict(evaluator.store), list(evaluator.printed))
        evaluator.steps = 0
        try:
            evaluator.run(statement, {})
            kept.append(statement)
        except Unfit:
            evaluator.store, evaluator.printed = before
    kept.append(("print", variables))
    evaluator.steps = 0
    evaluator.run(kept[-1], {})
    return text + "".join(f"{show(statement)};\n" for statement in kept), evaluator.printed
