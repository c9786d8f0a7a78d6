"""The profiles below some folders, with their names and content hashes."""

import hashlib
import os
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from lextypes.decoding import decode
from lextypes.file_names import storable
from lextypes.long_values import shortened
from lextypes.problems import Problem
from treebank.readers.schema import TABLES, leads_elsewhere, schema_file, table_file

# Raise this with any change in what is stored for a profile, so that it is read again.
_STORED_FORMAT = 3
_HASHED_EDGE_BYTES = 1 << 20
_VIRTUAL_BYTES = 1 << 20


@dataclass(frozen=True, slots=True)
class FoundProfile:
    name: str
    """Its path below its root, with forward slashes."""
    folder: Path
    path: str
    """The folder as problems name it: relative to the grammar's, if it lies in that."""
    digest: str
    """Of the tables that an import reads, and of the options below."""
    size: int
    unverified: bool = False
    """Whether to take the first results, should nobody have annotated it."""
    encoding: str | None = None


@dataclass(frozen=True, slots=True)
class ProfileSearch:
    profiles: tuple[FoundProfile, ...]
    problems: tuple[Problem, ...]


@dataclass(frozen=True, slots=True)
class _Place:
    root: Path
    folder: Path

    @property
    def name(self) -> str:
        below = self.folder.relative_to(self.root)
        return storable(below.as_posix() if below.parts else self.root.resolve().name)

    def is_called(self, names: set[str]) -> bool:
        """Whether it, or a folder that it is in, has one of the names."""
        parts = self.name.split("/")
        return parts[-1] in names or any(
            "/".join(parts[:length]) in names for length in range(1, len(parts) + 1)
        )


def find_profiles(
    folder: Path,
    roots: Sequence[Path | str],
    only: Sequence[str] = (),
    *,
    required: bool = False,
    unverified: bool = False,
    encoding: str | None = None,
) -> ProfileSearch:
    """The profiles at or below the roots, by name, each once however many names lead to it.

    Roots start from the grammar's folder. `only` is a list of names to keep to, in which a virtual
    profile stands for those it names. With `required`, a root without profiles is a problem.
    """
    problems: list[Problem] = []
    places: list[_Place] = []
    seen: set[Path] = set()
    for root in (folder / root for root in roots):
        known = Path(os.path.realpath(root)) in seen
        found = [_Place(root, path) for path in _walk(root, seen, folder, problems)]
        places += found
        if required and not found and not known:
            problems.append(_empty_root(_shown(root, folder), root))
    chosen = _choose(places, only, folder, problems)
    profiles = [
        _describe(shortened(name), place.folder, _shown(place.folder, folder), unverified, encoding)
        for name, place in sorted(_name_apart(chosen).items())
    ]
    return ProfileSearch(tuple(profiles), tuple(problems))


def _walk(root: Path, seen: set[Path], base: Path, problems: list[Problem]) -> Iterator[Path]:
    """The real and the virtual profiles at and below a folder."""
    waiting = [root]
    while waiting:
        folder = waiting.pop()
        real = Path(os.path.realpath(folder))
        try:
            if real in seen or not folder.is_dir():
                continue
            seen.add(real)
            below = [path for path in folder.iterdir() if not path.name.startswith(".")]
            # Links come last, so that a profile goes by its own name.
            waiting += sorted(below, key=lambda path: (path.is_symlink(), path), reverse=True)
            has_items = table_file(folder, "item") is not None
            if _is_virtual(folder) or (has_items and schema_file(folder)):
                yield folder
            elif has_items or table_file(folder, "result"):
                message = f"The profile has no `{'relations' if has_items else 'item'}` file."
                action = "It was left out."
                problems.append(Problem("profile-schema", _shown(folder, base), 0, message, action))
        except OSError as error:
            message = f"The folder cannot be read: {error.strerror}."
            action = "It was left out."
            problems.append(Problem("profile-file", _shown(folder, base), 0, message, action))


def _is_virtual(folder: Path) -> bool:
    return (folder / "virtual").is_file() and not leads_elsewhere(folder / "virtual")


