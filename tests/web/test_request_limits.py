import pytest
from django.db import connection

from lextypedb.annotating.corpus.views import search
from lextypedb.runtime import work_limit
from lextypedb.web import tables
from lextypedb.writing.topics.topic import TopicFields, faults_in
from lextypes.errors import LimitError


@pytest.mark.parametrize("address", ["/sample/types", "/api/v1/grammars/sample/types"])
def test_a_request_that_has_used_its_time_is_refused_with_the_limit(
    sample, client, monkeypatch, address
):
    with monkeypatch.context() as patch:
        patch.setattr(work_limit, "REQUEST_SECONDS", 0)
        refused = client.get(address)
    assert refused.status_code == 400 and "limit of 0 seconds" in refused.text
    assert client.get(address).status_code == 200


def test_a_download_stops_at_its_limit_without_reading_the_other_rows(monkeypatch):
    monkeypatch.setattr(tables, "CSV_BYTES", 1_000_000)
    endless = iter(lambda: ["x" * 100], None)
    with pytest.raises(LimitError, match="1 MB"):
        tables.csv_bytes(["text"], endless)


def test_too_many_matches_are_refused_before_any_is_written(sample, client, monkeypatch):
    monkeypatch.setattr(search, "CSV_MATCHES", 10)
    refused = client.get("/sample/sentences", {"q": "[]", "format": "csv"})
    assert refused.status_code == 400 and "at most 10 matches" in refused.text


def test_running_out_of_memory_is_a_plain_answer(sample, client):
    def exhaust(*arguments):
        raise MemoryError

    with connection.execute_wrapper(exhaust):
        answer = client.get("/sample/types")
    assert answer.status_code == 503 and "memory" in answer.text


def test_a_topic_may_list_only_so_many_values():
    line = "name " + " ".join(f"*{number}*" for number in range(250))
    assert not faults_in(TopicFields("Globs", selection="\n".join([line] * 8)))
    faults = faults_in(TopicFields("Globs", selection="\n".join([line] * 9)))
    assert "2,000" in faults["selection"]
