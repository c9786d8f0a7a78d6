"""What a reviewer needs beside a link, so as to judge it without leaving the queue."""

from collections.abc import Sequence
from dataclasses import dataclass

from crosslinks.models import PartOfSpeech
from crosslinks.pos_glossary import meaning_of
from crosslinks.queries.assessment import assessment_of
from crosslinks.queries.link_evidence import LinkEvidence, link_evidence
from crosslinks.queries.links import TypeLink
from lextypedb.runtime.scope import Scope


@dataclass(frozen=True, slots=True)
class ReviewCard:
    link: TypeLink
    summary: str
    """From the type's docstring."""
    meaning: str
    """Of the part of speech."""
    evidence: LinkEvidence


def review_cards(scope: Scope, links: Sequence[TypeLink]) -> list[ReviewCard]:
    if not links:
        return []
    assessment = assessment_of(scope.snapshot)
    types = scope.snapshot.types().filter(name__in={link.type for link in links})
    summaries = dict(types.values_list("name", "summary"))
    parts = PartOfSpeech.objects.filter(
        dictionary__is_published=True, name__in={link.pos for link in links}
    )
    stated = {
        row[:2]: row[2] for row in parts.values_list("dictionary__name", "name", "description")
    }
    return [
        ReviewCard(
            link,
            summaries.get(link.type, ""),
            meaning_of(link.pos, stated.get((link.dictionary, link.pos), "")),
            link_evidence(assessment, link.dictionary, link.type),
        )
        for link in links
    ]
