"""The links to other dictionaries on the page of a type."""

from collections.abc import Sequence
from dataclasses import dataclass

from crosslinks.models import Dictionary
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


def link_section(scope: Scope, subject: Definition) -> LinkSection | None:
    """None for a type that has no links and no entries, as most abstract types have not."""
    dictionaries = Dictionary.objects.of_language(scope.snapshot)
    verdicts = verdicts_on(scope, subject.name) if dictionaries else {}

    def links(pooled: bool) -> list[TypeLink]:
        return select_links(
            scope.snapshot, verdicts, dictionaries=dictionaries, types=[subject.name], pooled=pooled
        )

    own = links(pooled=False) if subject.is_lexical else []
    has_subtypes = subject.name in scope.catalogue.children
    pooled = links(pooled=True) if has_subtypes or not subject.is_lexical else []
    return LinkSection(dictionaries, own, pooled) if subject.is_lexical or pooled else None
