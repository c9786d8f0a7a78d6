"""A list of words in any form, looked up in the grammar and in every dictionary."""

import time
from collections.abc import Iterator, Sequence
from dataclasses import replace

from crosslinks.queries.cross_lookup import MOST_WORDS, WordReport, look_up_list
from lextypedb.dictionaries.verdicts import all_verdicts
from lextypedb.reference.running.morphology import analyse_forms, phrase_of
from lextypedb.runtime.scope import Scope
from lextypes.spelling import is_unspaced
from parsing.morphology.analyser import Analyses

_SECONDS = 15.0


def look_up_forms(scope: Scope, words: Sequence[str]) -> list[WordReport]:
    """As `look_up_list`. A word that the lexicon lacks also leads to those it is a form of."""
    verdicts = all_verdicts(scope)
    by_query: dict[str, list[WordReport]] = {}
    for report in look_up_list(scope.snapshot, words, verdicts):
        by_query.setdefault(report.query, []).append(report)
    absent = [query for query, own in by_query.items() if not any(each.types for each in own)]
    analyses = _analyse(scope, absent)
    bases = sorted({each.word for own in analyses.values() for each in own.found + own.unchecked})
    of_base = {
        report.query: report
        for start in range(0, len(bases), MOST_WORDS)
        for report in look_up_list(scope.snapshot, bases[start : start + MOST_WORDS], verdicts)
        if report.match == "spelling"
    }
    for query, own in analyses.items():
        if made := list(_as_forms(query, own, of_base)):
            by_query[query] = [each for each in by_query[query] if each.match != "none"] + made
    return [report for own in by_query.values() for report in own]


def _analyse(scope: Scope, forms: Sequence[str]) -> dict[str, Analyses]:
    """Without spaces, an inflected word is written together with its endings: 読んだ."""
    deadline = time.thread_time() + _SECONDS
    analyses = analyse_forms(scope.snapshot, forms, _SECONDS)
    for form, own in analyses.items():
        if is_unspaced(form) and own == Analyses() and (left := deadline - time.thread_time()) > 0:
            pieces = phrase_of(scope.snapshot, form, left)
            if pieces and pieces[0].is_inflected:
                analyses[form] = pieces[0].analyses
    return analyses


def _as_forms(query: str, own: Analyses, of_base: dict[str, WordReport]) -> Iterator[WordReport]:
    for word in dict.fromkeys(each.word for each in own.found if each.word in of_base):
        found = [each for each in own.found if each.word == word]
        entries = {each.entry for each in found}
        types = [use for use in of_base[word].types if not entries.isdisjoint(use.entries)]
        yield replace(of_base[word], query=query, match="form", types=types, rules=found[0].rules)
    unchecked = {each.word for each in own.unchecked} - {each.word for each in own.found}
    for word in sorted(unchecked & of_base.keys()):
        yield replace(of_base[word], query=query, match="unchecked")
