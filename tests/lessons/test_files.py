"""Lesson files and progress files, and the command that lists and copies them."""

from pathlib import Path

import pytest

from assembler.source import Source
from compiler import Options
from machine import Machine
from machine.text import InputError
from programs.executable import translate
from programs.lessons import course
from programs.lessons.checking import judge
from programs.lessons.progress import Progress, usual_place
from programs.lessons.reading import read_lesson
from tests.command import ial704

SAMPLES = Path(__file__).with_name("samples")
LESSON = (SAMPLES / "lesson-1.toml").read_text()
WORD, KEYING, *_ = COURSE = course()


def verdict(step, text):
    machine, executable = Machine(), translate(Source("answer", text), step.language, Options(optimise=False))
    step.set_up(machine, executable)
    if step.boots:
        machine.press_load("cards")
    machine.run(max_cycles=200_000)
    return judge(step, machine, executable)


@pytest.mark.parametrize("lesson", COURSE, ids=lambda lesson: lesson.name)
def test_no_step_is_passed_by_running_its_program_as_it_stands(lesson):
    assert all(verdict(step, step.program).hint for step in lesson.steps if step.program)


def test_a_lesson_of_version_1_is_read_and_judged():
    [step] = read_lesson(SAMPLES / "lesson-1.toml").steps
    solved = step.solution.applied_to(step.program)
    assert verdict(step, solved) is None
    assert verdict(step, solved.replace("ALS 2", "ALS 4")) == ("ANSWER holds 80.", "Four places multiply by 16.")
    assert verdict(step, step.program.replace("DEC 5", "DEC 20")).hint == "Work it out from N."
    assert "looks at ANSWER" in verdict(step, solved.replace("ANSWER", "RESULT")).fact


@pytest.mark.parametrize(
    ("old", "new", "says"),
    [
        ("version = 1", "version = 2", "only version 1"),
        ('title = "Doubling"', "title = Doubling", r"own.toml:2:9: error: this is not TOML"),
        ("praise", "prise", "in step 1, `prise` means nothing: did you mean `praise`"),
        ('hint = "Work it out from N."', "", "in step 1, check 2, `hint` is missing"),
        ("integer = 20", "integer = 1e99", "is no word"),
        ("integer = 20", "integer = 99999999999999", "35 bits"),
        ("integer = 20", 'text = "é"', "is no word"),
        ("integer = 20", "real = nan", "is no word"),
        ("integer = 20", "", "needs just one of integer, real"),
        ('[["       STO"', '[["STZ"', "has no 'STZ' to replace"),
        ("[[step]]", '[[step]]\nlanguage = "c"', "one of ial, acm, cpl, sap"),
        ("[[step]]", "[[step]]\nmanual = 1", "true or false"),
        ("[[step]]", '[[step]]\ncards = "Aé"', "in step 1, .*card"),
    ],
)
def test_a_wrong_lesson_is_refused_with_the_place_and_the_cause(tmp_path, old, new, says):
    (tmp_path / "own.toml").write_text(LESSON.replace(old, new, 1), encoding="utf-8")
    with pytest.raises(InputError, match=says):
        read_lesson(tmp_path / "own.toml")


def test_progress_of_version_1_is_read():
    progress = Progress(SAMPLES / "progress-1.json")
    assert (progress.first_undone(WORD), progress.first_undone(KEYING)) == (None, 2)


def test_two_windows_do_not_lose_each_others_progress(tmp_path):
    first, second = Progress(tmp_path / "kept"), Progress(tmp_path / "kept")
    first.record(WORD, 1)
    second.record(WORD, 3)
    assert Progress(tmp_path / "kept").done(WORD) == {1, 3}


@pytest.mark.parametrize(
    ("contents", "says"), [('{"version": 2}', "version 2"), ('{"ver', "damaged"), ("[]", "damaged")]
)
def test_progress_that_cannot_be_read_is_named_and_left_alone(contents, says):
    usual_place().parent.mkdir(parents=True)
    usual_place().write_text(contents)
    for option, status in (("--list", 0), ("--forget", 1)):
        done = ial704("lesson", option)
        assert (done.status, says in done.stderr, usual_place().read_text()) == (status, True, contents)


def test_the_list_has_a_line_for_each_lesson_with_its_progress():
    Progress(usual_place()).record(KEYING, 2)
    lines = [line.split()[:2] for line in ial704("lesson", "--list").stdout.splitlines()]
    assert (len(lines), lines[:2]) == (13, [["word", "0/3"], ["keying", "1/3"]])
    assert ial704("lesson", "2", "--forget", "--list").stdout.splitlines()[1].split()[1] == "0/3"


def test_a_copy_is_a_course_with_progress_of_its_own_and_is_never_overwritten(tmp_path):
    Progress(usual_place()).record(WORD, 1)
    assert ial704("lesson", "word", "--copy", tmp_path / "own").status == 0
    assert ial704("lesson", tmp_path / "own", "--list").stdout.split()[:2] == ["word", "0/3"]
    assert ial704("lesson", "--copy", tmp_path / "own").status == 1


def test_an_unknown_lesson_is_given_the_nearest():
    assert "did you mean `floating`" in ial704("lesson", "flaoting").stderr
