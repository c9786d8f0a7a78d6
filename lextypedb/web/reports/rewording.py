"""A stored English report, in the reader's language.

The database and the indexes keep reports as finished sentences, and so did earlier versions. Each
is therefore recognised by its wording. The first wording that fits is taken, so a narrow one must
stand before a wider one. A report that fits none stays English.
"""

import re
from functools import cache

from django.utils.translation import get_language, gettext

from lextypedb.web.reports import clashes, files, grammar, tables
from lextypes.translating import translated
from lextypes.wording import N_, Wording

WORDINGS = (*clashes.WORDINGS, *grammar.WORDINGS, *files.WORDINGS, *tables.WORDINGS)
_LONGEST = 2_000
_DEEPEST = 4
_ONE_WORD = {"name", "origin", "count", "path"}


def reworded(report: str, depth: int = 0) -> str:
    """A `Wording` needs no recognising, but the cause in it may be a stored report."""
    wording = report if isinstance(report, Wording) else None
    if get_language() == "en" or depth > _DEEPEST or not (wording := wording or recognised(report)):
        return report
    values = {
        name: reworded(value, depth + 1)
        if name == "cause" and isinstance(value, str)
        else translated(value)
        for name, value in wording.values.items()
    }
    return gettext(wording.template) % values


def recognised(report: str) -> Wording | None:
    if len(report) <= _LONGEST:
        for template, pattern in _patterns():
            if found := pattern.match(report):
                return N_(template, **found.groupdict())
    return None


@cache
def _patterns() -> list[tuple[str, re.Pattern[str]]]:
    return [(template, _pattern(template)) for template in WORDINGS]


def _pattern(template: str) -> re.Pattern[str]:
    """A value ends where the next fixed words first occur, so matching never backtracks."""
    fixed = [re.escape(each) for each in re.split(r"%\(\w+\)s", template)]
    fixed[-1] += r"\Z"
    pattern = fixed[0]
    for key, after in zip(re.findall(r"%\((\w+)\)s", template), fixed[1:], strict=True):
        value = r"\S+?" if key in _ONE_WORD else ".+?"
        pattern += f"(?>(?P<{key}>{value}){after})"
    return re.compile(pattern, re.DOTALL)
