"""`go to`, switches and designational expressions (Report, II.D.2 and II.E.3; the proposal, "GO TO Statements")."""

from __future__ import annotations

from graphlib import CycleError, TopologicalSorter

from compiler import ir
from compiler.algebraic import conditions, expressions, names, thunks, tree, variables
from compiler.algebraic.bindings import Exit, Role, Thunk, Unknown
from compiler.algebraic.frame import Frame


def go_to(frame: Frame, designation: tree.Expression) -> None:
    """Control goes on to the next statement if the expression designates none."""
    if label := plain_label(frame, designation):
        frame.jump(label)
    else:
        _Designator(frame).write(designation)


def select(frame: Frame, name: tree.Name, index: ir.Expression) -> None:
    """Goes to a component of a switch, or on to the next statement if it has no such component."""
    designator = _Designator(frame)
    designator.component(name, index)
    designator.finish()


def plain_label(frame: Frame, designation: tree.Expression) -> ir.Label | None:
    """The statement of this program that an expression simply names."""
    name = label_name(designation)
    if name is None or _is_formal(frame, name):
        return None
    found = frame.labels.find(name.text)
    return frame.activation.target(found[0]) if len(found) == 1 else None


def label_name(designation: tree.Expression) -> tree.Name | None:
    if isinstance(designation, tree.Number) and isinstance(designation.value, int):
        return tree.Name(designation.span, str(designation.value))
    return designation if isinstance(designation, tree.Name) else None


def check_switches(frame: Frame) -> None:
    """Even those that nothing uses. "No designational expression succeeds itself", says Backus."""
    switches = frame.scope.all(tree.SwitchDeclaration)
    designator = _Designator(frame)
    for switch in switches.values():
        designator.table(switch)
    designator.finish()
    successors = {
        name: [part.name.text for part in switch.components if isinstance(part, tree.Subscripted)]
        for name, switch in switches.items()
    }
    try:
        if not frame.rules.switches_may_cycle:
            TopologicalSorter(successors).prepare()
    except CycleError as error:
        cycle = error.args[1][::-1]
        message = f"the switch `{cycle[0]}` leads back to itself: {' → '.join(cycle)}"
        frame.error(switches[cycle[0]].name.span, message, "every component has to lead to a label in the end")


def _is_formal(frame: Frame, name: tree.Name) -> bool:
    """A formal parameter that is a value can share its name with a label."""
    found = frame.names.get(name.text)
    return found is not None and (names.role_of(found) is Role.LABEL or not frame.labels.find(name.text))


