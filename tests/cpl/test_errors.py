"""What is refused, where, and in what words. ⟦ ⟧ is what the caret has to be under."""

import random
import re
from pathlib import Path

import pytest

from assembler.diagnostics import SourceError
from tests.compiling import compiled, run
from tests.cpl.running import loaded

TYPES = [
    ("real x; x := ⟦true⟧", "`true` is a Boolean, but a real is needed", "(B → 1, 0)"),
    ("real x = 1; if ⟦x⟧ then do Write[1]", "a Boolean is needed", "x ≠ 0"),
    ("Write[⟦'A'⟧ + 1]", "is a string", "Number[S]"),
    ("complex z = 1; real x = ⟦z⟧; Write[x]", "is a complex", "Re[z]"),
    ("complex z = 1; Write[z ⟦<⟧ 1]", "have no order", "`=`"),
    ("Write[1 ⟦<⟧ 'A']", "cannot compare an integer with a string", ""),
    ("Write['A' then ⟦1⟧]", "cannot join to a string", "Write[S, x]"),
    ("Write[⟦Sqrt⟧(2)]", "is a function", "square brackets"),
    ("real x = 1; Write[⟦x⟧[1]]", "not a function or an array", "round brackets"),
    ("A = Array[real, (1, 2)]; Write[⟦A[1, 2]⟧]", "takes 1 subscript, not 2", ""),
    ("A = Array[real, (1, 2)]; integer vector B = ⟦A⟧; Write[1]", "an integer vector is needed", "agree"),
    ("A = Array[real, (1, 2)]; Write[⟦A⟧]", "cannot be written", "for"),
    ("A = ⟦Array[(1, 2)]⟧; Write[1]", "takes a type", "Array[real"),
    ("⟦long real⟧ x; Write[1]", "is not a type", "long logical"),
    ("function F[x] = x; Write[⟦F[1, 2]⟧]", "takes 1 parameter, not 2", "F[x]"),
    ("function F[x] = x; ⟦F⟧[1]", "a command is needed", "Write"),
    ("routine R[] Write[1]; Write[⟦R⟧[]]", "has no value", "command"),
    ("routine R[x] ref x; x := 1; R[⟦2⟧]", "a variable is needed", "LH value"),
    ("string n; routine R[x] ref x; x := 1; R[⟦n⟧]", "a reference to a real", "one type"),
    ("routine R[x] subst x; Write[x]; R[⟦'A'⟧]", "a real is needed", ""),
    ("real x ≃ ⟦1 + 2⟧; Write[x]", "a variable is needed", ""),
    ("real a, b; a, b := ⟦1⟧", "2 values are needed", "all a, b"),
    ("real a, b = ⟦1, 2, 3⟧; Write[a]", "but there are 3", ""),
    ("real x = 1; go to ⟦x⟧", "a label is needed", ""),
    ("string S; Read[⟦S⟧]", "cannot be read", "Readsymbol"),
    ("F = File[2, real, real]; ⟦Writefile[F, 1]⟧", "has 2 items, not 1", "real, real"),
    ("for i = step 1, ⟦0⟧, 2 do Write[i]", "never reaches", "while true"),
    ("Write[⟦1e39⟧]", "too large", "1.7"),
]
SIDE_EFFECTS = [
    (
        "real g; function F[x] ≡ result of $( ⟦g⟧ := 1; result := x $); Write[1]",
        "assigning to `g` is a side",
        "routine",
    ),
    ("real g = 0; Write[result of $( result, ⟦g⟧ := 1, 2 $)]", "side effect", ""),
    ("function F[x] = result of $( ⟦Write[x]⟧; result := x $); Write[1]", "`Write` is a side effect", ""),
    ("real g; routine R[] g := 1; Write[result of $( ⟦R[]⟧; result := 1 $)]", "what `R` does", ""),
    ("real g; routine R[x] ref x; x := 1; Write[result of $( R[⟦g⟧]; result := 1 $)]", "its parameter `x`", ""),
    ("function F[real vector A] = result of $( B = A; ⟦B[1]⟧ := 1; result := 1 $); Write[1]", "an element of `B`", ""),
    ("function F[x] = result of $( go to ⟦L⟧; result := 1 $); L: Write[1]", "going to `L`", ""),
    ("function F[⟦routine R⟧] = 1; Write[1]", "cannot have a routine", "side effects"),
    ("routine R[] Write[1]; function F[x] = ⟦R⟧; Write[1]", "cannot be a routine", "ref"),
    ("Write[⟦result of $( Newline $)⟧]".replace("Newline", "real y; y := 1"), "nothing here assigns", "result :="),
]
NAMES = [
    ("real Total = 1; Write[⟦Totl⟧]", "`Totl` is not defined", "`Total`"),
    ("function F[x] = ⟦F⟧[x]; Write[1]", "`F` is not defined", "`rec`"),
    ("Write[⟦sqrt⟧(2)]", "`s` is not defined", "`Sqrt`"),
    ("Write[⟦Abs⟧[2]]", "`Abs` is not defined", "`Mod`"),
    ("for i = 1, 2 do Newline; Write[⟦i⟧]", "`i` is not defined", "real i"),
    ("$( real y; L: Newline $); go to ⟦L⟧", "`L` is not defined", "B at L"),
    ("B: $( real x; Last: Newline $); go to B at ⟦Lost⟧", "has no label", "`Last`"),
    ("L: Newline; ⟦L⟧: Newline", "already on line 1", ""),
    ("dec $( real a; real ⟦a⟧ $); Newline", "defined twice", ""),
    ("routine R[a] ref ⟦b⟧; Newline; R[1]", "not a parameter", "are a"),
    ("⟦result⟧ := 1", "belongs in a `result of`", ""),
]
HABITS = [
    ("real x = 1; if x > 0 ⟦then⟧ Write[1] else Write[2]", "expected `then do`", "or do"),
    ("real x = 1; if x > 0 ⟦then⟧ x := 2", "expected `then do`", "if B then do C"),
    ("if true then do Newline ⟦or do⟧ Newline", "found `or do`", "only `test`"),
    ("for i ⟦:=⟧ 1 step 1 until 10 do Write[i]", "expected `=`", "step first, step, limit"),
    ("begin ⟦real⟧ x; x := 1 end", "found `real`", "`$(`"),
    ("real x; Newline; ⟦x⟧ = 1", "commands have already begun", ":="),
    ("real x; if true then do $( ⟦x = 1⟧ $)", "no commands", ":="),
    ("real s⟦u⟧m; Newline", "found `u`", "`Sum`"),
    ("Write[⟦'A?'⟧]", "cannot print the `?`", "letters"),
    ("Write[⟦8 79⟧]", "not a digit in base 8", "×"),
    ("routine R[x] Write[x]; ⟦R(1)⟧", "square brackets", "R[…]"),
    ("a = 1, ⟦b = 2⟧; Write[a]", "a comma cannot begin another definition", "a, b = 1, 2"),
    ("If true ⟦then do⟧ Newline", "found `then do`", "small letters"),
    ("real x⟦1⟧; Newline", "found `1`", "`X1`"),
    ("routine R[⟦ref⟧ x] x := 1", "found `ref`", "modes come after"),
    ("function F[x, G] = ⟦G⟧[x]; Newline", "`G` is a real", "give the parameter its type"),
    ("function F[x] = ⟦G⟧[x]; function G[x] = x; Newline", "`G` is not defined", "comes too late"),
    ("⟦$(⟧ Newline", "never closed", "`$)`"),
    ("$(1 Newline ⟦$)2⟧", "closes no section", "`1`"),
]
FAILURES = [
    ("A = Array[real, (1, 3)]\nA[4] := 1", 2, "subscript of A out of bounds: 4"),
    ("routine R[real matrix M]\nM[1, 0] := 1\nR[Array[real, (1, 2), (1, 2)]]", 2, "subscript of M out of bounds: 0"),
    ("A = Array[real, (5, 1)]\nNewline", 1, "upper bound below the lower bound: 1"),
    ("real x = 0\nWrite[1/x]", 2, "division by zero: 0"),
    ("index i = 32767\ni := i + 1", 2, "too large for an index: 32768"),
    ("real s = 0\nfor index i = step 32766, 1, 40000 do s := s + i", 2, "too large for an index: 32768"),
    ("integer s = 0\nfor i = step 1, s, 2 do Write[i]", 2, "the step is zero"),
    ("general G = 'A'\nWrite[G + 1]", 2, "a number is needed here, not a string"),
    ("list L = 1, 2; real a, b, c\na, b, c := L", 2, "another number of members: 2"),
    ("function F\nWrite[F[1]]", 2, "F is called before it has been set"),
    ("function G[x, y] = x; function F = G\nWrite[F[1]]", 2, "F takes another number of parameters: 2"),
    ("function G[x] = x; function F = G\nWrite[F['A']]", 2, "a real is needed here, not a string"),
    ("routine R[x] ref x; x := 1; routine S = R\nS[1]", 2, "the parameter x has to be a real variable here"),
    ("routine R[x] subst x\nx := 1\nR[1]", 2, "x does not stand for a variable that can take a real"),
    ("label V\ngo to V", 2, "the label variable has not been set"),
    ("label V; routine R[] $( V := L; L: $)\nR[]\ngo to V", 3, "the label is in a call that has ended"),
    ("rec function F[x] =\n1 +\nF[x + 1]\nWrite[F[0]]", 3, "stack exhausted"),
    ("list L\nwhile true do\nL := 1, L", 3, "heap exhausted"),
    ("A = Array[real, (1, 40000)]\nA[1] := 1", 1, "heap exhausted: 40004"),
]


