"""Removes what cannot be reached, shortens jumps, and gives each loop a head of its own and its test at the foot."""

from collections.abc import Set
from dataclasses import replace

from compiler.analysis.loops import back_edges
from compiler.ir import Begin, Branch, Fail, Jump, Label, Mark, Return, Routine, Statement, Stop
from compiler.ir.walk import can_fail, evaluated, labels_in, nodes, retarget, targets
from compiler.notes import Notes
from compiler.optimiser.context import Context

_LARGEST_TEST_TO_COPY = 12


def tidy(routine: Routine, context: Context) -> None:
    entries = context.survey.entries
    body = _reachable(_threaded(routine.body), entries, context.notes)
    body = _with_shorter_jumps(_without_idle_labels(body, entries))
    routine.body = _without_idle_labels(_with_own_heads(_rotated(body), entries), entries)


def _positions(body: list[Statement]) -> dict[Label, int]:
    return {statement.label: position for position, statement in enumerate(body) if isinstance(statement, Mark)}


def _next_actions(body: list[Statement]) -> list[int]:
    """For each position, that of the first statement from there on that does something."""
    following = [len(body)] * (len(body) + 1)
    for position in reversed(range(len(body))):
        following[position] = following[position + 1] if isinstance(body[position], Mark | Begin) else position
    return following


def _label_jumped_to(body: list[Statement], position: int) -> Label | None:
    statement = body[position] if position < len(body) else None
    return statement.target if isinstance(statement, Jump) and isinstance(statement.target, Label) else None


def _threaded(body: list[Statement]) -> list[Statement]:
    """A jump to a jump forward goes straight there. One back is kept, so that its loop has a single foot."""
    positions, actions = _positions(body), _next_actions(body)
    onward: dict[Label, Label] = {}
    for label, position in reversed(positions.items()):
        further = _label_jumped_to(body, actions[position])
        if further and positions.get(further, -1) > actions[position]:
            onward[label] = onward.get(further, further)
    return [retarget(statement, onward) for statement in body] if onward else body


def _reachable(body: list[Statement], entries: Set[Label], notes: Notes) -> list[Statement]:
    positions, reached = _positions(body), [False] * len(body)
    starts = [0, *(position for label, position in positions.items() if label in entries)]
    for start in starts:
        for position in range(start, len(body)):
            if reached[position]:
                break
            reached[position] = True
            starts += [positions[label] for label in targets(body[position]) if label in positions]
            if isinstance(body[position], Jump | Return | Stop | Fail):
                break
    if all(reached):
        return body
    kept = [statement for statement, is_reached in zip(body, reached, strict=True) if is_reached]
    acting = {statement.span for statement in body if evaluated(statement)}
    for span in acting & {s.span for s in body if isinstance(s, Begin)} - {statement.span for statement in kept}:
        notes.add(span, "removed, as it is never reached")
    return kept


def _with_shorter_jumps(body: list[Statement]) -> list[Statement]:
    """Drops a jump to the next statement, and turns round a branch that only passes over a jump."""
    positions, actions = _positions(body), _next_actions(body)

    def runs_into(position: int, label: object) -> bool:
        return isinstance(label, Label) and position < positions.get(label, -1) < actions[position + 1]

    shorter: list[Statement | None] = list(body)
    for position, statement in enumerate(body):
        if not isinstance(statement, Branch | Jump) or shorter[position] is None:
            continue
        if runs_into(position, statement.target) and not any(map(can_fail, evaluated(statement))):
            shorter[position] = None
        elif (
            isinstance(statement, Branch)
            and (further := _label_jumped_to(body, after := actions[position + 1])) in positions
            and runs_into(after, statement.target)
            and not any(labels_in(body[position:after]))
        ):
            shorter[position] = replace(statement, relation=statement.relation.opposite, target=further)
            shorter[after] = None
    return [statement for statement in shorter if statement]


def _rotated(body: list[Statement]) -> list[Statement]:
    """A jump back to a test that leaves the loop becomes the opposite test, which saves a transfer each time round."""
    positions, actions = _positions(body), _next_actions(body)
    replacements: dict[int, list[Statement]] = {}
    for first, last in back_edges(body).values():
        test = body[actions[first]]
        if (
            isinstance(body[last], Jump)
            and isinstance(test, Branch)
            and actions[first] not in replacements
            and last < positions[test.target] < actions[last + 1]
            and len(nodes(*evaluated(test))) <= _LARGEST_TEST_TO_COPY
        ):
            head = Label()
            replacements[actions[first]] = [test, Mark(test.span, head)]
            replacements[last] = [replace(test, relation=test.relation.opposite, target=head)]
    return [new for position, old in enumerate(body) for new in replacements.get(position, [old])]


def _with_own_heads(body: list[Statement], entries: Set[Label]) -> list[Statement]:
    """Code can be put ahead of a loop only if nothing outside jumps to its head."""
    heads, result = back_edges(body), []
    entered, inner = set(entries), dict[Label, Label]()
    for statement in body:
        result.append(retarget(statement, inner))
        entered.update(targets(statement))
        if isinstance(statement, Mark) and statement.label in heads and statement.label in entered:
            inner[statement.label] = Label()
            result.append(Mark(statement.span, inner[statement.label]))
    return result


def _without_idle_labels(body: list[Statement], entries: Set[Label]) -> list[Statement]:
    used = {label for statement in body for label in targets(statement)}
    return [s for s in body if not isinstance(s, Mark) or s.label in used or s.label in entries]
