"""The IR as text, for `--emit ir` and for remarks."""

from collections import Counter
from collections.abc import Iterable

from assembler.source import Source
from compiler.ir.expressions import (
    AddressOf,
    Apply,
    Binary,
    Cast,
    Cell,
    Constant,
    Element,
    Expression,
    Memory,
    Register,
    Unary,
)
from compiler.ir.statements import (
    Assign,
    Begin,
    Branch,
    Call,
    CallLibrary,
    Check,
    Fail,
    Jump,
    MachineCode,
    Mark,
    Release,
    Reserve,
    Return,
    Routine,
    Statement,
    Step,
    Stop,
    Switch,
)
from compiler.ir.storage import Array, Data, External, Label, Patch, Text, Type, Variable
from machine.words import from_float

Named = Variable | Array | Label | Routine | Data


class Printer:
    """Gives each thing a name of its own. An operation that is checked as it runs is marked with `?`."""

    def __init__(self) -> None:
        self._names: dict[Named, str] = {}
        self._bearers: Counter[str] = Counter()

    def name(self, thing: Named) -> str:
        if thing not in self._names:
            stem = thing.name or ("L" if isinstance(thing, Label) else "patch" if isinstance(thing, Patch) else "t")
            self._bearers[stem] += 1
            count = self._bearers[stem]
            self._names[thing] = stem if thing.name and count == 1 else f"{stem}.{count}"
        return self._names[thing]

    def expression(self, node: Expression | Named | Text | External) -> str:
        match node:
            case Constant():
                return show_constant(node)
            case Element(array, subscripts):
                return f"{self.name(array)}[{self._list(subscripts)}]"
            case Memory(kind, base, offset):
                return f"{kind.value} at [{self._operand(base)} + {self._operand(offset)}]"
            case Cell(_, origin, displacement, index):
                subtracted = "" if index is None else f" - {self._operand(index)}"
                return f"[{self.expression(origin)} {'+-'[displacement < 0]} {abs(displacement)}{subtracted}]"
            case AddressOf(target):
                return f"@{self.expression(target)}"
            case Unary(operator, operand, span):
                return f"{operator.value}{'?' if span else ''}({self.expression(operand)})"
            case Binary(operator, left, right, span):
                return f"{self._operand(left)} {operator.value}{'?' if span else ''} {self._operand(right)}"
            case Cast(kind, operand):
                return f"{kind.value}({self.expression(operand)})"
            case Apply(_, symbol, arguments):
                return f"{symbol}({self._list(arguments)})"
            case Register(tag):
                return f"XR{tag}"
            case Text(characters):
                return f'"{characters}"'
            case External(symbol):
                return symbol
        return self.name(node)

    def statement(self, statement: Statement, source: Source) -> str:
        show = self.expression
        match statement:
            case Begin(span):
                return f"# {source.line_of(span)}: {' '.join(source.excerpt(span).split())}"
            case Mark(_, label):
                return f"{show(label)}:"
            case Assign(_, place, value):
                return f"{show(place)}: {place.type.value} := {show(value)}"
            case Jump(_, target):
                return f"jump {show(target)}"
            case Branch(_, relation, left, right, label):
                return f"if {show(left)} {relation.value} {show(right)} jump {show(label)}"
            case Switch(_, index, labels):
                return f"switch {show(index)} to {self._list(labels)}"
            case Call(_, routine):
                return f"call {show(routine)}"
            case CallLibrary(_, symbol, arguments, results):
                return f"{self._list(results)}{' := ' if results else ''}call {symbol}({self._list(arguments)})"
            case Check(_, value, low, high, cause):
                return f'check {show(low)} ≤ {show(value)} ≤ {show(high)} else "{cause}"'
            case Fail(_, cause, offender):
                return f'fail "{cause}"' + (f" with {show(offender)}" if offender else "")
            case Return():
                return "return"
            case Stop():
                return "stop"
            case MachineCode(_, cards):
                return "\n    ".join(["machine code", *(f"| {card}" for card, _ in cards)])
            case Reserve(_, register, value):
                return f"reserve {show(register)} := {show(value)}"
            case Step(_, register, amount, label, limit):
                x, d = show(register), show(amount)
                if label is None or limit is not None:
                    return f"{x} += {d}" + (f"; if {x} ≤ {limit} jump {show(label)}" if label else "")
                return f"if {x} > {d}: {x} -= {d}; jump {show(label)}"
            case Release(_, register):
                return f"release {show(register)}"

    def routine(self, routine: Routine, source: Source) -> str:
        rows = [("" if isinstance(s, Mark) else "    ") + self.statement(s, source) for s in routine.body]
        return "\n".join([f"routine {self.name(routine)}", *rows]) + "\n"

    def _operand(self, node: Expression) -> str:
        return f"({self.expression(node)})" if isinstance(node, Binary) else self.expression(node)

    def _list(self, items: Iterable[Expression | Named]) -> str:
        return ", ".join(map(self.expression, items))


def show_constant(constant: Constant) -> str:
    """A real is given the fewest digits that lead back to its word."""
    if constant.type is Type.LOGICAL:
        return f"{constant.value:012o}₈"
    if constant.type is Type.REAL:
        for digits in range(1, 10):
            rounded = float(f"{constant.value:.{digits}g}")
            if abs(rounded) < 1.7e38 and from_float(rounded) == from_float(constant.value):
                return repr(rounded)
    return repr(constant.value)


def show(node: Expression) -> str:
    """An expression much as its source had it, for a remark."""
    return _Remarker().expression(node).replace("?", "")


class _Remarker(Printer):
    def name(self, thing: Named) -> str:
        return thing.name or "…"

    def expression(self, node: Expression | Named | Text | External) -> str:
        return super().expression(node.written if isinstance(node, Cell) else node)
