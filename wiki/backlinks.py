"""What refers to a name or cites a work, in the wiki and in the grammar's docstrings."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from lextypes.models import Kind, Snapshot
from lextypes.snapshot_cache import per_snapshot
from wiki.models import Document, Relation
from wiki.references import Target, references_in
from wiki.subjects import GrammarScope, documented, references_to, target_of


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
    """What links to the target. `bare`: whether `[[name]]`, with no kind, leads to it."""
    wanted = [(Relation.LINK.value, str(target))]
    if bare:
        wanted.append((Relation.LINK.value, target.name))
        if target.kind != Kind.ENTRY:
            wanted.append((Relation.MENTION.value, target.name))
    rows = references_to(scope.name, [Relation.LINK, Relation.MENTION], {str(target), target.name})
    in_docstrings = docstring_references(scope.snapshot)
    return Referrers(
        list(dict.fromkeys(row.document for row in rows if (row.relation, row.target) in wanted)),
        sorted({each for key in wanted for each in in_docstrings.get(key, ())}),
    )


def referrers(scope: GrammarScope, relation: str) -> dict[str, Referrers]:
    """For each target of this relation, the documents and docstrings that refer to it."""
    documents = defaultdict(list)
    for row in references_to(scope.name, [relation], None):
        documents[row.target].append(row.document)
    docstrings = {
        target: sources
        for (its_relation, target), sources in docstring_references(scope.snapshot).items()
        if its_relation == relation
    }
    return {
        target: Referrers(documents[target], sorted(docstrings.get(target, ())))
        for target in sorted({*documents, *docstrings})
    }
