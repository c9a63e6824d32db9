import os
import re
import signal
import subprocess
import time

import pytest
from playwright.sync_api import expect

from tests.command import PROCESS

ESCAPE_SEQUENCE = re.compile(r"\x1b\[[0-9;?<>]*[a-zA-Z]")
PATIENCE_SECONDS = 60


@pytest.fixture
def serve(tmp_path):
    """Gives a function that starts a server in an empty folder, and gives its address."""
    servers = []

    def serve(*options):
        command = [*PROCESS, "serve", "--port", "0", *options]
        servers.append(subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.PIPE, text=True))
        return re.search(r"http://\S+", servers[-1].stderr.readline())[0]

    yield serve
    for server in servers:
        server.send_signal(signal.SIGTERM)
        assert server.communicate(timeout=PATIENCE_SECONDS)[1] == ""


class Visitor:
    """The terminal is drawn on a canvas, so this reads what is sent to it."""

    def __init__(self, page, address):
        self.page, self.received = page, b""
        page.on("websocket", lambda socket: socket.on("framereceived", self._receive))
        page.goto(address)

    def _receive(self, frame):
        if isinstance(frame, bytes):
            self.received += frame

    @property
    def text(self):
        return ESCAPE_SEQUENCE.sub("", self.received.decode(errors="replace"))

    def sees(self, text):
        deadline = time.monotonic() + PATIENCE_SECONDS
        while text not in self.text:
            assert time.monotonic() < deadline, f"{text!r} never appeared"
            self.page.wait_for_timeout(50)

    def presses(self, *keys):
        for key in keys:
            self.page.keyboard.press(key, delay=30)


def test_it_listens_on_the_loopback_address_and_each_visitor_has_a_machine(serve, new_page):
    address = serve("tpk")
    assert address.startswith("http://127.0.0.1:")
    first, second = Visitor(new_page(), address), Visitor(new_page(), address)
    first.sees("words loaded")
    second.sees("words loaded")
    first.presses("*", "Space")
    first.sees("Program stop")
    second.presses("z")
    second.sees("This is the beginning.")
    assert "Program stop" not in second.text


def test_a_visitor_is_offered_no_files_and_leaves_none(serve, new_page, tmp_path):
    visitor = Visitor(new_page(), serve())
    visitor.sees("Choose a program")
    visitor.presses(*"tpk", "Enter")
    visitor.sees("words loaded")
    visitor.presses("m", "d", "Control+s", "e")
    visitor.sees("EDITING")
    visitor.presses("x", "Control+s", "Escape")
    visitor.sees("press e to edit")
    assert not re.search("A file of your own|Mount a file|Save the source", visitor.text)
    assert list(tmp_path.iterdir()) == os.listdir(os.environ["XDG_STATE_HOME"]) == []  # noqa: PTH208


def test_a_lesson_is_solved_in_the_browser(serve, new_page):
    visitor = Visitor(new_page(), serve("--lessons"))
    visitor.sees("Task.")
    visitor.presses("k")
    visitor.sees("Type twelve octal digits")
    visitor.presses(*"000000003646", "Q")
    visitor.sees("That is right.")
    assert os.listdir(os.environ["XDG_STATE_HOME"]) == []  # noqa: PTH208


def test_a_seat_is_refused_while_all_are_taken_and_is_free_when_its_visitor_leaves(serve, new_page):
    address = serve("tpk", "--seats", "1")
    first, late = Visitor(new_page(), address), new_page()
    first.sees("words loaded")
    late.goto(address)
    expect(late.get_by_text("Every machine is in use.")).to_be_visible()
    first.presses("q")
    expect(first.page.get_by_text("switched off")).to_be_visible(timeout=1000 * PATIENCE_SECONDS)
    first.page.wait_for_timeout(3000)
    Visitor(late, address).sees("words loaded")


def test_a_page_of_another_origin_cannot_start_a_machine(serve, new_page, tmp_path):
    socket = serve().replace("http", "ws") + "ws"
    (tmp_path / "other.html").write_text("<p>Another page</p>")
    page = new_page()
    page.goto((tmp_path / "other.html").as_uri())
    attempt = (
        "url => new Promise(end => Object.assign(new WebSocket(url), {onopen: end, onerror: end})).then(e => e.type)"
    )
    assert page.evaluate(attempt, socket) == "error"
