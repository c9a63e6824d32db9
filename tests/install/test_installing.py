"""Installs the last commit outside the checkout, in each way that a user might. These tests fetch packages."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from tests.manual import ROOT, setting_up_commands

LESSON_IN_A_WHEEL = """
import asyncio, programs.lessons as lessons
from programs.lessons.progress import Progress
from tui.lessons.app import LessonApp

async def sit(app):
    async with app.run_test() as pilot:
        await pilot.press(*app.tutor.step.solution.keys)
        assert app.tutor.passed

asyncio.run(sit(LessonApp(lessons.course(), None, Progress(), None)))
"""


def call(*command, cwd, **environment):
    words, variables = list(map(str, command)), os.environ | environment
    done = subprocess.run(words, cwd=cwd, env=variables, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stdout + done.stderr
    return done


@pytest.fixture
def clone(tmp_path):
    call("git", "clone", ROOT, "clone", cwd=tmp_path)
    return tmp_path / "clone"


@pytest.fixture
def scripts(tmp_path):
    """The folder of commands of a new virtual environment."""
    call(sys.executable, "-m", "venv", "venv", cwd=tmp_path)
    return tmp_path / "venv" / "bin"


def test_a_wheel_has_every_file_and_runs_every_example(clone, scripts, tmp_path):
    call(scripts / "pip", "wheel", "--no-deps", clone, cwd=tmp_path)
    call(scripts / "pip", "install", *tmp_path.glob("*.whl"), cwd=tmp_path)
    [site] = tmp_path.glob("venv/lib/*/site-packages")
    tracked = map(Path, call("git", "ls-files", cwd=clone).stdout.splitlines())
    assert [path for path in tracked if (site / path.parts[0]).is_dir() and not (site / path).exists()] == []
    for line in call(scripts / "ial704", "examples", cwd=tmp_path).stdout.splitlines():
        assert "uncompiled" not in call(scripts / "ial704", "run", line.split()[0], cwd=tmp_path).stderr
    call(scripts / "python", "-c", LESSON_IN_A_WHEEL, cwd=tmp_path)


def test_a_git_url_installs_with_no_c_compiler_and_says_that_it_is_slow(scripts, tmp_path):
    call(scripts / "pip", "install", "--no-cache-dir", f"git+{ROOT.as_uri()}", cwd=tmp_path, CC="no-such-compiler")
    done = call(scripts / "ial704", "run", "tpk", cwd=tmp_path)
    assert "TOO LARGE" in done.stdout
    assert "uncompiled" in done.stderr


def test_the_manuals_commands_work_in_a_fresh_clone(clone, scripts, tmp_path):
    path = f"{scripts}{os.pathsep}{os.environ['PATH']}"
    for words in setting_up_commands():
        done = call(*words, cwd=clone, PATH=path, PYTEST_ADDOPTS="-k test_a_case")  # The whole suite has run already.
        assert words != ["make", "run"] or "TOO LARGE" in done.stdout
    assert call(scripts / "ial704", "run", "tpk", cwd=tmp_path).stderr == ""
