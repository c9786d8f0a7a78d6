import pytest

from lextypedb.web.kept_pages import forget_pages
from lextypes.errors import LimitError
from tests.support.editing import put
from wiki import capacity, markup_budget, store
from wiki.comments import add_comment
from wiki.diffs import diff_lines
from wiki.markup import NO_LINKS, render
from wiki.references import Target
from wiki.sequence_matching import Allowance, BoundedMatcher

SPARSE_TABLE = "|<b>" * 200 + "|\n" + "|-" * 200 + "|\n" + "x\n" * 300
COSTLY = {
    "a table with short rows": SPARSE_TABLE,
    "a long address used often": f"[x]: http://localhost/{'x' * 50_000}\n\n" + "[x] " * 500,
    "nested quotations with lazy lines": ("> " * 19 + "x\n" + "y\n" * 300) * 50,
    "brackets that never close": "[" * 100_000,
}
NOUN = Target("noun-lex", "type")


@pytest.mark.parametrize("text", COSTLY.values(), ids=COSTLY)
def test_markdown_past_the_budget_shows_as_it_was_typed(text):
    html = render(text, NO_LINKS)
    assert html.startswith("<pre") and "<b>" not in html and len(html) < 5 * len(text)


def test_a_paradigm_table_of_a_thousand_cells_is_rendered():
    table = "|case" * 10 + "|\n" + "|-" * 10 + "|\n" + ("|*form*" * 10 + "|\n") * 100
    assert render(table, NO_LINKS).count("<td><em>form</em></td>") == 1000


def test_such_markdown_is_refused_on_saving_with_the_limit(toy, client_as):
    toy()
    refused = put(client_as("editor"), definition=SPARSE_TABLE)
    assert refused.status_code == 400 and "50,000 steps" in refused.json()["detail"]
    with pytest.raises(LimitError, match="50,000 steps"):
        add_comment("toy", NOUN, SPARSE_TABLE, author="aki")


def test_a_docstring_with_such_markdown_is_shown_and_its_page_can_be_edited(toy, client_as):
    toy(f'noun-lex := word """{SPARSE_TABLE}""".\nverb-lex := word.')
    editor = client_as("editor")
    assert put(editor, criteria="Takes a determiner.").status_code == 200
    assert "|&lt;b&gt;|&lt;b&gt;" in editor.get("/toy/types/noun-lex").text


def test_a_page_that_has_used_its_time_shows_its_other_texts_plain(toy, client, monkeypatch):
    toy()
    for word in ("first", "second"):
        add_comment("toy", NOUN, f"**{word}**", author="aki")
    with monkeypatch.context() as patch:
        patch.setattr(markup_budget, "PAGE_SECONDS", 0)
        assert "**second**</pre>" in client.get("/toy/types/noun-lex").text
    # A page that really used its time would be too slow to be kept.
    forget_pages()
    assert "<strong>second</strong>" in client.get("/toy/types/noun-lex").text


def test_a_full_thread_takes_no_more_comments_but_other_pages_do(toy, monkeypatch):
    toy()
    monkeypatch.setattr(capacity, "THREAD_DOCUMENTS", 2)
    for text in ("One", "Two"):
        add_comment("toy", NOUN, text, author="aki")
    with pytest.raises(LimitError, match="at most 2 of these"):
        add_comment("toy", NOUN, "Three", author="aki")
    assert add_comment("toy", Target("verb-lex", "type"), "Three", author="aki")


def test_a_page_cannot_grow_field_by_field_without_end(toy):
    toy()
    key = store.Key("toy", "type", "noun-lex")
    for number in range(5):
        store.save(key, {f"name:x{number}": "x" * 190_000}, author="aki")
    with pytest.raises(LimitError, match="1 MB together"):
        store.save(key, {"name:y": "x" * 190_000}, author="aki")


def test_a_wiki_that_is_full_can_still_shrink(toy, monkeypatch):
    toy()
    key = store.Key("toy", "type", "noun-lex")
    store.save(key, {"definition": "A long definition."}, author="aki")
    monkeypatch.setattr(capacity, "KIND_BYTES", 10)
    with pytest.raises(LimitError, match="of this kind"):
        store.save(key, {"criteria": "More."}, author="aki")
    assert store.save(key, {"definition": "Short."}, author="aki").revision == 2


def test_a_matcher_that_runs_out_of_comparisons_still_gives_a_true_difference():
    old, new = list("abcdefgh" * 5), list("xaxbxcxdxexfxgxh" * 5)
    steps = BoundedMatcher(old, new, Allowance(600)).get_opcodes()
    assert all(old[a:b] == new[c:d] for tag, a, b, c, d in steps if tag == "equal")
    assert [each for _, _, _, c, d in steps for each in new[c:d]] == new
    assert 0 < sum(tag == "equal" for tag, *_ in steps) < len(old)


def test_a_difference_of_very_many_lines_has_few_rows_and_all_the_text():
    after = "b\n" * 50_000 + "end"
    removed, added = diff_lines("a", after)
    assert (removed.stretches[0].text, added.stretches[0].text) == ("a", after)
