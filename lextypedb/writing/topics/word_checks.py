"""Hold the words that a topic lists against the lexicon."""

from dataclasses import dataclass
from typing import Literal

from lexicon.models import Entry
from lextypedb.writing.topics.membership import meets
from lextypedb.writing.topics.path_values import value_at
from lextypedb.writing.topics.remembered import remembered
from lextypedb.writing.topics.selection import parse_checks
from lextypes.models import Snapshot
from lextypes.spelling import fold_word

Verdict = Literal["marked", "partly", "unmarked", "missing"]


@dataclass(frozen=True, slots=True)
class CheckedEntry:
    name: str
    type: str
    value: str
    marked: bool


@dataclass(frozen=True, slots=True)
class CheckedWord:
    word: str
    group: str
    path: str
    expected: tuple[str, ...]
    verdict: Verdict
    """Whether all of its entries have an expected value, some, or none; or it has no entry."""
    entries: list[CheckedEntry]


@remembered
def check_words(snapshot: Snapshot, checks: str) -> list[CheckedWord]:
    checked = []
    for check in parse_checks(checks):
        path = check.expected.path
        rows = Entry.objects.of(snapshot).filter(key__in=map(fold_word, check.words))
        spelled: dict[str, list[CheckedEntry]] = {}
        for row in sorted(rows, key=lambda row: row.name):
            # An entry may add constraints of its own to those of its type.
            value = value_at(snapshot, row, path)
            entry = CheckedEntry(row.name, row.type, value, meets(snapshot, value, check.expected))
            spelled.setdefault(row.key, []).append(entry)
        for word in check.words:
            entries = spelled.get(fold_word(word), [])
            checked.append(
                CheckedWord(
                    word, check.heading, path, check.expected.values, _verdict(entries), entries
                )
            )
    return checked


def _verdict(entries: list[CheckedEntry]) -> Verdict:
    marks = {entry.marked for entry in entries}
    if len(marks) != 1:
        return "partly" if marks else "missing"
    return "marked" if True in marks else "unmarked"
