"""Judges a step by what the machine holds or has printed."""

import math
import re
from typing import NamedTuple

from machine import Machine, characters, words
from programs.executable import Executable, numbers_in
from programs.lessons.model import REGISTERS, Check, Step, Test, Trial

TRIAL_CYCLES = 5_000_000
PRINTED_TOLERANCE = 1e-6


class Refusal(NamedTuple):
    """What the machine shows, and what to think about."""

    fact: str
    hint: str = ""


def judge(step: Step, machine: Machine, executable: Executable | None) -> Refusal | None:
    """None if the task is done. The machine is not changed: trials have machines of their own."""
    if step.must_halt and not machine.halted:
        return Refusal("The program has not come to a halt.", step.checks[0].hint if machine.instructions else "")
    for check in step.checks:
        try:
            if check.trial and executable:
                refusal = _tried(step, check, check.trial, executable)
            else:
                refusal = _Evidence(machine, executable).refusal(check)
        except LookupError as missing:
            return Refusal(f"The check looks at {missing.args[0]}, which the program does not have.")
        if refusal:
            return refusal
    return None


def _tried(step: Step, check: Check, trial: Trial, executable: Executable) -> Refusal | None:
    machine = Machine()
    evidence = _Evidence(machine, executable)
    step.set_up(machine, executable, trial.cards)
    for name, values in trial.given.items():
        machine.load(zip(evidence.addresses(name, len(values)), values, strict=True))
    stop = (machine.press_load("cards") if step.boots else None) or machine.run(max_cycles=TRIAL_CYCLES)
    refusal = evidence.refusal(check) if stop.halted else Refusal("The program does not come to a halt.", check.hint)
    return refusal and refusal._replace(fact=f"Tried with {trial.description}: {refusal.fact}")


class _Evidence(NamedTuple):
    machine: Machine
    executable: Executable | None

    def refusal(self, check: Check) -> Refusal | None:
        fact = self._contradiction(check.subject, check.test)
        if fact is None:
            return None
        made = (mistake for mistake in check.mistakes if self._contradiction(check.subject, mistake.test) is None)
        return Refusal(fact, next(made, check).hint)

    def addresses(self, place: str, count: int) -> list[int]:
        """From an octal address, a variable or a symbol, with an offset or without: `100`, `x`, `TABLE+2`."""
        name, _, offset = place.partition("+") if re.fullmatch(r".+\+[0-9]{1,5}", place) else (place, "", "0")
        first = int(name, 8) if re.fullmatch("[0-7]{1,5}", name) else self._names()[name]
        return [(first + int(offset) + step) % len(self.machine.memory) for step in range(count)]

    def _names(self) -> dict[str, int]:
        if self.executable is None:
            return {}
        if compilation := self.executable.compilation:
            inner_first = sorted(compilation.variables, key=lambda stored: not stored.scope)
            return {stored.name: stored.address for stored in inner_first}
        return self.executable.assembly.symbols

    def _contradiction(self, subject: str, test: Test) -> str | None:
        """What is there, if it is not what the test wants."""
        if subject == "printer":
            return self._printed(test.items)
        if subject == "program":
            return self._written(test)
        if subject == "cycles":
            cycles = self.machine.cycles
            return (
                f"It took {cycles:,} cycles, and the most allowed is {test.limit:,}." if cycles > test.limit else None
            )
        held = self._words(subject, len(test.words))
        read = {"integer": words.to_integer, "real": words.to_float}.get(test.kind, int)
        if list(map(read, held)) == list(map(read, test.words)):
            return None
        return f"{'Location ' * subject.isdigit()}{subject} holds {', '.join(_shown(w, test.kind) for w in held)}."

    def _words(self, subject: str, count: int) -> list[int]:
        if subject == "AC":
            return [words.from_accumulator(self.machine.ac)]
        if subject in REGISTERS:
            return [getattr(self.machine, REGISTERS[subject])]
        return [self.machine.memory[address] for address in self.addresses(subject, count)]

    def _printed(self, wanted: tuple[str, ...]) -> str | None:
        items = self.machine.printer.text.split()
        if len(items) == len(wanted) and all(map(_same_item, wanted, items)):
            return None
        return (
            f"The printer shows {' '.join(items[:12])}{' …' * (len(items) > 12)}." if items else "Nothing is printed."
        )

    def _written(self, test: Test) -> str | None:
        """Of SAP only the operations count, so that a remark can neither pass the test nor fail it."""
        if self.executable is None:
            used = set()
        elif self.executable.compilation:
            used = set(re.findall(r"\w+|\S", self.executable.source.text))
        else:
            used = {entry.card.operation for part in self.executable.assembly.programs for entry in part.entries}
        wrong = [item for item in test.items if (item in used) != (test.kind == "uses")]
        return f"The program {'does not use' if test.kind == 'uses' else 'uses'} {wrong[0]}." if wrong else None


def _same_item(wanted: str, printed: str) -> bool:
    match numbers_in(wanted.upper()), numbers_in(printed):
        case [float(expected)], [found]:
            return math.isclose(expected, found, rel_tol=PRINTED_TOLERANCE)
        case [expected], [found]:
            return expected == found
    return wanted.upper() == printed


def _shown(word: int, kind: str) -> str:
    if kind == "integer":
        return f"{words.to_integer(word):,}"
    if kind == "real":
        return f"{words.to_float(word):.9g}"
    return f"{word:012o}" + (f' ("{characters.from_words([word])}")' if kind == "text" else "")
