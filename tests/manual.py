"""Reads the commands, files and sessions out of a page of the manual."""

import re
import shlex
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).parent.parent
TRIED_PAGES = ("README.md", "docs/tutorial.md", "docs/api.md")


class Block(NamedTuple):
    kind: str
    file: str
    text: str


def blocks(page):
    text = (ROOT / page).read_text(encoding="utf-8")
    return [Block(*found) for found in re.findall(r'(?ms)^```(\w*)(?: title="(.*?)")?\n(.*?)^```$', text)]


def commands(block):
    """Those of an `sh` block, which shows no output, as lists of words."""
    return [shlex.split(line, comments=True) for line in block.text.splitlines()] if block.kind == "sh" else []


def setting_up_commands():
    found = (words for page in TRIED_PAGES for block in blocks(page) for words in commands(block))
    return [words for words in found if words[0] != "ial704"]
