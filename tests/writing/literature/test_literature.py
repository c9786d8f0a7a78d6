import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from tests.support.editing import Form, api, put, section
from wiki.bibtex import read_bibtex
from wiki.citation_style import reference_parts

BOOK = """\
% Invented for this test. Write to nobody@localhost.
@string{Press = "Toy Press"}
@Book{Toy2001,
  author = {M{\\"u}ster, Ann and van Probe, Bo},
  title = {{HPSG} for \\emph{Toys} --- 100% \\& more},
  publisher = press # ", Ltd", year = 2001, url = {javascript:alert(1)}
}
"""
JAPANESE = (
    "@article{rei, author = {見本, 太郎}, title = {日本語の助詞についての見本です}, year = 2002}\n"
)


def add(client, **form):
    return client.post("/toy/add-literature", form, follow=True)


def parts(text):
    return reference_parts(read_bibtex(text, "a.bib").entries[0])


def test_an_entry_becomes_a_plain_reference():
    work = parts(BOOK)
    assert work["label"] == "Müster & van Probe 2001"
    assert (work["authors"], work["source"]) == ("Ann Müster & Bo van Probe", "Toy Press, Ltd")
    assert (work["title"], work["url"]) == ("HPSG for Toys — 100% & more", "")
    assert parts(work["bibtex"]) == work


def test_an_address_keeps_its_tilde_and_hyphens():
    work = parts(r"@misc{m, title = {T}, howpublished = {At~\url{http://x.example/~me/a--b}}}")
    assert work["url"] == "http://x.example/~me/a--b"
    assert work["source"] == "At http://x.example/~me/a--b"


def test_a_paper_inherits_from_its_volume():
    work = parts(
        "@inproceedings{p, author = {A and B and C}, pages = {1--9}, crossref = {v}, doi={10.1/x}}"
        "@proceedings{v, title = {Toys}, editor = {Ed Itor}, date = {2003-04-05}}"
    )
    assert (work["label"], work["source"]) == ("A et al. 2003", "Ed Itor (ed.), Toys, 1–9")
    assert work["url"] == "https://doi.org/10.1/x"


def test_a_faulty_entry_is_reported_with_its_line_and_costs_only_itself():
    text = """\
        @misc{a, title = {Fine}}
        @misc{b, title = {Never closed
        @misc{c,
          title = {No comma} year = 1}
        @misc{A, title = {The first key again}}
        @misc{d, note = undefined}
    """
    found = read_bibtex(text, "a.bib")
    assert [entry.key for entry in found.entries] == ["a", "d"]
    assert [(each.line, each.severity) for each in found.problems] == [
        (2, "error"),
        (4, "error"),
        (5, "error"),
        (6, "warning"),
    ]


def test_macros_cannot_grow_without_end():
    doublings = "".join(f"@string{{m{n + 1} = m{n} # m{n}}}\n" for n in range(60))
    found = read_bibtex('@string{m0 = "xx"}\n' + doublings, "a.bib")
    assert "expand past 200 kB" in found.problems[0].message


def test_a_cited_work_is_listed_on_the_page_and_lists_the_page(editor):
    assert "added: 1" in add(editor, bibtex=BOOK).text
    put(editor, definition="As in [@toy2001, p. 3].")
    page = editor.get("/toy/types/noun-lex")
    assert "Müster &amp; van Probe 2001</a>, p. 3)" in section(page, "discussion")
    assert '[<a href="/toy/bib/toy2001">bib</a>]' in section(page, "literature")
    assert editor.get("/toy/bib/TOY2001").text.startswith("@book{Toy2001,")
    assert [by["title"] for by in api(editor, "literature/toy2001")["cited_by"]] == ["noun-lex"]
    assert "/toy/types/noun-lex" in editor.get("/toy/literature?q=müster").text


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "euc-jp", "shift_jis"])
def test_an_upload_reads_the_same_in_any_encoding(editor, encoding):
    add(editor, file=SimpleUploadedFile("a.bib", JAPANESE.replace("\n", "\r\n").encode(encoding)))
    work = api(editor, "literature/rei")
    assert (work["label"], work["title"]) == ("見本 2002", "日本語の助詞についての見本です")


def test_adding_again_updates_what_differs(editor):
    add(editor, bibtex=BOOK + JAPANESE)
    report = add(editor, bibtex=BOOK + JAPANESE.replace("2002", "2012")).text
    assert "added: 0, updated: 1, unchanged: 1" in report
    assert editor.get("/toy/literature?format=bib").text.count("@") == 2


def test_what_is_not_bibtex_or_too_big_is_refused_with_the_reason(editor):
    refused = add(editor, bibtex="Müster (2001)")
    assert refused.status_code == 400 and "No BibTeX entry" in refused.text
    assert Form(refused, "bibtex").fields["bibtex"] == ["Müster (2001)"]
    assert "5 MB" in add(editor, file=SimpleUploadedFile("a.bib", b" " * 5_000_001)).text


def test_a_work_is_corrected_and_removed(editor):
    add(editor, bibtex=JAPANESE)
    form = Form(editor.get("/toy/literature/rei"))
    assert form.send(bibtex=BOOK).status_code == 400
    form.send(bibtex=JAPANESE.replace("2002", "2012"))
    assert api(editor, "literature/rei")["year"] == "2012"
    assert form.send(remove="").status_code == 409
    Form(editor.get("/toy/literature/rei")).send(remove="")
    assert api(editor, "literature")["count"] == 0


def test_links_and_citations_that_lead_nowhere_are_listed(editor, toy):
    toy('noun-lex := word """See [[lost]].""".\nverb-lex := word.')
    add(editor, bibtex=JAPANESE)
    put(editor, "verb-lex", criteria="[[gone]] [[dog_n]] [[rule:word]] [[topic:x]] [@rei; @none]")
    dead = [(each["name"], each["target"]) for each in api(editor, "dead-links")["items"]]
    assert dead == [
        ("noun-lex", "[[lost]]"),
        *(
            ("verb-lex", target)
            for target in ("[@none]", "[[gone]]", "[[rule:word]]", "[[topic:x]]")
        ),
    ]
    assert "[[lost]]" in editor.get("/toy/dead-links").text


def test_the_encoding_of_the_files_is_not_applied_to_pasted_text(editor):
    editor.post("/toy/add-literature", {"bibtex": "@book{k, title={文法}}", "encoding": "latin-1"})
    assert editor.get("/api/v1/grammars/toy/literature/k").json()["title"] == "文法"
