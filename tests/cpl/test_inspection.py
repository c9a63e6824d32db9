"""The stack and the heap, as the panel is shown them."""

from compiler.cpl.inspection import Store, read_store, value_text
from tests.compiling import compiled, run
from tests.cpl.running import SWITCH_6, loaded

FAILS_THREE_DEEP = """$( function Adder[n] = F where F[x] = x + n
   Kept = ('AB' then Character[19], (1.5, true), Adder[3], Array[complex, (1, 2)])
   rec routine Down[integer n, string S]
      test n = 0 then do Write[1/n]
      or do Down[n - 1, S then 'X']
   Down[2, ''] $)"""


def test_each_frame_shows_the_values_of_its_own_call():
    outcome = run(FAILS_THREE_DEEP, "cpl", optimise=False)
    frames = read_store(outcome.compilation, outcome.machine).frames
    assert [(frame.routine, frame.line, frame.variables) for frame in frames] == [
        ("Down", 5, [("n", "0"), ("S", "'XX'")]),
        ("Down", 5, [("n", "1"), ("S", "'X'")]),
        ("Down", 6, [("n", "2"), ("S", "''")]),
    ]


def test_the_blocks_fill_the_core_between_the_program_and_the_stack():
    outcome = run(FAILS_THREE_DEEP, "cpl", optimise=False)
    frames, blocks = read_store(outcome.compilation, outcome.machine)
    shown = [(block.kind, block.text) for block in blocks]
    assert ("list", "('ABC', (1.5, true), function F, ((0, 0), (0, 0)))") in shown
    assert ("function F", "n = 3") in shown
    assert shown[-1] == ("free", "")
    ends = [outcome.compilation.assembly.symbols[".FREE"], *(block.address + block.size for block in blocks)]
    assert ends == [*(block.address for block in blocks), frames[0].address]


def test_the_store_can_be_read_at_any_instruction_and_from_cleared_core():
    compilation = compiled(FAILS_THREE_DEEP, "cpl")
    machine = loaded(compilation)
    machine.switches, deepest = SWITCH_6, 0
    for _ in range(2500):
        machine.run(max_instructions=7)
        deepest = max(deepest, len(read_store(compilation, machine).frames))
        if compilation.failure(machine):
            break
    assert deepest == 3
    machine.load((address, 0) for address in range(compilation.options.core))
    assert read_store(compilation, machine) == Store([], [])


def test_a_variable_is_shown_as_a_value_of_its_type():
    text = "real x = 0; complex z = 1, 2; Boolean b = true; list L = 1, 'A'; Write[z, b, L, 1/x]"
    outcome = run(text, "cpl", optimise=False)
    shown = {
        found.name: value_text(outcome.compilation, outcome.machine, found) for found in outcome.compilation.variables
    }
    assert shown == {"x": None, "z": "(1, 2)", "b": "true", "L": "(1, 'A')"}


def test_a_program_with_neither_has_nothing_to_show():
    outcome = run("Write[1]", "cpl")
    assert read_store(outcome.compilation, outcome.machine) == Store([], [])
