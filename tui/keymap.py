"""Everything that can be asked of the panel. The keys, the footer, the help and the palette all come from here."""

from typing import NamedTuple

from textual.binding import Binding, BindingType
from textual.keys import format_key

from tui.model.console import Button
from tui.plans import View


class Command(NamedTuple):
    keys: str  # Textual's names, separated by commas. Those with none are in the palette alone.
    action: str
    title: str
    needs_files: bool = False

    @property
    def key(self) -> str:
        """The first key, as it is shown."""
        key = format_key(self.keys.partition(",")[0]) if self.keys else ""
        return key.upper() if key[1:].isdigit() else key


GROUPS = {
    "Run": [
        Command("space", "debugger('toggle_running')", "Start or stop"),
        Command("s", "debugger('step')", "Step one instruction"),
        Command("n", "debugger('step_statement')", "Step one statement"),
        Command("plus,equals_sign", "change_speed(1)", "Faster"),
        Command("minus", "change_speed(-1)", "Slower"),
        Command("0", "real_speed", "The real machine's speed"),
        Command("asterisk", "flat_out", "Flat out"),
        Command("ctrl+r", "restart", "Load the program afresh"),
    ],
    "Travel in time": [
        Command("z", "debugger('step_back')", "Back one instruction"),
        Command("p", "debugger('step_statement_back')", "Back one statement"),
        Command("r", "debugger('run_back')", "Run back to a breakpoint"),
        Command("l", "last_write", "Back to the chosen word's last write"),
        Command("comma", "slide(-1)", "Earlier on the timeline"),
        Command("full_stop", "slide(1)", "Later on the timeline"),
        Command("less_than_sign", "debugger('travel_to_share', 0)", "To the start of the timeline"),
        Command("greater_than_sign", "debugger('travel_to_share', 1)", "To the end of the timeline"),
        Command("delete", "debugger('forget_future')", "Forget what comes after now"),
    ],
    "Break": [
        Command("b", "toggle_breakpoint", "Break at the chosen line or word"),
        Command("w", "toggle_watch", "Break on a write to the chosen word"),
        Command("x", "break_on", "Break on an operation, place or write…"),
        Command("", "clear_breakpoints", "Remove every breakpoint"),
    ],
    "Look": [
        Command("escape", "follow", "Follow the program again"),
        Command("g", "go_to", "Go to an address, a name or a line…"),
        Command("f", "change_reading", "Read words another way"),
        Command("h", "debugger('toggle_heat')", "Heat map of cycles"),
        Command("c", "compare_levels", "Compare plain and optimised code"),
        Command("v", "change_level", "Switch between plain and optimised code"),
        Command("right_square_bracket", "next_view(1)", "Next view"),
        Command("left_square_bracket", "next_view(-1)", "Previous view"),
        *(Command(f"f{number}", f"view('{view.name}')", f"{view.value} view") for number, view in enumerate(View, 2)),
    ],
    "Console": [
        *(Command(button.value, f"press('{button.name}')", button.legend) for button in Button),
        Command("a", "debugger('flip_manual')", "AUTO or MANUAL"),
        *(
            Command(str(number), f"debugger('flip_switch', {number})", f"Sense switch {number}")
            for number in range(1, 7)
        ),
        Command("k", "focus_keys", "Set the entry keys"),
    ],
    "Programs and files": [
        Command("o", "open", "Open an example or a file…"),
        Command("e", "edit", "Edit the source"),
        Command("ctrl+n", "new", "Write a new program…"),
        Command("u", "stack_own_deck", "Put the program's deck in the reader"),
        Command("ctrl+s", "save_source", "Save the source", needs_files=True),
        Command("", "save_source_as", "Save the source as…", needs_files=True),
        Command("m", "mount", "Mount cards, data or a tape…", needs_files=True),
        Command("d", "save_output", "Save paper, cards, a tape or a plot…", needs_files=True),
        Command("ctrl+w", "save_machine", "Save the whole machine…", needs_files=True),
        Command("", "save_screenshot", "Save a picture of the screen…", needs_files=True),
        Command("question_mark,f1", "help", "Help"),
        Command("q", "app.quit", "Quit"),
    ],
}
COMMANDS = {command.action: command for group in GROUPS.values() for command in group}

# The most needed come first, as a narrow footer loses its end.
FOOTER = {
    "debugger('toggle_running')": "Run",
    "debugger('step')": "Step",
    "debugger('step_back')": "Back",
    "toggle_breakpoint": "Break",
    "open": "Open",
    "help": "Help",
    "app.quit": "Quit",
    "debugger('step_statement')": "Statement",
    "edit": "Edit",
    "change_speed(1)": "Faster",
    "change_speed(-1)": "Slower",
    "next_view(1)": "View",
    "debugger('toggle_heat')": "Heat",
    "focus_keys": "Keys",
    "mount": "Mount",
}

# These act before the next key is looked at, so that what is typed ahead reaches the field that they open.
TAKE_TYPING = ("open", "edit", "break_on", "go_to")


def bindings() -> list[BindingType]:
    commands = [COMMANDS[action] for action in dict.fromkeys([*FOOTER, *COMMANDS])]
    return [
        Binding(
            command.keys,
            command.action,
            FOOTER.get(command.action, ""),
            show=command.action in FOOTER,
            priority=command.action in TAKE_TYPING,
        )
        for command in commands
        if command.keys
    ]


def describe(action: str) -> str | None:
    command = COMMANDS.get(action)
    return command and f"{command.title}  ({command.key})"
