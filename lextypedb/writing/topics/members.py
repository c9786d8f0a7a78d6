"""A topic's table of members: their values, frequencies and examples, in groups."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from lexicon.models import Entry
from lextypedb.writing.topics.membership import members_of
from lextypedb.writing.topics.path_values import type_values
from lextypedb.writing.topics.remembered import remembered
from lextypedb.writing.topics.selection import parse_columns
from lextypedb.writing.topics.topic import TopicFields
from lextypes.models import Definition, Snapshot
from treebank.queries.examples import Example, word_examples


@dataclass(frozen=True, slots=True)
class Member:
    name: str
    group: str
    values: dict[str, str]
    """By feature path; "" where the type lacks it."""
    entries: int
    tokens: int
    sentences: int
    words: list[str]
    """A few, commonest first."""


@dataclass(frozen=True, slots=True)
class Column:
    path: str
    label: str
    """The shortest end of the path that tells it from the others."""
    tally: list[tuple[str, int]]
    """How many members have each value, commonest first."""


@dataclass(frozen=True, slots=True)
class MemberTable:
    columns: list[Column]
    members: list[Member]
    """Group by group, commonest first."""
    group_sizes: dict[str, int]


@remembered
def member_table(snapshot: Snapshot, topic: TopicFields) -> MemberTable:
    headings = members_of(snapshot, topic.selection)
    paths = parse_columns(topic.columns)
    labels = {path: _label(path, paths) for path in paths}
    at_path = {path: type_values(snapshot, path, headings) for path in paths}
    rows = Definition.objects.lexical_types(snapshot)
    members = []
    for name, *figures in rows.values_list("name", "entries", "tokens", "sentences", "words"):
        if name in headings:
            values = {path: at_path[path].get(name, "") for path in paths}
            by_value = [f"{labels[path]} {values[path] or '∅'}" for path in paths if topic.grouped]
            group = ", ".join(filter(None, [headings[name], *by_value]))
            members.append(Member(name, group, values, *figures))  # type: ignore[arg-type]
    place = list(dict.fromkeys(headings.values()))
    members.sort(key=lambda m: (place.index(headings[m.name]), m.group, -m.tokens, m.name))
    columns = [
        Column(path, labels[path], Counter(m.values[path] for m in members).most_common())
        for path in paths
    ]
    return MemberTable(columns, members, dict(Counter(member.group for member in members)))


@remembered
def best_examples(snapshot: Snapshot, names: tuple[str, ...]) -> dict[str, Example]:
    """For each of these types that the treebank has, a sentence with its commonest entry."""
    commonest = Entry.objects.within(snapshot).filter(type__in=names, tokens__gt=0, rank=0)
    entries = {type_: [entry] for type_, entry in commonest.values_list("type", "name")}
    found = word_examples(snapshot, "", entries, limit=1)
    return {name: examples[0] for name, examples in found.items() if examples}


def _label(path: str, paths: Sequence[str]) -> str:
    features = path.split(".")
    ends = (".".join(features[start:]) for start in reversed(range(len(features))))
    others = [f".{other}" for other in paths if other != path]
    return next((end for end in ends if not any(o.endswith(f".{end}") for o in others)), path)
