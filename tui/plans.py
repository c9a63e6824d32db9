"""Where the panes go, in each view and at each size of terminal."""

from collections.abc import Container
from enum import Enum
from typing import Literal, NamedTuple

from textual.geometry import Region, Size

ASIDE = "aside"  # The place for a pane that is not the panel's own, such as a lesson.
CONSOLE_WIDTH, LIGHTS_HEIGHT, DESK_HEIGHT = 100, 21, 13
CONSOLE = Size(CONSOLE_WIDTH, LIGHTS_HEIGHT + DESK_HEIGHT)
SMALL_CONSOLE = Size(80, 11)
LEAST_COLUMN = 40
LEAST_ROWS = 3


class View(Enum):
    CONSOLE = "Console"
    PROGRAM = "Program"
    CORE = "Core"
    PRINTER = "Printer"
    CARDS = "Cards"
    TAPES = "Tapes"
    CRT = "CRT"


class Plan(NamedTuple):
    """A pane, or parts side by side, or one above another, or the first of some choices that is present.

    Within its parent it has a fixed `size`, or else a `share` of what is left.
    """

    kind: Literal["pane", "across", "down", "either"]
    parts: tuple["Plan", ...] = ()
    name: str = ""
    size: int = 0
    share: int = 1

    def is_present(self, present: Container[str]) -> bool:
        return self.name in present or any(part.is_present(present) for part in self.parts)

    def place(self, region: Region, present: Container[str]) -> dict[str, Region]:
        """The region of each pane. Those that are absent leave their room to their neighbours."""
        if self.kind == "pane":
            return {self.name: region} if region.width > 0 and region.height >= LEAST_ROWS else {}
        parts = [part for part in self.parts if part.is_present(present)]
        if self.kind == "either":
            return parts[0].place(region, present)
        gap = int(self.kind == "across")
        left = (region.width if gap else region.height) - sum(part.size + gap for part in parts) + gap
        shares = sum(part.share for part in parts if not part.size)
        placed: dict[str, Region] = {}
        x, y = region.offset
        for part in parts:
            length = part.size or max(left, 0) * part.share // shares
            if not part.size:
                left, shares = left - length, shares - part.share
            placed |= part.place(Region(x, y, *((length, region.height) if gap else (region.width, length))), present)
            x, y = (x + length + gap, y) if gap else (x, y + length)
        return placed


def pane(name: str, *, size: int = 0, share: int = 1) -> Plan:
    return Plan("pane", (), name, size, share)


def _parts(parts: tuple[Plan | str, ...]) -> tuple[Plan, ...]:
    return tuple(pane(part) if isinstance(part, str) else part for part in parts)


def across(*parts: Plan | str, size: int = 0, share: int = 1) -> Plan:
    return Plan("across", _parts(parts), "", size, share)


def down(*parts: Plan | str, size: int = 0, share: int = 1) -> Plan:
    return Plan("down", _parts(parts), "", size, share)


def either(*parts: Plan | str, size: int = 0, share: int = 1) -> Plan:
    return Plan("either", _parts(parts), "", size, share)


TEXT = either("editor", "source", share=3)
CODE = across(pane("sap", share=3), either(pane("other"), "variables", share=2), share=2)
SMALL_LIGHTS, SMALL_DESK = pane("lights", size=7), pane("desk", size=4)
DETAILS = (pane("sap", share=2), pane("variables"), either("store", "core"))
UNDER_TEXT = either("picture", down(*DETAILS), share=4)

LIGHTS, DESK = pane("lights", size=LIGHTS_HEIGHT), pane("desk", size=DESK_HEIGHT)
WHOLE_CONSOLE = down(LIGHTS, DESK, "printer", size=CONSOLE.width)
CONSOLE_AND_TEXT = down(SMALL_LIGHTS, SMALL_DESK, TEXT, "printout", size=SMALL_CONSOLE.width)
REGISTERS_AND_CODE = down(
    SMALL_LIGHTS,
    either(across("sap", "other"), "core", share=3),
    across("variables", either("store", "breakpoints")),
    size=SMALL_CONSOLE.width,
)

LARGE = {
    View.CONSOLE: across(WHOLE_CONSOLE, either("editor", down(TEXT, *DETAILS))),
    View.PROGRAM: across(down(TEXT, "printout"), REGISTERS_AND_CODE),
    View.CORE: across(pane("core", share=3), down("variables", pane("store", share=2), "breakpoints", share=2)),
    View.PRINTER: pane("printer"),
    View.CARDS: down("reader", "punch"),
    View.TAPES: down(pane("tapes", share=3), across("contents", "drums")),
    View.CRT: across(down(TEXT, "printer", share=2), pane("crt", share=3)),
}
PLOTTING = across(
    down(LIGHTS, DESK, across(pane("printer", share=4), pane("sap", share=3)), size=CONSOLE.width),
    either("editor", down(TEXT, pane("picture", share=4))),
)
MEDIUM = LARGE | {
    View.CONSOLE: across(CONSOLE_AND_TEXT, UNDER_TEXT),
    View.TAPES: down(pane("tapes", size=11), across("contents", "drums")),
}
SMALL = MEDIUM | {
    View.CONSOLE: down(SMALL_LIGHTS, SMALL_DESK, across(either(TEXT, "core", share=3), pane("printout", share=2))),
    View.PROGRAM: either("editor", down(either("source", "core", share=2), CODE)),
    View.CORE: down(across(pane("core", share=2), down("variables", "breakpoints"), share=3), pane("store", share=2)),
    View.CRT: pane("crt"),
}

# With an aside. A view that is not here gives it a strip along the foot.
ASIDE_PROGRAM = across(down(pane(ASIDE, share=3), TEXT, "printout"), REGISTERS_AND_CODE)
LARGE_ASIDE = {
    View.CONSOLE: across(
        WHOLE_CONSOLE, down(pane(ASIDE, share=6), either(pane("editor"), down(TEXT, UNDER_TEXT), share=7))
    ),
    View.PROGRAM: ASIDE_PROGRAM,
}
MEDIUM_ASIDE = {
    View.CONSOLE: across(CONSOLE_AND_TEXT, down(pane(ASIDE, share=3), either("variables", "core"))),
    View.PROGRAM: ASIDE_PROGRAM,
}
SMALL_ASIDE = {
    View.CONSOLE: down(SMALL_LIGHTS, SMALL_DESK, ASIDE),
    View.PROGRAM: across(
        either("editor", down(TEXT, pane("sap", share=2), pane("variables", share=2), pane("printout", share=2))), ASIDE
    ),
}


def place_panes(view: View, size: Size, present: Container[str]) -> dict[str, Region]:
    if size.width >= CONSOLE.width + LEAST_COLUMN and size.height >= CONSOLE.height:
        plans, aside_plans = LARGE | ({View.CONSOLE: PLOTTING} if "picture" in present else {}), LARGE_ASIDE
    elif size.width >= SMALL_CONSOLE.width + LEAST_COLUMN:
        plans, aside_plans = MEDIUM, MEDIUM_ASIDE
    else:
        plans, aside_plans = SMALL, SMALL_ASIDE
    plan = plans[view]
    if ASIDE in present:
        plan = aside_plans.get(view) or down(plan, pane(ASIDE, size=size.height // 3))
    return plan.place(size.region, present) if plan.is_present(present) else {}
