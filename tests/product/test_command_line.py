import subprocess

import pytest

from ial704.cli import cli
from programs import examples
from tests.command import PROCESS, ial704

COMMANDS = cli.list_commands(None)


@pytest.mark.parametrize("command", COMMANDS)
def test_each_command_has_help(command):
    done = ial704(command, "--help")
    assert (done.status, done.stdout.split()[:3]) == (0, ["Usage:", "ial704", command])


@pytest.mark.parametrize(
    ("line", "status", "says"),
    [
        ("rn good.ial", 2, "did you mean `run`?"),
        ("good.ial", 2, "ial704 run good.ial"),
        ("run", 2, "Missing argument"),
        ("run good.ial --switches 7", 2, "from 1 to 6"),
        ("run good.ial --max-cycles -1", 2, "not a count"),
        ("run good.ial --core 16K", 2, "16K"),
        ("run halt.sap --dialect 1958", 2, "is for IAL"),
        ("run good.ial --input=", 2, "the name is empty"),
        ("run tpk --input /dev/null", 3, "the card reader was empty"),
        ("run notes", 2, "--language"),
        ("run - --language ial --input -", 2, "both come from standard input"),
        ("run god.ial", 1, "did you mean `good.ial`?"),
        ("run .", 1, "is a directory"),
        ("run good.ial --input absent", 1, "absent: error: cannot read"),
        ("run good.ial --crt absent/a.png", 1, "there is no folder absent"),
        ("run bad.ial", 1, "bad.ial:2:"),
        ("run binary.ial", 1, "not a text file"),
        ("compile good.ial -o good.ial", 2, "would be lost"),
        ("compile good.ial --deck a --html a", 2, "already an output"),
        ("compile good.ial --listing --emit ir", 2, "not both"),
        ("compile halt.sap", 2, "ial704 assemble"),
        ("transliterate halt.sap --to cards", 2, "one representation"),
        ("examples tkp", 2, "no example called `tkp`"),
        ("cards good.ial --only 9", 1, "there is no card 9"),
        ("cards good.ial --only 3-2", 2, "as in 3 or 3-10"),
    ],
)
def test_a_mistake_gets_its_status_and_its_cause(write, line, status, says):
    files = {"good.ial": "print(1)", "bad.ial": "x := 1;\ny := * 2", "notes": "x", "halt.sap": "       HPR"}
    for name, contents in (files | {"binary.ial": bytes(range(64))}).items():
        write(name, contents)
    done = ial704(*line.split())
    assert (done.status, done.stdout) == (status, "")
    assert says in done.stderr


def test_help_is_a_word_too():
    assert (ial704("help"), ial704("help", "run")) == (ial704("--help"), ial704("run", "--help"))


def test_a_link_that_leads_to_itself_is_a_bad_file(write, tmp_path):
    (tmp_path / "loop").symlink_to("loop")
    assert ial704("run", "tpk", "--input", "loop").status == 1


def test_a_fault_of_our_own_is_no_traceback(monkeypatch):
    monkeypatch.delenv("IAL704_DEBUG")
    monkeypatch.setattr("programs.finding.locate", lambda name: 1 / 0)
    done = ial704("run", "tpk")
    assert done.status == 70
    assert done.stderr.startswith("ial704: internal error: ZeroDivisionError")


def test_the_sap_that_compile_prints_runs_as_the_source_does(write):
    write("root.ial", "print(sqrt(2))")
    assert ial704("run", write("root.sap", ial704("compile", "root.ial").stdout)) == ial704("run", "root.ial")


def test_a_deck_boots_without_its_source(write):
    assert ial704("compile", write("root.ial", "print(sqrt(2))"), "--deck", "root.cbn") == (0, b"", "")
    assert ial704("boot", "--from", "cards", "--cards", "root.cbn").stdout == ial704("run", "root.ial").stdout


@pytest.mark.parametrize("options", [[], ["--listing"], ["--emit", "tree"], ["--emit", "ir"]])
def test_a_text_goes_to_a_file_as_it_would_be_printed(write, tmp_path, options):
    assert ial704("compile", "tpk", *options, "-o", "out").stdout == ""
    assert (tmp_path / "out").read_bytes() == ial704("compile", "tpk", *options).data != b""


def test_a_failed_compilation_leaves_the_old_output(write, tmp_path):
    assert ial704("compile", write("bad.ial", "x := *"), "-o", write("out.sap", "old")).status == 1
    assert (tmp_path / "out.sap").read_text() == "old"


def test_the_examples_are_listed_name_first():
    assert [line.split()[0] for line in ial704("examples").stdout.splitlines()] == [each.name for each in examples()]


def test_a_copied_example_runs_as_it_is_told_to_and_is_never_overwritten(write, tmp_path):
    advice = ial704("examples", "tpk", "--copy").stderr.partition("ial704 ")[2]
    assert ial704(*advice.split()).stdout == ial704("run", "tpk").stdout
    write("tpk.ial", "my work")
    assert ial704("examples", "tpk", "--copy").status == 1
    assert (tmp_path / "tpk.ial").read_text() == "my work"


def test_the_shell_completes_the_name_of_an_example(monkeypatch):
    for name, value in {"_IAL704_COMPLETE": "bash_complete", "COMP_WORDS": "ial704 run tp", "COMP_CWORD": "2"}.items():
        monkeypatch.setenv(name, value)
    assert "plain,tpk" in ial704().stdout.split()


def test_running_sap_loads_neither_the_compiler_nor_the_console(write):
    python, *command = PROCESS
    timed = [python, "-X", "importtime", *command, "run", write("halt.sap", "       HPR\n       END 0\n")]
    report = subprocess.run(timed, capture_output=True, text=True, check=True).stderr
    loaded = {line.rpartition("|")[2].strip() for line in report.splitlines()}
    assert "machine.computer" in loaded
    assert not loaded & {"pyparsing", "rich", "textual", "compiler.ir", "compiler.runtime"}
