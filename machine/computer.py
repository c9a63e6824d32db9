"""The whole 704: the processor, its units, and the buttons of its console."""

from collections.abc import Callable, Iterable
from time import perf_counter

from machine.cpu import WHY_SLOW, Processor
from machine.cpu.codes import LONGEST_INSTRUCTION, OUTSIDE, SPENT, WATCHED
from machine.devices.channel import READER, Channel, unit_address
from machine.input_output import carry_out
from machine.instructions import CYCLE_MICROSECONDS, decode, spell
from machine.memory import Memory
from machine.probes import Probes
from machine.registers import CLEARED_BY_RESET, Registers
from machine.reports import trace_line
from machine.state import LONGEST_TIME, State, flag, number, typed
from machine.stops import Reason, RefusalError, Stop
from machine.words import CORE_SIZES, WORD, address_of, tag_of

LOAD_UNITS = {"cards": READER, "tape": unit_address("RTB", 1), "drum": unit_address("RDR", 1)}
SNAPSHOT_VERSION = 1

# Python hears Ctrl-C, and lets other threads run, only between slices.
_SLICE = 1 << 9 if WHY_SLOW else 1 << 19
_LAMP_SAMPLES = 256
"""A run of up to this many instructions shows each on the lamps. A longer one takes about as many in each slice."""
_SAVED = (*CLEARED_BY_RESET, "switches", "keys", "cycles", "wait_cycles", "instructions")


