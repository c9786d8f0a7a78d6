"""The feature paths that count as orthography and semantics when lexical types are compared."""

import re
from collections.abc import Iterable

from django.utils.translation import gettext as _

from lexicon.entries import key_relations
from lextypes.errors import QueryError
from lextypes.expansion import type_system_of
from lextypes.models import Snapshot
from lextypes.structures.nodes import Path
from lextypes.structures.paths import parse_path

METADATA_KEY = "IGNORED_PATHS"


def usual_paths(snapshot: Snapshot) -> tuple[Path, ...]:
    """Returns the paths that METADATA names, or else orthography, content and key relation."""
    if written := _paths_in([snapshot.metadata["fields"].get(METADATA_KEY, "")]):
        return written
    settings = snapshot.settings
    key_relation = next(filter(None, key_relations(settings)))
    return tuple(filter(None, (settings.orth_path, settings.content_path, key_relation)))


def chosen_paths(snapshot: Snapshot, texts: Iterable[str]) -> tuple[Path, ...]:
    """The paths in the texts, or else the usual ones. QueryError for a feature that is unknown."""
    usual, paths = usual_paths(snapshot), _paths_in(texts)
    for path in (path for path in paths if path not in usual):
        for feature in path:
            if feature not in type_system_of(snapshot).features.bearer:
                raise QueryError(
                    _("The grammar has no feature %(name)s. Write paths like SYNSEM.LOCAL.CONT.")
                    % {"name": feature}
                )
    return paths or usual


def _paths_in(texts: Iterable[str]) -> tuple[Path, ...]:
    written = re.findall(r"[^\s,\[\]\"']+", " ".join(texts))
    return tuple(dict.fromkeys(filter(None, map(parse_path, written))))
