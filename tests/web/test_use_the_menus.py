import re

from lextypedb.web.areas import all_areas
from tests.support.grammars import build_indexes


def links(client, path, nav):
    found = re.search(rf'<nav class="{nav}".*?</nav>', client.get(path, follow=True).text, re.S)
    return re.findall(r'href="([^"]+)"', found[0]) if found else []


def test_about_twenty_links_lead_to_every_listed_page_in_two_clicks(toy, client_as):
    build_indexes(toy())
    admin = client_as("admin")
    first = links(admin, "/toy", "menus")
    assert 18 <= len(first) <= 22
    reached = {*first, *(each for path in first for each in links(admin, path, "related"))}
    assert len(reached) == sum(len(area.menu) for area in all_areas())


def test_a_folded_page_links_back_and_marks_its_place_in_the_menu(toy, client):
    toy()
    assert links(client, "/toy/problems", "related")[0] == "/toy/health"
    assert '<a href="/toy/health" aria-current="true">' in client.get("/toy/problems").text


def test_the_patch_and_the_snapshots_are_tabs_of_pages_in_the_menu(toy, client_as):
    toy()
    editor = client_as("editor")
    assert "/toy/patch" in links(editor, "/toy/entry-changes", "tabs")
    assert "/toy/snapshots" in links(editor, "/toy/diff", "tabs")


def test_outside_a_grammar_the_pages_of_the_whole_site_are_in_the_menu(toy, client):
    toy()
    assert any("dictionaries" in each for each in links(client, "/", "menus"))
