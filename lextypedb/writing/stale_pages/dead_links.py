"""Links, citations and embeds, in the wiki's text and in docstrings, that lead nowhere."""

from dataclasses import dataclass

from lextypedb.reference.history.sources import missing_names, source_of
from lextypedb.web.scope import WebScope
from lextypedb.writing.stale_pages.broken_embeds import broken_embeds
from lextypedb.writing.topics.membership import live_topics
from wiki.backlinks import referrers
from wiki.features import features_among
from wiki.literature import WORK
from wiki.models import Document, Relation
from wiki.references import Target
from wiki.subjects import find_subjects, targets_about


@dataclass(frozen=True, slots=True, order=True)
class DeadLink:
    name: str
    kind: str
    """Of the page that has the link."""
    target: str
    """As it is written: `[[name]]`, `[@key]` or `{{tree mrs/11}}`."""
    in_docstring: bool
    url: str
    reason: str | None = ""
    """What is wrong with an embed. None if there was no time to try it, or its index is awaited."""


def dead_links(scope: WebScope) -> list[DeadLink]:
    """In order of their page's name."""
    links = {Target.parse(key): by for key, by in referrers(scope, Relation.LINK).items()}
    alive = features_among(scope.snapshot, links).union(find_subjects(scope.snapshot, links))
    if any(target.kind == "topic" for target in links):
        alive |= {Target(topic.name, "topic") for topic in live_topics(scope.snapshot)}
    keys = set(Document.objects.of(scope.name, WORK).values_list("name", flat=True))
    dead = {f"[[{target}]]": by for target, by in links.items() if target not in alive}
    dead |= {
        f"[@{k}]": by for k, by in referrers(scope, Relation.CITATION).items() if k not in keys
    }
    reasons = {}
    for embed, fault, by in broken_embeds(scope):
        dead[str(embed)], reasons[str(embed)] = by, fault
    missing = missing_names(scope, [each for by in dead.values() for each in by.documents])
    found = set()
    for written, by in dead.items():
        reason = reasons.get(written, "")
        for page in by.docstrings:
            url = scope.link(page.kind, page.name)
            found.add(DeadLink(page.name, page.kind, written, True, url, reason))
        for document in by.documents:
            page = next(iter(targets_about(document)), Target(document.name, document.kind))
            url = source_of(scope, document, missing).url
            found.add(DeadLink(page.name, page.kind, written, False, url, reason))
    return sorted(found)
