"""The cycles and words of compiled kernels, beside the cycles of FORTRAN II's code for their twins."""

import json
from pathlib import Path
from statistics import geometric_mean
from typing import NamedTuple

from assembler.source import Source
from benchmarks.measuring import KERNELS, print_table
from compiler import Options, compile_source
from machine import Machine

FURTHER = KERNELS / "further"


class Cost(NamedTuple):
    cycles: int
    words: int  # Of code and constants, without the library and the arrays.
    output: str


def cost(kernel: Path, options: Options) -> Cost:
    """Less the cycles of a program that only prints the expected value."""
    whole = _run(kernel.read_text(encoding="utf-8"), options)
    printing = _run(f"print({kernel.with_suffix('.expected').read_text().strip()})", options)
    return whole._replace(cycles=whole.cycles - printing.cycles)


def fortran_cycles(folder: Path) -> dict[Path, int]:
    figures = json.loads((folder / "fortran-cycles.json").read_text())
    return {folder / f"{name}.ial": cycles for name, cycles in figures.items()}


def _run(text: str, options: Options) -> Cost:
    compilation, machine = compile_source(Source("kernel.ial", text), "ial", options), Machine()
    machine.load(compilation.assembly.image())
    machine.ic = compilation.assembly.start
    machine.run()
    return Cost(machine.cycles, compilation.generated.own_words, machine.printer.text)


def _table(folder: Path) -> None:
    rows: list[list[object]] = []
    ratios: dict[bool, list[float]] = {False: [], True: []}
    for kernel, fortran in fortran_cycles(folder).items():
        rows.append([kernel.stem, fortran])
        for checks in ratios:
            cycles, words, _ = cost(kernel, Options(checks=checks))
            ratios[checks].append(cycles / fortran)
            rows[-1] += cycles, cycles / fortran, words
    rows.append(["geometric mean", "", "", geometric_mean(ratios[False]), "", "", geometric_mean(ratios[True]), ""])
    print_table(["kernel", "FORTRAN II", "no checks", "ratio", "words", "checks", "ratio", "words"], rows)


def main() -> None:
    _table(KERNELS)
    print()
    _table(FURTHER)
