"""Changes in what only running a grammar reads: irregular forms, other files, and settings."""

from collections import defaultdict
from dataclasses import asdict, dataclass

from lextypedb.reference.running.availability import can_run
from lextypedb.reference.running.sources import sources_of
from lextypes.models import Snapshot, SourceFile
from parsing.morphology.irregulars import irregular_forms


@dataclass(frozen=True, slots=True)
class IrregularChange:
    change: str
    """`added`, `removed` or `changed`."""
    stem: str
    rule: str
    before: list[str]
    after: list[str]


@dataclass(frozen=True, slots=True)
class FileChange:
    change: str
    name: str


@dataclass(frozen=True, slots=True)
class SettingChange:
    change: str
    name: str
    """Its key in an ACE config, or a letter set."""
    before: str
    after: str


def irregular_changes(before: Snapshot, after: Snapshot) -> list[IrregularChange]:
    """For each stem and rule whose forms differ. Order, case and comments are no change."""
    if not _are_comparable(before, after):
        return []
    old, new = _irregular(before), _irregular(after)
    return [
        IrregularChange(_change(old[key], new[key]), *key, sorted(old[key]), sorted(new[key]))
        for key in sorted({*old, *new})
        if old[key] != new[key]
    ]


def file_changes(before: Snapshot, after: Snapshot) -> list[FileChange]:
    """The REPP modules, VPM and tagger model that differ."""
    if not _are_comparable(before, after):
        return []
    old, new = _digests(before), _digests(after)
    return [
        FileChange(_change(old.get(name), new.get(name)), name)
        for name in sorted({*old, *new})
        if old.get(name) != new.get(name)
    ]


def setting_changes(before: Snapshot, after: Snapshot) -> list[SettingChange]:
    if not _are_comparable(before, after):
        return []
    old, new = _settings(before), _settings(after)
    return [
        SettingChange(_change(old[name], new[name]), name, old[name], new[name])
        for name in sorted({*old, *new})
        if old[name] != new[name]
    ]


def _are_comparable(before: Snapshot, after: Snapshot) -> bool:
    """False if version 0.1.0 made either: it kept none of these files."""
    return can_run(before) and can_run(after)


def _change(before: object, after: object) -> str:
    return "changed" if before and after else "removed" if before else "added"


def _irregular(snapshot: Snapshot) -> defaultdict[tuple[str, str], set[str]]:
    forms = defaultdict(set)
    for each in irregular_forms(sources_of(snapshot)):
        forms[each.stem.lower(), each.rule].add(each.form.lower())
    return forms


def _digests(snapshot: Snapshot) -> dict[str, str]:
    running = snapshot.settings.running
    names = set(running.files) - set(running.irregular_forms)
    files = SourceFile.objects.filter(snapshot=snapshot, path__in=names)
    return dict(files.values_list("path", "blob"))


def _settings(snapshot: Snapshot) -> defaultdict[str, str]:
    values = asdict(snapshot.settings)
    values |= values.pop("running")
    # These follow from the modules, whose own changes are listed.
    del values["preprocessor_parts"]
    letters = {f"letter-set {name}": own for name, own in values.pop("letter_sets")}
    written = {name.replace("_", "-"): _written(value) for name, value in values.items()}
    return defaultdict(str, written | letters)


def _written(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return " ".join(map(_written, value)) if isinstance(value, tuple) else str(value)
