import re

import pytest

from assembler.diagnostics import SourceError
from compiler.listing import emit, listing
from tests.compiling import compiled, run

PROGRAM = """integer (count); array (table[1, 0 : 4, 2]);
count := 7;
table[2, 1] := count × 1.5;
print(table[2, 1])
"""


def test_the_listing_sets_each_statement_over_its_words_and_cycles():
    rows = listing(compiled(PROGRAM, optimise=False)).splitlines()
    start = rows.index("    2 | count := 7")
    assert re.fullmatch(r"   00144   0 50000 0 \d{5}      2   MAIN   CLA \(7\)", rows[start + 1])
    assert re.fullmatch(r"   00145   0 60100 0 \d{5}      2          STO COUNT", rows[start + 2])
    assert any(re.search(r" 17 +FMP ", row) for row in rows[rows.index("    3 | table[2, 1] := count × 1.5") :])


@pytest.mark.parametrize("core", [4096, 32768])
def test_the_map_accounts_for_every_word_of_core_once(core):
    parts = [row.split(maxsplit=3) for row in listing(compiled(PROGRAM, core=core)).split("WORDS\n")[-1].splitlines()]
    assert [a for first, last, *_ in parts for a in range(int(first, 8), int(last, 8) + 1)] == list(range(core))
    assert ["12", "TABLE   table"] in [part[2:] for part in parts]


def test_the_tree_and_the_ir_can_be_printed():
    compilation = compiled(PROGRAM, optimise=False)
    assert "Number value=7  (2:10)" in emit(compilation, "tree")
    assert "# 2: count := 7\n    count: integer := 7\n" in emit(compilation, "ir")


def test_every_word_of_code_leads_back_to_its_line():
    compilation = compiled(PROGRAM, optimise=False)
    lines = [compilation.line_at(100 + offset) for offset in range(sum(compilation.generated.sizes.values()) - 1)]
    assert lines == sorted(lines)
    assert {2, 3, 4} == set(lines)


def test_variables_are_found_in_core_by_name():
    outcome = run(PROGRAM, optimise=False)
    count, table = sorted(outcome.compilation.variables)
    assert outcome.machine.memory[count.address] == 7
    assert outcome.machine.memory[table.address_of((2, 1))] == 0o204520000000  # 10.5


def test_names_that_sap_cannot_tell_apart_get_symbols_of_their_own():
    names = ["abcdefg", "abcdefh", "ABCDEF", "x", "X", "MAIN", "main", "a00001", "α"]
    text = "".join(f"{name} := {n};" for n, name in enumerate(names)) + f"print({', '.join(names)})"
    assert [float(item) for item in run(text, optimise=False).output.split()] == list(range(len(names)))


@pytest.mark.parametrize("optimise", [False, True])
@pytest.mark.parametrize(("size", "core"), [(3000, 4096), (31_500, 32768), (90_000, 32768)])
def test_a_program_too_large_for_core_is_refused_at_its_largest_array(size, core, optimise):
    text = f"array (small[1:900]);\narray (large[1:{size}]);\nsmall[1] := 1; x := large[1]; print(small[1])"
    with pytest.raises(SourceError, match=rf"test.ial:2:8: error: the program does not fit in {core:,} words"):
        compiled(text, core=core, optimise=optimise, checks=False)


def test_speed_gives_way_when_core_is_short():
    def program(size):
        return f"integer (i); array (a[1:{size}]); for i := 1(1)1000; a[i] := a[i] + 1; print(a[9])"

    roomy = compiled(program(1000), core=4096)
    tight = run(program(1000 + 4096 - roomy.assembly.symbols[".FREE"]), core=4096)
    assert float(tight.output) == 1
    assert tight.compilation.generated.own_words < roomy.generated.own_words


@pytest.mark.parametrize("checks", [False, True])
def test_a_failure_in_the_library_names_its_line_with_checks_or_without(checks):
    assert run("in =: (x);\nprint(1);\nin =: (y)", data="1", checks=checks).failure.line == 3
