"""Chromium, and one served demo for it to look at."""

from dataclasses import dataclass

import pytest

from tests.support.homes import Home, new_home

PASSWORD = "correct horse"
QUIET = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]


@dataclass
class Site:
    url: str
    home: Home


@pytest.fixture(scope="session")
def site(chromium, tmp_path_factory):
    """`lextypedb demo`, shared by all tests: one that writes keeps to names of its own."""
    with new_home(tmp_path_factory.mktemp("site")) as home, home.serve(command="demo") as url:
        yield Site(url, home)


@pytest.fixture(scope="session")
def browser(chromium):
    from playwright.sync_api import expect, sync_playwright

    # CI runs two suites at once, and the default of 5 s is a test of speed then.
    expect.set_options(timeout=30_000)

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=QUIET)


@pytest.fixture
def new_page(browser):
    """Opens pages that share no cookies. A script error or a breach of the CSP fails the test."""
    contexts, faults = [], []

    def watch(message):
        if "Content Security Policy" in message.text:
            faults.append(message.text)

    def open_page(**options):
        contexts.append(browser.new_context(**options))
        page = contexts[-1].new_page()
        page.on("pageerror", faults.append)
        page.on("console", watch)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert faults == []


@pytest.fixture
def page(new_page):
    return new_page()
