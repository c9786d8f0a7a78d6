"""A line on each topic, for the list of topics."""

from dataclasses import dataclass

from lextypedb.runtime.scope import Scope
from lextypedb.writing.topics.membership import live_topics, members_of
from lextypes.summaries import opening_sentence


@dataclass(frozen=True, slots=True)
class TopicSummary:
    name: str
    title: str
    summary: str
    members: int


def topic_summaries(scope: Scope) -> list[TopicSummary]:
    return [
        TopicSummary(
            topic.name,
            topic.fields.title,
            opening_sentence(topic.fields.text),
            len(members_of(scope.snapshot, topic.fields.selection)),
        )
        for topic in live_topics(scope.snapshot)
    ]
