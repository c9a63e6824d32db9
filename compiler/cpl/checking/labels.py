"""Labels, designational expressions and transfers (sections 12 and 13)."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from assembler.diagnostics import suggest
from compiler.cpl import core, tree
from compiler.cpl.checking.context import Context
from compiler.cpl.checking.names import Destination
from compiler.cpl.checking.transfers import transfer
from compiler.cpl.core import Command
from compiler.cpl.types import BOOLEAN, LABEL


def declare(on: Context, commands: Sequence[tree.Command]) -> dict[str, tree.Labelled]:
    """A block's labels include those of the compound commands in it. Gives the labels of its own commands."""
    age, own = next(on.ages), dict[str, tree.Labelled]()
    for text, nearest in _nearest(commands, enter_blocks=False).items():
        (depth, node), *others = nearest
        if depth == 0:
            own[text] = node
            for _, other in others:
                line = on.report.source.line_of(node.span)
                on.error(other.name.span, f"the label `{text}` is already on line {line}", "give this one another name")
        if depth == 0 or not others:
            on.scope.names[text] = Destination(node, on.procedure, age)
    return own


def labelled_section(on: Context, body: tree.Command) -> list[Command]:
    """The body of a routine or a `for`, which has labels of its own even if it is a single command."""
    with on.within():
        if not isinstance(body, tree.Block):
            declare(on, [body])
        return on.command(body)


def label_of(on: Context, node: tree.Labelled) -> core.Label:
    return on.labels.setdefault(node, core.Label(node.name.text))


def value_of(on: Context, found: Destination) -> core.Expression:
    value = core.LabelValue(LABEL, label_of(on, found.node), found.owner.activation)
    on.contents_ages[value] = found.age
    return value


def inside(on: Context, node: tree.At) -> core.Expression:
    """`B at L`."""
    first, *rest = node.names
    found = on.scope.find(first)
    if not isinstance(found, Destination):
        if found is None:
            return on.value(first)
        return on.error(
            first.span,
            f"`{first.text}` is not the label of a block",
            "write `B at L`, where `B:` labels the block that `L:` is in",
        )
    for name in rest:
        within, outer = _nearest([found.node.command], enter_blocks=True), found.node.name.text
        if len(within.get(name.text, ())) != 1:
            if name.text in within:
                return on.error(
                    name.span,
                    f"`{outer}` has more than one label `{name.text}`",
                    "label the inner block too, as in `B at C at L`",
                )
            return on.error(name.span, f"`{outer}` has no label `{name.text}`", suggest(name.text, within))
        found = found._replace(node=within[name.text][0][1])
    return value_of(on, found)


def go_to(on: Context, node: tree.Expression) -> Command:
    if isinstance(node, tree.Conditional):
        arms = [(on.value(condition, BOOLEAN), [go_to(on, arm)]) for condition, arm in node.arms]
        return core.If(arms, [go_to(on, node.otherwise)])
    value = on.value(node)
    on.note_change(on.age_of_contents(value), node.span, f"going to {on.quote(node.span)}")
    if isinstance(value, core.LabelValue) and value.activation is on.procedure.activation:
        return core.GoTo(value.label)
    return core.GoTo(transfer(on, value, LABEL, node.span))


def is_anywhere(program: tree.Block, text: str) -> bool:
    return text in _nearest([program], enter_blocks=True)


def _nearest(commands: Sequence[tree.Command], *, enter_blocks: bool) -> dict[str, list[tuple[int, tree.Labelled]]]:
    """For each name, the labels that are within the fewest sections."""
    found = defaultdict[str, list[tuple[int, tree.Labelled]]](list)
    for depth, node in sorted(_labels(commands, enter_blocks), key=lambda pair: (pair[0], pair[1].span.start)):
        if not found[node.name.text] or found[node.name.text][0][0] == depth:
            found[node.name.text].append((depth, node))
    return dict(found)


def _labels(commands: Sequence[tree.Command], enter_blocks: bool) -> Iterator[tuple[int, tree.Labelled]]:
    pending: list[tuple[int, object]] = [(0, command) for command in commands]
    for depth, node in pending:
        match node:
            case tree.Labelled():
                yield depth, node
                pending.append((depth, node.command))
            case tree.Test():
                pending += [(depth, node.if_true), (depth, node.if_false)]
            case tree.Cycle() | tree.Where():
                pending.append((depth, node.body))
            case tree.For():
                pending.append((depth + 1, node.body))
            case tree.Block() if enter_blocks or not node.declarations:
                pending += [(depth + 1, command) for command in node.commands]
