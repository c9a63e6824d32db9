"""The ranges that integers keep within, however often a loop goes round."""

from collections import defaultdict

from compiler.analysis.effects import Region
from compiler.analysis.intervals import ANY, Interval, Ranges, interval, interval_of_sum
from compiler.analysis.loops import Loop, Progression
from compiler.ir import Assign, Expression, Variable
from compiler.ir.linear import Linear, linear


def ranges_at_head(loop: Loop, on_entry: Ranges) -> Ranges:
    steady = {variable: known for variable, known in on_entry.items() if variable not in loop.changed}
    if (progression := loop.progression) and (reach := _reach(progression, on_entry)):
        steady[progression.variable] = reach
    drifting = {
        variable: _after_any_of(values, variable, on_entry[variable], steady)
        for variable, values in _values_assigned(loop).items()
        if variable in on_entry and variable not in steady
    }
    return steady | {variable: known for variable, known in drifting.items() if known != ANY}


def _reach(progression: Progression, on_entry: Ranges) -> Interval | None:
    if interval_of_sum(progression.step.times(progression.direction), on_entry).low < 0:
        return None
    start, limit = on_entry.get(progression.variable, ANY), interval_of_sum(progression.limit, on_entry)
    if progression.direction > 0:
        return Interval(start.low, max(start.high, min(limit.high, ANY.high)))
    return Interval(min(start.low, max(limit.low, ANY.low)), start.high)


def _values_assigned(loop: Loop) -> dict[Variable, list[Expression]]:
    """Of the variables that the loop changes only by naming them."""
    values, changed_otherwise = defaultdict[Variable, list[Expression]](list), set[Region]()
    for statement in loop.statements:
        if isinstance(statement, Assign) and isinstance(statement.place, Variable):
            values[statement.place].append(statement.value)
        else:
            changed_otherwise |= loop.survey.changes(statement)
    return {variable: given for variable, given in values.items() if variable not in changed_otherwise}


def _after_any_of(values: list[Expression], variable: Variable, known: Interval, steady: Ranges) -> Interval:
    for value in values:
        total = linear(value, through_checks=True)
        if total.terms.get(variable) == 1:
            step = interval_of_sum(total.minus(Linear({variable: 1})), steady)
            known = Interval(ANY.low if step.low < 0 else known.low, ANY.high if step.high > 0 else known.high)
        else:
            known = known.hull(interval(value, steady))
    return known
