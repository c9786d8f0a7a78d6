import json

import pytest

from lextypedb.runtime import work_limit
from lextypedb.site.publishing.docs_json import docs_text
from lextypedb.site.publishing.site_links import Relinker
from lextypedb.site.publishing.site_plan import planned_pages
from lextypedb.writing.discussion.embeds import contents
from lextypedb.writing.discussion.prose import prose
from lextypes.embeds import Embed
from lextypes.errors import LimitError
from lextypes.summaries import opening_sentence
from tests.support.editing import put, section
from wiki import markup_budget, store

NI = '[type="adv-p-lex-1"]'


def test_a_gold_sentence_has_its_word_marked_by_spelling_or_by_name(sample):
    for mark in ("が", "ga-wo-ni-p-lex"):
        html = prose(sample, f"{{{{sentence main/10 {mark}}}}}")
        assert "雨<mark>が</mark>降った。" in html and "It rained." in html
    assert "its gold tree has no を" in prose(sample, "{{sentence main 10 を}}")


@pytest.mark.parametrize("kind", ["tree", "derivation", "mrs", "dmrs", "eds"])
def test_each_view_of_a_tree_is_drawn(sample, kind):
    assert '<svg class="drawing"' in prose(sample, f"Before\n{{{{{kind} main/10}}}}\nafter")


def test_a_query_has_the_count_of_the_search_page_and_three_hits(sample):
    tokens = sample.snapshot.types().named("adv-p-lex-1").tokens
    html = prose(sample, f"{{{{query {NI}}}}}")
    assert f"Matches: {tokens}." in html and html.count("<li>") == 3
    table = prose(sample, f"| a | b |\n|-|-|\n{{{{count {NI}}}}} | {{{{frame adv-p-lex-1}}}}")
    assert f">{tokens}</a></td>" in table and "⟨NP⟩" in table
    assert "Matches: " in prose(sample, f"{{{{query {NI} []{{2}}}}}}")


def test_an_example_has_its_judgement_its_mark_and_its_glosses_aligned(sample):
    html = prose(sample, "{{example ***犬** 走る | dog run | A dog runs}}")
    assert 'aria-label="Wrong"' in html and "‘A dog runs’" in html
    assert '<mark>犬</mark></span> <span class="gloss">dog</span>' in html
    unaligned = prose(sample, "{{example **犬**が走る | dog NOM run}}")
    assert "interlinear" not in unaligned and "Wrong" not in unaligned


@pytest.mark.parametrize(
    ("embed", "reason"),
    [
        ("sentence main/7", "has no item 7"),
        ("tree main", "Name a profile and an item"),
        ("frame gone-lex", "no lexical type or rule gone-lex"),
        ("query [", "Expected an attribute"),
    ],
)
def test_a_faulty_embed_stays_as_typed_with_the_reason(sample, embed, reason):
    html = prose(sample, f"{{{{{embed}}}}}")
    assert f"<code>{{{{{embed}}}}}</code>" in html and reason in html


def test_code_other_braces_and_tags_stay_text(sample):
    for text in (
        "`{{count が}}`",
        "```\n{{tree main/10}}\n```",
        "    {{tree main/10}}",
        "{{other main/10}}",
        "See {{tree main/10}} here",
        '<div class="embed">{{tree main/10}}</div>',
        """[a](/b '<div class="embed">{{tree main/10}}</div>')""",
    ):
        html = prose(sample, text)
        assert "{{" in html and "embedded" not in html and "/sentences" not in html
    assert "<b>" not in prose(sample, "{{example <b> c | <b> <b> | <b>}}\n{{query <b>}}")


def test_a_page_shows_only_so_many_embeds_across_its_texts(sample, monkeypatch):
    monkeypatch.setattr(markup_budget, "PAGE_EMBEDS", 3)
    with markup_budget.page_budget():
        html = "".join(prose(sample, "{{example a}}\n{{example b}}") for _ in range(2))
    assert html.count('class="embedded') == 3 and html.count("reached its limit") == 1


def test_a_costly_query_is_stopped(sample, monkeypatch):
    monkeypatch.setattr(contents, "QUERY_SECONDS", 0)
    assert "too much work" in prose(sample, '{{query [word="犬.*"] []+ [word=".*た"]}}')


def test_a_query_is_not_remembered_as_costly_when_the_request_ran_out_of_time(toy, monkeypatch):
    scope, embed = toy(), Embed("count", "dog")
    monkeypatch.setattr(work_limit, "REQUEST_SECONDS", 0)
    with work_limit.limited_work(), pytest.raises(LimitError, match="limit of 0 seconds"):
        contents.content_of(scope, embed)
    assert contents.content_of(scope, embed).matches == 0


def test_docs_json_has_embeds_written_out_and_the_wiki_keeps_them(sample, client_as):
    text = f"Used {{{{count {NI}}}}} times.\n{{{{sentence main/10 が}}}}\n`{{{{count x}}}}`"
    editor, tokens = client_as("editor"), sample.snapshot.types().named("adv-p-lex-1").tokens
    put(editor, "adv-p-lex-1", grammar="sample", definition=f"{text}\n{{{{lang ja}}}}\n助詞。")
    written = {each["name"]: each["docstring"] for each in json.loads(docs_text(sample))}
    lines = [f"Used {tokens} times.", "雨**が**降った。 ‘It rained.’ (main 10)", "`{{count x}}`"]
    assert "\n".join([*lines, "", "(ja)", "助詞。"]) in written["adv-p-lex-1"]
    assert "<mark>が</mark>" in section(editor.get("/sample/types/adv-p-lex-1"), "discussion")


def test_a_summary_passes_over_embeds():
    assert opening_sentence("{{frame x}}\n\nMarks a place. More.") == "Marks a place. More."


def test_the_edit_form_has_the_tdl_words_sentences_and_description(sample, client_as):
    page = client_as("editor").get("/sample/edit/types/ga-wo-ni-p-lex").text
    material = page[page.index('<aside class="material"') : page.index("</aside>")]
    for part in (":=", ">を</a>", "<mark>", "{{sentence main/", 'class="derived-text"'):
        assert part in material


def test_a_static_copy_draws_embeds_and_links_only_to_its_own_files(sample):
    text = f"{{{{tree main/10}}}}\n{{{{query {NI}}}}}"
    pages = planned_pages(sample)
    html = Relinker(sample, pages).relink(prose(sample, text), "types/adv-p-lex-1.html")
    assert '<svg class="drawing"' in html and 'href="/' not in html
    assert 'href="../static/reference/sentences/sentence.css"' in html


def test_a_term_of_the_glossary_does_not_break_an_embed(sample):
    store.save(
        store.Key("sample", "glossary", "glossary"), {"text": "NOM = nominative"}, author="a"
    )
    assert "<abbr" in prose(sample, "NOM")
    assert "interlinear" in prose(sample, "{{example 犬 が | dog NOM}}")
