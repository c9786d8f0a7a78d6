import pytest

from lextypedb.annotating.which_type import analysis
from lextypedb.annotating.which_type.by_parse import combined
from lextypedb.annotating.which_type.index import RANKING
from lextypedb.annotating.which_type.readings import Answer, Question, TypedReading, read_types
from lextypedb.annotating.which_type.words import Candidate, Source, Word
from lextypedb.reference.parse.service import BusyError, run_job
from lextypes.models import Snapshot
from wiki.contrasts import contrast_key, edit_contrast

MET = "太郎が花子に会った。"
NI, MEET = 3, 4


@pytest.fixture
def ask(sample, client):
    RANKING.ensure(sample.snapshot)
    return lambda text, **more: client.get(
        "/api/v1/grammars/sample/analyse", {"text": text, "seconds": 15, **more}
    ).json()


def by_type(word):
    return {each["type"]: each for each in word["candidates"]}


def test_the_parse_says_which_types_are_allowed_and_settles_what_the_words_leave_open(ask):
    answer = ask(MET)
    assert answer["parsed"] and answer["status"] == "parsed"
    allowed = {name for name, c in by_type(answer["tokens"][NI]).items() if c["allowed"]}
    assert allowed == {"ga-wo-ni-p-lex", "adv-p-lex-1"}
    verb = answer["tokens"][MEET]
    first = verb["candidates"][0]
    assert first["type"] == "v-ni-lex" and first["probability"] > 0.85 > first["by_words"]
    assert verb["cues"][0]["kind"] == "parse"


def test_fixing_one_word_updates_the_others(ask):
    tokens = ask(MET, fix="5-6-adv-p-lex-1")["tokens"]
    assert tokens[NI]["fixed"] == "adv-p-lex-1" and tokens[NI]["candidates"][0]["probability"] == 1
    assert by_type(tokens[NI])["ga-wo-ni-p-lex"]["obstacle"]["kind"] == "fixed"
    free, bound = (by_type(own[MEET])["v-to-lex"] for own in (ask(MET)["tokens"], tokens))
    assert bound["probability"] > 2 * free["probability"]


def test_a_choice_that_no_reading_has_is_a_conflict_and_can_be_undone(ask, client):
    assert ask(MET, fix="2-3-s-conj-lex")["status"] == "conflict"
    page = client.get("/sample/analyse", {"text": MET, "fix": "2-3-s-conj-lex"}).text
    assert "No reading has all the types" in page and "Undo this choice" in page


def test_a_likely_type_that_is_ruled_out_comes_with_the_largest_phrase_that_it_makes(sample):
    use = (2, 3), "s-conj-lex"
    obstacle = run_job(sample.snapshot, read_types, Question(MET, {use: 0.9})).obstacles[use]
    assert (obstacle.kind, obstacle.phrase) == ("phrase", "が")


def test_the_note_on_the_first_two_types_is_among_the_reasons(ask, client):
    edit_contrast(contrast_key("sample", "v-to-lex", "v-ni-lex"), "See its <particle>.", author="")
    assert ask(MET)["tokens"][MEET]["advice"]["note"] == "See its <particle>."
    assert "See its &lt;particle&gt;." in client.get("/sample/analyse", {"text": MET}).text


def test_without_a_parse_the_words_answer_alone_and_the_status_says_why(ask, sample, monkeypatch):
    def status(text=MET, **more):
        answer = ask(text, **more)
        first = answer["tokens"][0]["candidates"][0]
        assert not answer["parsed"] and first["allowed"] is None and first["probability"]
        return answer["status"]

    def busy(*arguments, **options):
        raise BusyError("busy")

    assert status("太郎 を を") == "no_parse"
    assert status(seconds=0) == "not_tried"
    assert status(MET * 10) == "too_long"
    monkeypatch.setattr(analysis, "run_job", busy)
    assert status() == "busy"
    parameters = {k: v for k, v in sample.snapshot.parameters.items() if k != "running"}
    Snapshot.objects.filter(pk=sample.snapshot.pk).update(parameters=parameters)
    assert status() == "import_again"


@pytest.mark.parametrize("query", ["fix=noun", "seconds=16", "seconds=nan", "seconds=soon"])
def test_a_faulty_choice_or_time_is_refused(sample, client, query):
    assert client.get(f"/sample/analyse?text=x&{query}").status_code == 400


def test_a_parse_that_only_repeats_the_words_is_not_counted_as_new_evidence():
    def candidate(name, chance):
        return Candidate(name, Source.TREEBANK, 9, (), probability=chance, by_words=chance)

    word = Word("x", "x", 0, 1, True, [candidate("a", 0.99), candidate("b", 0.01)])
    uses = [(word.stretch, "a"), (word.stretch, "b")]
    readings = [TypedReading((uses[0],), 1.5), TypedReading((uses[1],), 0.0)]
    [judged], _ = combined([word], Answer("parsed", (), readings, dict.fromkeys(uses, True)), 0)
    assert [each.type for each in judged.candidates] == ["a", "b"]
    assert judged.candidates[0].probability == pytest.approx(0.96, abs=0.01)
