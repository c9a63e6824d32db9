"""The console's buttons, and what each does to the machine."""

from enum import Enum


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
