"""One page of each kind, as axe-core and a narrow screen find it."""

import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from importlib.util import find_spec
from itertools import cycle

import pytest
from django.db import connection, connections

from tests.support.needs import need
from tests.whole_site import THOROUGH
from tests.whole_site.faults import assert_none
from tests.whole_site.looks import LOOKS, NARROW, OVERFLOW, VIOLATIONS
from tests.whole_site.world import NAME

pytestmark = pytest.mark.skipif(
    connection.vendor != "sqlite", reason="the pages look the same on either database"
)


@pytest.fixture
def served(world, crawled):
    """The address of a server that passes each request to the test client, as an admin."""
    shared, turn = connections["default"], threading.Lock()

    class Relay(BaseHTTPRequestHandler):
        def do_GET(self):
            with turn:
                connections["default"] = shared
                answer = crawled.answers.get(self.path) or world.visitors["admin"].get(self.path)
            self.send_response_only(answer.status)
            for key, value in answer.response.items():
                self.send_header(key, value)
            self.end_headers()
            self.wfile.write(answer.body)

    shared.inc_thread_sharing()
    with ThreadingHTTPServer(("127.0.0.1", 0), Relay) as server:
        threading.Thread(target=server.serve_forever).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()
    shared.dec_thread_sharing()


def test_each_kind_of_page_is_accessible_and_fits_a_phone(served, crawled, page):
    need(find_spec("axe_playwright_python"), "axe-playwright-python")
    from axe_playwright_python.base import AXE_SCRIPT

    page.add_init_script(AXE_SCRIPT)
    pages = [each.address for each in crawled.fullest().values() if each.is_page]
    looks, faults = cycle(LOOKS), []
    for number, address in enumerate([*sorted(pages), f"/{NAME}/types/noun-lx"]):
        page.set_viewport_size(NARROW)
        page.goto(served + address)
        if overflow := page.evaluate(OVERFLOW):
            faults.append(f"{address} overflows: {overflow}")
        for size, scheme in LOOKS if THOROUGH else [next(looks)]:
            page.set_viewport_size(size)
            page.emulate_media(color_scheme=scheme)
            # The header and the footer are the same on every page.
            found = page.evaluate(VIOLATIONS, None if number < 2 * len(LOOKS) else ".page")
            faults += (f"{address}, {scheme} at {size['width']}: {each}" for each in found)
    assert_none(" ".join(fault.split()) for fault in faults)


def test_what_scripts_add_to_a_page_keeps_marks_as_text(served, page):
    page.goto(f"{served}/{NAME}/types/noun-lex")
    page.locator("main a.name", has_text="mark_type").first.hover()
    page.get_by_role("tooltip").get_by_text("mark_definition").wait_for()
    page.get_by_role("button", name="Trees").first.click()
    page.locator("main svg", has_text="mark_rule").first.wait_for()
    page.locator("form[role=search] input[name=q]").first.fill("=mark")
    page.get_by_role("option").filter(has_text="mark_word").first.wait_for()
    assert page.locator("x-mark, [x-mark]").count() == 0
