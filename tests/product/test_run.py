import re
import struct

import pytest

from ial704.running.paper import Paper
from tests.command import ial704

ADDITION = """\
       ORG 64
GO     CLA A
       ADD B
       STO C
       HPR
A      DEC 5
B      DEC 7
C      BSS 1
       END GO
"""
THREE_HALTS = """\
       ORG 64
GO     CLA ONE
       HPR
       ADD ONE
       HTR NEXT
NEXT   ADD ONE
LAST   HTR LAST
ONE    DEC 1
       END GO
"""
FOR_EVER = "print(1)\nL: x := 1 - x\ngo to L\n"


def test_results_go_to_standard_output_and_nothing_else_is_said(write):
    done = ial704("run", write("sum.ial", "print(2 + 3)"))
    assert (done.status, done.stdout.split(), done.stderr) == (0, ["5"], "")


def test_json_gives_the_registers_and_the_counts(write):
    state = ial704("run", write("add.sap", ADDITION), "--json").json
    expected = {"output": "", "stop": "halt", "ic": 68, "ac": 12, "mq": 0, "instructions": 4, "cycles": 8}
    assert {name: state[name] for name in expected} == expected
    assert state["wait_cycles"] == 0


def test_a_dump_has_the_words_that_are_not_zero(write):
    assert "000000000014" in ial704("run", write("add.sap", ADDITION), "--dump").stdout
    core = ial704("run", "add.sap", "--dump", "--json").json["core"]
    assert (len(core), core["00106"]) == (7, "000000000014")


def test_a_trace_has_a_line_for_each_instruction(write):
    done = ial704("run", write("add.sap", ADDITION), "--trace")
    assert [line.split()[2] for line in done.stderr.splitlines()] == ["CLA", "ADD", "STO", "HPR"]
    assert done.stdout == ""


@pytest.mark.parametrize(("presses", "total"), [(0, 1), (1, 2), (2, 3), ("1e9", 3)])
def test_start_is_pressed_again_until_the_program_halts_for_good(write, presses, total):
    assert ial704("run", write("halts.sap", THREE_HALTS), "--press-start", presses, "--json").json["ac"] == total


@pytest.mark.parametrize(("switches", "skips"), [([], False), (["3"], True), (["1,2"], False), (["1, 3"], True)])
def test_a_program_sees_the_sense_switches(write, switches, skips):
    write("switch.sap", "       ORG 64\n       SWT 3\n       HPR\n       HPR\n       END 64\n")
    options = [word for listed in switches for word in ("--switches", listed)]
    assert ial704("run", "switch.sap", "--json", *options).json["ic"] == 66 + skips


def test_the_limit_ends_a_program_that_never_stops_and_keeps_its_output(write):
    done = ial704("run", write("loop.ial", FOR_EVER), "--max-cycles", "1,000,000", "--json")
    assert (done.status, done.json["output"].split(), done.json["stop"]) == (3, ["1"], "limit")
    assert 1_000_000 <= done.json["cycles"] < 1_000_100
    assert re.match(r"loop.ial:[23]: error: .*--max-cycles", done.stderr)


def test_a_limit_reached_in_the_library_names_the_line_that_called_it(write):
    write("sines.ial", "x := 1\nL: x := sin(x + 1)\ngo to L\n")
    lines = {ial704("run", "sines.ial", "--max-cycles", cycles, "--json").json["line"] for cycles in (900, 950, 1000)}
    assert lines <= {2, 3}


def test_a_line_that_was_begun_is_not_lost_at_the_limit(write):
    done = ial704("run", write("loop.cpl", "$( Write[42]\nL: go to L $)"), "--max-cycles", 100_000)
    assert (done.status, done.stdout.split()) == (3, ["42"])


def test_a_failed_check_is_reported_once_and_after_the_output(write):
    done = ial704("run", write("root.ial", "print(7)\nin =: (x)\nprint(sqrt(x))\n"), "--input", "-", stdin="-4")
    assert (done.status, done.stdout.split()) == (3, ["7"])
    assert re.fullmatch(r"root.ial:3: error: .*: -4.*\n", done.stderr)


def test_a_long_output_arrives_whole_and_in_order(write):
    done = ial704("run", write("count.ial", "integer (i); for i := 1(1)1500; print(i)"))
    assert done.stdout.split() == [str(number) for number in range(1, 1501)]


def test_a_machine_check_names_the_card(write):
    done = ial704("run", write("copy.sap", "       ORG 64\n       CPY 0\n       END 64\n"))
    assert done.status == 3
    assert done.stderr.startswith("copy.sap:2: error: read-write check")


def test_a_word_beyond_a_small_core_is_refused_at_its_card(write):
    done = ial704("run", write("high.sap", "       ORG 5000\n       HPR\n       END 5000\n"), "--core", "4k")
    assert done.status == 1
    assert done.stderr.startswith("high.sap:2:1: error: this word loads at 11610")


def test_a_sap_program_reads_any_deck(write):
    write("read.sap", "       ORG 64\n       RCD\n       CPY 100\n       CLA 100\n       HPR\n       END 64\n")
    assert ial704("run", "read.sap", "--input", write("deck", " 9\n"), "--json").json["ac"] == 1 << 34


def test_the_crt_is_photographed(write, tmp_path):
    assert ial704("run", write("dot.ial", "plot(100, 200)"), "--crt", "dot.png") == (0, b"", "")
    picture = (tmp_path / "dot.png").read_bytes()
    assert picture.startswith(b"\x89PNG")
    assert struct.unpack(">II", picture[16:24]) == (1024, 1024)


def test_a_program_can_come_from_standard_input():
    assert ial704("run", "-", stdin="print(9)").stdout.split() == ["9"]
    assert ial704("run", "-", "--language", "CPL", stdin="Write[9]").stdout.split() == ["9"]


def test_a_suffix_is_known_in_any_letter_case(write):
    assert ial704("run", write("SUM.IAL", "print(9)")).stdout.split() == ["9"]


def test_an_example_brings_its_own_data_unless_given_other(write):
    assert "TOO LARGE" in ial704("run", "tpk").stdout
    assert "TOO LARGE" not in ial704("run", "tpk", "--input", write("ones", "1 " * 11)).stdout


def test_a_line_overprinted_after_it_was_shown_is_shown_again():
    lines = ["LEFT"]
    paper = Paper(lines)
    assert [paper.settled(), paper.settled(), paper.settled()] == [[], ["LEFT"], []]
    assert paper.rest("LEFT RIGHT\nNEXT\n") == ["LEFT RIGHT", "NEXT"]
