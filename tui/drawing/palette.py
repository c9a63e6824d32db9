"""Every colour of the panel. Drawn panes read them here, and the stylesheet gets them through `THEME`."""

from functools import cache

from rich.style import Style
from textual.color import Color
from textual.theme import Theme

# The room, and the panes that hang in it. Greys are kept dull enough to stay grey on a terminal of 256 colours.
WALL = "#111215"
PANE = "#191b1f"
RAISED = "#262930"
RELATED = "#20232a"
CURSOR = "#252f55"
NEXT = "#482e18"
RUNNING = "#7a4514"
TEXT = "#d9dbe0"
MUTED = "#9aa1ae"
FAINT = "#6b7484"

AMBER = "#ffa640"
RED = "#f2604f"
GREEN = "#7fd18b"
BLUE = "#7fb4ec"
VIOLET = "#c5a3ee"
CREAM = "#f3ecc6"

# The console: a dark grey panel of neons above a pale desk.
PANEL = "#343944"
WELL = "#1d2027"
LEGEND = "#e9ebef"
SILVER = "#b9bdc4"
NEON_OFF = "#4a4f5a"
NEON_DIM = "#622c12"
NEON = "#ffa233"
DESK = "#cfccc2"
DESK_SHADE = "#a9a69c"
DESK_LEGEND = "#44464c"
BUTTON = "#1c2740"
BUTTON_DOWN = "#4d6aa8"
KEY = "#f6f4ec"
GREY_KEY = "#989da6"

# Paper, card, tape and phosphor.
PAPER = "#eeecda"
PAPER_BAR = "#d9eccf"
PRINT = "#26282c"
CARD = "#e6d5a8"
CARD_PRINT = "#a8966a"
OXIDE = "#b9784a"
TUBE = "#071009"
PHOSPHOR = "#62d98a"
PHOSPHOR_BRIGHT = "#d2ffdf"

THEME = Theme(
    name="ial704",
    primary=AMBER,
    secondary=BLUE,
    accent=AMBER,
    warning=AMBER,
    error=RED,
    success=GREEN,
    foreground=TEXT,
    background=WALL,
    surface=PANE,
    panel=RAISED,
    variables={
        "text-muted": MUTED,
        "footer-background": WALL,
        "footer-key-foreground": AMBER,
        "footer-description-foreground": MUTED,
        "block-cursor-background": CURSOR,
        "block-cursor-foreground": TEXT,
        "block-cursor-blurred-background": CURSOR,
        "input-selection-background": CURSOR,
        "scrollbar": FAINT,
        "scrollbar-background": PANE,
    },
)


@cache
def ink(colour: str, background: str, bold: bool = False) -> Style:
    return Style(color=colour, bgcolor=background, bold=bold or None)


@cache
def blend(start: str, end: str, share: float) -> str:
    return Color.parse(start).blend(Color.parse(end), share).hex
