"""Picking a few rows out of a large table, without splitting the others into fields."""

import re
from collections.abc import Mapping, Sequence

Row = tuple[str, ...]

_ALL_BUT_SEPARATORS = bytes(set(range(256)).difference(b"@\n"))


class Sieve:
    """Keeps the rows that have, in any of some columns, one of the values listed for it."""

    def __init__(self, columns: Sequence[str], wanted: Mapping[str, Sequence[str]]) -> None:
        self._separators = b"@" * (len(columns) - 1) + b"\n"
        test = "(?!)"
        for column in reversed(columns[: max(map(columns.index, wanted)) + 1]):
            values = "|".join(map(re.escape, wanted.get(column, ())))
            test = rf"(?:(?:{values})[@\n]|[^@]*+@{test})" if values else f"[^@]*+@{test}"
        self._row = re.compile(rf"\n(?={test}){'([^@]*+)@' * (len(columns) - 1)}(.*)()")

    def rows(self, data: bytes, text: str) -> list[Row] | None:
        """The fields of each, and an empty one; None unless each line of the block is a row."""
        found = data.translate(None, _ALL_BUT_SEPARATORS)
        expected = self._separators * (len(found) // len(self._separators))
        if found != expected or not data.endswith(b"\n") or b"\r" in data:
            return None
        return self._row.findall("\n" + text)
