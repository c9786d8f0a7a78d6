"""What refers to a name or cites a work, in the wiki and in the grammar's docstrings."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import reduce
from operator import or_

from django.db.models import Q

from lextypes.models import Kind, Snapshot
from lextypes.snapshot_cache import per_snapshot
from wiki.models import Document, Reference, Relation
from wiki.references import Target, references_in
from wiki.subjects import GrammarScope, documented, target_of


@dataclass(frozen=True, slots=True)
class Referrers:
    documents: Sequence[Document]
    docstrings: Sequence[Target]


@per_snapshot(keep=8)
def docstring_references(snapshot: Snapshot) -> Mapping[tuple[str, str], Sequence[Target]]:
    """For each relation and target, as in `Reference`, whose docstrings have it."""
    found = defaultdict(list)
    for subject in documented(snapshot):
        for reference in references_in(subject.docstring).by_relation:
            found[reference].append(target_of(subject))
    return dict(found)


def backlinks(scope: GrammarScope, target: Target, bare: bool) -> Referrers:
    """`bare` says whether `[[name]]` without a kind means this, and not a type of that name."""
    wanted = [(Relation.LINK.value, str(target))]
    if bare:
        wanted.append((Relation.LINK.value, target.name))
        if target.kind != Kind.ENTRY:
            wanted.append((Relation.MENTION.value, target.name))
    named = reduce(or_, (Q(relation=relation, target=name) for relation, name in wanted))
    rows = Reference.objects.filter(named, document__grammar=scope.name).select_related("document")
    in_docstrings = docstring_references(scope.snapshot)
    return Referrers(
        sorted({row.document for row in rows}, key=lambda each: each.pk),
        sorted({each for key in wanted for each in in_docstrings.get(key, ())}),
    )


def referrers(
    scope: GrammarScope, relation: str, targets: Collection[str] | None = None
) -> dict[str, Referrers]:
    """By target, for all that stand in this relation, or for a few. One query."""
    rows = Reference.objects.filter(relation=relation, document__grammar=scope.name)
    documents = defaultdict(list)
    if targets is not None:
        rows = rows.filter(target__in=targets)
    for row in rows.select_related("document"):
        documents[row.target].append(row.document)
    docstrings = {
        target: sources
        for (its_relation, target), sources in docstring_references(scope.snapshot).items()
        if its_relation == relation and (targets is None or target in targets)
    }
    return {
        target: Referrers(
            sorted(documents[target], key=lambda each: each.pk), sorted(docstrings.get(target, ()))
        )
        for target in sorted({*documents, *docstrings})
    }
