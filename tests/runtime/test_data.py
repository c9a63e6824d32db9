"""From a data file to cards."""

import pytest

from assembler.diagnostics import SourceError
from assembler.source import Source
from compiler.data import data_cards
from machine.cards import to_text


def punched(text):
    return [to_text(card) for card in data_cards(Source("d.data", text))]


def fields(text):
    return " ".join(punched(text)).replace(",", " ").split()


def test_each_line_is_a_card_so_that_a_failure_can_name_it():
    assert punched("1, 2\n\n  3e5 x\n\n") == ["1, 2", "", "  3E5 X"]
    assert punched("") == punched(" \n\n") == []


@pytest.mark.parametrize("separator", [" ", ",", ", ", "\t", ";", " " * 100])
def test_a_long_line_goes_onto_further_cards_at_a_separator(separator):
    numbers = [str(7**n) for n in range(86)]
    assert fields(separator.join(numbers)) == numbers
    assert max(map(len, punched(separator.join(numbers)))) <= 72


@pytest.mark.parametrize(
    ("text", "plain"),
    [
        ("1.5\t\t-2\t\n3\t\t4\t\n", "1.5 -2 3 4"),
        ("1\t\t2\n3000000000\t4\n", "1 2 3000000000 4"),
        ("2,,\n1,2,3\n4,5,6\n7,,\n", "2 1 2 3 4 5 6 7"),
        (",1,2\n,3,4\n", "1 2 3 4"),
        ("1.5;-2\n;;\n3;4\n", "1.5 -2 3 4"),
        ('"1.5","-2"\n"3",""\n', "1.5 -2 3"),
        ("sep=;\n1;2\n", "1 2"),
        ("1,5;-2,25\n4,305;1,5E+03\n", "1.5 -2.25 4.305 1.5E+03"),
        ('"1,5","2,25"\n', "1.5 2.25"),
        ("1.234,5;7\n1 234,5;1.000;2 000\n", "1234.5 7 1234.5 1000 2000"),
        ('"1,234.5","1,000"\n', "1234.5 1000"),
        ('"1,000",2.5\n', "1000 2.5"),
        ("1'234.5;2\n", "1234.5 2"),
        ("1.234;5\n", "1.234 5"),
        ("1,5\n2,25\n", "1 5 2 25"),
        ("1,\t2,\t3\n", "1 2 3"),
        ("1, 2; 3, 4\n", "1 2 3 4"),
        ("3₁₀-12 ₁₀5 -₁₀2\n", "3E-12 1E5 -1E2"),
    ],
)
def test_what_a_spreadsheet_saves_becomes_plain_numbers(text, plain):
    assert fields(text) == plain.split()


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('7\n"1,234"\n', "d.data:2:2: error: `1,234` is ambiguous: it could be 1.234, or 1234"),
        ("1,5\t2\n", "d.data:1:1: error: `1,5` is ambiguous: it could be 1 and 5, or 1.5"),
        ("7;1,5;2.5\n", "d.data:1:3: error: `1,5` is ambiguous: it could be 1 and 5, or 1.5"),
        ("7;1 200\n", "d.data:1:3: error: `1 200` is ambiguous: it could be 1 and 200, or 1200"),
        (",2\n3,4\n", "d.data:1:1: error: the cell in column 1 is empty"),
        ("1,2,3\n\n4, ,6\n", "d.data:3:3: error: the cell in column 2 is empty"),
        ("sep=;\n1,5;2;3\n4;;6\n", "d.data:3:3: error: the cell in column 2 is empty"),
        ("1\t2\n\t4\n", "d.data:2:1: error: the cell in column 1 is empty"),
        ('"1,5","2"\n"","3"\n', "d.data:2:1: error: the cell in column 1 is empty"),
        ("1 2\n3 45%\n", "d.data:2:5: error: the 704's cards have no character `%`"),
        ("1₁₀2€\n", "d.data:1:5: error: the 704's cards have no character `€`"),
        ("1 ß\n", "d.data:1:3: error: the 704's cards have no character `ß`"),
        ("1 " + "9" * 73, "d.data:1:3: error: this field is longer than the 72 columns"),
    ],
)
def test_what_is_ambiguous_or_cannot_be_punched_is_an_error_with_its_place(text, message):
    with pytest.raises(SourceError) as error:
        punched(text)
    assert str(error.value).startswith(message)


def test_a_file_that_is_not_data_at_all_gives_only_a_few_errors():
    with pytest.raises(SourceError) as error:
        punched("a? b!\n" * 1000)
    assert len(error.value.diagnostics) == 5