@pytest.mark.parametrize(("marked", "message", "advice"), TYPES + SIDE_EFFECTS + NAMES + HABITS)
def test_a_mistake_is_shown_where_it_is_with_what_to_do(marked, message, advice):
    with pytest.raises(SourceError) as refusal:
        compiled(re.sub("[⟦⟧]", "", marked), "cpl")
    first = refusal.value.diagnostics[0]
    assert first.span == (marked.index("⟦"), marked.index("⟧") - 1)
    assert message in first.message
    assert advice in first.advice


def test_several_mistakes_are_reported_in_one_run_and_each_only_once():
    with pytest.raises(SourceError) as refusal:
        compiled("real x = Missing + 1\nx := x + true\nWrite[2 Unknown[x] + 1]", "cpl")
    assert [refusal.value.source.line_of(found.span) for found in refusal.value.diagnostics] == [1, 2, 3]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("real x; Write[x]", "`x` is read, but never set"),
        ("real a; function F[x] = ax; a := 2; Write[F[1]]", "`F` takes the value of `a` here, before it has one"),
        ("real x; x = 1; Write[x]", "this defines a second `x`"),
    ],
)
def test_what_is_legal_but_hardly_meant_gets_a_warning(text, message):
    assert [warning.message for warning in compiled(text, "cpl").warnings] == [message]


