"""The machine as its operator has it: with the console's buttons, and the switches that only the console knows of."""

from enum import Enum

from machine import Stop
from machine.computer import Machine
from machine.state import State, flag, number
from machine.words import ADDRESS

INDEX_NAMES = {1: "A", 2: "B", 4: "C"}


class Button(Enum):
    """Each value is the button's key. Capitals work the console, and small letters the debugger."""

    START = "G"
    RESET = "R"
    CLEAR = "X"
    LOAD_CARDS = "L"
    LOAD_TAPE = "T"
    LOAD_DRUM = "D"
    SINGLE_STEP = "S"
    MULTIPLE_STEP = "M"
    ENTER_MQ = "Q"
    ENTER_INSTRUCTION = "I"
    DISPLAY_STORAGE = "W"
    DISPLAY_EFFECTIVE_ADDRESS = "E"
    DISPLAY_A = "A"
    DISPLAY_B = "B"
    DISPLAY_C = "C"

    @property
    def legend(self) -> str:
        return self.name.replace("_", " ")

    @property
    def loads(self) -> bool:
        return self.name.startswith("LOAD")

    @property
    def needs_manual(self) -> bool:
        return not self.loads and self not in (Button.START, Button.RESET, Button.CLEAR)


class Console(Machine):
    manual = False
    displayed_index = 1
    hurrying = False  # The plain loop runs, which neither counts cycles by address nor heeds breakpoints.

    @property
    def watching(self) -> bool:
        return not self.hurrying and super().watching

    def press(self, button: Button) -> Stop | None:
        """What a button does at once. Setting the machine going is the debugger's part."""
        match button.name.split("_", 1):
            case ["RESET"]:
                self.reset()
            case ["CLEAR"]:
                self.clear()
            case ["LOAD", source]:
                return self.press_load(source.lower())
            case ["ENTER", "MQ"]:
                self.mq = self.keys
            case ["ENTER", "INSTRUCTION"]:
                return self.enter_instruction(self.keys)
            case ["DISPLAY", "STORAGE"]:
                self.display_storage(self.keys)
            case ["DISPLAY", "EFFECTIVE_ADDRESS"]:
                word = self.storage_register
                self.storage_register = word & ~ADDRESS | self.effective_address(word)
            case ["DISPLAY", register]:
                self.displayed_index = next(tag for tag, name in INDEX_NAMES.items() if name == register)
        return None

    def index(self, tag: int) -> int:
        return int(self.cpu.index(tag))

    def snapshot(self) -> State:
        return super().snapshot() | {"manual": self.manual, "displayed_index": self.displayed_index}

    def restore(self, state: State) -> None:
        manual, displayed_index = flag(state.get("manual")), number(state.get("displayed_index"))
        if displayed_index not in INDEX_NAMES:
            raise ValueError(f"there is no index register {displayed_index}")
        super().restore(state)
        self.manual, self.displayed_index = manual, displayed_index
