"""The tables in docs/machine.md come from the code. `python -m tests.machine.test_manual` writes them again."""

import re
from pathlib import Path

from machine.instructions import EXTENDED, INSTRUCTIONS, Format
from machine.words import SIGN, address_of

PAGE = Path(__file__).parents[2] / "docs" / "machine.md"


def code_of(row):
    code, unit = f"{'-' if row.code & SIGN else '+'}{row.code >> 24 & 0o3777:04o}", address_of(row.code)
    if row.numbers:
        return f"{code}, {unit + row.numbers[0]:o}-{unit + row.numbers[-1]:o}"
    return f"{code}, {unit:o}" if row.format is Format.FIXED else code


def table(heading, rows):
    lines = [f"| {heading} | code | cycles | effect |", "| --- | --- | ---: | --- |"]
    for row in rows.values():
        effect = row.explanation.format(Y="Y", X="X", D="D", N="n")
        lines.append(f"| {row.mnemonic} | {code_of(row)} | {row.cycles} | {effect} |")
    return "".join(f"{line}\n" for line in lines)


TABLES = {heading: table(heading, rows) for heading, rows in (("instruction", INSTRUCTIONS), ("SAP's name", EXTENDED))}


def with_tables(page):
    return re.sub(r"(?m)^\| (instruction|SAP's name) \| code \|.*\n(?:\|.*\n)*", lambda found: TABLES[found[1]], page)


def test_the_manual_has_every_instruction_as_the_code_declares_it():
    page = PAGE.read_text(encoding="utf-8")
    assert all(f"\n{text}\n" in page for text in TABLES.values())


def test_the_manuals_example_runs():
    names = {}
    exec(re.search(r"(?s)```python\n(.*?)```", PAGE.read_text(encoding="utf-8"))[1], names)
    assert names["m"].ic == 0o1001


if __name__ == "__main__":
    PAGE.write_text(with_tables(PAGE.read_text(encoding="utf-8")), encoding="utf-8")
