import pytest
from pyparsing import Forward

from assembler.diagnostics import Report, SourceError
from assembler.source import Source, Span
from compiler.syntax import limits
from compiler.syntax.grammar import ECHO, Opt, ZeroOrMore, chain, choice, mark, nested, parse, recovering, rule, symbol
from compiler.syntax.tokens import Token

total = Forward()
term = choice("a term", rule(symbol("digit"), lambda _, digit: int(digit.text)), mark("(") - nested(total) - mark(")"))
doubled = rule(term + Opt(symbol("!"), default=None), lambda _, value, bang: value * 2 if bang else value)
total <<= chain(doubled, ("+",), doubled, lambda _, *parts: sum(parts[::2]))
sums = ZeroOrMore(mark(";") | recovering(total, {";"}))


def add_up(text, explain=lambda _: None):
    tokens = [Token("digit" if c.isdigit() else c, c, Span(at, at + 1)) for at, c in enumerate(text)]
    report = Report(Source("sums", text))
    return parse(sums, tokens, report, explain), [(found.span.start, found.message) for found in report.diagnostics]


def test_a_grammar_yields_what_its_rules_build():
    assert add_up("1+(2+3);4;1+2!") == ([6, 4, 5], [])


def test_a_mistake_that_is_only_an_echo_goes_unreported():
    assert add_up("1+;2;)", lambda mistake: ECHO if mistake.at == 5 else None) == (
        [2],
        [(2, "expected a term, but found `;`")],
    )


def test_each_faulty_statement_is_reported_in_plain_words_and_the_rest_are_read():
    assert add_up("1+;2;(3") == (
        [2],
        [(2, "expected a term, but found `;`"), (7, "expected `)`, but found the end of the program")],
    )


def test_nesting_is_allowed_up_to_the_limit_and_refused_past_it():
    depth = limits.DEEPEST_NESTING
    assert add_up("(" * depth + "7" + ")" * depth) == ([7], [])
    with pytest.raises(SourceError, match=f"sums:1:{depth + 2}: error: .* limit of {depth}"):
        add_up("(" * 20_000)


def test_a_flat_sum_is_not_nesting():
    assert add_up("+".join("1" * 3000)) == ([3000], [])


def test_a_flood_of_errors_is_cut_short():
    with pytest.raises(SourceError, match="stopping at 20 errors"):
        add_up("+;" * 500)


def test_a_source_may_have_as_many_lines_as_a_decrement_can_number():
    limits.check_size(Report(Source("long", "\n" * 32767)))
    with pytest.raises(SourceError, match=r"long:32768:1: .* 32,767 lines"):
        limits.check_size(Report(Source("long", "\n" * 32768)))
