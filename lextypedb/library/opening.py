"""The ways to a `Grammar`."""

import os

from lextypedb.library.grammar import Grammar
from lextypedb.library.home import Folder, Home
from lextypedb.library.source import Source
from lextypes.errors import NotFoundError


def open(name: str, home: Folder | None = None, snapshot: int | None = None) -> Grammar:
    """An imported grammar, at its current snapshot or at the one with that number.

    `home` is the data folder: by default the one that the commands use. Raises NotFoundError.
    """
    if isinstance(name, os.PathLike) or "/" in name:
        raise NotFoundError(
            f"{name} is a path, and open takes the name of an imported grammar. "
            "Give the path to lextypedb.import_grammar."
        )
    place = Home(home)
    if not place.prepare():
        raise NotFoundError(
            f"There is no grammar named “{name}”: nothing has been imported into {place.path}. "
            "Add one with lextypedb.import_grammar(FOLDER), or give another home."
        )
    from lextypedb.runtime.scope import find_scope

    reference = name if snapshot is None else f"{name.partition('@')[0]}@{snapshot}"
    with place.active():
        return Grammar(Source(place, find_scope(reference)))


def grammars(home: Folder | None = None) -> list[Grammar]:
    """All the imported grammars, by name, each at its current snapshot."""
    place = Home(home)
    if not place.prepare():
        return []
    from lextypedb.runtime.scope import Scope, visible_grammars

    with place.active():
        found = list(visible_grammars(logged_in=True))
    return [Grammar(Source(place, Scope(each, each.current))) for each in found if each.current]