def _choose(
    places: list[_Place], only: Sequence[str], base: Path, problems: list[Problem]
) -> list[_Place]:
    """The real profiles that are asked for, by their own name or by that of a virtual one."""
    names = {name.strip("/") for name in only}
    if absent := [name for name in only if not any(p.is_called({name.strip("/")}) for p in places)]:
        problems.append(_absent("METADATA", "PROFILES", absent))
    by_folder = {os.path.realpath(place.folder): place for place in places}
    waiting = [place for place in places if not names or place.is_called(names)]
    chosen = set(waiting)
    while waiting:
        place = waiting.pop()
        if not _is_virtual(place.folder):
            continue
        members = {name: os.path.realpath(place.folder.parent / name) for name in _members(place)}
        if absent := [name for name, path in members.items() if not schema_file(Path(path))]:
            file = _shown(place.folder / "virtual", base)
            if absent := [name for name in absent if members[name] not in by_folder]:
                problems.append(_absent(file, "The virtual profile", absent))
        for path in members.values():
            if path not in by_folder and schema_file(Path(path)):
                # The root was the virtual profile itself, and its members stand beside it.
                by_folder[path] = _Place(Path(path), Path(path))
            if path in by_folder and by_folder[path] not in chosen:
                chosen.add(by_folder[path])
                waiting.append(by_folder[path])
    return [p for p in by_folder.values() if p in chosen and not _is_virtual(p.folder)]


def _members(place: _Place) -> list[str]:
    with suppress(OSError), (place.folder / "virtual").open("rb") as file:
        lines = decode(file.read(_VIRTUAL_BYTES), "virtual").text.split("\n")
        names = [line.strip().strip('"') for line in lines]
        return [name for name in names if name and name[0] not in ";#" and len(name) < 200]
    return []


def _name_apart(places: list[_Place]) -> dict[str, _Place]:
    """Profiles of one name below different roots take on their root's name, or else a number."""
    uses = Counter(place.name for place in places)
    named: dict[str, _Place] = {}
    for place in places:
        name = place.name
        if uses[name] > 1:
            above = place.root.resolve()
            name = (
                f"{storable((above.parent if place.root == place.folder else above).name)}/{name}"
            )
        free = (f"{name}-{n}" for n in range(2, len(places) + 2) if f"{name}-{n}" not in named)
        named[next(free) if name in named else name] = place
    return named


def _describe(
    name: str, folder: Path, path: str, unverified: bool, encoding: str | None
) -> FoundProfile:
    digest = hashlib.sha256(repr((_STORED_FORMAT, unverified, encoding)).encode())
    size = 0
    for file in filter(None, [schema_file(folder), *(table_file(folder, t) for t in TABLES)]):
        # A file that cannot be read is reported when the profile is.
        with suppress(OSError), file.open("rb") as stream:
            digest.update(file.name.encode() + b"!" * leads_elsewhere(file))
            length = file.stat().st_size
            if file.stem == "edge":
                # It can be gigabytes, and a new forest comes with a new `parse` table anyway.
                digest.update(b"%d " % length + stream.read(_HASHED_EDGE_BYTES))
            else:
                digest.update(hashlib.file_digest(stream, "sha256").digest())
            size += length
    return FoundProfile(name, folder, path, digest.hexdigest(), size, unverified, encoding)


def _shown(path: Path, base: Path) -> str:
    path, base = (Path(os.path.normpath(each.absolute())) for each in (path, base))
    return storable((path.relative_to(base) if path.is_relative_to(base) else path).as_posix())


def _empty_root(shown: str, root: Path) -> Problem:
    message = "There is no profile in this folder." if root.is_dir() else "There is no such folder."
    action = "No trees were read from it. A profile is a folder with `relations` and `item` files."
    return Problem("profile-root", shown, 0, message, action, "warning")


def _absent(file: str, subject: str, names: Sequence[str]) -> Problem:
    message = f"{subject} names profiles that are not there: {', '.join(names)}."
    return Problem("profile-absent", file, 0, message, "The others were read.", "note")
