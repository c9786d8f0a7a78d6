"""Words in any form, looked up in the grammar and in every dictionary."""

import time
from collections.abc import Iterator, Sequence
from dataclasses import replace

from crosslinks.queries.cross_lookup import (
    MOST_WORDS,
    Phrasal,
    WordReport,
    cross_lookup,
    look_up_list,
)
from crosslinks.verdicts import Verdicts
from lexicon.models import Entry
from lextypedb.dictionaries.verdicts import all_verdicts
from lextypedb.reference.browse.phrases import look_up_phrase
from lextypedb.reference.running.morphology import analyse_forms, phrase_of
from lextypedb.runtime.scope import Scope
from lextypes.spelling import fold_word, is_unspaced
from parsing.morphology.analyser import Analyses

_SECONDS = 15.0


def look_up_form(scope: Scope, word: str) -> list[WordReport]:
    """As `cross_lookup`, with the words that it is a form of before those that are read so."""
    word, verdicts, deadline = word.strip(), all_verdicts(scope), time.thread_time() + _SECONDS
    if not word:
        return []
    reports = cross_lookup(scope.snapshot, word, verdicts, _phrasal(scope, [word], deadline))
    forms = _stems(scope, [word], verdicts, deadline).get(word, [])
    reports += [each for each in forms if fold_word(each.word) != fold_word(word)]
    return sorted(reports, key=lambda report: report.match == "reading")


def look_up_forms(scope: Scope, words: Sequence[str]) -> list[WordReport]:
    """As `look_up_list`. A word that the lexicon lacks also leads to those it is a form of."""
    verdicts, deadline = all_verdicts(scope), time.thread_time() + _SECONDS
    phrasal = _phrasal(scope, words[:MOST_WORDS], deadline - _SECONDS / 2)
    by_query: dict[str, list[WordReport]] = {}
    for report in look_up_list(scope.snapshot, words, verdicts, phrasal):
        by_query.setdefault(report.query, []).append(report)
    absent = [query for query, own in by_query.items() if not any(each.types for each in own)]
    for query, made in _stems(scope, absent, verdicts, deadline).items():
        if made:
            by_query[query] = [each for each in by_query[query] if each.match != "none"] + made
    return [report for own in by_query.values() for report in own]


def _phrasal(scope: Scope, queries: Sequence[str], deadline: float) -> Phrasal:
    """For each query such as `give up`, the entries of one word that select all the others."""
    names = {
        fold_word(query.strip()): {
            analysis.entry
            for word in look_up_phrase(scope, query)
            if word.selects and word.selects_all
            for analysis in word.analyses
        }
        for query in queries
        if len(query.split()) > 1 and time.thread_time() < deadline
    }
    entries = Entry.objects.of(scope.snapshot)
    return {key: list(entries.filter(name__in=own)) for key, own in names.items() if own}


def _stems(
    scope: Scope, forms: Sequence[str], verdicts: Verdicts, deadline: float
) -> dict[str, list[WordReport]]:
    """For each form, the reports on the words that the grammar's rules make it from."""
    analyses = _analyse(scope, forms, deadline)
    bases = sorted({each.word for own in analyses.values() for each in own.found + own.unchecked})
    of_base = {
        report.query: report
        for start in range(0, len(bases), MOST_WORDS)
        for report in look_up_list(scope.snapshot, bases[start : start + MOST_WORDS], verdicts)
        if report.match == "spelling"
    }
    return {form: list(_as_forms(form, own, of_base)) for form, own in analyses.items()}


def _analyse(scope: Scope, forms: Sequence[str], deadline: float) -> dict[str, Analyses]:
    """Without spaces, an inflected word is written together with its endings: 読んだ."""
    analyses = analyse_forms(scope.snapshot, forms, max(0, deadline - time.thread_time()))
    for form, own in analyses.items():
        is_unknown = not own.found and not own.unchecked
        if is_unspaced(form) and is_unknown and (left := deadline - time.thread_time()) > 0:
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
