"""How bright each lamp of the console is, from 0 to 1. Rows run from left to right."""

from collections.abc import Sequence
from dataclasses import dataclass

from tui.model.console import Console


@dataclass
class Lamps:
    storage: Sequence[float]
    ac: Sequence[float]
    mq: Sequence[float]
    instruction: Sequence[float]
    counter: Sequence[float]
    index: Sequence[float]
    sense: Sequence[float]
    indicators: dict[str, float]


def read_lamps(machine: Console, running: bool) -> Lamps:
    """While the machine runs, each is the share of the time since the last reading for which its bit was on."""
    glow = machine.lamps()
    if not running:
        glow = machine.lamps()  # With no time since the last reading, they are as they stand.
    address_bits = (len(machine.memory) - 1).bit_length()
    index: Sequence[float] = getattr(glow, f"xr{machine.displayed_index}")
    return Lamps(
        storage=glow.storage_register[::-1],
        ac=glow.ac[::-1],
        mq=glow.mq[::-1],
        instruction=glow.instruction_register[::-1],
        counter=glow.ic[:address_bits][::-1],
        index=index[:address_bits][::-1],
        sense=glow.lights,
        indicators={
            "PROGRAM STOP": machine.halted,
            "AC OVERFLOW": glow.ac_overflow,
            "DIVIDE CHECK": glow.divide_check,
            "READ-WRITE SELECT": machine.selected is not None,
            "MQ OVERFLOW": glow.mq_overflow,
            "READ-WRITE CHECK": machine.read_write_check,
            "READY": not running,
            "AUTOMATIC": running and not machine.manual,
            "TRAP": glow.trapping,
            "TAPE CHECK": glow.tape_check,
        },
    )
