from playwright.sync_api import expect


def test_an_annotator_looks_up_ni_opens_a_type_and_follows_its_tdl(site, page):
    page.goto(f"{site.url}/sample")
    page.get_by_label("Word", exact=True).fill("に")
    page.keyboard.press("Enter")
    expect(page.locator("article.reading")).to_have_count(4)

    page.locator("article.reading h3").get_by_role("link", name="ga-wo-ni-p-lex").click()
    expect(page.locator("h1")).to_have_text("ga-wo-ni-p-lex")
    supertype = page.locator("#tdl pre").get_by_role("link", name="case-p-lex", exact=True)
    supertype.focus()
    expect(page.get_by_role("tooltip")).to_contain_text("case-p-lex")
    supertype.click()
    expect(page.locator("h1")).to_have_text("case-p-lex")

    page.wait_for_load_state()
    page.keyboard.press("/")
    expect(page.locator("header input[type=search]")).to_be_focused()


def test_the_api_documentation_draws_itself_from_local_files(site, page):
    asked = []
    page.on("request", lambda request: asked.append(request.url))
    page.goto(f"{site.url}/api/v1/docs")
    expect(page.get_by_text("/api/v1/grammars/{grammar}/lookup", exact=True)).to_be_visible()
    assert all(url.startswith((site.url, "data:")) for url in asked)
