"""Previews and highlights follow the keyboard as well as the mouse."""

import pytest
from playwright.sync_api import expect

from tests.support.homes import wait_for


@pytest.fixture
def resting(page):
    """A low window, so that the keyboard scrolls it, with the mouse left in its middle."""

    def open_at(address):
        page.set_viewport_size({"width": 1000, "height": 300})
        page.goto(address)
        page.mouse.move(500, 150)
        return page

    return open_at


def supertype(page):
    return page.locator("#tdl pre").get_by_role("link", name="case-p-lex", exact=True)


def scroll_under_the_mouse(page):
    page.evaluate(
        """async () => {
            let crossed = false;
            document.addEventListener("pointerover", () => (crossed = true));
            for (let by = -10; !crossed && Math.abs(by) < 1000; by = -by - 10 * Math.sign(by)) {
                scrollBy(0, by);
                await new Promise((wake) => setTimeout(wake, 50));
            }
        }"""
    )


def test_a_resting_mouse_leaves_the_preview_of_a_focused_link(site, resting):
    page = resting(f"{site.url}/sample/types/ga-wo-ni-p-lex")
    supertype(page).focus()
    scroll_under_the_mouse(page)
    expect(page.get_by_role("tooltip")).to_contain_text("case-p-lex")
    page.mouse.move(1, 1)
    expect(page.get_by_role("tooltip")).to_have_count(0)


def test_a_resting_mouse_leaves_a_focused_word_lit(site, resting):
    page = resting(f"{site.url}/sample/sentences/main/30")
    page.locator("h1").get_by_role("link", name="太郎").focus()
    scroll_under_the_mouse(page)
    expect(page.locator("h1 .lit")).to_have_text(["太郎"])


def test_a_resting_mouse_leaves_the_rows_of_a_focused_tag_lit(site, resting):
    page = resting(f"{site.url}/sample/structure/rules/head-comp-rule?open=all")
    page.locator("a.fs-tag").last.focus()
    scroll_under_the_mouse(page)
    expect(page.locator(".fs-row.same:has(:focus)")).to_have_count(1)


def test_a_link_that_was_focused_before_the_scripts_came_has_its_preview(site, page):
    held = []
    page.route("**/web/attention*.js*", lambda route: held.append(route))
    page.goto(f"{site.url}/sample/types/ga-wo-ni-p-lex", wait_until="commit")
    supertype(page).focus()
    wait_for(lambda: page.wait_for_timeout(10) or held, "the request for the script")
    held[0].continue_()
    expect(page.get_by_role("tooltip")).to_contain_text("case-p-lex")