class _Designator:
    """Writes out one `go to`, with each switch that it can lead to written once."""

    def __init__(self, frame: Frame) -> None:
        self.frame = frame
        self.nowhere = ir.Label()
        self.tables: dict[str, tuple[ir.Label, ir.Variable]] = {}
        self.pending: list[tree.SwitchDeclaration] = []

    def write(self, designation: tree.Expression) -> None:
        self._jump(designation)
        self.finish()
        self.frame.translation.check_size(designation.span)

    def table(self, switch: tree.SwitchDeclaration) -> tuple[ir.Label, ir.Variable]:
        if switch.name.text not in self.tables:
            self.tables[switch.name.text] = ir.Label(), ir.Variable("", ir.Type.INTEGER)
            self.pending.append(switch)
        return self.tables[switch.name.text]

    def component(self, name: tree.Name, index: ir.Expression) -> None:
        frame = self.frame
        match found := names.meaning(frame, name) or names.absent_formal(frame, name):
            case tree.SwitchDeclaration():
                label, variable = self.table(found)
                frame.assign(variable, index)
                frame.jump(label)
            case Thunk(is_switch=True):
                frame.assign(frame.translation.results[ir.Type.INTEGER], index)
                thunks.run(frame, found)
            case Unknown():
                names.claim(frame, name, found, Role.SWITCH, 1)
                frame.note_effect()
            case _:
                _not_a_switch(frame, name, found)

    def finish(self) -> None:
        """In a copy, a switch leads to the copy's own labels (Report, footnote 5)."""
        for switch in self.pending:
            label, index = self.tables[switch.name.text]
            self._mark(label)
            self._select(switch, index)
        self._mark(self.nowhere)

    def _mark(self, label: ir.Label) -> None:
        body = self.frame.routine.body
        if body and isinstance(body[-1], ir.Jump) and body[-1].target is label:
            body.pop()
        self.frame.mark(label)

    def _select(self, switch: tree.SwitchDeclaration, index: ir.Variable) -> None:
        frame = self.frame
        frame.translation.operands += len(switch.components)
        plain = [plain_label(frame, component) for component in switch.components]
        targets = tuple(label or ir.Label() for label in plain)
        frame.emit(ir.Switch(frame.span, index, targets))
        frame.jump(self.nowhere)
        for component, label, target in zip(switch.components, plain, targets, strict=True):
            if label is None:
                frame.mark(target)
                self._jump(component)

    def _jump(self, designation: tree.Expression) -> None:
        frame = self.frame
        if label := plain_label(frame, designation):
            frame.jump(label)
            return
        if name := label_name(designation):
            self._leave(name)
        elif isinstance(designation, tree.Subscripted | tree.Call):
            self._switch_variable(designation)
        elif isinstance(designation, tree.Choice):
            for condition, arm in designation.arms:
                other = ir.Label()
                conditions.jump_if(frame, condition, False, other)
                self._jump(arm)
                frame.mark(other)
        else:
            frame.error(designation.span, "this is not a label", "name a statement, or a component of a switch")
        if not (frame.routine.body and isinstance(frame.routine.body[-1], ir.Jump)):
            frame.jump(self.nowhere)

    def _leave(self, name: tree.Name) -> None:
        frame = self.frame
        found = frame.names.get(name.text) or names.absent_formal(frame, name)
        if isinstance(found, Exit):
            frame.jump(found.address)
        elif isinstance(found, Thunk) and names.role_of(found) is Role.LABEL:
            thunks.run(frame, found)
        elif isinstance(found, Unknown):
            names.claim(frame, name, found, Role.LABEL)
            frame.note_effect()
        elif found:
            frame.error(name.span, f"`{name.text}` is {names.describe(found)}, not a label", "pass a label for it")
        else:
            _no_such_label(frame, name)

    def _switch_variable(self, node: tree.Subscripted | tree.Call) -> None:
        frame, subscripts = self.frame, variables.subscripts_of(node)
        if len(subscripts) == 1 and subscripts[0] is not None:
            self.component(node.name, expressions.converted(frame, subscripts[0], tree.Kind.INTEGER).word)
        else:
            example = frame.rules.wording.element.format(node.name.text, 1)
            frame.error(node.span, f"the switch `{node.name.text}` takes one subscript", f"write it as in `{example}`")


def _not_a_switch(frame: Frame, name: tree.Name, found: names.Meaning | None) -> None:
    message = f"no switch `{name.text}` is declared"
    if found:
        message = f"`{name.text}` is {names.describe(found)}, not a switch"
    advice = frame.translation.suggest(name.text, frame.scope.all(tree.SwitchDeclaration))
    frame.error(name.span, message, advice or "a switch is declared with the list of its labels")


def _no_such_label(frame: Frame, name: tree.Name) -> None:
    wording, text = frame.rules.wording, name.text
    if frame.labels.find(text):
        message = f"more than one copy gives a statement the label `{text}`"
        frame.error(name.span, message, "substitute a different label in each copy")
        return
    if isinstance(frame.scope.declared.get(text), tree.SwitchDeclaration):
        advice = f"`{text}` is a switch: choose a component, as in `{wording.element.format(text, 1)}`"
    elif owner := next((scope for scope in frame.translation.scopes if text in scope.labels.own), None):
        place = f"`{owner.name}`" if owner.name else "the main program"
        advice = f"that label belongs to {place}: a {wording.procedure} can leave only by a label that it is passed"
    else:
        advice = frame.translation.suggest(text, frame.labels.names())
    frame.error(
        name.span,
        f"no statement here has the label `{text}`",
        advice or f"put the label before a statement: `{wording.label.format(text)}`",
    )
