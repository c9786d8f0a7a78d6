from dataclasses import dataclass

from django.http import HttpRequest
from ninja import Query, Router

from lextypedb.web.access import scope_for
from lextypedb.web.schemas import ListOf, Paging
from lextypedb.writing.discussion.embeds.contents import Quoted
from lextypedb.writing.topics.members import Member, member_table
from lextypedb.writing.topics.membership import find_topic
from lextypedb.writing.topics.sentence_lists import sentence_list, sentence_lists_if_ready
from lextypedb.writing.topics.summaries import TopicSummary, topic_summaries
from lextypedb.writing.topics.word_checks import CheckedWord, check_words
from lextypedb.writing.topics.word_table import word_table
from lextypes.paging import Page, page_of

router = Router(tags=["topics"])


@dataclass(frozen=True)
class ListSummary:
    number: int
    heading: str
    count: int
    words: dict[str, int]


@dataclass(frozen=True)
class TopicAnswer:
    name: str
    title: str
    text: str
    selection: str
    revision: int
    members: list[Member]
    words: dict[str, dict[str, int]]
    checks: list[CheckedWord]
    sentence_lists: list[ListSummary] | None


@router.get("/grammars/{grammar}/topics", response=ListOf[TopicSummary])
def topics(request: HttpRequest, grammar: str, paging: Query[Paging]) -> Page[TopicSummary]:
    return page_of(topic_summaries(scope_for(request, grammar)), paging.window)


@router.get("/grammars/{grammar}/topics/{path:name}", response=TopicAnswer)
def topic(request: HttpRequest, grammar: str, name: str) -> TopicAnswer:
    """`words` has tokens by type and word, if the topic shows that table.

    `sentence_lists` is null while the gold trees are being replayed.
    """
    snapshot = scope_for(request, grammar).snapshot
    found = find_topic(snapshot, name)
    fields = found.fields
    lists = sentence_lists_if_ready(snapshot, fields)
    return TopicAnswer(
        found.name,
        fields.title,
        fields.text,
        fields.selection,
        found.document.revision,
        member_table(snapshot, fields).members,
        word_table(snapshot, fields.selection).tokens if fields.word_table else {},
        check_words(snapshot, fields.checks),
        None
        if lists is None
        else [ListSummary(e.number, e.heading, len(e.trees), e.words) for e in lists],
    )


@router.get("/grammars/{grammar}/topic-sentences/{path:name}", response=ListOf[Quoted])
def topic_sentences(
    request: HttpRequest,
    grammar: str,
    name: str,
    paging: Query[Paging],
    list: int = 1,
    word: str = "",
) -> Page[Quoted]:
    """One of the topic's lists of sentences. `word` keeps those that have the values on it."""
    snapshot = scope_for(request, grammar).snapshot
    found = sentence_list(snapshot, find_topic(snapshot, name).fields, list)
    return found.page(snapshot, paging.window, word)
