"""CPL's kernels beside their IAL twins, and what its stack and its collector cost."""

from assembler.source import Source
from benchmarks.measuring import KERNELS, print_table
from compiler import Options, compile_source
from machine import Machine

PROGRAMS = {
    "Fibonacci(20), by recursion": """
        rec function Fib[integer n] = n < 2 → n, Fib[n - 1] + Fib[n - 2]
        Write[Fib[20]]""",
    "man or boy, k = 10": (KERNELS / "man-or-boy.cpl").read_text(encoding="utf-8"),
    "a hundred times core, in arrays of 100": """
        real vector Last
        for i = step 1, 1, 32768 do $( Last := Array[real, (1, 96)]; Last[96] := i $)
        Write[Last[96]]""",
}


def finished(text: str, language: str, options: Options) -> Machine:
    compilation, machine = compile_source(Source(f"kernel.{language}", text), language, options), Machine()
    machine.load(compilation.assembly.image())
    machine.ic = compilation.assembly.start
    machine.run()
    return machine


def kernel_cycles(name: str, options: Options) -> tuple[int, int]:
    """Of the IAL kernel and of the CPL one, which have to print the same."""
    ial, cpl = (
        finished((KERNELS / f"{name}.{language}").read_text(encoding="utf-8"), language, options)
        for language in ("ial", "cpl")
    )
    if ial.printer.text != cpl.printer.text:
        raise RuntimeError(f"{name} prints {ial.printer.text!r} in IAL, but {cpl.printer.text!r} in CPL")
    return ial.cycles, cpl.cycles


def kernel_names() -> list[str]:
    return sorted(path.stem for path in KERNELS.glob("*.cpl") if path.with_suffix(".ial").exists())


def main() -> None:
    rows: list[list[object]] = []
    for name in kernel_names():
        rows.append([name])
        for checks in (False, True):
            ial, cpl = kernel_cycles(name, Options(checks=checks))
            rows[-1] += ial, cpl, cpl / ial
    print_table(["kernel", "IAL, no checks", "CPL", "ratio", "IAL, checks", "CPL", "ratio"], rows)
    print()
    runs = {name: finished(text, "cpl", Options()) for name, text in PROGRAMS.items()}
    print_table(
        ["program", "prints", "cycles"], ([name, run.printer.text.strip(), run.cycles] for name, run in runs.items())
    )
