import re
from urllib.parse import parse_qs, unquote, urldefrag, urlsplit

from lextypedb.reference.history.kinds import all_kinds
from lextypedb.runtime.grammar_names import GRAMMAR_NAME, RESERVED_NAMES
from tests.whole_site.crawling import UNLINKED
from tests.whole_site.faults import assert_none
from tests.whole_site.routes import all_routes, is_of_a_grammar, name_of
from wiki.models import Document

WITHOUT_DATA = {
    *("login", "login-link", "logout", "api:openapi-view"),
    *("edit", "edit-contrast", "new-topic", "edit-topic", "new-entry", "edit-entry"),
    *("add-literature", "admin-account", "patch", "prune-snapshots", "manual-page"),
    *("edit-feature", "edit-glossary"),
}
"""The pages that are only a form or prose, and so have no JSON."""
WITH_AN_EXCERPT = {"overview", "new-entry", "edit-entry"}
"""Their tables are a few rows of a list that has a page, and a download, of its own."""


def by_route(pages):
    return sorted({page.route: page.address for page in pages}.values())


def is_a_choice(page):
    """Until both of its subjects are named, a comparison or a link is only a form.

    So is the parse page without a sentence.
    """
    query = parse_qs(urlsplit(page.address).query)
    if name_of(page.address) == "parse":
        return "text" not in query
    subjects = [*query.get("type", ()), *query.get("pos", ())]
    return name_of(page.address) in ("compare", "link") and len(subjects) < 2


def test_the_world_has_a_document_of_every_kind():
    assert_none(set(all_kinds()) - set(Document.objects.values_list("kind", flat=True)))


def test_no_link_asset_or_redirect_is_broken(crawled):
    broken = [
        f"{answer}, from {source}"
        for link, source in crawled.sources.items()
        if (answer := crawled.answers.get(urldefrag(link).url)) and answer.status >= 400
    ]
    assert_none(broken)
    assert len(crawled.pages()) > 150


def test_the_addresses_that_nothing_links_to_answer_too(crawled):
    asked = (crawled.answers[address] for address in UNLINKED)
    assert_none(answer for answer in asked if answer.status >= 400)


def test_every_fragment_is_on_its_page(crawled):
    missing = []
    for link, source in crawled.sources.items():
        address, fragment = urldefrag(link)
        page = crawled.answers.get(address)
        if fragment and page and page.is_page and unquote(fragment) not in page.markup.ids:
            missing.append(f"{link}, from {source}")
    assert_none(missing)


def test_no_page_has_an_id_twice(crawled):
    twice = {
        (page.route, id) for page in crawled.pages() for id, n in page.markup.ids.items() if n > 1
    }
    assert_none(twice)


def test_nothing_is_loaded_from_another_host(crawled):
    loaded = {
        link
        for page in crawled.pages()
        for link in re.findall(r'<(?:script|link|img)\b[^>]* (?:src|href)="([^"]*)"', page.text)
    }
    assert_none(link for link in loaded if not re.match("/(?!/)", link))


def test_every_page_with_a_table_offers_it_as_csv(crawled):
    with_table = (page for page in crawled.pages() if page.markup.tags["table"])
    lacking = (
        page
        for page in with_table
        if name_of(page.address) not in {*WITH_AN_EXCERPT, "manual-page"}
        and not re.search(r'format=csv|name="format" value="csv"', page.text)
    )
    assert_none(by_route(lacking))


def test_every_csv_link_gives_csv(crawled):
    downloads = [each for each in crawled.answers.values() if "format=csv" in each.address]
    assert_none(each for each in downloads if each.type != "text/csv")
    assert len(downloads) > 40


def test_every_page_that_shows_data_links_to_its_json(crawled):
    with_data = (page for page in crawled.pages() if name_of(page.address) not in WITHOUT_DATA)
    lacking = (page for page in with_data if "This page as JSON" not in page.text)
    assert_none(by_route(page for page in lacking if not is_a_choice(page)))


def test_no_grammar_can_take_the_first_segment_of_a_route_of_the_site():
    firsts = {route.split("/")[0] for route in all_routes() if not is_of_a_grammar(route)}
    names = {"static"}
    for first in firsts:
        if choice := re.fullmatch(r"\^\(\?P<\w+>([\w|]+)\)\\(\.\w+)\$", first):
            names.update(stem + choice[2] for stem in choice[1].split("|"))
        elif first and not first.startswith("^(?P<database>"):
            names.add(first)
    assert_none(name for name in names - RESERVED_NAMES if re.fullmatch(GRAMMAR_NAME, name))
