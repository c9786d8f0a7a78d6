from collections.abc import Sequence
from typing import Any, Literal

from django.http import HttpRequest
from ninja import Query, Router

from crosslinks.models import Dictionary
from crosslinks.queries.assessment import assessment_of
from crosslinks.queries.coverage import DictionaryCoverage, coverages, pos_shares, type_shares
from crosslinks.queries.dictionaries import (
    all_dictionaries,
    find_dictionary,
    find_pos,
    linked_grammars,
)
from crosslinks.queries.disagreements import disagreements
from crosslinks.queries.link_detail import link_detail
from crosslinks.queries.link_evidence import link_evidence
from crosslinks.queries.links import links_of_pos
from crosslinks.queries.mappings import MappingFilter, mapping_table, review_queue
from crosslinks.queries.translation import translate_pos
from crosslinks.readers.word_list import pasted_words
from lextypedb.dictionaries import schemas as out
from lextypedb.dictionaries.judging import record_verdict, verdict_document
from lextypedb.dictionaries.verdicts import all_verdicts, verdicts_on
from lextypedb.dictionaries.views.parameters import (
    checked_word,
    chosen_dictionary,
    link_key,
    named_pos,
)
from lextypedb.dictionaries.word_lists import look_up_form, look_up_forms
from lextypedb.dictionaries.worklist import api as worklist_api
from lextypedb.runtime.scope import Scope, visible_grammars
from lextypedb.web.access import is_logged_in, require, scope_for
from lextypedb.web.schemas import ListOf, Paging, Saved, token_auth
from lextypes.paging import EVERYTHING, Page, page_of
from wiki.models import Role

router = Router(tags=["dictionaries"])
router.add_router("", worklist_api.router)


@router.get("/dictionaries", response=ListOf[out.SiteDictionaryOut])
def site_dictionaries(request: HttpRequest, paging: Query[Paging]) -> object:
    """Every dictionary, with the grammars that it is linked to."""
    grammars = list(visible_grammars(is_logged_in(request)))
    listed = [{**vars(d), "grammars": linked_grammars(d, grammars)} for d in all_dictionaries()]
    return page_of(listed, paging.window)


@router.get("/grammars/{grammar}/dictionaries", response=ListOf[out.CoverageOut])
def grammar_dictionaries(request: HttpRequest, grammar: str, paging: Query[Paging]) -> object:
    """The dictionaries of the grammar's language, with coverage in both directions."""
    snapshot = scope_for(request, grammar).snapshot
    covered = coverages(snapshot, Dictionary.objects.of_language(snapshot))
    return page_of([_covered(each) for each in covered], paging.window)


@router.get("/grammars/{grammar}/dictionaries/{name}", response=out.OverviewOut)
def dictionary_overview(request: HttpRequest, grammar: str, name: str) -> object:
    """Coverage for each part of speech and each lexical type."""
    scope = scope_for(request, grammar)
    dictionary, verdicts = find_dictionary(name, scope.snapshot), all_verdicts(scope)
    return {
        **_covered(coverages(scope.snapshot, [dictionary])[0]),
        "parts_of_speech": pos_shares(scope.snapshot, dictionary, verdicts),
        "types": type_shares(scope.snapshot, dictionary, verdicts),
    }


@router.get("/grammars/{grammar}/part-of-speech", response=out.PartOfSpeechOut)
def part_of_speech(
    request: HttpRequest, grammar: str, dictionary: str, pos: str, pooled: bool = False
) -> object:
    """The types that a part of speech is linked to, and its counterparts in other dictionaries."""
    scope = scope_for(request, grammar)
    found, verdicts = named_pos(scope, dictionary, pos), all_verdicts(scope)
    return {
        "dictionary": found.dictionary.name,
        "pos": found.name,
        "description": found.description,
        "words": found.words,
        "links": links_of_pos(scope.snapshot, found, verdicts, pooled),
        "translations": translate_pos(scope.snapshot, found, verdicts),
        "credits": _credits(scope),
    }


@router.get("/grammars/{grammar}/translate", response=out.TranslationsOut)
def translate(request: HttpRequest, grammar: str, dictionary: str = "", pos: str = "") -> object:
    """A part of speech in each other dictionary, best first, with the types that carry it."""
    scope = scope_for(request, grammar)
    found = named_pos(scope, dictionary, pos) if pos else None
    translations = translate_pos(scope.snapshot, found, all_verdicts(scope)) if found else []
    return {"translations": translations, "credits": _credits(scope)}


@router.get("/grammars/{grammar}/mappings", response=out.LinksOut)
def mappings(
    request: HttpRequest,
    grammar: str,
    paging: Query[Paging],
    dictionary: str = "",
    status: Literal["", "mapped", "confirmed", "proposed", "candidate", "rejected"] = "",
    q: str = "",
    type: str = "",
    pooled: bool = False,
) -> object:
    """The mapping table. With `pooled`, that of supertypes."""
    scope = scope_for(request, grammar)
    wanted = MappingFilter(dictionary, status, q, pooled, type)
    links = mapping_table(scope.snapshot, wanted, all_verdicts(scope))
    return _credited(scope, page_of(links, paging.window))


