"""A value that is an existing name matches that name alone. Otherwise `*` and `?` are globs."""

import fnmatch
import re
from collections.abc import Collection


def is_glob(value: str) -> bool:
    return "*" in value or "?" in value


def glob_pattern(value: str) -> re.Pattern[str]:
    """For `match`, which then tests the whole text. `[` is an ordinary character."""
    # fnmatch writes patterns that do not backtrack, however many stars there are.
    return re.compile(fnmatch.translate(value.replace("[", "[[]")))


def matching_names(value: str, names: Collection[str]) -> list[str]:
    """In the order of `names`. The caller folds the value as the names are folded."""
    if value in names:
        return [value]
    return list(filter(glob_pattern(value).match, names)) if is_glob(value) else []
