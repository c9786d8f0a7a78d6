"""The links to other dictionaries on the page of a type."""

from collections.abc import Sequence
from dataclasses import dataclass

from crosslinks.models import Dictionary
from crosslinks.queries.assessment import assessment_of
from crosslinks.queries.link_evidence import LinkEvidence, link_evidence
from crosslinks.queries.links import TypeLink, select_links
from lextypedb.dictionaries.verdicts import verdicts_on
from lextypedb.runtime.scope import Scope
from lextypes.models import Definition


@dataclass(frozen=True, slots=True)
class LinkSection:
    dictionaries: Sequence[Dictionary]
    own: Sequence[TypeLink]
    pooled: Sequence[TypeLink]
    """Those of its words together with the words of its subtypes."""
    evidence: Sequence[LinkEvidence]
    """For a lexical type, that of each dictionary."""


def link_section(scope: Scope, subject: Definition) -> LinkSection | None:
    """None for a type that has no links and no entries, as most abstract types have not."""
    dictionaries = Dictionary.objects.of_language(scope.snapshot)
    verdicts = verdicts_on(scope, subject.name) if dictionaries else {}

    def links(pooled: bool) -> list[TypeLink]:
        if not dictionaries:
            return []
        return select_links(scope.snapshot, verdicts, types=[subject.name], pooled=pooled)

    own = links(pooled=False) if subject.is_lexical else []
    has_subtypes = subject.name in scope.catalogue.children
    pooled = links(pooled=True) if has_subtypes or not subject.is_lexical else []
    if not subject.is_lexical:
        return LinkSection(dictionaries, own, pooled, []) if pooled else None
    evidence = [
        link_evidence(assessment_of(scope.snapshot, dictionaries), each.name, subject.name)
        for each in dictionaries
    ]
    return LinkSection(dictionaries, own, pooled, evidence)