@router.get("/grammars/{grammar}/mappings/review", response=out.LinksOut)
def links_to_review(
    request: HttpRequest,
    grammar: str,
    paging: Query[Paging],
    dictionary: str = "",
    candidates: bool = False,
) -> object:
    """The links that have no verdict, the frequent and doubtful first."""
    scope = scope_for(request, grammar)
    links = review_queue(scope.snapshot, dictionary, candidates, all_verdicts(scope))
    return _credited(scope, page_of(links, paging.window))


@router.get("/grammars/{grammar}/mappings/link", response=out.LinkDetailOut)
def link(
    request: HttpRequest,
    grammar: str,
    paging: Query[Paging],
    type: str,
    dictionary: str,
    pos: str,
    side: Literal["", "type", "pos", "cited"] = "",
) -> object:
    """One link and its shared words, or with `side` the words that one side alone has."""
    scope, key = scope_for(request, grammar), link_key(type, dictionary, pos)
    detail = link_detail(scope.snapshot, key, verdicts_on(scope, key.type))
    words = _credited(scope, page_of(detail.words(side), paging.window))
    assessment = assessment_of(scope.snapshot)
    return {
        **words,
        "link": detail.link,
        "evidence": link_evidence(assessment, key.dictionary, key.type, detail.link.pooled),
        "revision": verdict_document(scope, key).revision,
    }


@router.put("/grammars/{grammar}/mappings/link", response=Saved, auth=token_auth)
def judge_link(
    request: HttpRequest, grammar: str, type: str, dictionary: str, pos: str, body: out.VerdictIn
) -> object:
    """Confirm, reject or add a link; an empty decision withdraws the verdict. 409 on a conflict."""
    scope, key = scope_for(request, grammar), link_key(type, dictionary, pos)
    author = require(request, Role.EDITOR).username
    return record_verdict(scope, key, body.decision, body.note, author, body.base_revision)


@router.get("/grammars/{grammar}/cross-lookup", response=ListOf[out.WordReportOut])
def look_up_everywhere(
    request: HttpRequest, grammar: str, paging: Query[Paging], word: str = ""
) -> object:
    """A word in the grammar and in every dictionary, by spelling, stem or kana reading."""
    scope = scope_for(request, grammar)
    reports = look_up_form(scope, checked_word(word))
    return page_of(reports, paging.window)


@router.get("/grammars/{grammar}/word-list", response=ListOf[out.WordReportOut])
def word_list(request: HttpRequest, grammar: str, words: str = "") -> object:
    """The same for words that are separated by commas or line breaks."""
    return _word_list(scope_for(request, grammar), pasted_words(words))


@router.post("/grammars/{grammar}/word-list", response=ListOf[out.WordReportOut])
def long_word_list(request: HttpRequest, grammar: str, body: out.WordsIn) -> object:
    """The same for a list that is too long for an address. It changes nothing."""
    # JSON can spell a NUL or half a surrogate pair, and a database can hold neither.
    words = [word.encode(errors="replace").decode().replace("\0", "") for word in body.words]
    return _word_list(scope_for(request, grammar), words)


@router.get("/grammars/{grammar}/suggest", response=out.SuggestionsOut)
def suggest_types(request: HttpRequest, grammar: str, word: str = "") -> object:
    """Lexical types for a word, best first, with reasons, similar entries and a new entry."""
    from crosslinks.suggestions.suggest import suggest
    from lextypedb.dictionaries.classifier_index import kept_classifier

    scope = scope_for(request, grammar)
    return suggest(
        scope.snapshot, checked_word(word), kept_classifier, verdicts=all_verdicts(scope)
    )


@router.get("/grammars/{grammar}/missing-words", response=out.MissingWordsOut)
def words_the_grammar_lacks(
    request: HttpRequest, grammar: str, paging: Query[Paging], dictionary: str = "", pos: str = ""
) -> object:
    """A dictionary's words that no entry spells, the likeliest to be wanted first."""
    from lextypedb.dictionaries.worklist.lists import dictionary_words

    scope = scope_for(request, grammar)
    if (chosen := chosen_dictionary(scope, dictionary)) is None:
        return _credited(scope, page_of([], paging.window))
    part = find_pos(chosen, pos) if pos else None
    return _credited(scope, dictionary_words(scope, chosen, part, paging.window))


@router.get("/grammars/{grammar}/disagreements", response=out.DisagreementsOut)
def doubtful_entries(
    request: HttpRequest, grammar: str, paging: Query[Paging], type: str = ""
) -> object:
    """Entries whose word every dictionary that has it classes outside their type's mapping."""
    scope = scope_for(request, grammar)
    found = disagreements(scope.snapshot, all_verdicts(scope), type)
    return _credited(scope, page_of(found, paging.window))


def _word_list(scope: Scope, words: Sequence[str]) -> object:
    reports = look_up_forms(scope, list(map(checked_word, words)))
    return page_of(reports, EVERYTHING)


def _covered(covered: DictionaryCoverage) -> dict[str, object]:
    sides = {"of_grammar": covered.of_grammar, "of_dictionary": covered.of_dictionary}
    return {**vars(covered.dictionary), **sides}


def _credits(scope: Scope) -> list[Dictionary]:
    return Dictionary.objects.of_language(scope.snapshot)


def _credited(scope: Scope, page: Page[Any]) -> dict[str, object]:
    return {"count": page.count, "items": page.items, "credits": _credits(scope)}
