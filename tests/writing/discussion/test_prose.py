import subprocess
import sys
from urllib.parse import quote

import pytest

from lextypedb.writing.discussion.prose import prose
from tests.support.grammars import TYPES
from wiki.references import references_in


@pytest.fixture
def html(toy):
    names = "n_-_c_le := word.\nv_np*_le := word.\nboth := word.\n"
    scope = toy(TYPES + names, rules="both := sign.\nhead-comp := sign.\n")
    return lambda text: str(prose(scope, text, inline=True))


def link(path, name):
    return f'<a href="/toy/{path}/{name}" class="name">{name}</a>'


def test_names_are_linked_however_they_are_written(html):
    assert html("Noun-Lexを") == '<a href="/toy/types/noun-lex" class="name">Noun-Lex</a>を'
    assert html("[[DOG_N]]") == link("entries", "dog_n")
    assert html("head-comp.") == link("rules", "head-comp") + "."
    assert html("[[both]] [[rule:both]]") == f"{link('types', 'both')} {link('rules', 'both')}"
    assert html("`noun`") == '<a href="/toy/types/noun"><code>noun</code></a>'
    assert html("[[noun-lex|nouns]]") == '<a href="/toy/types/noun-lex">nouns</a>'


def test_a_keyboard_can_reach_a_table_to_scroll_it(sample):
    assert '<table tabindex="0">' in prose(sample, "| a |\n|---|\n| b |")


def test_plain_words_are_not_taken_for_names(html):
    assert html("a noun, well-known, matrix.pl") == "a noun, well-known, matrix.pl"


def test_the_punctuation_of_names_is_no_emphasis(html):
    count, verb = link("types", "n_-_c_le"), link("types", "v_np*_le")
    assert html("n_-_c_le n_-_c_le v_np*_le v_np*_le") == f"{count} {count} {verb} {verb}"
    assert html("**v_np*_le** _so_") == f"<strong>{verb}</strong> <em>so</em>"


def test_a_link_to_nothing_is_marked(html):
    assert html("[[gone]]") == '<span class="dead-link">gone</span>'


def test_bare_addresses_are_links(html):
    assert (
        html("http://localhost/a_b.") == '<a href="http://localhost/a_b">http://localhost/a_b</a>.'
    )


def test_tags_stay_text_and_scripts_are_no_links(html):
    assert html("<native>x <script>1</script>") == "&lt;native&gt;x &lt;script&gt;1&lt;/script&gt;"
    assert "href" not in html("[x](javascript:alert(1)) [y](data:image/png;base64,AA)")
    assert "<img" not in html("![x](http://localhost/x.png) [[a|<img src=x>]]")


def test_headings_rank_below_the_pages_own_and_tables_have_no_style():
    page = prose(None, "# Top\n\na|b\n:-|-:\n1|2")
    assert "<h3>Top</h3>" in page and "<td>1</td>" in page


def test_code_has_no_links_or_citations():
    found = references_in("`[[a]]`\n```\n[[b]] [@c]\n```\n[[d]] [@E, p. 3; @f]")
    assert ([link.name for link in found.links], found.citations) == (["d"], ("e", "f"))


def test_reading_a_discussion_loads_no_markdown_library(home):
    script = (
        "import sys, django; django.setup();"
        "import wiki.discussion, lextypedb.writing.discussion.prose;"
        "print({'markdown_it', 'nh3', 'pybtex'} & set(sys.modules))"
    )
    env = home.env | {"DJANGO_SETTINGS_MODULE": "lextypedb.settings"}
    assert subprocess.check_output([sys.executable, "-c", script], env=env, text=True) == "set()\n"


def test_japanese_prose_carries_its_language_and_its_lines_join_without_a_space(sample):
    assert prose(sample, "受動\n態\n\nPassive\nvoice").split("</p>")[:2] == [
        '<p lang="ja">受動態',
        "\n<p>Passive\nvoice",
    ]


def test_bold_text_and_addresses_end_where_a_japanese_reader_sees_them_end(html):
    noun = link("types", "noun-lex")
    assert html("の**「noun-lex」**は") == f"の<strong>「{noun}」</strong>は"
    assert html("**が**、**を**") == "<strong>が</strong>、<strong>を</strong>"
    for address in ("https://example.org/ni", "https://example.org/wiki/助詞"):
        anchor = f'<a href="{quote(address, ":/")}">{address}</a>'
        assert html(f"例は{address}。次") == f"例は{anchor}。次"
    assert html("https://example.org/niを参照").endswith("/ni</a>を参照")
