"""Where in the lexicon's files a new entry belongs."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from django.utils.translation import gettext as _

from lexicon.models import Entry
from lextypedb.developing.patches.working_copy import UnpatchableError, WorkingCopy
from lextypes.models import Snapshot
from lextypes.source import Statement

# Lexicons that are kept in order by hand, or under another collation, are not quite sorted.
_SORTED_SHARE = 0.9
_FEWEST_SORTED = 10


class Placer:
    def __init__(self, snapshot: Snapshot, copy: WorkingCopy, removed: set[str]) -> None:
        self._entries = Entry.objects.within(snapshot).filter(generic=False, error="")
        self._copy = copy
        self._removed = removed
        self._sorted_names: dict[str, list[str]] = {}

    def neighbour(self, name: str, supertypes: Sequence[str]) -> Statement:
        """The entry that a new one is to follow, in the file with most entries of its type.

        That is the one before it in the alphabet if the file is sorted, and else the type's last.
        """
        reason = _("The lexicon has no entry to put it beside.")
        for entries in (self._entries.filter(type__in=supertypes), self._entries):
            rows = sorted(entries.values_list("file", "line", "name"), reverse=True)
            rows = [row for row in rows if row[2] not in self._removed]
            for file, _count in Counter(row[0] for row in rows).most_common():
                names = self._names_if_sorted(file)
                last = next(row[2] for row in rows if row[0] == file)
                other = names[max(bisect_left(names, name) - 1, 0)] if names else last
                try:
                    entry = self._entries.get(name=other, is_first=True)
                    (statement,) = self._copy.find(other, entry.tdl[:1])
                except UnpatchableError as error:
                    reason = str(error)
                    continue
                if self._copy.file(file).statements(name):
                    message = _("%(file)s already has this name. Import the grammar again.")
                    raise UnpatchableError(message % {"file": file})
                return statement
        raise UnpatchableError(reason)

    def _names_if_sorted(self, file: str) -> list[str]:
        if file not in self._sorted_names:
            rows = self._entries.filter(file=file, is_first=True).values_list("line", "name")
            names = [name for _line, name in sorted(rows) if name not in self._removed]
            in_order = sum(one < other for one, other in pairwise(names))
            is_sorted = len(names) >= _FEWEST_SORTED and in_order >= _SORTED_SHARE * len(names)
            self._sorted_names[file] = sorted(names) if is_sorted else []
        return self._sorted_names[file]
