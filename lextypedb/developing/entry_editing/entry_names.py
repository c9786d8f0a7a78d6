"""A name for a new entry, after the names of its type's other entries."""

import re
from collections.abc import Container

from crosslinks.suggestions.draft import entry_stem
from crosslinks.suggestions.naming import common_names, name_endings
from lextypedb.reference.browse.names import subject_named
from lextypedb.runtime.scope import Scope
from lextypes.models import Kind
from wiki.entry_changes import pending_change

_OWN_LEMMA = re.compile(r"_([^_]+)_")


def free_name(
    scope: Scope, word: str, type_name: str, predicate: str = "", taken: Container[str] = ()
) -> str:
    """`cat_n1` beside `dog_n1`. Beside `inu_n`, 山 with `_yama_n_rel` is `yama_n`."""
    names = common_names(scope.snapshot, type_name)
    lemma = _OWN_LEMMA.match(predicate)
    if lemma and not word.isascii() and 2 * sum(map(str.isascii, names)) > len(names):
        word = lemma[1]
    return next(
        name
        for name in (entry_stem(word) + ending for ending in name_endings(names))
        if name not in scope.catalogue.instances
        and name not in taken
        and not subject_named(scope, Kind.ENTRY, name)
        and not pending_change(scope, name)
    )
