from playwright.sync_api import expect


def test_hovering_a_node_or_a_variable_lights_up_its_words(site, page):
    page.goto(f"{site.url}/sample/sentences/main/30")
    page.locator("#derivation text", has_text="head-comp-rule").hover()
    expect(page.locator("h1 .lit")).to_have_text(["本", "を", "読ん", "だ"])
    expect(page.locator("#tree .drawing")).to_be_attached()
    page.locator("#mrs [data-variable=x3]").last.hover()
    expect(page.locator("h1 .lit")).to_have_text(["太郎"])


def test_a_phrase_folds_and_unfolds_by_keyboard(site, page):
    page.goto(f"{site.url}/sample/sentences/main/30")
    verb = page.locator("#derivation text", has_text="yomu_v")
    page.get_by_role("button", name="Fold or unfold: head-comp-rule").press("Enter")
    expect(verb).to_have_count(0)
    expect(page.locator("#derivation text", has_text="本を読んだ")).to_be_visible()
    page.keyboard.press("Enter")
    expect(verb).to_have_count(1)


def test_an_example_opens_in_place(site, page):
    page.goto(f"{site.url}/sample/types/v-trans-lex")
    opener = page.get_by_role("button", name="Trees").first
    opener.click()
    panel = page.locator(".sentence-panel")
    expect(panel.locator("text", has_text="v-trans-lex").first).to_be_visible()
    panel.get_by_role("link", name="DMRS", exact=True).click()
    expect(panel.locator("text", has_text="RSTR/H").first).to_be_visible()
    assert page.url.endswith("/types/v-trans-lex")
    opener.click()
    expect(panel).to_have_count(0)
