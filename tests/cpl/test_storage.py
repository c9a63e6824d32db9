"""The stack, the heap and the collector, and what a program is made to pay for."""

import pytest

from benchmarks.cpl import PROGRAMS, kernel_cycles, kernel_names
from compiler import Options
from tests.compiling import compiled, run
from tests.cpl.random_programs import Writer
from tests.cpl.running import SWITCH_6, loaded

HEAP, STACK = ".RECLM", ".PUSH"


def test_man_or_boy_gives_minus_67():
    assert run(PROGRAMS["man or boy, k = 10"], "cpl").output.split() == ["-67"]


def test_a_program_may_allocate_a_hundred_times_core():
    assert run(PROGRAMS["a hundred times core, in arrays of 100"], "cpl").output.split() == ["32768.0"]


@pytest.mark.parametrize("core", [4096, 8192])
def test_the_collector_and_the_stack_work_in_a_small_core(core):
    text = """rec function Chain[integer n] = n = 0 → (), (n, Chain[n - 1])
              list Rest; integer First, Total = 0, 0
              for i = step 1, 1, 50 do
              $( Rest := Chain[40]
                 while Length[Rest] > 0 do $( First, Rest := Rest; Total := Total + First $) $)
              Write[Total]"""
    assert run(text, "cpl", core=core).output.split() == [str(50 * 820)]


def test_switch_6_leaves_no_garbage_behind():
    compilation = compiled("real vector A; for i = step 1, 1, 9 do A := Array[real, (1, 96)]; Write[A[1]]", "cpl")
    symbols, used = compilation.assembly.symbols, []
    for switches in (0, SWITCH_6):
        machine = loaded(compilation)
        machine.switches = switches
        machine.run()
        used.append(machine.memory[symbols[".HP"]] - symbols[".FREE"])
    assert used == [900, 200]


def test_a_jump_out_of_a_block_lets_its_arrays_go():
    text = """integer n; Read[n]
              $( A = Array[real, (1, n)]; A[1] := 1; go to Out $)
              Out: $( B = Array[real, (1, n)]; B[1] := 2; Write[B[1]] $)"""
    assert run(text, "cpl", "20000").output.split() == ["2.0"]


@pytest.mark.parametrize(
    ("text", "linked"),
    [
        ("real a = 2; function F[x] = ax; a := 3; Write[F[a]]", set()),
        ("integer n = 5; A = Array[real, (1, 2n)]; function F[integer i] = A[i]; all A := 1; Write[F[n]]", set()),
        ("routine R[x, y] ref x; subst y; x := y; routine S[z] R[z, z + 1]; S[1]", set()),
        ("routine R[] go to L; string S = 'A'; for v = 1, step 2, 1, 4 do Write[v, S]; R[]; L: ", set()),
        ("real vector A; A := Array[real, (0, 9)]; all A := 1; Write[A[3]]", set()),
        ("rec function F[n] = n = 0 → 1, nF[n - 1]; Write[F[3]]", {STACK}),
        ("rec routine R[n] $( routine Less[] n := n - 1; Less[]; if n > 0 then do R[n] $); R[3]", {STACK}),
        ("real n; Read[n]; A = Array[real, (1, n)]; Write[A[1]]".replace("; A =", "; $( A =") + " $)", {HEAP}),
    ],
)
def test_only_what_a_program_uses_is_linked(text, linked):
    assert {HEAP, STACK} & set(compiled(text, "cpl").assembly.symbols) == linked


@pytest.mark.parametrize("name", kernel_names())
def test_a_kernel_takes_at_most_half_as_long_again_as_in_ial(name):
    ial, cpl = kernel_cycles(name, Options())
    assert cpl <= 1.5 * ial


SHORT_PROGRAMS = [found for seed in range(40) if len((found := Writer(seed).program())[0]) < 5000 < 600 * len(found[1])]


@pytest.mark.parametrize(("text", "expected"), SHORT_PROGRAMS, ids=range(len(SHORT_PROGRAMS)))
def test_a_random_program_prints_what_its_python_twin_does(text, expected):
    compilation = compiled(text, "cpl")
    machine = loaded(compilation)
    machine.switches = SWITCH_6
    machine.run(max_cycles=10**9)
    failure = compilation.failure(machine)
    printed = [*failure.output.split(), "LOST"] if failure else machine.printer.text.split()
    assert printed == [str(item) for item in expected]
