import pytest

from lextypes.errors import LimitError
from tests.support.editing import put, section
from wiki import bibtex
from wiki.bibtex import read_bibtex
from wiki.citation_style import reference_parts
from wiki.latex import typeset
from wiki.literature import add_works


def parts(text):
    found = read_bibtex(text, "a.bib")
    assert found.problems == []
    return reference_parts(found.entries[0])


@pytest.mark.parametrize(
    ("latex", "text"),
    [
        (r"Garc{\'{\i}}a, D\'\i az, Vi{\d{\^e}}t, Tr{\`{\^a}}n", "García, Díaz, Việt, Trần"),
        (r"Dvo\v r\'ak, Fran\c{c}ois, Erd\H{o}s", "Dvořák, François, Erdős"),
        (r"Stra\ss e, {\O}re", "Straße, Øre"),
        (r"No.\,2: \enquote{On \enquote{so}}\ldots", "No. 2: “On ‘so’”…"),
        (r"\gloss{kind} in \HPSG{} and \LFG now", "kind in HPSG and LFG now"),
        (r"{\em Hy\-phen} 50\% \#1 a\_b \~{}me", "Hyphen 50% #1 a_b ~me"),
        (r"Kim{\textquoteright}s {\textless}b{\textgreater} a\textunderscore b", "Kim’s <b> a_b"),
        (r"Wola{\ng} \textcolor{red}{and}", "Wolaŋ and"),
        (r"$\lambda$-terms", "λ-terms"),
        (r"$5 \foreignlanguage{german}{Wort}", "$5 Wort"),
    ],
)
def test_latex_becomes_the_text_that_it_prints(latex, text):
    assert typeset(latex) == text


def test_the_macros_of_a_preamble_are_written_out():
    work = parts(
        r'@preamble{"\newcommand{\mrs}{Minimal Recursion Semantics} \def\swap#1#2{#2 #1}"'
        r' # "\providecommand{\sortas}[1]{}"}' + "\n"
        r"@book{k, author = {{\sortas{a}}Ode, Al}, title = {\mrs for \swap{all} {us}}}"
    )
    assert (work["label"], work["title"]) == ("Ode", "Minimal Recursion Semantics for us all")
    assert parts(work["bibtex"]) == work


def test_a_macro_that_calls_itself_leaves_its_name():
    assert parts(r'@preamble{"\def\loop{\loop\loop}"} @misc{k, title={\loop}}')["title"] == "loop"


@pytest.mark.parametrize(
    ("entry", "source"),
    [
        ("@thesis{k, type={mathesis}, institution={Toy U}}", "Master’s thesis, Toy U"),
        ("@thesis{k, institution={Toy U}}", "Thesis, Toy U"),
        ("@phdthesis{k, type={Habilitation}, school={Toy U}}", "Habilitation, Toy U"),
        ("@techreport{k, institution={Toy U}}", "Technical report, Toy U"),
    ],
)
def test_a_thesis_or_a_report_says_what_it_is(entry, source):
    assert parts(entry)["source"] == source


def test_a_key_with_a_semicolon_can_be_cited_beside_another(toy, client_as):
    toy()
    works = b"@book{ode;poe99, author={Ode and Poe}, year=1999} @book{roe, author={Roe}}"
    assert add_works("toy", works, "a.bib", author="aki").added == 2
    editor = client_as("editor")
    put(editor, definition="[@ode;poe99, p. 2; @roe]")
    shown = section(editor.get("/toy/types/noun-lex"), "discussion")
    assert "Ode &amp; Poe 1999</a>, p. 2; " in shown and ">Roe</a>)" in shown


@pytest.mark.parametrize("field", ["title = big", "crossref = {whole}"])
def test_a_small_file_cannot_expand_to_a_huge_one(field, monkeypatch):
    monkeypatch.setattr(bibtex, "EXPANDED_CHARACTERS", 2_000_000)
    start = f'@string{{big = "{"x" * 90_000}"}}\n@book{{whole, note = big}}\n'
    with pytest.raises(LimitError, match="2 MB with its macros"):
        read_bibtex(start + "".join(f"@misc{{k{n}, {field}}}\n" for n in range(100)), "a.bib")


def test_a_file_of_nothing_but_faults_lists_the_first_and_says_so():
    problems = read_bibtex("@misc{a, title\n" * 500, "a.bib").problems
    assert len(problems) == 201 and "More problems" in problems[-1].message
