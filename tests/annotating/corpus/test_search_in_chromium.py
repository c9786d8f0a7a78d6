from playwright.sync_api import expect


def test_an_annotator_narrows_a_word_to_one_type_and_opens_a_tree(site, page):
    page.goto(f"{site.url}/sample/sentences")
    page.get_by_label("Words, a token or tree pattern").fill("に")
    page.keyboard.press("Enter")
    page.locator(".tabs").get_by_role("link", name="Type").click()
    page.wait_for_load_state()
    count = page.get_by_role("row").filter(has_text="ga-wo-ni-p-lex").get_by_role("link").last
    matches = int(count.inner_text())
    count.click()
    expect(page.locator(".concordance mark[title='ga-wo-ni-p-lex']")).to_have_count(matches)
    page.get_by_role("button", name="Trees").first.click()
    expect(page.locator(".concordance svg").first).to_be_visible()
