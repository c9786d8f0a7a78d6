"""The classifier behind suggestions. A request that finds none in the data folder trains it.

Each changed word makes another, of tens of megabytes. Training takes seconds and always gives the
same weights, so a grammar keeps only that of its current snapshot, and the last that was asked for.
"""

import shutil
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from crosslinks.models import Dictionary
from lextypedb.runtime.index_folders import folder_of
from lextypedb.runtime.indexes import IndexGroup, SecondaryIndex
from lextypes.aspects import Aspect
from lextypes.caches import Cache
from lextypes.models import Grammar, Snapshot
from wiki.subjects import digest

if TYPE_CHECKING:
    from crosslinks.suggestions.classifier import TypeClassifier

_NAME = "suggestions"
_FOLLOWS = (Aspect.WORDS,)
_loaded: Cache["TypeClassifier"] = Cache(keep=3)


def kept_classifier(snapshot: Snapshot, dictionaries: Sequence[Dictionary]) -> "TypeClassifier":
    index = _index_for(dictionaries)
    return _loaded.get(index.key(snapshot), _load, index, snapshot, dictionaries)


def _index_for(dictionaries: Sequence[Dictionary]) -> SecondaryIndex:
    def build(snapshot: Snapshot, folder: Path, progress: Callable[[float], None]) -> None:
        from crosslinks.suggestions.storage import save_classifier
        from crosslinks.suggestions.training import train

        save_classifier(train(snapshot, dictionaries), folder)
        _remove_others(snapshot, folder.name)

    name = f"{_NAME}-{digest(*(dictionary.token for dictionary in dictionaries))}"
    return SecondaryIndex(name, build, _FOLLOWS)


def _remove_others(snapshot: Snapshot, name: str) -> None:
    """Those that are still being built have no `ready` yet."""
    current = Grammar.objects.get(name=snapshot.grammar_id).current or snapshot
    for sibling in Snapshot.objects.filter(grammar=snapshot.grammar_id):
        for ready in list(folder_of(sibling, _FOLLOWS).glob(f"{_NAME}-*/ready")):
            if ready.parent != folder_of(current, _FOLLOWS) / name:
                ready.unlink(missing_ok=True)
                shutil.rmtree(ready.parent, ignore_errors=True)


def _load(
    index: SecondaryIndex, snapshot: Snapshot, dictionaries: Sequence[Dictionary]
) -> "TypeClassifier":
    from crosslinks.suggestions.storage import load_classifier

    # A disk that is full costs time, and not the answer.
    with suppress(OSError):
        folder = index.ensure(snapshot)
        if classifier := load_classifier(folder):
            return classifier
        shutil.rmtree(folder)
    from crosslinks.suggestions.training import train

    return train(snapshot, dictionaries)


SUGGESTIONS = IndexGroup(
    _NAME, lambda snapshot: [_index_for(Dictionary.objects.of_language(snapshot))]
)
