"""Follows the README, the tutorial and the API page from top to bottom, each in an empty folder.

Their `make` and `pip` commands fetch packages, so tests/install runs those.
"""

import doctest
import os
import re
import select
import signal
import subprocess
import sys
from http.client import HTTPConnection
from pathlib import Path

import pytest

from ial704.cli import cli
from tests.command import PROCESS
from tests.manual import ROOT, TRIED_PAGES, blocks, commands

pty = pytest.importorskip("pty")

PATIENCE_SECONDS = 120
PAGES = sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")])


def follow_session(text):
    for command, shown in re.findall(r"(?m)^\$ (.*)\n((?:[^$\n].*\n|\n)*)", text):
        done = subprocess.run(command, shell=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8")
        flags = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
        assert doctest.OutputChecker().check_output(shown, done.stdout, flags), f"$ {command}\n{done.stdout}"
        assert (done.returncode != 0) == ("error:" in shown), f"$ {command}\n{done.stdout}"


def follow_python(text, names):
    session = doctest.DocTestParser().get_doctest(text, {}, "session", None, 0)
    session.globs = names
    assert doctest.DocTestRunner().run(session, clear_globs=False).failed == 0


def open_and_quit(arguments):
    screen, terminal = pty.openpty()
    with subprocess.Popen([*PROCESS, *arguments], stdin=terminal, stdout=terminal, stderr=terminal) as process:
        try:
            seen = b""
            while not re.search(rb"words loaded|Task\.|PgDn", seen):
                assert select.select([screen], [], [], PATIENCE_SECONDS)[0], seen
                seen += os.read(screen, 65536)
            os.write(screen, b"q")
            while process.poll() is None:
                if select.select([screen], [], [], 0.05)[0]:
                    os.read(screen, 65536)
            assert process.returncode == 0
        finally:
            process.kill()
            os.close(screen)
            os.close(terminal)


def serve_and_stop(arguments):
    with subprocess.Popen([*PROCESS, *arguments, "--port", "0"], stderr=subprocess.PIPE, text=True) as server:
        try:
            connection = HTTPConnection(re.search(r"http://(\S+)/", server.stderr.readline())[1])
            connection.request("GET", "/")
            assert b"<title>IBM 704</title>" in connection.getresponse().read()
            connection.close()
        finally:
            server.send_signal(signal.SIGTERM)
    assert server.returncode == 143


def run_quietly(arguments):
    subprocess.run([*PROCESS, *arguments], check=True, capture_output=True)


@pytest.mark.parametrize("page", TRIED_PAGES)
def test_a_page_does_what_it_says(page, write, monkeypatch):
    monkeypatch.setenv("PATH", f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}")
    monkeypatch.setenv("TERM", "xterm-256color")
    ways, names = {"panel": open_and_quit, "lesson": open_and_quit, "serve": serve_and_stop}, {}
    for block in blocks(page):
        if block.file:
            write(block.file, block.text)
        elif block.kind == "console":
            follow_session(block.text)
        elif block.kind == "pycon":
            follow_python(block.text, names)
        else:
            assert block.kind == "sh", "nothing would try this block"
            for _, *arguments in (words for words in commands(block) if words[0] == "ial704"):
                ways.get(arguments[0], run_quietly)(arguments)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_somewhere(page):
    prose = re.sub(r"(?s)```.*?```|`[^`\n]*`", "", page.read_text(encoding="utf-8"))
    for file, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
        target = page.parent / file if file else page
        assert target.exists()
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", target.read_text(encoding="utf-8"))
            assert anchor in [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]


def test_the_readme_lists_every_page():
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    assert [page.name for page in ROOT.glob("docs/*.md") if f"(docs/{page.name})" not in readme] == []


@pytest.mark.parametrize("name", cli.list_commands(None))
def test_every_option_is_in_the_manual(name):
    manual = "".join(page.read_text(encoding="utf-8") for page in PAGES)
    options = [option.secondary_opts or option.opts for option in cli.get_command(None, name).params]
    assert [flags for flags in options if flags[0][0] == "-" and not any(flag in manual for flag in flags)] == []
