"""What `tree`, `preference` and `decision` say about each parse."""

from collections import defaultdict
from dataclasses import dataclass, field

from treebank.items import MANUAL_STATES, Decision
from treebank.readers.schema import unescape
from treebank.readers.tables import ProfileTables

LEXICAL_DECISIONS = (2, 7)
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


def read_decisions(tables: ProfileTables) -> dict[int, list[Decision]]:
    """Each parse's latest decisions: the annotator's own, and the lexical ones that follow.

    The full-forest treebanker writes version -1 here whatever `tree` has, so that the latest
    version is that of this table.
    """
    manual = {str(state) for state in MANUAL_STATES}
    lexical = {str(kind) for kind in LEXICAL_DECISIONS}
    versions: dict[int, dict[int, list[Decision]]] = defaultdict(lambda: defaultdict(list))
    keys = ("parse-id", "d-state", "d-type", "d-key", "d-start", "d-end")
    for row in tables.rows("decision", keys, ("t-version", "d-value")):
        if row[1] not in manual and row[2] not in lexical:
            continue
        parse, state, kind, key, start, end, version, value = row
        try:
            decision = Decision(
                int(state), int(kind), unescape(key), unescape(value), int(start), int(end)
            )
            versions[int(parse)][int(version or 1)].append(decision)
        except ValueError:
            message = "A state, type, position or id of the decision is not a whole number."
            tables.report("profile-row", message, "The row was left out.")
    return {parse_id: found[max(found)] for parse_id, found in versions.items()}
