"""Telling a full-forest profile from an ordinary one, and which of its parses found anything.

For the full-forest treebanker (FFTB) the parser stores a packed forest in `edge` and unpacks
nothing. So `readings` stays 0 until the annotator accepts a tree, and then becomes 1.
"""

from collections.abc import Mapping
from dataclasses import dataclass

from treebank.readers.annotations import Annotation
from treebank.readers.tables import ProfileTables

_FOREST_PROTOCOL = "2"
_ROOT_EDGE = "4"


@dataclass(frozen=True, slots=True)
class Forest:
    parsed: frozenset[int] | None
    """The parses that have a root edge. None if `edge` was emptied, wholly or in part."""
    is_guessed: bool = False
    """Whether only the annotations show that there was a forest."""


def read_forest(
    tables: ProfileTables, readings: Mapping[int, int], annotations: Mapping[int, Annotation]
) -> Forest | None:
    """None for an ordinary profile. `readings` are those that `parse` records, by parse."""
    if any(count > 1 for count in readings.values()):
        return None
    earlier = len(list(tables.problems))
    if roots := _parses_with_roots(tables):
        is_damaged = any(each.severity == "error" for each in list(tables.problems)[earlier:])
        has_all = all(parse in roots for parse, count in readings.items() if count > 0)
        return Forest(roots if has_all and not is_damaged else None)
    if _has_forest_protocol(tables):
        return Forest(None)
    # [incr tsdb()] gives a row in `tree` only to a parse with readings; FFTB gives one to any.
    judged = {parse for parse, each in annotations.items() if each.active is not None}
    if any(readings.get(parse) == 0 for parse in judged) and all(
        parse in judged for parse, count in readings.items() if count > 0
    ):
        return Forest(None, is_guessed=True)
    return None


def _parses_with_roots(tables: ProfileTables) -> frozenset[int]:
    """The table can be gigabytes, so only its root edges are ever split into fields."""
    names = ("parse-id", "e-type")
    if not set(names) <= set(tables.schema.get("edge", ())):
        return frozenset()
    blocks = tables.select("edge", names, (), {"e-type": (_ROOT_EDGE,)}, names)
    return frozenset(int(parse) for rows in blocks for parse, _type in rows)


def _has_forest_protocol(tables: ProfileTables) -> bool:
    if "protocol" not in tables.schema.get("run", ()):
        return False
    rows = tables.rows("run", ["protocol"], ["run-id"])
    return any(protocol == _FOREST_PROTOCOL for protocol, _run in rows)
