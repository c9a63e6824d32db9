import os
import shutil

import pytest
from playwright.sync_api import sync_playwright


@pytest.fixture(scope="session")
def browser():
    names = (os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome")
    chromium = next(filter(None, map(shutil.which, names)), None)
    if chromium is None:
        pytest.exit("These tests need Chromium: put it on PATH, or name it in CHROMIUM.", returncode=1)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=["--disable-quic"])


@pytest.fixture
def new_page(browser):
    """Gives a function that opens a page. No page may raise an error, or ask for anything from another site."""
    contexts, faults = [], []

    def guard(route):
        if route.request.url.startswith(("file:", "http://127.0.0.1:")):
            route.continue_()
        else:
            faults.append(route.request.url)
            route.abort()

    def new_page():
        contexts.append(browser.new_context(viewport={"width": 1500, "height": 950}))
        page = contexts[-1].new_page()
        page.route("**/*", guard)
        page.on("pageerror", faults.append)
        return page

    yield new_page
    for context in contexts:
        context.close()
    assert faults == []
