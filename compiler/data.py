"""From a data file, as a person or a spreadsheet saved it, to the cards in the reader.

This is the keypunch operator's job: it settles what a comma means, and fits the lines to cards. Whether a field is a
number is for the program to find out, on the 704.
"""

import re
from collections.abc import Iterator

from assembler.diagnostics import Report, SourceError
from assembler.source import Source, Span
from machine.cards import MACHINE_COLUMNS, Card, from_text
from machine.characters import PRINTABLE

MOST_ERRORS = 5

_SEPARATOR_LINE = re.compile(r'"?sep=[,;\t]"?$', re.IGNORECASE)  # Excel reads and writes this first line.
_CELL = re.compile(r'"([^"\n]*)"|[^";\t\n]+')
_FIELD = re.compile(r'[^\s,;"]+')
_SURELY_A_POINT = re.compile(r"\.(?!\d{3}(?!\d))\d")  # It cannot be marking thousands.
_TEN = "₁₀"


def _number(whole: str, point: str) -> re.Pattern[str]:
    return re.compile(rf"[-+]?(?:{whole})(?:[{point}]\d+)?(?:[eE][-+]?\d+)?", re.ASCII)


# A number as a spreadsheet shows it, by the mark that stands for the decimal point.
_NOTATIONS = {
    ".": _number(r"\d*|[1-9]\d{0,2}(?:[,' ]\d{3})+", "."),
    ",": _number(r"\d*|[1-9]\d{0,2}(?:[.' ]\d{3})+", ","),
}


def data_cards(source: Source) -> list[Card]:
    """A card for each line, or more if it is long. Raises SourceError for what cannot be punched, or is ambiguous."""
    report = Report(source)
    _check_fields(source, report)
    _check_gaps(source, report)
    lines = _with_plain_numbers(source, report).rstrip().split("\n")
    if report.failed:
        raise SourceError(source, report.diagnostics[:MOST_ERRORS])
    if _SEPARATOR_LINE.match(source.lines[0]):
        lines[0] = ""
    return [from_text(text) for line in lines for text in _fitted(_punchable(line))] if any(lines) else []


def _punchable(text: str) -> str:
    text = re.sub(rf"(?<![\d.]){_TEN}", f"1{_TEN}", text).replace(_TEN, "E")
    return re.sub(r'[\s;"]', " ", text).upper()


def _check_fields(source: Source, report: Report) -> None:
    start = len(source.lines[0]) if _SEPARATOR_LINE.match(source.lines[0]) else 0
    for field in _FIELD.finditer(source.text, start):
        plain = field[0].replace(_TEN, "EE")
        if not (plain.isascii() and PRINTABLE.issuperset(plain.upper())):
            place = next(n for n, c in enumerate(plain, field.start()) if not c.isascii() or c.upper() not in PRINTABLE)
            report.error(
                Span(place, place + 1),
                f"the 704's cards have no character `{source.text[place]}`",
                "data is plain numbers, such as 12 or -.5 or 6.02e23, with no headings, units or comments",
            )
        elif len(_punchable(field[0])) > MACHINE_COLUMNS:
            report.error(
                Span(*field.span()),
                f"this field is longer than the {MACHINE_COLUMNS} columns that the 704 reads of a card",
                "separate the numbers with blanks or commas",
            )


def _check_gaps(source: Source, report: Report) -> None:
    """An empty cell is skipped, so one in the body of a table would give each later number to the wrong variable."""
    table = _table(source)
    filled = [{column for column, cell in enumerate(row) if source.excerpt(cell).strip('" ')} for row in table]
    in_use = set[int]().union(*filled)
    for row, columns in zip(table, filled, strict=True):
        for gap in sorted(in_use.intersection(range(max(columns, default=0))) - columns):
            report.error(
                row[gap],
                f"the cell in column {gap + 1} is empty, and the numbers after it would be read in its place",
                "write 0 or another number in it, or take the cell out",
            )


def _table(source: Source) -> list[list[Span]]:
    """The cells of each row, if the rows are all of one length, as a spreadsheet saves them."""
    separator = next((mark for mark in ";\t" if mark in source.text), ",")
    cell = re.compile(rf'(?:^|{separator})("[^"]*"|[^{separator}]*)', re.MULTILINE)
    lines = [line for line in re.finditer(".+", source.text) if line[0].strip() and not _SEPARATOR_LINE.match(line[0])]
    rows = [[Span(*match.span(1)) for match in cell.finditer(source.text, *line.span())] for line in lines]
    return rows if len({len(row) for row in rows}) == 1 else []


def _with_plain_numbers(source: Source, report: Report) -> str:
    """Takes decimal commas, and marks between thousands, out of the cells of a spreadsheet."""
    cells = [(span, readings) for span in _cells(source) if (readings := _readings(source.excerpt(span)))]
    points = {point for _, readings in cells if len(readings) == 1 for point in readings}
    if _SURELY_A_POINT.search(source.text) or not any("," in source.excerpt(span) for span, _ in cells):
        points.add(".")
    commas_may_separate = "." in points or ";" not in source.text
    parts, done = [], 0
    for span, readings in cells:
        cell = source.excerpt(span)
        meanings = {number for point, number in readings.items() if point in points} or {*readings.values()}
        quoted = source.text[span.start - 1 : span.start] == '"'
        if not quoted and (commas_may_separate if "," in cell else " " in cell and "," not in points):
            meanings.add(" and ".join(re.split("[ ,]", cell)))
        if len(meanings) > 1:
            report.error(
                span,
                f"`{cell}` is ambiguous: it could be {', or '.join(sorted(meanings))}",
                "write decimals with a point and thousands with no mark, and put a blank after a comma that separates",
            )
        parts += [source.text[done : span.start], min(meanings)]
        done = span.end
    return "".join(parts) + source.text[done:]


def _cells(source: Source) -> Iterator[Span]:
    """What stands in quotes, or between semicolons or tabs. Elsewhere a comma always separates."""
    for line in re.finditer(".+", source.text):
        is_row = ";" in line[0] or "\t" in line[0].strip()
        for match in _CELL.finditer(source.text, *line.span()):
            quoted = match[1] is not None
            if quoted or is_row:
                start, text = match.start(quoted), match[quoted]
                yield Span(start + len(text) - len(text.lstrip()), start + len(text.rstrip()))


def _readings(cell: str) -> dict[str, str]:
    """The plain number that a cell with marks in it stands for, in each notation that it fits."""
    if not re.search(r"[.,' ]\d", cell):
        return {}
    return {
        point: re.sub(rf"[^-+\deE{point}]", "", cell).replace(",", ".")
        for point, notation in _NOTATIONS.items()
        if notation.fullmatch(cell)
    }


def _fitted(line: str) -> Iterator[str]:
    """Cuts a long line at separators."""
    if len(line.rstrip()) <= MACHINE_COLUMNS:
        yield line.rstrip()
    else:
        yield from re.findall(rf"[^ ,].{{0,{MACHINE_COLUMNS - 1}}}(?![^ ,])", line)
