"""The form in which a profile goes from the process that reads it to the one that stores it."""

from dataclasses import dataclass

from lextypes.problems import Problem
from treebank.profile_counts import ProfileCounts

ITEM_FIELDS = (
    "number",
    "text",
    "translation",
    "comment",
    "wf",
    "readings",
    "status",
    "annotator",
    "date",
    "results",
    "decisions",
)


@dataclass(frozen=True, slots=True)
class PackedProfile:
    digest: str
    counts: ProfileCounts
    rows: list[tuple[object, ...]]
    """The `ITEM_FIELDS` of each item, in the profile's order."""
    columns: bytes
    contests: list[tuple[str, str, bool, int]]
    """Each `treebank.contests.Contest` with its count."""
    problems: tuple[Problem, ...]
    """Their files are named as in the profile's folder, as it may be met again under any name."""
