"""Reads a lesson's file, and refuses one that is wrong before anybody sits down to it."""

import re
import tomllib
from pathlib import Path
from typing import Any

from assembler.diagnostics import SourceError
from machine import characters, words
from machine.files import read_text
from machine.text import InputError
from programs.finding import LANGUAGES
from programs.lessons.model import OTHER_SUBJECTS, WORD_TESTS, Check, Lesson, Mistake, Solution, Step, Test, Trial
from programs.lessons.table import Table

VERSION = 1
VIEWS = ("console", "program", "core", "printer", "cards", "tapes", "crt")


def read_lesson(path: Path) -> Lesson:
    try:
        table = Table(tomllib.loads(read_text(path)), str(path))
    except (ValueError, RecursionError) as error:
        found = re.fullmatch(r"(.*) \(at line (\d+), column (\d+)\)", str(error))
        place, cause = (f"{path}:{found[2]}:{found[3]}", found[1]) if found else (path, error)
        raise InputError(f"{place}: error: this is not TOML: {cause}") from None
    if (version := table.get("version", int)) != VERSION:
        raise table.error(f"this lesson is of version {version}, and only version {VERSION} can be read")
    table.allow("version", "title", "summary", "step")
    name = re.sub(r"^\d+-", "", path.stem).lower()
    steps = tuple(map(_step, table.tables("step")))
    return Lesson(name, table.get("title", str), table.get("summary", str, ""), steps, path)


def _step(table: Table) -> Step:
    table.allow(*(set(Step._fields) - {"checks"}), "check")
    program = table.get("program", str, "")
    language = table.choice("language", LANGUAGES, "sap")
    step = Step(
        text=table.get("text", str),
        task=table.get("task", str),
        praise=table.get("praise", str, ""),
        checks=tuple(map(_check, table.tables("check"))),
        solution=_solution(table.table("solution"), program),
        language=language if program else "",
        program=program,
        cards=table.get("cards", str, ""),
        view=table.choice("view", VIEWS, "console"),
        manual=table.get("manual", bool, False),
        boots=table.get("boots", bool, False),
        must_halt=table.get("must_halt", bool, bool(program)),
    )
    for cards in (step.cards, *(check.trial.cards for check in step.checks if check.trial)):
        try:
            step.deck(None, cards)
        except (InputError, SourceError) as error:
            raise table.error(f"the cards cannot be punched: {error}") from None
    return step


def _solution(table: Table, program: str) -> Solution:
    table.allow("replace", "press")
    solution = Solution((), tuple(table.get("press", str, "").split()))
    for edit in table.get("replace", list, []):
        if not (isinstance(edit, list) and [type(part) for part in edit] == [str, str]):
            raise table.error('`replace` should be a list of pairs, as in [["old", "new"]]')
        if edit[0] not in solution.applied_to(program):
            raise table.error(f"the program has no {edit[0]!r} to replace")
        solution = solution._replace(edits=(*solution.edits, (edit[0], edit[1])))
    return solution


def _check(table: Table) -> Check:
    subject = table.get("of", str)
    kinds = OTHER_SUBJECTS.get(subject, WORD_TESTS)
    table.allow("of", "hint", "mistakes", "given", "cards", *kinds)
    mistakes = []
    for mistake in table.tables("mistakes", required=False):
        mistake.allow("hint", *kinds)
        mistakes.append(Mistake(_test(mistake, subject), mistake.get("hint", str)))
    return Check(subject, _test(table, subject), table.get("hint", str), tuple(mistakes), _trial(table))


def _test(table: Table, subject: str) -> Test:
    kinds = OTHER_SUBJECTS.get(subject, WORD_TESTS)
    chosen = [kind for kind in kinds if kind in table.contents]
    if len(chosen) != 1:
        raise table.error(f"a test of `{subject}` needs just one of {', '.join(kinds)}")
    [kind] = chosen
    if subject == "cycles":
        return Test(kind, limit=table.get(kind, int))
    if subject in OTHER_SUBJECTS:
        return Test(kind, items=tuple(table.get(kind, str).split()))
    return Test(kind, words=tuple(_word(table, kind, value) for value in _listed(table.contents[kind])))


def _trial(table: Table) -> Trial | None:
    given = table.get("given", dict, {})
    cards = table.get("cards", str) if "cards" in table.contents else None
    if not given and cards is None:
        return None
    stored = {
        name: tuple(_word(table, "real" if isinstance(value, float) else "integer", value) for value in _listed(values))
        for name, values in given.items()
    }
    parts = [f"{name} = {', '.join(map(str, _listed(values)))}" for name, values in given.items()]
    if cards is not None:
        parts.append(f"the cards {' / '.join(cards.splitlines())}" if cards else "no cards")
    return Trial(stored, cards, " and ".join(parts))


def _listed(value: object) -> list[Any]:
    return value if isinstance(value, list) and value else [value]


def _word(table: Table, kind: str, value: object) -> int:
    try:
        match kind, value:
            case "integer", int(number):
                return words.from_integer(number)
            case "real", int(number) | float(number):
                return words.from_float(number)
            case "octal", str(digits) if re.fullmatch(r"[0-7]{1,12}", digits):
                return int(digits, 8)
            case "text", str(text) if len(text) <= 6:
                return characters.to_words(text.ljust(6))[0]
    except (OverflowError, ValueError) as error:
        raise table.error(f"{value!r} is no word: {error}") from None
    forms = {"octal": "up to twelve octal digits in quotes", "text": "up to six characters in quotes"}
    raise table.error(f"{value!r} is no word: `{kind}` takes {forms.get(kind, 'a number of that kind')}")
