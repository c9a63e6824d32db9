"""Mistakes that the grammar lets through, because they look like something else that IAL allows."""

from assembler.diagnostics import Report, suggest
from compiler.ial import habits, statements
from compiler.ial.declarations import label_text
from compiler.ial.symbols import STANDARD_PROCEDURES, WORDS
from compiler.syntax.grammar import Note
from compiler.syntax.tokens import INTEGER, NAME, Token


def check_end_labels(tokens: list[Token], notes: list[Note], report: Report) -> None:
    """`end` may repeat the label of the statement that it ends, or a name of the procedure (Report, II.D)."""
    names: dict[int, list[str]] = {}
    copied: set[int] = set()
    for topic, extent, parts in notes:
        if topic == statements.LABELLED:
            names.setdefault(extent[-1], []).append(parts[0].label.text)
        elif topic == statements.PROCEDURE:
            names.setdefault(extent[-1], []).extend(entry.name.text for entry in parts[0].entries)
        elif topic == statements.DO:
            copied.update(extent)
    for at, token in enumerate(tokens[1:], 1):
        if tokens[at - 1].kind != "end" or token.kind not in (NAME, INTEGER) or at in copied:
            continue
        if label_text(token) in names.get(at, ()):
            continue
        if token.text in habits.STATEMENT_WORDS:
            report.error(*habits.foreign_word(token.text, token.span))
        else:
            advice = f"write `end {names[at][0]}`, or `end` alone" if at in names else "write `end` alone"
            report.error(token.span, f"`{token.text}` is not the label of the statement that ends here", advice)


def check_calls(tokens: list[Token], notes: list[Note], report: Report) -> None:
    """`real (x)`, `else` and `retrun` all read as procedure statements. They are, if the program declares them."""
    calls = [tokens[note.extent.start] for note in notes if note.topic == statements.CALL]
    calls = [call for call in calls if call.text not in STANDARD_PROCEDURES]
    declared = _names_in_headings(tokens) if calls else set()
    for _, text, span in calls:
        if text in declared:
            continue
        if text.lower() in habits.STATEMENT_WORDS:
            report.error(*habits.foreign_word(text, span))
        elif len(text) > 3 and not suggest(text, declared | STANDARD_PROCEDURES) and (advice := _nearest_keyword(text)):
            report.error(span, f"`{text}` is neither a keyword nor a procedure", advice)


def _nearest_keyword(name: str) -> str:
    from difflib import get_close_matches

    nearest = get_close_matches(name.lower(), WORDS, n=1, cutoff=0.75)
    return f"did you mean `{nearest[0]}`?" if nearest else ""


def _names_in_headings(tokens: list[Token]) -> set[str]:
    """Procedures and their parameters. The tokens tell even where a mistake has spoilt the tree."""
    names: set[str] = set()
    in_heading = False
    for token in tokens:
        in_heading = token.kind == "procedure" or (in_heading and token.kind != "begin")
        if token.kind == NAME and in_heading:
            names.add(token.text)
    return names