class Machine(Registers, Probes):
    """`cycles` are the CPU's own and `wait_cycles` those spent waiting for units. Tapes and drums count from 1."""

    def __init__(self, core: int = 32768, *, relaxed_timing: bool = False) -> None:
        if core not in CORE_SIZES:
            raise ValueError(f"core has 4096, 8192 or 32768 words, not {core}")
        super().__init__(Processor(core))
        self.memory = Memory(self.cpu)
        self.channel = channel = Channel()
        channel.relaxed = relaxed_timing
        self.reader, self.punch, self.printer, self.crt = channel.reader, channel.punch, channel.printer, channel.crt
        self.tapes, self.drums = channel.tapes, channel.drums
        self.keys = 0
        self.halted = False
        self.read_write_check = False
        self.tracer: Callable[[str], object] | None = None
        """Is given a line for each instruction that is executed."""

    @property
    def microseconds(self) -> int:
        """The time that has passed on the 704."""
        return int(self.cpu.cycles + self.cpu.wait_cycles) * CYCLE_MICROSECONDS

    @property
    def selected(self) -> int | None:
        """The address of the unit that is selected."""
        return self.channel.selected

    def load(self, words: Iterable[tuple[int, int]]) -> None:
        """Put words straight into core, each at its address."""
        for address, word in words:
            self.memory[address] = word

    def effective_address(self, word: int) -> int:
        row = decode(word)
        index = self.cpu.index(tag_of(word)) if row is None or row.indexed else 0
        return (address_of(word) - index) % len(self.memory)

    def step(self) -> Stop:
        return self.run(max_instructions=1)

    def run(
        self,
        max_cycles: int | None = None,
        max_instructions: int | None = None,
        *,
        max_time: int | None = None,
        deadline: float | None = None,
    ) -> Stop:
        """Press START. After a halt that goes on with the program, and after a check it tries the instruction again.

        The limits are for this call alone, and the instruction that reaches one is finished. `max_time` is in cycles
        too, but counts those spent waiting. `deadline` is on the host's `perf_counter`, and allows at least one slice.
        """
        cpu, watching = self.cpu, self.watching
        last_cycle = LONGEST_TIME if max_cycles is None else cpu.cycles + max_cycles
        last_instruction = LONGEST_TIME if max_instructions is None else cpu.instructions + max_instructions
        last_moment = LONGEST_TIME if max_time is None else cpu.cycles + cpu.wait_cycles + max_time
        most = 1 if self.tracer else _SLICE
        span = min(limit for limit in (max_cycles, max_instructions, max_time, _SLICE) if limit is not None)
        # In a burst of copies the processor would miss a write to a watched word, and wait on past `max_time`.
        bursts = not self.watches and max_time is None
        stop = None
        while stop is None:
            cycles = min(last_cycle, last_moment - cpu.wait_cycles) - cpu.cycles
            count = min(last_instruction - cpu.instructions, -(-cycles // LONGEST_INSTRUCTION), most)
            if count > 0:
                stop = self._run_slice(count, watching, span, bursts)
            else:
                stop = Stop(Reason.LIMIT, cpu.ic, f"stopped before the instruction at {cpu.ic:05o}")
            if deadline is not None and perf_counter() >= deadline:
                most = 0
        self.channel.expire(self.microseconds)
        return stop

    def _run_slice(self, count: int, watching: bool, span: int, bursts: bool) -> Stop | None:
        cpu, before = self.cpu, self.cpu.instructions
        self.halted = self.read_write_check = False
        burst = self.channel.lend() if bursts else None
        try:
            if burst:
                cpu.borrow(*burst)
            if self.sampling_lamps:
                outcome = cpu.run_sampling(count, watching, 2 * ((span - 1) // _LAMP_SAMPLES) + 1)
            else:
                outcome = cpu.run(count, watching)
        finally:
            if burst:
                self.channel.take_back(*cpu.give_back())
        stop = self._attend_to(outcome)
        if self.tracer and cpu.instructions > before:
            self.tracer(trace_line(self))
        return stop

    def _attend_to(self, outcome: int) -> Stop | None:
        """Deal with whatever the processor came back for."""
        if outcome == SPENT:
            return None
        if outcome == WATCHED:
            row = decode(self.cpu.word)
            return self._watch(self.cpu.y if row and row.stores else 0)
        if outcome == OUTSIDE and (stop := self._carry_out()):
            return stop
        if self.at_breakpoint:
            return Stop(Reason.BREAKPOINT, self.ic, f"breakpoint at {self.ic:05o}, {spell(self.memory[self.ic])}")
        return None

    def _carry_out(self) -> Stop | None:
        cpu = self.cpu
        try:
            outcome = carry_out(cpu, self.channel, (cpu.cycles + cpu.wait_cycles) * CYCLE_MICROSECONDS)
        except RefusalError as refusal:
            self.read_write_check = refusal.reason is Reason.READ_WRITE_CHECK
            return self._stop(refusal.reason, f"{'read-write check: ' * self.read_write_check}{refusal}")
        cpu.charge(outcome.cycles, outcome.following)
        waited = self._wait_until(outcome.time)
        if self.sampling_lamps:
            cpu.expose_lamps(outcome.cycles + waited)
        if outcome.halt:
            return self._halt(outcome.halt)
        return self._watch(cpu.y) if outcome.stored and cpu.y in self.watches else None

    def _wait_until(self, time: int) -> int:
        cycles = max(0, -((self.microseconds - time) // CYCLE_MICROSECONDS))
        self.cpu.wait_cycles += cycles
        return cycles

    def _halt(self, reason: Reason) -> Stop:
        self.halted = True
        if not (self.channel.relaxed and self.channel.reading):
            self.finish_output()
        return self._stop(
            reason, "program stop" if reason is Reason.HALT else "divide check: the quotient would not fit"
        )

    def _watch(self, address: int) -> Stop:
        return self._stop(Reason.WATCH, f"the word at {address:05o} was written")._replace(written=address)

    def _stop(self, reason: Reason, cause: str) -> Stop:
        return Stop(reason, self.cpu.location, f"{cause} ({spell(self.cpu.word)} at {self.cpu.location:05o})")

    def finish_output(self) -> None:
        """End the record in progress, as the unit would by itself once the machine had stood still for a moment."""
        self.channel.disconnect(self.microseconds)

    # The buttons

    def reset(self) -> None:
        self.finish_output()
        for name in CLEARED_BY_RESET:
            setattr(self, name, 0)
        self.halted = self.read_write_check = False
        self.cpu.last_landmark = -1

    def clear(self) -> None:
        self.reset()
        self.cpu.load_images(bytes(8 * len(self.memory)), self.cpu.profile_image())

    def press_load(self, source: str) -> Stop | None:
        """LOAD "cards", "tape" or "drum": copy two words to 0 and 1, ready to `run`. Returns a Stop if it cannot."""
        if source not in LOAD_UNITS:
            raise ValueError(f"the 704 loads from cards, tape or drum, not {source!r}")
        self.halted = self.read_write_check = False
        self.ic = 0
        try:
            self._wait_until(self.channel.select(LOAD_UNITS[source], False, self.microseconds))
            self.tape_check |= self.channel.misread
            for address in (0, 1):
                copy = self.channel.copy(0, self.microseconds)
                self._wait_until(copy.time)
                if copy.skip:
                    unit = "tape 1" if source == "tape" else self.reader.name
                    raise RefusalError(Reason.NOT_READY, f"{unit} is not ready: it has no program to load")
                self.cpu.copy_word(copy.word, address, False)
        except RefusalError as refusal:
            return Stop(refusal.reason, 0, f"{refusal} (LOAD {source.upper()})")
        return None

    def enter_instruction(self, word: int) -> Stop | None:
        """Execute a word without advancing the counter, unless it skips or transfers."""
        ic = self.ic
        stop = self._attend_to(self.cpu.enter(word & WORD))
        if stop and stop.reason in (Reason.READ_WRITE_CHECK, Reason.NOT_READY, Reason.UNKNOWN_INSTRUCTION):
            self.ic = ic
        return stop

    def display_storage(self, address: int) -> None:
        self.storage_register = self.cpu.fetch(address_of(address))

    # Snapshots

    def snapshot(self) -> State:
        """Everything that the future depends on, as plain data that later running does not change."""
        return {
            "version": SNAPSHOT_VERSION,
            "core": self.cpu.core_image(),
            "profile": self.cpu.profile_image() if self.cpu.profiled else b"",
            "last_landmark": self.last_landmark,
            "halted": self.halted,
            "read_write_check": self.read_write_check,
            "registers": {name: getattr(self, name) for name in _SAVED},
            "channel": self.channel.snapshot(),
        }

    def restore(self, state: State) -> None:
        """Go back to a snapshot of a machine with as much core. Raises ValueError, changing nothing, if it is not."""
        before = self.snapshot()
        try:
            self._restore(state)
        except (KeyError, TypeError, ValueError) as error:
            self._restore(before)
            cause = f"it lacks {error}" if isinstance(error, KeyError) else str(error)
            raise ValueError(f"not a snapshot of this machine: {cause}") from None

    def _restore(self, state: State) -> None:
        if state["version"] != SNAPSHOT_VERSION:
            raise ValueError(f"its version is {state['version']!r:.20}, and only {SNAPSHOT_VERSION} can be read")
        core = typed(state["core"], bytes)
        self.cpu.load_images(core, typed(state["profile"], bytes) or bytes(len(core)))
        self.cpu.profiled = bool(state["profile"])
        self.cpu.last_landmark = number(state["last_landmark"], len(self.memory) - 1, -1)
        self.halted, self.read_write_check = flag(state["halted"]), flag(state["read_write_check"])
        for name in _SAVED:
            setattr(self, name, number(state["registers"][name], WORD if name == "keys" else LONGEST_TIME // 64))
        self.channel.restore(state["channel"])

    @classmethod
    def restored(cls, state: State) -> "Machine":
        """A new machine from a snapshot, with whatever size of core it has."""
        core = state.get("core") if isinstance(state, dict) else None
        words = len(core) // 8 if isinstance(core, bytes) else 0
        machine = cls(words if words in CORE_SIZES else CORE_SIZES[-1])
        machine.restore(state)
        return machine
