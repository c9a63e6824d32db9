"""The instructions that the processor hands back: halts, input and output, and codes that mean nothing."""

from collections.abc import Callable

from machine.cpu import Processor
from machine.cpu.codes import UNIT_ADDRESS
from machine.devices.channel import Channel
from machine.devices.tape import Tape
from machine.instructions import CYCLE_MICROSECONDS, OPERATION_FIELD, Instruction, decode
from machine.stops import Reason, RefusalError
from machine.words import address_of

_MOVEMENTS: dict[str, Callable[[Tape], int]] = {"BST": Tape.backspace, "WEF": Tape.write_mark, "REW": Tape.rewind}


class Outcome:
    """`following` is the next location, and `time` is when the instruction ends if that is later than usual."""

    __slots__ = ("following", "halts", "row", "stored", "time")

    def __init__(self, row: Instruction, following: int) -> None:
        self.row = row
        self.following = following
        self.time = 0
        self.halts = self.stored = False


def carry_out(cpu: Processor, channel: Channel, now: int) -> Outcome:
    """The instruction that the processor has just fetched, begun at time `now`. Raises RefusalError."""
    y, unit = cpu.y, cpu.y & UNIT_ADDRESS
    row = decode(cpu.word & OPERATION_FIELD | unit)
    if row is None or row.mnemonic in ("PSE", "MSE"):
        raise RefusalError(Reason.UNKNOWN_INSTRUCTION, "the 704 has no such instruction")
    outcome = Outcome(row, cpu.location + 1)
    end = now + row.cycles * CYCLE_MICROSECONDS
    match row.mnemonic:
        case "CPY" | "CAD":
            outcome.time, skip, word, outcome.stored = channel.copy(cpu.fetch(y), now)
            outcome.following += skip
            if not skip:
                cpu.pass_through_mq(word, y, row.mnemonic == "CAD")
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
        case "HTR":
            outcome.halts, outcome.following = True, y
        case "HPR":
            outcome.halts = True
    return outcome
