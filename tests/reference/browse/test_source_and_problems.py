import re
from html import unescape
from urllib.parse import urljoin

from tests.support.grammars import TYPES


def lines_of(html):
    return dict(
        re.findall(r'id="L(\d+)" data-n="\d+">(.*?)</span>(?=<span class="line"|</pre>)', html)
    )


def test_a_line_far_down_a_file_is_shown_on_the_page_that_holds_it(toy, client):
    toy(TYPES + "".join(f"t{n} := word.\n" for n in range(3, 1000)))
    lines = lines_of(client.get("/toy/source?file=types.tdl&line=900").text)
    assert (min(map(int, lines)), max(map(int, lines))) == (801, 999)
    assert 'href="/toy/types/t900"' in lines["900"]


def test_the_pager_leads_back_from_a_line_far_down(toy, client):
    toy(TYPES + "".join(f"t{n} := word.\n" for n in range(3, 500)))
    html = client.get("/toy/source?file=types.tdl&line=450").text
    previous = unescape(re.search(r'rel="prev" href="([^"]*)"', html)[1])
    assert "1" in lines_of(client.get(urljoin("/toy/source", previous)).text)


def test_a_page_that_starts_inside_a_docstring_knows_it(toy, client):
    toy(TYPES + 'long := word """\n' + "noun\n" * 500 + '""".\n')
    lines = lines_of(client.get("/toy/source?file=types.tdl&line=450").text)
    assert lines["401"] == '<span class="tdl-docstring">noun</span>'


def test_only_files_that_the_grammar_loads_are_served(toy, client):
    toy(files={"secret.txt": "x"})
    assert client.get("/toy/source?file=secret.txt").status_code == 404


def test_problems_are_grouped_by_cause_with_a_caret_and_what_was_done(toy, client):
    toy(
        TYPES
        + "".join(f"t{n} := word & [ STEM list, ].\n" for n in range(7))
        + "bad := word & ].\n"
    )
    html = client.get("/toy/problems").text
    causes = re.findall(r'<h2 id="([^"]+)"', html)
    assert len(causes) == 2
    assert 'bad := word &amp; <span class="caret">].' in html
    assert "All 7 of this cause" in html
    assert client.get("/toy/problems", {"code": causes[1]}).text.count('class="caret"') == 7
