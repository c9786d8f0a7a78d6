"""Picking a few rows out of a large table, without splitting the others into fields.

Most rows of `decision` and `edge` are not needed, and splitting them would take most of an import.
One regular expression finds the others. With the columns `id state type`, to pick `id` and `type`
where `state` is 1 or `type` is 7 turns `5@1@2`, `6@3@2` and `8@3@7` into ("5", "2") and ("8", "7").
"""

import re
from collections.abc import Mapping, Sequence
from operator import itemgetter

Row = tuple[str, ...]

_ALL_BUT_SEPARATORS = bytes(set(range(256)).difference(b"@\n"))


class Sieve:
    """Keeps the rows that have, in any of some columns, one of the values listed for it."""

    def __init__(
        self, columns: Sequence[str], picked: Sequence[str], wanted: Mapping[str, Sequence[str]]
    ) -> None:
        self._separators = b"@" * (len(columns) - 1) + b"\n"
        # The test is built from the last wanted column back to the first. At each column it says
        # "a wanted value stands here, or skip the field and test on", and past the last it fails.
        test = "(?!)"
        for column in reversed(columns[: max(map(columns.index, wanted)) + 1]):
            values = "|".join(map(re.escape, wanted.get(column, ())))
            test = rf"(?:(?:{values})[@\n]|[^@]*+@{test})" if values else f"[^@]*+@{test}"
        # Then the row is matched up to its last picked field, with a group for each picked one.
        # A column that this profile's schema lacks gets an empty group.
        fields = [*["[^@]*+"] * (len(columns) - 1), ".*"]
        places = sorted(columns.index(name) for name in picked if name in columns)
        for place in places:
            fields[place] = f"({fields[place]})"
        absent = [name for name in picked if name not in columns]
        row = "@".join(fields[: places[-1] + 1]) + "()" * len(absent)
        self._row = re.compile(rf"\n(?={test}){row}")
        # The groups are in the table's order, and the caller wants them in that of `picked`.
        groups = [*(columns[place] for place in places), *absent]
        self._reorder = None if groups == list(picked) else itemgetter(*map(groups.index, picked))

    def rows(self, data: bytes, text: str) -> list[Row] | None:
        """The picked fields of each; None unless each line of the block is a whole row."""
        # With all but `@` and line ends deleted, whole rows of three columns leave `@@\n@@\n...`.
        # The expression relies on that: a row with too few fields would run on into the next.
        found = data.translate(None, _ALL_BUT_SEPARATORS)
        expected = self._separators * (len(found) // len(self._separators))
        if found != expected or not data.endswith(b"\n") or b"\r" in data:
            return None
        rows = self._row.findall("\n" + text)
        return list(map(self._reorder, rows)) if self._reorder else rows
