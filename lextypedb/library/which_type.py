"""Which lexical type each word of a sentence has."""

from collections.abc import Mapping
from typing import TYPE_CHECKING

from lextypedb.library.source import Source
from lextypes.errors import NotFoundError

if TYPE_CHECKING:
    from lextypedb.library.rankings import Analysis


def which_type(source: Source, text: str, fixed: Mapping[str, str], seconds: float) -> "Analysis":
    from lextypedb.annotating.which_type.analysis import analyse
    from lextypedb.library.rankings import Analysis, fields_of

    with source.reading() as scope:
        found = analyse(scope, text, seconds=seconds)
        if not fixed:
            return Analysis(**fields_of(found))
        words = [*found.tokens, *found.multiwords]
        if missing := sorted(set(fixed) - {word.form for word in words}):
            forms = " | ".join(word.form for word in found.tokens)
            raise NotFoundError(f"{missing[0]!r} is none of the sentence's words: {forms}")
        types = {word.stretch: fixed[word.form].lower() for word in words if word.form in fixed}
        return Analysis(**fields_of(analyse(scope, text, types, seconds)))
