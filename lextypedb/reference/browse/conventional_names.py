"""Which of a type's conventional names to show first."""

from collections.abc import Mapping

from django.utils.translation import get_language


def names_in_order(names: Mapping[str, str]) -> list[tuple[str, str]]:
    """Each language and name: that of the interface first, then English, then the others."""
    preferred = [get_language(), "en"]

    def rank(item: tuple[str, str]) -> int:
        language = item[0].split("-")[0].lower()
        return preferred.index(language) if language in preferred else len(preferred)

    return sorted(names.items(), key=rank)
