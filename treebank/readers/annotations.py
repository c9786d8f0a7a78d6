"""What `tree`, `preference` and `decision` say about each parse."""

from collections import defaultdict
from dataclasses import dataclass, field
from itertools import groupby
from operator import itemgetter

from lextypes.limits import PROFILE_DECISIONS
from treebank.readers.schema import unescape
from treebank.readers.tables import ProfileTables

DecisionRow = tuple[str, str, str, str, str, str]
"""The fields of a `Decision` as the table has them. They are too many to be objects."""

CHOSEN_STATES = ("1", "3")
REJECTED_STATES = ("2", "4")
MANUAL_STATES = ("1", "2")
"""The `d-state`s of what the annotator decided; 3 and 4 follow from those by inference."""
LEXICAL_KINDS = ("2", "7")
"""The `d-type`s of a lexical type, and of a chain of unary rules that may end in one."""
_NO_VERSION = -(2**63)


@dataclass(slots=True)
class Annotation:
    """The latest version of the annotation of one parse."""

    version: int = _NO_VERSION
    active: int | None = None
    """How many trees were accepted: 0 for rejected, -1 for unannotated, None if nothing says."""
    author: str = ""
    date: str = ""
    preferred: list[int] = field(default_factory=list)
    preference_line: int = 0

    @property
    def accepted(self) -> list[int]:
        return [] if self.active in (0, -1) else self.preferred


def read_annotations(tables: ProfileTables) -> dict[int, Annotation]:
    """The latest annotation of each parse that has one."""
    latest: dict[int, Annotation] = {}

    def current(parse: str, version: str) -> Annotation | None:
        parse_id = tables.identifier(parse, "parse-id")
        if parse_id is None:
            return None
        number = tables.number(version, "t-version", 1)
        if parse_id not in latest or latest[parse_id].version < number:
            latest[parse_id] = Annotation(number)
        return latest[parse_id] if latest[parse_id].version == number else None

    columns = ("t-version", "t-active", "t-author", "t-start", "t-end")
    for parse, version, active, author, start, end in tables.rows("tree", ["parse-id"], columns):
        if annotation := current(parse, version):
            annotation.active = tables.number(active, "t-active", 1)
            annotation.author, annotation.date = unescape(author), unescape(end or start)
    keys = ("parse-id", "result-id")
    for parse, result, version in tables.rows("preference", keys, ["t-version"]):
        result_id = tables.identifier(result, "result-id")
        if result_id is not None and (annotation := current(parse, version)):
            annotation.preferred.append(result_id)
            annotation.preference_line = tables.line
    return latest


def read_decisions(tables: ProfileTables) -> dict[int, list[DecisionRow]]:
    """Each parse's latest decisions: the annotator's own, and the lexical ones that follow.

    The full-forest treebanker writes version -1 here whatever `tree` has, so that the latest
    version is that of this table.
    """
    groups: dict[tuple[str, str], list[DecisionRow]] = defaultdict(list)
    names = ("parse-id", "t-version", "d-state", "d-type", "d-key", "d-value", "d-start", "d-end")
    wanted = {"d-type": LEXICAL_KINDS, "d-state": MANUAL_STATES}
    numbers = [name for name in names if name not in ("d-key", "d-value")]
    kept = 0
    for rows in tables.select("decision", names, ("t-version", "d-value"), wanted, numbers):
        if kept >= PROFILE_DECISIONS:
            limit = f"the limit of {PROFILE_DECISIONS:,} decisions"
            tables.give_up("profile-limit", f"The table is past {limit}.")
            break
        kept += len(rows)
        for parse_and_version, run in groupby(rows, itemgetter(0, 1)):
            groups[parse_and_version] += map(itemgetter(slice(2, None)), run)
    in_order = sorted(groups.items(), key=lambda group: int(group[0][1] or 1))
    return {int(parse): rows for (parse, _version), rows in in_order}
