"""What people write about a feature, such as `MC`. A feature has no docstring to start from."""

from collections.abc import Collection, Iterable, Mapping
from difflib import get_close_matches

from lextypes.models import Snapshot
from lextypes.snapshot_cache import per_snapshot
from lextypes.spelling import fold_name
from wiki import store
from wiki.models import Document
from wiki.references import FEATURE, Target

_SUGGESTIONS = 3


@per_snapshot(keep=8)
def feature_names(snapshot: Snapshot) -> Mapping[str, str]:
    """Maps the folded name of each feature that a type introduces to its name in capitals."""
    # This loads the TDL parser, which most pages and commands can do without.
    from lextypes.expansion import type_system_of

    return {fold_name(name): name for name in type_system_of(snapshot).features.introducers}


def features_among(snapshot: Snapshot, targets: Iterable[Target]) -> set[Target]:
    """Those of the targets that are features of the snapshot."""
    return {t for t in targets if t.kind == FEATURE and t.name in feature_names(snapshot)}


def feature_key(grammar: str, name: str) -> store.Key:
    return store.Key(grammar, FEATURE, fold_name(name))


def feature_definitions(grammar: str, names: Collection[str]) -> dict[str, str]:
    """The written definition of each of these features that has one, in one query."""
    written = dict(Document.objects.of(grammar, FEATURE).values_list("name", "fields"))
    texts = {name: written.get(fold_name(name), {}).get("definition") for name in names}
    return {name: text for name, text in texts.items() if text}


def edit_feature(
    key: store.Key, text: str, *, author: str, base_revision: int | None = None, summary: str = ""
) -> Document:
    """Saves as `store.save` does. An empty text removes the definition."""
    changes = {"definition": text or None}
    return store.save(key, changes, author=author, summary=summary, base_revision=base_revision)


def similar_features(snapshot: Snapshot, name: str) -> list[str]:
    """Folded names, the closest in spelling first."""
    return get_close_matches(name[:100], feature_names(snapshot), _SUGGESTIONS, cutoff=0.5)