@pytest.mark.parametrize(("text", "line", "message"), FAILURES)
def test_a_failure_names_its_line_and_its_cause(text, line, message):
    failure = run(text, "cpl").failure
    assert failure.line == line
    assert message in failure.message


@pytest.mark.parametrize(
    "text",
    [
        "Write[" + "(" * 20_000 + "1" + ")" * 20_000 + "]",
        "Newline; " + "$( " * 300 + "Newline" + "$)" * 300,
        "Write[1" + "[1]" * 1500 + "]",
    ],
    ids=range(3),
)
def test_nesting_past_the_limit_is_refused(text):
    with pytest.raises(SourceError, match="deeper than the limit of 200"):
        compiled(text, "cpl")


def test_a_mutated_program_is_refused_or_runs():
    texts = [
        re.sub(r"\|\|.*", "", path.read_text(encoding="utf-8"))
        for path in sorted(Path(__file__).with_name("programs").iterdir())
    ]
    chooser, outcomes = random.Random(1963), set()
    for _ in range(60):
        symbols = re.findall(r"\s*(?:\w+'*|\$.|:=|.)", chooser.choice(texts))
        symbols[chooser.randrange(len(symbols))] = chooser.choice([*symbols, "", " general"])
        try:
            machine = loaded(compiled("".join(symbols), "cpl", optimise=False))
        except SourceError as refusal:
            assert refusal.source.name == "test.cpl"
            outcomes.add("refused")
        else:
            outcomes.add(machine.run(max_cycles=10**6).reason)
    assert {"refused", "halt"} <= outcomes <= {"refused", "halt", "limit"}
