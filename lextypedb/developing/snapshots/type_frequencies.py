"""How much of the treebank rests on each type, by which a diff orders them."""

from collections import Counter

from lextypes.catalogue import catalogue_of
from lextypes.models import Definition, Kind, Snapshot
from lextypes.snapshot_cache import per_snapshot


@per_snapshot(keep=4)
def type_frequencies(snapshot: Snapshot) -> Counter[str]:
    """Returns the tokens of the lexical types, and the uses of the rules, at or below each type."""
    catalogue, found = catalogue_of(snapshot), Counter[str]()
    used = Definition.objects.filter(snapshot=snapshot, tokens__gt=0)
    for kind, name, parents, tokens in used.values_list("kind", "name", "parents", "tokens"):
        is_lexical_type = kind == Kind.TYPE and name in catalogue.lexical_types
        types = [name] if is_lexical_type else parents.split() if kind == Kind.RULE else []
        found.update(dict.fromkeys(set().union(*map(catalogue.ancestors, types)), tokens))
    return found
