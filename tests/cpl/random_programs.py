"""Random programs that mix recursion, closures, the three modes and jumps out of routines.

Each part is made twice over: as CPL text, and as a Python function of an environment, which is the independent
reference. Every procedure's first parameter is fuel, and each call passes on less, so every program ends.
"""

import random
from itertools import count
from typing import NamedTuple

MODULUS = 1009


class Part(NamedTuple):
    text: str
    run: object


class Location(NamedTuple):
    get: object
    set: object = None
    fixed: object = None  # For a name that is substituted: its location at this moment.


class JumpError(Exception):
    pass


def cell(value):
    held = [value]
    return Location(lambda: held[0], lambda new: held.__setitem__(0, new))


def fix(location):
    return location.fixed() if location.fixed else location


def substituted(place, env):
    def now():
        return fix(place.run(env))

    return Location(lambda: now().get(), lambda value: now().set(value), now)


class Writer:
    """A scope is a list of (kind, name). An environment maps names to locations."""

    def __init__(self, seed):
        self.random, self.numbers, self.printed = random.Random(seed), count(), []

    def program(self):
        start = [("fuel", "Fuel"), ("variable", "V"), ("value", "V"), ("routines", "Idle"), ("label", "End")]
        block = self.block(start, 3)
        idle = "routine Idle[integer N, A, B, routine R, label L] Write[N]"
        text = f"$( integer Fuel, V = 3, 1\n{idle}\n{block.text}\nEnd: $)"
        env = {"Fuel": cell(3), "V": cell(1), "End": cell("End")}
        env["Idle"] = cell(lambda fuel, *_: self.printed.append(fuel))
        try:
            block.run(env)
        except JumpError as jump:
            if jump.args != ("End",):
                self.printed.append("LOST")
        return text, self.printed

    def pick(self, scope, *kinds):
        names = [name for kind, name in scope if kind in kinds]
        return self.random.choice(names[-4:] if self.random.random() < 0.6 else names) if names else None

    def name(self):
        return f"N{next(self.numbers)}"

    def fuel(self, scope):
        name = [name for kind, name in scope if kind == "fuel"][-1]
        return Part(f"{name} - 1", lambda env: env[name].get() - 1)

    def place(self, scope):
        if (array := self.pick(scope, "array")) and self.random.random() < 0.3:
            index = self.expression(scope, 0)
            return Part(f"{array}[Rem[{index.text}, 3]]", lambda env: env[array].get()[index.run(env) % 3])
        name = self.pick(scope, "variable")
        return Part(name, lambda env: env[name])

    def expression(self, scope, depth):
        roll, function = self.random.random(), self.pick(scope, "function", "functions")
        if depth and function and roll < 0.4:
            fuel, argument = self.fuel(scope), self.expression(scope, depth - 1)
            text = f"{function}[{fuel.text}, {argument.text}]"
            return Part(text, lambda env: env[function].get()(fuel.run(env), argument.run(env)))
        if depth and roll < 0.8:
            left, right = self.expression(scope, depth - 1), self.expression(scope, depth - 1)
            text = f"Rem[3 × {left.text} + {right.text} + 1, {MODULUS}]"
            return Part(text, lambda env: (3 * left.run(env) + right.run(env) + 1) % MODULUS)
        if depth:
            place = self.place(scope)
            return Part(place.text, lambda env: place.run(env).get())
        name = self.pick(scope, "value")
        return Part(name, lambda env: env[name].get())

    def definition(self, scope, depth):
        """Adds to the scope. Running it gives the new name's location."""
        name, kind = self.name(), self.random.choice("vvrsxaffFhRRRP" if depth else "vvrsxafh")
        if kind in "fh":
            return name, self.function(scope, name, makes_function=kind == "h")
        if kind == "R":
            return name, self.routine(scope, name, depth - 1)
        value, place = self.expression(scope, 2), self.place(scope)
        if kind == "a":
            scope.append(("array", name))
            return name, Part(f"{name} = Array[integer, (0, 2)]", lambda env: cell([cell(0) for _ in range(3)]))
        if kind in "FP" and (other := self.pick(scope, "functions" if kind == "F" else "routines")):
            scope.append(("function" if kind == "F" else "routine", name))
            return name, Part(f"{name} = {other}", lambda env: cell(env[other].get()))
        scope += [("value", name)] + [("variable", name)] * (kind != "x")
        if kind == "r":
            return name, Part(f"integer {name} ≃ {place.text}", lambda env: fix(place.run(env)))
        if kind == "s":
            return name, Part(f"integer {name} ≡ {place.text}", lambda env: substituted(place, env))
        if kind == "x":
            return name, Part(f"integer {name} ≡ {value.text}", lambda env: Location(lambda: value.run(env)))
        return name, Part(f"integer {name} = {value.text}", lambda env: cell(value.run(env)))

    def function(self, scope, name, makes_function):
        fuel, given, sign = self.name(), self.name(), self.random.choice("=≡")
        inner = [*scope, ("fuel", fuel), ("value", given)] + [("functions", name)] * (not makes_function)
        body, extra = self.expression(inner, 2), self.expression(scope, 1)
        scope.append(("functions", name))
        heading, rule = f"[integer {fuel}, {given}]", f"{fuel} ≤ 0 → {given}, {body.text}"
        text = f"rec function {name}{heading} {sign} {rule}"
        if makes_function:
            maker = f"Make[integer K] {sign} G where G{heading} {sign} {rule} + K"
            text = f"{name} = Make[{extra.text}] where {maker}"

        def define(env):
            added = extra.run(env) if makes_function else 0
            used = {
                word
                for word in env
                if word in set(body.text.replace("[", " ").replace("]", " ").replace(",", " ").split())
            }
            seen = env | {word: cell(env[word].get()) for word in used if sign == "="}

            def call(left, argument):
                local = seen | {name: cell(call), fuel: cell(left), given: cell(argument)}
                return argument if left <= 0 else body.run(local) + added

            return cell(call)

        return Part(text, define)

    def routine(self, scope, name, depth):
        fuel, first, second, onward, out = (self.name() for _ in range(5))
        modes = self.random.choice(["value", "ref", "subst"]), self.random.choice(["value", "subst"])
        scope.append(("routines", name))
        formals = [("fuel", fuel), ("variable", first), ("value", first), ("value", second)]
        body = self.block([*scope, *formals, ("routines", onward), ("label", out)], depth)
        heading = f"rec routine {name}[integer {fuel}, {first}, {second}, routine {onward}, label {out}]"

        def define(env):
            def call(left, *actuals):
                bind = {"value": lambda found: cell(found.get()), "ref": fix, "subst": lambda found: found}
                bound = [bind[mode](actual) for mode, actual in zip(modes, actuals, strict=False)]
                local = dict(zip((first, second, onward, out), (*bound, *map(cell, actuals[2:])), strict=True))
                if left > 0:
                    body.run(env | local | {name: cell(call), fuel: cell(left)})

            return cell(call)

        return Part(f"{heading} {modes[0]} {first}; {modes[1]} {second}\nif {fuel} > 0 then do {body.text}", define)

    def block(self, outer, depth):
        label = self.name()
        scope = [*outer, ("label", label)]
        definitions = [self.definition(scope, depth) for _ in range(self.random.randint(1, 2 + depth))]
        commands = [self.command(scope, depth) for _ in range(self.random.randint(2, 3 + depth))]
        last = self.write(scope)

        def run(env):
            env = env | {label: cell(here := object())}
            for name, definition in definitions:
                env = env | {name: definition.run(env)}
            try:
                for command in commands:
                    command.run(env)
            except JumpError as jump:
                if jump.args != (here,):
                    raise
            last.run(env)

        lines = [part.text for part in (*(definition for _, definition in definitions), *commands)]
        return Part("$( " + "\n".join(lines) + f"\n{label}: {last.text} $)", run)

    def write(self, scope):
        value = self.expression(scope, 2)
        return Part(f"Write[{value.text}]", lambda env: self.printed.append(value.run(env)))

    def command(self, scope, depth):
        kind = self.random.choice("wwaaccccjvvl" if depth else "wwaacccjv")
        value, place, routine = self.expression(scope, 2), self.place(scope), self.pick(scope, "routine", "routines")
        onward, label, fuel = self.pick(scope, "routine", "routines"), self.pick(scope, "label"), self.fuel(scope)
        if kind == "a":
            return Part(f"{place.text} := {value.text}", lambda env: fix(place.run(env)).set(value.run(env)))
        if kind == "c":

            def call(env):
                actuals = substituted(place, env), Location(lambda: value.run(env)), env[onward].get(), env[label].get()
                env[routine].get()(fuel.run(env), *actuals)

            return Part(f"{routine}[{fuel.text}, {place.text}, {value.text}, {onward}, {label}]", call)
        if kind == "j":

            def jump(env):
                if value.run(env) % 3 == 0:
                    raise JumpError(env[label].get())

            return Part(f"if Rem[{value.text}, 3] = 0 then do go to {label}", jump)
        if kind == "v" and (target := self.pick(scope, sort := self.random.choice(["function", "routine"]))):
            source = self.pick(scope, sort + "s")
            return Part(f"{target} := {source}", lambda env: env[target].set(env[source].get()))
        if kind == "l":
            counter = self.name()
            body = self.block([*scope, ("value", counter)], depth - 1)
            text = f"for {counter} = step 1, 1, 2 do {body.text}"
            return Part(text, lambda env: [body.run(env | {counter: cell(step)}) for step in (1, 2)])
        return self.write(scope)
