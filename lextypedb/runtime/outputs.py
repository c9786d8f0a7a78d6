"""Keeping a path that the user gave for output off the files of the home and of the grammars."""

import os
from collections.abc import Iterator
from fnmatch import fnmatch
from pathlib import Path

from django.conf import settings

from lextypes.errors import LextypedbError
from lextypes.models import Snapshot, SourceFile

# Anything else in the data folder is the user's, such as a backup.
_HOME_NAMES = (
    *("lextypedb.sqlite3*", "secret.*", "before-upgrade-*", "before-restore-*"),
    *("clones", "indexes", "kernel", "locks"),
)
# What a grammar's folder has besides the TDL that an import stores.
_GRAMMAR_NAMES = (
    *("*.tdl", "*.lsp", "*.lisp", "*.rpp", "*.vpm", "*.smi", "*.mtr", "*.mem", "*.set", "*.tab"),
    *("*.hds", "*.rev", "*.fld", "*.dfn", "metadata", "script", "readme*", "licen[cs]e*"),
)


def check_output(path: Path) -> None:
    """Raises LextypedbError if writing this file or folder would harm the home or a grammar.

    Every command calls it before it writes to a path that the user gave. Links are followed.
    """
    real = Path(os.path.realpath(path))
    if _is_of_home(real):
        raise LextypedbError(
            f"{path} is part of lextypedb's own data in {settings.DATA_HOME}. "
            "Nothing was written; give another path."
        )
    for snapshot in Snapshot.objects.published():
        if _is_of_grammar(real, snapshot):
            raise LextypedbError(
                f"{path} is one of the grammar's own files ({snapshot.grammar_id}). "
                "Nothing was written; give another path."
            )


def _is_of_home(path: Path) -> bool:
    home = Path(settings.DATA_HOME)
    for place in (path, *path.parents):
        if _is_named(place, _HOME_NAMES) and _is_same(place.parent, home):
            return True
    # The database may be a link to another disk, or the path a hard link to it.
    own = [each for name in _HOME_NAMES for each in home.glob(name)]
    return _is_same(path, home) or any(_is_within(path, each) for each in own)


def _is_of_grammar(path: Path, snapshot: Snapshot) -> bool:
    """Whether it is one of the grammar's sources. Other files in its folder may be replaced."""
    folder = Path(snapshot.folder)
    if not path.exists():
        return False
    roots = [folder, *_other_places(snapshot)]
    if any(_is_same(path, root) for root in roots):
        return True
    if any(_is_within(path, root) for root in roots):
        profile = path if path.is_dir() else path.parent
        is_in_profile = any((profile / name).exists() for name in ("relations", "Relations"))
        if is_in_profile or _is_named(path, _GRAMMAR_NAMES):
            return True
    sources = SourceFile.objects.filter(snapshot=snapshot).values_list("path", flat=True)
    return any(_is_same(path, folder / each) for each in (snapshot.entry_point, *sources))


def _other_places(snapshot: Snapshot) -> Iterator[Path]:
    """The treebanks and the LexDB dump, which may lie outside the grammar's folder."""
    arguments = snapshot.arguments
    places = [*arguments.get("treebanks", ()), *snapshot.metadata.get("tsdb_roots", ())]
    return (Path(snapshot.folder, each) for each in (*places, arguments.get("lexdb")) if each)


def _is_named(path: Path, patterns: tuple[str, ...]) -> bool:
    return any(fnmatch(path.name.lower(), pattern) for pattern in patterns)


def _is_within(path: Path, folder: Path) -> bool:
    return any(_is_same(place, folder) for place in (path, *path.parents))


def _is_same(one: Path, other: Path) -> bool:
    """By identity and not by name, which sees through hard links and case on macOS."""
    try:
        return one.samefile(other)
    except OSError:
        return False
