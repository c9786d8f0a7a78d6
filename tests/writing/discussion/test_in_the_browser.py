"""The site is shared, so each test keeps to a type of its own."""

from playwright.sync_api import expect

from tests.support.logins import log_in, submit_login


def open_editor(page, site, name):
    page.goto(f"{site.url}/sample/types/{name}")
    page.get_by_role("link", name="Edit", exact=True).click()
    page.wait_for_selector("[data-add-row]")


def save(page, definition):
    page.get_by_label("Definition").fill(definition)
    page.get_by_role("button", name="Save").click()


def test_an_edit_is_previewed_saved_and_reverted(site, page):
    open_editor(log_in(page, site), site, "s-conj-lex")
    before = page.get_by_label("Definition").input_value()
    page.get_by_label("Definition").fill("Joins **clauses**, unlike [[n_conj-p-lex]].")
    expect(page.locator(".rendered strong")).to_have_text("clauses")
    page.get_by_role("button", name="Add an example").click()
    page.get_by_label("Sentence").last.fill("雨と降る。")
    page.get_by_label("Summary of the change").fill("Say what it joins")
    page.get_by_role("button", name="Save").click()
    expect(page.locator("#discussion strong")).to_have_text("clauses")
    expect(page.locator("#discussion")).to_contain_text("雨と降る。")

    page.get_by_role("link", name="History").click()
    page.get_by_role("row", name="Say what it joins").get_by_role("link", name="Diff").click()
    expect(page.locator("ins").first).to_contain_text("Joins")
    page.get_by_role("button", name="Revert this change").click()
    expect(page.get_by_role("status")).to_contain_text("Reverted")
    open_editor(page, site, "s-conj-lex")
    expect(page.get_by_label("Definition")).to_have_value(before)


def test_the_second_of_two_editors_sees_both_texts(site, new_page):
    first, second = log_in(new_page(), site), log_in(new_page(), site, "admin")
    for page in (first, second):
        open_editor(page, site, "comp-quot-lex")
    save(first, "Marks speech.")
    expect(first.locator("#discussion")).to_contain_text("Marks speech.")
    save(second, "Marks thought.")
    expect(second.locator(".clash pre")).to_have_text(["Marks speech.", "Marks thought."])
    expect(second.get_by_label("Definition")).to_have_value("Marks thought.")
    save(second, "Marks speech or thought.")
    expect(second.locator("#discussion")).to_contain_text("Marks speech or thought.")


def test_an_edit_survives_an_expired_login(site, page):
    open_editor(log_in(page, site), site, "adv-p-lex-6")
    page.context.clear_cookies(name="lextypedb_session")
    save(page, "Typed before lunch.")
    with page.context.expect_page() as opened:
        page.get_by_role("link", name="Log in, in a new tab").click()
    submit_login(opened.value, "editor")
    page.get_by_role("button", name="Send again").click()
    expect(page.locator("#discussion")).to_contain_text("Typed before lunch.")


def test_a_todo_is_added_on_a_page_and_finished_on_the_board(site, page):
    log_in(page, site, "annotator").goto(f"{site.url}/sample/types/n_conj-p-lex")
    page.get_by_label("New TODO").fill("Cover lists of three")
    page.get_by_label("For whom").fill("annotator")
    page.get_by_role("button", name="Add the TODO").click()
    expect(page.locator("#todos")).to_contain_text("Assigned to annotator")
    page.goto(f"{site.url}/sample/todos?assignee=annotator")
    page.get_by_text("Change", exact=True).click()
    page.locator(".todo select").select_option("done")
    page.get_by_role("button", name="Save").click()
    expect(page.locator(".empty")).to_be_visible()
    page.get_by_role("link", name="Done 1").click()
    expect(page.locator(".todo")).to_contain_text("Cover lists of three")
