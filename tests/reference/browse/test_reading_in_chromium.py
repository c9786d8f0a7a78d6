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


def test_on_a_phone_the_tables_of_a_type_need_no_scrolling(site, new_page):
    page = new_page(viewport={"width": 375, "height": 800})
    page.goto(f"{site.url}/sample/types/ga-wo-ni-p-lex")
    tables = page.locator(":is(#confusable, #entries) .scroller")
    assert tables.evaluate_all("all => all.map(it => it.scrollWidth - it.clientWidth)") == [0, 0]


def test_japanese_that_no_lang_marks_gets_a_japanese_font(site, page):
    for address, selector in [("sample/entries/yomu_v", "pre"), ("-/manual/annotators", "main p")]:
        page.goto(f"{site.url}/{address}")
        fonts = page.locator(selector).first.evaluate("it => getComputedStyle(it).fontFamily")
        assert "Noto Sans CJK JP" in fonts
