"""What the panel says has happened."""

from enum import Enum, auto
from typing import NamedTuple

from machine import Reason, Stop
from tui.model.breakpoints import describe_word
from tui.model.console import Button, Console
from tui.model.explanation import value_of
from tui.model.program import Program, Remark
from tui.model.readings import counted


class Tone(Enum):
    PLAIN = auto()
    GOOD = auto()
    BREAK = auto()
    BAD = auto()


class Notice(NamedTuple):
    text: str = ""
    tone: Tone = Tone.PLAIN


def of_loading(program: Program) -> Notice:
    job = program.job
    if errors := program.errors:
        count = counted(len(errors), "error")
        return Notice(f"{count}; press e to edit. Line {errors[0].line}: {errors[0].message}", Tone.BAD)
    if job.boot:
        return Notice(f"{job.name} is ready. Press Space, or {job.boot.legend}, to load it.")
    if not job.language:
        return Notice("Core is clear. Press o to open a program, or k to key one in.")
    return Notice(f"{counted(len(program.image), 'word')} loaded. Space starts the program, and s steps through it.")


def failure_of(machine: Console, program: Program) -> Remark | None:
    """The check that a compiled program has just failed."""
    compilation = program.executable and program.executable.compilation
    failure = compilation.failure(machine) if compilation and machine.halted else None
    return Remark("failure", failure.line, failure.message) if failure else None


def of_stop(stop: Stop, machine: Console, program: Program) -> Notice:
    if stop.reason is Reason.BREAKPOINT:
        line = program.line_at(machine.ic)
        return Notice(f"Breakpoint at {f'line {line}, ' if line else ''}{machine.ic:05o}.", Tone.BREAK)
    if (address := stop.written) is not None:
        return Notice(f"{describe_word(address, program)} is now {value_of(address, machine, program)}.", Tone.BREAK)
    if failure := failure_of(machine, program):
        return Notice(f"Line {failure.line}: {failure.message}. Press p to go back and see why.", Tone.BAD)
    if stop.reason is Reason.HALT and program.is_compiled and stop.location in program.image:
        return Notice("Program stop. Ctrl+R loads it afresh, and z steps back in time.", Tone.GOOD)
    sentence = f"{stop.message[:1].upper()}{stop.message[1:]}."
    if stop.reason is Reason.HALT:
        return Notice(f"{sentence} START goes on, and Ctrl+R loads it afresh.", Tone.GOOD)
    return Notice(sentence, Tone.BREAK if stop.reason is Reason.WATCH else Tone.BAD)


def of_button(button: Button, machine: Console) -> Notice:
    address = machine.keys % len(machine.memory)
    effects = {
        Button.RESET: "the registers and indicators are clear",
        Button.CLEAR: "the registers and core are clear. Press z to have them back",
        Button.ENTER_MQ: f"MQ is {machine.mq:012o}",
        Button.ENTER_INSTRUCTION: f"{machine.keys:012o} has been executed",
        Button.DISPLAY_STORAGE: f"the word at {address:05o} is {machine.storage_register:012o}",
        Button.DISPLAY_EFFECTIVE_ADDRESS: f"it is {machine.storage_register % len(machine.memory):05o}",
    }
    index = f"the INDEX lamps show {machine.index(machine.displayed_index):05o}"
    return Notice(f"{button.legend}: {'two words are at 0 and 1' if button.loads else effects.get(button, index)}.")
