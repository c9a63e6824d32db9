from xml.etree import ElementTree

from tui import picture


async def test_the_readmes_picture_shows_the_console_with_every_pane_alive():
    drawing = ElementTree.fromstring(await picture.draw())
    words = " ".join(drawing.itertext())
    for text in ("INSTRUCTION COUNTER", "START", "740 CRT", "716 PRINTER", "DEGREES", picture.STATEMENT.split()[1]):
        assert text in words
    glows = {circle.get("fill") for circle in drawing.findall("{*}circle")}
    assert len(glows) > 6
