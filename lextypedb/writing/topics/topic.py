"""A topic as people wrote it: a starter from `fixtures/topics`, overlaid with the wiki's fields."""

import functools
import re
import tomllib
from collections.abc import Callable
from dataclasses import asdict, dataclass, field
from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from lextypedb.runtime.home import shipped
from lextypedb.writing.topics.selection import (
    parse_checks,
    parse_columns,
    parse_selection,
    parse_sentences,
)
from lextypes.errors import LextypedbError
from lextypes.prepared import prepared
from lextypes.spelling import fold_name
from wiki import store
from wiki.merging import Fields
from wiki.models import Document

TOPIC = "topic"
TITLE_CHARACTERS = 200
MOST_PATHS = 12
MOST_VALUES = 2_000
"""Names, patterns and words, in each of the selection, the checks and the sentences."""
LABELS = {
    "title": gettext_lazy("Title"),
    "text": gettext_lazy("Text"),
    "selection": gettext_lazy("Selection"),
    "columns": gettext_lazy("Columns"),
    "grouped": gettext_lazy("Group the members by their values in these columns"),
    "word_table": gettext_lazy("Show a table of words and types"),
    "checks": gettext_lazy("Words to check"),
    "sentences": gettext_lazy("Sentences to list"),
}
_NAME = re.compile(r"\w[\w-]{0,63}")


@dataclass(frozen=True, slots=True)
class TopicFields:
    title: str = ""
    """Empty for a topic that was deleted or never written."""
    text: str = ""
    selection: str = ""
    columns: str = ""
    grouped: bool = False
    word_table: bool = False
    checks: str = ""
    sentences: str = ""

    @property
    def selecting_paths(self) -> set[str]:
        return _paths_in(self.selection)


@dataclass(frozen=True, slots=True)
class Topic:
    name: str
    fields: TopicFields
    document: Document = field(compare=False)

    @property
    def is_starter(self) -> bool:
        """Whether it is still as it was shipped."""
        return self.name in starters() and self.document.is_empty


@functools.cache
def starters() -> dict[str, TopicFields]:
    found = {}
    for path in sorted((shipped("fixtures") / "topics").glob("*.toml")):
        fields = tomllib.loads(path.read_text(encoding="utf-8"))
        fields["text"] = path.with_suffix(".md").read_text(encoding="utf-8")
        found[path.stem] = TopicFields(
            **{k: v.strip() if isinstance(v, str) else v for k, v in fields.items()}  # type: ignore[arg-type]
        )
    return found


def starting_fields(name: str) -> dict[str, Any]:
    return asdict(starters().get(name, TopicFields()))


def fields_of(name: str, written: Fields) -> TopicFields:
    return TopicFields(**{k: written.get(k, v) for k, v in starting_fields(name).items()})


def load_topic(grammar: str, name: str) -> Topic:
    """Loads a topic. If there is none of that name, its title is empty."""
    return _topic(store.load(store.Key(grammar, TOPIC, fold_name(name))))


def all_topics(grammar: str) -> list[Topic]:
    """Loads every topic, and every starter whether or not it matches the grammar."""
    documents = {name: Document(kind=TOPIC, name=name) for name in starters()}
    documents |= {document.name: document for document in _written(grammar)}
    return [topic for name in sorted(documents) if (topic := _topic(documents[name])).fields.title]


@prepared
def _written(grammar: str) -> QuerySet[Document]:
    return Document.objects.of(grammar, TOPIC)


def faults_in(fields: TopicFields) -> dict[str, str]:
    """What keeps these fields from being saved, by field."""
    faults = {}
    if not 0 < len(fields.title) <= TITLE_CHARACTERS:
        faults["title"] = _("Give a title of at most %(most)s characters.") % {
            "most": TITLE_CHARACTERS
        }
    parsers: dict[str, Callable[[str], object]] = {
        "selection": parse_selection,
        "columns": parse_columns,
        "checks": parse_checks,
        "sentences": parse_sentences,
    }
    for name, parse in parsers.items():
        try:
            parse(getattr(fields, name))
        except LextypedbError as error:
            faults[name] = str(error)
    for name in {"selection", "checks", "sentences"} - faults.keys():
        lines = parse_selection(getattr(fields, name))
        if sum(len(each.values) for line in lines for each in line.conditions) > MOST_VALUES:
            faults[name] = _("The limit is %(most)s values in all.") % {"most": f"{MOST_VALUES:,}"}
    if not faults and len(fields.selecting_paths.union(parse_columns(fields.columns))) > MOST_PATHS:
        faults["columns"] = _("A topic may use at most %(most)s feature paths.") % {
            "most": MOST_PATHS
        }
    if not faults and len(_paths_in(fields.sentences)) > MOST_PATHS:
        faults["sentences"] = _("A topic may use at most %(most)s feature paths.") % {
            "most": MOST_PATHS
        }
    return faults


def _paths_in(selection: str) -> set[str]:
    return {
        each.path for line in parse_selection(selection) for each in line.conditions if each.path
    }


def save_topic(
    grammar: str,
    name: str,
    fields: TopicFields,
    *,
    author: str,
    summary: str = "",
    base_revision: int | None = None,
) -> Topic:
    """As `store.save`, which merges it with what others changed meanwhile."""
    if not _NAME.fullmatch(name):
        raise LextypedbError(_("A topic's name has up to 64 letters, digits and hyphens."))
    for label, fault in faults_in(fields).items():
        raise LextypedbError(f"{LABELS[label]}: {fault}")
    key = store.Key(grammar, TOPIC, fold_name(name))
    return _topic(
        store.save(
            key,
            asdict(fields),
            author=author,
            summary=summary,
            base_revision=base_revision,
            defaults=starting_fields(key.name),
        )
    )


def delete_topic(grammar: str, name: str, *, author: str, base_revision: int | None = None) -> None:
    """Deletes a topic. Its history stays, and a revert brings it back."""
    store.save(
        store.Key(grammar, TOPIC, name),
        {**dict.fromkeys(LABELS), "title": ""},
        author=author,
        summary=_("Deleted the topic"),
        base_revision=base_revision,
        defaults=starting_fields(name),
    )


def _topic(document: Document) -> Topic:
    return Topic(document.name, fields_of(document.name, document.fields), document)
