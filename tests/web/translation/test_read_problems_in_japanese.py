import re

import pytest
from django.utils import translation

from lextypedb.web.reports.rewording import WORDINGS, recognised, reworded
from lextypes.models.problem import StoredProblem
from lextypes.run_settings import RunSettings
from lextypes.structures.failures import Failure
from lextypes.wording import N_
from parsing.run_problems import run_problems
from tests.support.commands import run
from tests.support.grammars import TYPES

JAPANESE = {"Accept-Language": "ja"}
FAULTY = """
twice := word.
twice := word.
orphan := nobody.
absent :+ word.
odd := word & [ UNHEARD <b> ].
spaced := word [ STEM null,, ].
cut := word & [ , STEM & ].
"""


@pytest.fixture
def faulty(toy):
    return toy(TYPES + FAULTY)


def test_each_wording_is_recognised_as_itself_and_not_as_a_wider_one():
    for template in WORDINGS:
        values = {key: f"<{key}>" for key in re.findall(r"%\((\w+)\)s", template)}
        found = recognised(template % values)
        assert (found.template, found.values) == (template, values)


def test_the_problems_page_is_japanese_and_its_json_stays_english(faulty, client):
    page = client.get("/toy/problems", headers=JAPANESE).text
    assert "orphan の上位タイプ nobody が定義されていません" in page
    assert "その上位タイプを除外しました。" in page
    stored = StoredProblem.objects.filter(snapshot=faulty.snapshot)
    assert len(stored) > 5
    texts = [text for each in stored for text in (each.message, each.action)]
    assert [text for text in texts if not recognised(text)] == []
    english = "orphan has the supertype nobody, which is not defined"
    assert english in client.get("/toy/problems").text
    assert english in client.get("/api/v1/grammars/toy/problems", headers=JAPANESE).text
    assert "nobody が定義されていません" in client.get("/toy/types/orphan", headers=JAPANESE).text


def test_a_stored_report_is_translated_from_its_text_alone_and_stays_text(faulty, client):
    message = "<i>%(x)s is not a legal name The file has 1,200 more problems of this kind."
    StoredProblem.objects.update(message=message, action="Something unheard of.")
    page = client.get("/toy/problems", headers=JAPANESE).text
    assert "&lt;i&gt;%(x)s は名前として使えません このファイルには同種の問題がほかに 1,200" in page
    assert "Something unheard of." in page


@pytest.mark.parametrize("path", [(), ("SYNSEM", "HEAD")])
@pytest.mark.parametrize("kind", ["clash", "cycle", "too-large", "too-deep", "slow-regex"])
def test_every_cause_of_a_clash_is_translated_inside_its_sentence(kind, path):
    failure = Failure(kind, path, ("noun", "verb"), "word")
    for report in (failure.explain("x"), failure.explain("word"), f"In x, {failure}"):
        with translation.override("ja"):
            assert not re.search(r"[a-z]{2,} [a-z]{2,}", reworded(f"{report}"))


def test_a_report_that_nests_without_end_is_translated_only_so_far():
    with translation.override("ja"):
        assert reworded("In x, " * 300 + "y").endswith("In x, y")


def test_the_problems_of_bibtex_are_japanese(toy, client_as):
    toy()
    bibtex = "@book{a, title = missing}\n@book{b, title = {open"
    page = client_as("editor").post("/toy/add-literature", {"bibtex": bibtex}, headers=JAPANESE)
    assert "「missing」を定義する @string がありません。 名前をそのまま使いました。" in page.text
    assert "エントリ「b」を読めません: 波かっこか引用符が閉じていません。" in page.text


def test_what_the_reader_of_a_dictionary_guessed_is_japanese(toy, client, tmp_path):
    toy()
    (path := tmp_path / "words.txt").write_text("My words\n\nword;category\ndog;n\nbark;v\n")
    run("dictionary", "add", "mine", path)
    page = client.get("/toy/dictionaries/mine?view=problems", headers=JAPANESE).text
    assert "セルを &#39;;&#39; で区切りました" in page and "の列から読みました" in page


def test_a_stored_cause_is_translated_inside_an_error(faulty):
    cause = StoredProblem.objects.filter(code="tdl-syntax").first().message
    error = N_("Its TDL cannot be read (%(cause)s). Mend that in the file.", cause=cause)
    with translation.override("ja"):
        assert not re.search(r"[a-z]{2,} [a-z]{2,}", reworded(error))


@pytest.mark.parametrize(
    "text",
    ["!(a\tb", "!(a{900}){900}\tb", "!a\t\\1", ">top", "<top.rpp", "\ufeff<top.rpp", "a b"],
)
def test_the_cause_of_a_faulty_repp_or_vpm_is_japanese_but_for_a_librarys_own_words(text):
    running = RunSettings(
        preprocessor="top.rpp", preprocessor_modules=("top.rpp",), variable_property_mapping="a.vpm"
    )
    problems = list(run_problems(running, {"top.rpp": text, "a.vpm": "event e"}.get))
    assert len(problems) == 2
    for problem in problems:
        with translation.override("ja"):
            ours = ":".join(reworded(problem.message).split(":")[:2])
        assert not re.search(r"[a-z]{2,} [a-z]{2,}", ours)
