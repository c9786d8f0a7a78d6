import re
from urllib.parse import urldefrag

import pytest
from django.test import override_settings
from django.urls import set_script_prefix

from lextypedb.site.manual.pages import manual_files, read_page
from lextypedb.site.manual.parts import BY_AREA, BY_ROUTE
from tests.support.commands import run
from tests.whole_site.markup import Markup

pytestmark = pytest.mark.django_db


def test_every_link_and_picture_of_the_manual_leads_somewhere(client):
    answers = {f"/-/manual/{name}": client.get(f"/-/manual/{name}") for name in manual_files()}
    assert {answer.status_code for answer in answers.values()} == {200}
    pages = {key: Markup(each.text) for key, each in answers.items() if not key.endswith(".png")}
    for address, page in pages.items():
        assert max(page.ids.values()) == 1, address
        assert "style" not in page.attributes
        for target, fragment in map(urldefrag, page.links):
            if target.startswith("/-/manual/") or not target:
                assert (target or address) in answers
                assert not fragment or fragment in pages[target or address].ids, (address, fragment)
    assert answers["/-/manual/lookup.png"]["Content-Type"] == "image/png"


def test_the_manual_opens_at_its_list_of_pages(client):
    assert 'href="/-/manual/tutorial"' in client.get("/-/manual", follow=True).text


@pytest.mark.parametrize("name", ["nothing", "..", "..%2Fpyproject.toml", "tutorial.md"])
def test_no_other_file_is_served(client, name):
    assert client.get(f"/-/manual/{name}").status_code == 404


def test_links_and_pictures_keep_the_path_prefix(client):
    set_script_prefix("/ltdb/")
    try:
        with override_settings(FORCE_SCRIPT_NAME="/ltdb"):
            text = client.get("/-/manual/tutorial").text
    finally:
        set_script_prefix("/")
    assert 'src="/ltdb/-/manual/lookup.png"' in text
    assert 'href="/ltdb/-/manual/annotators"' in text


def test_headings_get_the_ids_of_github_and_other_files_get_no_link(tmp_path):
    path = tmp_path / "page.md"
    path.write_text("# Title\n## A `b`?\n## A b\n[MIT](../LICENSE) <b>\n")
    page = read_page(path, "/-/manual")
    assert (page.title, [each.id for each in page.sections]) == ("Title", ["a-b", "a-b-1"])
    assert "<a>MIT</a> &lt;b&gt;" in page.html


@pytest.mark.parametrize(
    ("address", "part"),
    [
        ("/", "tutorial"),
        ("/sample/parse", "parsing"),
        ("/sample/lookup?word=に", "annotators"),
        ("/sample/todos", "wiki"),
    ],
)
def test_a_page_links_to_its_part(client, address, part):
    assert re.findall(r'href="/-/manual/([^"]*)">Help', client.get(address).text) == [part]


def test_every_part_is_a_page():
    assert {*BY_AREA.values(), *BY_ROUTE.values()} <= set(manual_files())


@pytest.mark.parametrize("name", ["manual", "docs"])
def test_a_grammar_may_be_named_like_the_manual(client, write_grammar, name):
    run("import", write_grammar(), "--name", name)
    assert client.get(f"/{name}/lexical-types").status_code == 200
