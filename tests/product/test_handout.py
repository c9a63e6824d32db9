import re
from html.parser import HTMLParser
from xml.etree import ElementTree

import pytest

import ial704
from tests import command

SVG = "{http://www.w3.org/2000/svg}"
MARKUP = 'comment </code><script>alert(1)</script> <img src=x> &amp $name;\nif (1<2); print("A")\n'


class Page(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.source, self._in_source = [], [], False
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))
        if tag == "li":
            self.source.append("")
            self._in_source = True

    def handle_endtag(self, tag):
        self._in_source &= tag != "li"

    def handle_data(self, text):
        if self._in_source:
            self.source[-1] += text


def page_of(name):
    return Page(command.ial704("compile", name, "--html", "-").stdout)


def test_source_text_stays_text(write):
    page = page_of(write("<b>.ial", MARKUP))
    assert page.source == MARKUP.splitlines()
    assert [tag for tag, _ in page.tags if tag in ("script", "img")] == ["script"]


def test_the_page_needs_no_other_file_and_its_links_lead_somewhere():
    tags = [attributes for _, attributes in page_of("tpk").tags]
    places = {f"#{tag['id']}" for tag in tags if "id" in tag} | {"data:,"}
    assert {tag[name] for tag in tags for name in ("src", "href") if name in tag} <= places


def test_the_page_has_every_word_at_its_place():
    rows = [attributes for _, attributes in page_of("tpk").tags if "data-word" in attributes]
    assert {int(row["id"][3:], 8): int(row["data-word"], 8) for row in rows} == ial704.compile("tpk").words


def cards_of(*arguments):
    """For each card that is drawn, its printing and its holes, measured as (column, row from the top)."""
    picture = ElementTree.fromstring(command.ial704("cards", *arguments).stdout)
    cards = []
    for card in picture.findall(f"{SVG}g"):
        corners = re.findall(r"M([\d.]+) ([\d.]+)", card.find(f"{SVG}path").get("d"))
        holes = {(round((float(x) + 27 - 251) / 87) + 1, round((float(y) + 62) / 250)) for x, y in corners}
        cards.append((card.findtext(f"{SVG}text", ""), holes))
    return cards


def test_a_card_has_the_holes_of_the_keypunch(write):
    # A is 12-1, Z is 0-9 and a point is 12-8-3. From the top, the rows are 12, 11, 0, 1 … 9.
    assert cards_of(write("deck.txt", "AZ .\n")) == [
        ("AZ.", {(1, 1), (1, 4), (2, 3), (2, 12), (4, 1), (4, 6), (4, 11)})
    ]


def test_a_source_is_drawn_in_its_card_form(write):
    write("two.ial", "x := 1;\nprint(x)")
    lines = command.ial704("transliterate", "two.ial", "--to", "cards").stdout.replace(" ", "").split()
    assert [printing for printing, _ in cards_of("two.ial")] == lines


@pytest.mark.parametrize("only", ["1", "2-4"])
def test_a_binary_deck_is_drawn_alike_from_its_file_and_from_its_source(write, only):
    command.ial704("compile", "tpk", "--deck", "tpk.cbn")
    assert cards_of("tpk.cbn", "--only", only) == cards_of("tpk", "--binary", "--only", only)


def test_what_cannot_be_punched_is_not_left_off_in_silence(write):
    done = command.ial704("cards", write("halt.sap", "       HPR      WHY NOT?\n"))
    assert done.status == 0
    assert done.stderr.startswith("halt.sap:1:1: warning")
