import pytest

from lextypedb.runtime.work_limit import RequestLimitError
from lextypedb.writing.topics import sentence_lists as listing
from lextypedb.writing.topics import tree_values
from lextypedb.writing.topics.sentence_lists import sentence_lists
from lextypedb.writing.topics.topic import TopicFields, faults_in, load_topic, save_topic
from lextypes.errors import NotReadyError
from wiki import store

HEAD = "SYNSEM.LOCAL.CAT.HEAD"


def lists_of(sample, lines):
    topic = save_topic("sample", "mine", TopicFields("Mine", sentences=lines), author="aki")
    return sentence_lists(sample.snapshot, topic.fields)


def test_the_honorifics_starter_lists_sentences_by_whom_they_honour(client, sample):
    lists = client.get("/api/v1/grammars/sample/topics/honorifics").json()["sentence_lists"]
    subject, other, addressee = (each["words"] for each in lists)
    assert {"いらっしゃい", "召し上がり"} <= subject.keys() and {"参り", "伺い"} <= other.keys()
    assert not subject.keys() & other.keys() and "まし" in addressee
    page = client.get("/sample/topics/honorifics").text
    assert (
        "<mark>いらっしゃい</mark>" in page and "/sample/topic-sentences/honorifics?list=3" in page
    )


def test_a_list_is_narrowed_by_word_paged_and_downloaded(client, sample):
    path = "/sample/topic-sentences/honorifics?list=2&word=参り"
    found = client.get(f"/api/v1/grammars{path}&limit=1").json()
    assert found["count"] == 2 and len(found["items"]) == 1
    assert client.get(path).text.count("<mark>参り</mark>") == 2
    assert client.get(f"{path}&format=csv").text.count(",参り,") == 2
    assert client.get("/sample/topic-sentences/honorifics?list=4").status_code == 404


def test_any_topic_lists_sentences_and_follows_its_edits(sample):
    [nouns] = lists_of(sample, f"{HEAD} = noun_head")
    assert {"犬", "私"} <= nouns.words.keys() and "が" not in nouns.words
    [others] = lists_of(sample, f"{HEAD} = noun_head & {HEAD} != pron_head")
    assert "犬" in others.words and "私" not in others.words


def test_lines_under_one_heading_make_one_list_with_each_sentence_once(sample):
    both, none = lists_of(sample, f"# A\n{HEAD} = noun_head\n{HEAD} = verb_head\n# B\nNO.SUCH = +")
    [rained] = [tree for tree in both.trees if (tree.profile, tree.id) == ("main", 10)]
    assert rained.words == ("雨", "降っ") and none.trees == []


@pytest.mark.parametrize("lines", ["words 犬", f"{HEAD} !=", f"subtypes a & {HEAD} = b"])
def test_only_values_select_sentences(lines):
    assert "Line 1" in faults_in(TopicFields("Mine", sentences=lines))["sentences"]


def test_the_rest_of_a_topic_does_not_wait_for_the_replay(client, sample, monkeypatch):
    def not_ready(snapshot):
        raise NotReadyError("Wait.")

    monkeypatch.setattr(listing, "tree_values", not_ready)
    assert "are being replayed" in client.get("/sample/topics/honorifics").text
    answer = client.get("/api/v1/grammars/sample/topics/honorifics").json()
    assert answer["members"] and answer["sentence_lists"] is None


def test_a_topic_stored_without_the_field_still_opens(client, sample):
    store.save(store.Key("sample", "topic", "old"), {"title": "Old", "text": "A"}, author="aki")
    assert load_topic("sample", "old").fields.sentences == ""
    assert 'id="sentences"' not in client.get("/sample/topics/old").text


def test_a_replay_that_the_requests_limit_stops_is_not_kept(sample, monkeypatch):
    def out_of_time(*_given):
        raise RequestLimitError("Stopped.")

    line = f"{HEAD} = noun_head & {HEAD} != verb_head"
    with monkeypatch.context() as patch, pytest.raises(RequestLimitError):
        patch.setattr(tree_values, "meets", out_of_time)
        lists_of(sample, line)
    [nouns] = sentence_lists(sample.snapshot, load_topic("sample", "mine").fields)
    assert "犬" in nouns.words
