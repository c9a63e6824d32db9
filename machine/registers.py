"""The registers and indicators, as attributes that can be read and set."""

from collections.abc import Callable
from typing import Generic, TypeVar

from machine.cpu import Processor
from machine.state import LONGEST_TIME
from machine.words import AC_MAGNITUDE, AC_SIGN, MAGNITUDE, SIGN, WORD

T = TypeVar("T", int, bool)


class Held(Generic[T]):
    """An attribute that the processor holds under the same name. Like the hardware, it keeps the bits that it has."""

    def __init__(self, trim: Callable[[int], T]) -> None:
        self._trim: Callable[[int], T] = trim

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __get__(self, registers: "Registers", owner: type) -> T:
        value: T = getattr(registers.cpu, self._name)
        return value

    def __set__(self, registers: "Registers", value: int) -> None:
        setattr(registers.cpu, self._name, self._trim(value))


def _bits(mask: int) -> Held[int]:
    return Held(lambda value: value & mask)


class IndexRegister:
    def __init__(self, tag: int) -> None:
        self._tag = tag

    def __get__(self, registers: "Registers", owner: type) -> int:
        return registers.cpu.index(self._tag)

    def __set__(self, registers: "Registers", value: int) -> None:
        registers.cpu.load_index(self._tag, value & WORD)


class Registers:
    """Light 1 and switch 1 are bit 0 of `lights` and `switches`. `ac` has its sign at bit 37, above Q and P."""

    cpu: Processor

    xr1, xr2, xr4 = IndexRegister(1), IndexRegister(2), IndexRegister(4)
    ac_overflow, mq_overflow, divide_check = Held(bool), Held(bool), Held(bool)
    tape_check, trapping = Held(bool), Held(bool)
    lights, switches = _bits(0o17), _bits(0o77)
    storage_register, instruction_register = _bits(WORD), _bits(0o777777)
    cycles, wait_cycles, instructions = _bits(LONGEST_TIME - 1), _bits(LONGEST_TIME - 1), _bits(LONGEST_TIME - 1)

    @property
    def ac(self) -> int:
        return int(self.cpu.ac_sign << 2 | self.cpu.ac)

    @ac.setter
    def ac(self, value: int) -> None:
        self.cpu.ac_sign, self.cpu.ac = (value & AC_SIGN) >> 2, value & AC_MAGNITUDE

    @property
    def mq(self) -> int:
        return int(self.cpu.mq_sign | self.cpu.mq)

    @mq.setter
    def mq(self, value: int) -> None:
        self.cpu.mq_sign, self.cpu.mq = value & SIGN, value & MAGNITUDE

    @property
    def ic(self) -> int:
        """The location of the next instruction."""
        return int(self.cpu.ic)

    @ic.setter
    def ic(self, value: int) -> None:
        self.cpu.ic = value & self.cpu.address_mask


CLEARED_BY_RESET = (
    *("ac", "mq", "xr1", "xr2", "xr4", "ic", "storage_register", "instruction_register"),
    *("ac_overflow", "mq_overflow", "divide_check", "tape_check", "trapping", "lights"),
)
