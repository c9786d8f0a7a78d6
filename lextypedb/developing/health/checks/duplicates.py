"""Entries that the lexicon has twice."""

from collections.abc import Iterator
from dataclasses import replace

from django.utils.translation import gettext_lazy as _

from lexicon.models import Entry
from lextypedb.developing.health.checks.overlap import first_difference
from lextypedb.developing.health.examination import Examination
from lextypedb.developing.health.findings import Finding, check
from lextypes.models import Kind


@check(
    "duplicate-entry",
    "warning",
    _("Duplicate entries"),
    _(
        "These entries have the same type and the same expanded structure. Each one multiplies "
        "the readings of every sentence with the word. Keep the one that the treebank uses."
    ),
    _("%(names)s are the same entry under different names."),
)
def duplicate_entries(grammar: Examination) -> Iterator[Finding]:
    for twins in grammar.twins:
        yield from (_finding(group) for group in twins.groups if len(group) > 1)


@check(
    "similar-entry",
    "note",
    _("Nearly duplicate entries"),
    _("These entries have the same word, type and predicate. See whether the difference is meant."),
    _("%(names)s have the same word, type and predicate. They first differ at %(path)s."),
)
def similar_entries(grammar: Examination) -> Iterator[Finding]:
    for twins in grammar.twins:
        if len(twins.groups) > 1:
            finding = _finding([group[0] for group in twins.groups])
            yield replace(finding, values={"path": first_difference(twins.structures)})


def _finding(entries: list[Entry]) -> Finding:
    names, tokens = [each.name for each in entries], sum(each.tokens for each in entries)
    return Finding(names, Kind.ENTRY, tokens, words=[entries[0].word])
