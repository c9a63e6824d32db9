import re

import pytest
from playwright.sync_api import expect

from tests.command import ial704

SOURCE = """\
comment <img src=x onerror="document.title='run'"> </script><b>bold</b>;
in =: (a, b)
if (a<b); y := a × b
print(y)
"""
LIT = re.compile(r"\blit\b")


@pytest.fixture
def page(new_page, tmp_path):
    (tmp_path / "product.ial").write_text(SOURCE, encoding="utf-8")
    assert ial704("compile", tmp_path / "product.ial", "-O0", "--html", tmp_path / "page.html").status == 0
    page = new_page()
    page.goto((tmp_path / "page.html").as_uri())
    return page


def test_source_text_stays_text(page):
    assert page.locator("#source li").all_text_contents() == SOURCE.splitlines()
    assert page.title().startswith("product.ial")


def test_pointing_at_a_statement_lights_its_instructions(page):
    page.locator("#source span", has_text="y := a × b").hover()
    expect(page.locator("#code .lit")).to_contain_text("FMP B")
    page.locator("#source span", has_text="print(y)").hover()
    expect(page.locator("#code .lit")).not_to_contain_text("FMP B")


def test_pointing_at_an_instruction_lights_its_statement_and_its_lamps(page):
    row = page.locator("#code tr", has_text="FMP B")
    row.hover()
    expect(page.locator("#source .lit")).to_have_text("y := a × b")
    expect(row).to_contain_text(re.compile("multiply", re.IGNORECASE))
    lamps = page.locator("#lamps i").evaluate_all("lamps => lamps.map(lamp => +lamp.classList.contains('on')).join('')")
    assert int(lamps[:12], 2) == 0o0260


def test_a_click_holds_a_statement(page):
    held = page.locator("#source span", has_text="y := a × b")
    held.click()
    page.locator("#source span", has_text="print(y)").hover()
    expect(held).to_have_class(LIT)


def test_on_paper_the_whole_program_fits_the_width_and_the_library_is_left_out(page):
    page.set_viewport_size({"width": 688, "height": 1000})  # A4, less the margins.
    page.emulate_media(media="print")
    assert page.evaluate("document.documentElement.scrollWidth") <= 688
    expect(page.locator("#code tr", has_text="FMP B")).to_be_visible()
    expect(page.locator("footer")).to_be_hidden()
    assert len(re.findall(rb"/Type /Page\b", page.pdf(format="A4"))) in (1, 2)


def test_a_picture_of_a_card_has_its_true_size(new_page, tmp_path):
    ial704("cards", "tpk", "--only", "1", "-o", tmp_path / "card.svg")
    page = new_page()
    page.goto((tmp_path / "card.svg").as_uri())
    assert page.locator("use").bounding_box()["width"] == pytest.approx(7.375 * 96, rel=0.005)
