"""The instructions that the processor hands back: halts, input and output, and codes that mean nothing."""

from collections.abc import Callable

from machine.cpu import Processor
from machine.cpu.codes import UNIT_ADDRESS
from machine.devices.channel import Channel
from machine.devices.tape import Tape
from machine.instructions import (
    CYCLE_MICROSECONDS,
    DIVIDE_CHECK_CYCLES,
    INSTRUCTIONS,
    OPERATION_FIELD,
    TRAPPED_TRANSFER_CYCLES,
    decode,
    later_mnemonic,
)
from machine.stops import Reason, RefusalError
from machine.words import ADDRESS, address_of

_MOVEMENTS: dict[str, Callable[[Tape], int]] = {"BST": Tape.backspace, "WEF": Tape.write_mark, "REW": Tape.rewind}

# Programs end with `RCD, CPY 0, CPY 1, TRA 0` to load the next job. An empty reader made that wait for the operator,
# and an end of file would send it into whatever is in word 0.
_COPY_TO_1 = INSTRUCTIONS["CPY"].code + 1
_NO_NEXT_JOB = "the card reader is not ready: the program has finished and would load the next, but there are no cards"


class Outcome:
    """`following` is the next location, and `time` is when the instruction ends if that is later than usual."""

    __slots__ = ("cycles", "following", "halt", "stored", "time")

    def __init__(self, cycles: int, following: int) -> None:
        self.cycles = cycles
        self.following = following
        self.time = 0
        self.stored = False
        self.halt: Reason | None = None


def carry_out(cpu: Processor, channel: Channel, now: int) -> Outcome:
    """The instruction that the processor has just fetched, begun at time `now`. Raises RefusalError."""
    y, unit = cpu.y, cpu.y & UNIT_ADDRESS
    row = decode(cpu.word & OPERATION_FIELD | unit)
    if row is None or row.mnemonic in ("PSE", "MSE"):
        later = later_mnemonic(cpu.word & OPERATION_FIELD | unit)
        cause = "the 704 has no such instruction" + (f": {later} came with the 709" if later else "")
        raise RefusalError(Reason.UNKNOWN_INSTRUCTION, cause)
    outcome = Outcome(row.cycles, cpu.location + 1)
    end = now + row.cycles * CYCLE_MICROSECONDS
    match row.mnemonic:
        case "CPY" | "CAD":
            if y == 0 and channel.reader_ran_out and cpu.fetch(outcome.following) == _COPY_TO_1:
                raise RefusalError(Reason.NOT_READY, _NO_NEXT_JOB)
            outcome.time, skip, word, outcome.stored = channel.copy(cpu.fetch(y), now)
            outcome.following += skip
            if not skip:
                cpu.copy_word(word, y, row.mnemonic == "CAD")
        case "RDS" | "WRS":
            outcome.time = channel.select(unit, row.mnemonic == "WRS", end)
            if channel.misread:
                cpu.tape_check = True
        case "BST" | "WEF" | "REW":
            outcome.time = channel.move_tape(unit, _MOVEMENTS[row.mnemonic], end)
        case "LDA":
            channel.locate(cpu.fetch(y), now)
        case "ETT":
            outcome.following += not channel.at_end_of_tape
        case "SPR":
            channel.pulse_printer(unit - address_of(row.code), now)
        case "SPT":
            channel.expire(now)
            outcome.following += channel.printer.sense_entry
        case "SPU":
            pass  # SHARE's plugboard leaves the punch's exits unwired.
        case "CFF":
            channel.crt.change_frame()
        case "HTR" if cpu.trapping:
            cpu.store(0, cpu.fetch(0) & ~ADDRESS | cpu.location)
            outcome.halt, outcome.following, outcome.cycles = Reason.HALT, 1, TRAPPED_TRANSFER_CYCLES
        case "HTR":
            outcome.halt, outcome.following = Reason.HALT, y
        case "HPR":
            outcome.halt = Reason.HALT
        case "DVH" | "FDH":
            outcome.halt, outcome.cycles = Reason.DIVIDE_CHECK, DIVIDE_CHECK_CYCLES
    return outcome
