"""Which of the site's pages go into a static copy, and under which file names."""

import hashlib
import re
from collections.abc import Iterator
from dataclasses import dataclass

from lexicon.models import Confusion
from lextypedb.reference.browse.usage import sentences_of
from lextypedb.site.publishing.site_paradigms import inflecting_types
from lextypedb.web.scope import WebScope
from lextypedb.writing.glossary.glossary import load_glossary
from lextypedb.writing.topics.membership import live_topics
from lextypes.models import Definition, Kind
from lextypes.paging import Window
from wiki.features import feature_names
from wiki.models import Document
from wiki.references import FEATURE

TREES_FOR_EACH_NAME = 3

_SAFE = re.compile(r"[a-z0-9][a-z0-9_-]{0,79}")
_DEVICES = re.compile(r"con|prn|aux|nul|com\d|lpt\d")


@dataclass(frozen=True, slots=True)
class PlannedPage:
    address: str
    """On the live site. Empty for a page of paradigms, which only the copy has."""
    file: str
    """In the copy."""
    paradigms_of: str = ""
    """A lexical type."""


def file_stem(name: str) -> str:
    """Returns a file name that is safe and unique, also on a disk that ignores case."""
    if _SAFE.fullmatch(name) and not _DEVICES.fullmatch(name):
        return name
    readable = re.sub(r"[^a-z0-9]+", "-", name.lower()).strip("-")[:60]
    # No safe name has a dot, so this is none of those.
    return f"x{readable}.{hashlib.sha256(name.encode()).hexdigest()[:12]}"


def entry_anchor(name: str) -> str:
    """The id of an entry's row on its page of paradigms."""
    return f"e-{name}"


def planned_pages(scope: WebScope) -> list[PlannedPage]:
    return list(dict.fromkeys(_pages(scope)))


def _pages(scope: WebScope) -> Iterator[PlannedPage]:
    snapshot = scope.snapshot
    yield PlannedPage(scope.prefix, "index.html")
    for route in ("lexical-types", "types", "rules", "instances", "topics"):
        yield PlannedPage(scope.url(route), f"{route}.html")
    for topic in live_topics(snapshot):
        yield PlannedPage(scope.link("topic", topic.name), f"topics/{file_stem(topic.name)}.html")
    for key in Document.objects.of(scope.name, "work").values_list("name", flat=True):
        yield PlannedPage(scope.url("work", key=key), f"works/{file_stem(key)}.html")
    if load_glossary(snapshot).groups:
        yield PlannedPage(scope.url("glossary"), "glossary.html")
    for name in Document.objects.of(scope.name, FEATURE).values_list("name", flat=True):
        if feature := feature_names(snapshot).get(name):
            yield PlannedPage(scope.link(FEATURE, feature), f"features/{file_stem(name)}.html")
    for name in inflecting_types(snapshot, snapshot.lexical_types().values_list("name", flat=True)):
        yield PlannedPage("", f"forms/{file_stem(name)}.html", name)
    confused = set(Confusion.objects.within(snapshot).values_list("type", flat=True))
    for each in Definition.objects.filter(snapshot=snapshot).exclude(kind=Kind.LABEL):
        file = f"{file_stem(each.name)}.html"
        yield PlannedPage(scope.link(each.kind, each.name), f"{each.kind}s/{file}")
        if each.is_lexical:
            yield PlannedPage(scope.url("entries", {"type": each.name}), f"entries/{file}")
        if each.is_lexical and each.name in confused:
            yield PlannedPage(scope.url("confusable", name=each.name), f"confusable/{file}")
        if each.sentences:
            for example in sentences_of(scope, each, Window(TREES_FOR_EACH_NAME)).items:
                yield PlannedPage(
                    scope.sentence_link(example.profile, example.id),
                    f"sentences/{file_stem(f'{example.profile}-{example.id}')}.html",
                )
