"""Every description of a snapshot in one file, so that a page need not expand the grammar.

A line is the kind and name, a tab, and the description as JSON. Clauses keep their templates and
values apart, so that one file serves every language.
"""

import gzip
import json
import zlib
from collections.abc import Callable
from dataclasses import asdict
from pathlib import Path
from typing import Any

from lextypedb.runtime.indexes import SecondaryIndex
from lextypes.aspects import Aspect
from lextypes.descriptions.frames import Argument, Clause, Description, Frame, Production
from lextypes.models import Definition, Kind, Snapshot
from lextypes.snapshot_cache import per_snapshot
from lextypes.wording import N_, Wording

_FILE = "descriptions.jsonl.gz"
_BETWEEN_REPORTS = 50


def described_names(snapshot: Snapshot) -> list[tuple[str, str]]:
    """The kind and name of each lexical type and rule."""
    rows = Definition.objects.lexical_types(snapshot) | Definition.objects.of(snapshot, Kind.RULE)
    return sorted(rows.values_list("kind", "name"))


def _build(snapshot: Snapshot, folder: Path, progress: Callable[[float], None]) -> None:
    from lextypedb.reference.descriptions.deriving import derive

    names = described_names(snapshot)
    with gzip.open(folder / _FILE, "wt", 6, encoding="utf-8", newline="\n") as file:
        for done, (kind, name) in enumerate(names):
            if not done % _BETWEEN_REPORTS:
                progress(done / len(names))
            file.write(f"{kind} {name}\t{json.dumps(_packed(derive(snapshot, kind, name)))}\n")


DESCRIPTIONS = SecondaryIndex(
    "descriptions", _build, (Aspect.GRAMMAR, Aspect.WORDS, Aspect.TREEBANK)
)


def stored(snapshot: Snapshot, kind: str, name: str) -> Description | None:
    """None if the index is not built yet, or is damaged."""
    if not DESCRIPTIONS.is_ready(snapshot):
        return None
    try:
        return _unpacked(json.loads(_lines(snapshot)[f"{kind} {name}".encode()]))
    except (OSError, ValueError, LookupError, TypeError, EOFError, zlib.error):
        return None


@per_snapshot(keep=8, key=DESCRIPTIONS.key)
def _lines(snapshot: Snapshot) -> dict[bytes, bytes]:
    lines = gzip.decompress((DESCRIPTIONS.folder(snapshot) / _FILE).read_bytes()).split(b"\n")
    return {key: value for key, _, value in (line.partition(b"\t") for line in lines)}


def _packed(description: Description) -> dict[str, Any]:
    production = description.production
    return {
        "clauses": [[each.topic, _parts(each.text), each.path] for each in description.clauses],
        "frame": asdict(description.frame),
        "production": production and asdict(production),
    }


def _parts(value: object) -> object:
    if isinstance(value, Wording):
        return [value.template, {name: _parts(each) for name, each in value.values.items()}]
    return value


def _unpacked(data: dict[str, Any]) -> Description:
    clauses = (Clause(topic, _worded(text), tuple(path)) for topic, text, path in data["clauses"])
    frame = {
        name: tuple(map(_argument, value)) if isinstance(value, list) else value
        for name, value in data["frame"].items()
    }
    rule = data["production"]
    production = rule and Production(rule["mother"], tuple(rule["daughters"]), rule["head"])
    return Description(tuple(clauses), Frame(**frame), production)  # type: ignore[arg-type]


def _argument(fields: dict[str, Any]) -> Argument:
    details = tuple(fields["details"])
    return Argument(fields["category"], fields["optional"], details, fields["is_any"])


def _worded(parts: list[Any]) -> Wording:
    template, values = parts
    inner = {
        name: _worded(each) if isinstance(each, list) else each for name, each in values.items()
    }
    return N_(template, **inner)
