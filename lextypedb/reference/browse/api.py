"""The JSON twins of the pages that show what was imported."""

from collections.abc import Callable
from typing import Any, Literal

from django.http import HttpRequest
from ninja import Field, Query, Router, Schema

from lexicon.confusions import confusable_with
from lextypedb.reference.browse import lists, sources, usage
from lextypedb.reference.browse import schemas as out
from lextypedb.reference.browse.answers import about_subject, about_word
from lextypedb.reference.browse.names import find_subject
from lextypedb.reference.browse.problems import problems_of
from lextypedb.runtime.scope import visible_grammars
from lextypedb.web.access import is_logged_in, scope_for
from lextypedb.web.areas import all_areas
from lextypedb.web.schemas import ListOf, Paging
from lextypedb.web.scope import KIND_OF_PATH, PATH_OF_KIND
from lextypes.models import Kind
from lextypes.paging import page_of

router = Router(tags=["grammars"])
G = "/grammars/{grammar}"


class Filters(Schema):
    q: str = ""
    head: str = ""
    status: str = ""
    sort: str = "name"


class OtherType(Schema):
    type: str = Field("", alias="with")


@router.get("/grammars", response=ListOf[out.GrammarOut])
def grammars(request: HttpRequest, paging: Query[Paging]) -> Any:
    visible = sorted(visible_grammars(is_logged_in(request)), key=str)
    rows = [out.GrammarOut.of(each.current, each.private) for each in visible if each.current]
    return page_of(rows, paging.window)


@router.get(G, response=out.GrammarOut)
def grammar(request: HttpRequest, grammar: str) -> Any:
    scope = scope_for(request, grammar)
    return out.GrammarOut.of(scope.snapshot, scope.grammar.private)


@router.get(f"{G}/problems", response=ListOf[out.ProblemOut])
def problems(request: HttpRequest, grammar: str, paging: Query[Paging], code: str = "") -> Any:
    return problems_of(scope_for(request, grammar), paging.window, code)


@router.get(f"{G}/lookup", response=out.LookupOut)
def lookup(request: HttpRequest, grammar: str, word: str = "") -> Any:
    """The lexical types of a word, in any form, and the ways in which the grammar makes it."""
    return about_word(scope_for(request, grammar), word)


def _list_route(listed: str) -> Callable[..., Any]:
    def view(request: HttpRequest, grammar: str, paging: Query[Paging], by: Query[Filters]) -> Any:
        query = lists.ListQuery(**by.dict())
        return lists.definitions(scope_for(request, grammar), listed, query, paging.window)

    return view


def _subject_route(kind: str) -> Callable[..., Any]:
    def view(request: HttpRequest, grammar: str, name: str) -> Any:
        scope = scope_for(request, grammar)
        subject = find_subject(scope, kind, name)
        about = about_subject(scope, subject)
        for area in all_areas():
            about.update(area.json_keys(scope, subject))
        return about

    return view


for _path, _listed, _row in (
    ("lexical-types", lists.LEXICAL, ListOf[out.ListedType]),
    ("types", Kind.TYPE, ListOf[out.ListedType]),
    ("rules", Kind.RULE, ListOf[out.ListedRule]),
    ("instances", Kind.INSTANCE, ListOf[out.ListedRule]),
):
    router.get(
        f"{G}/{_path}", response=_row, operation_id=f"list-{_path}", summary=f"List of {_path}"
    )(_list_route(_listed))

for _kind, _schema in (
    (Kind.TYPE, out.TypeOut),
    (Kind.RULE, out.RuleOut),
    (Kind.ENTRY, out.EntryOut),
    (Kind.INSTANCE, out.RuleOut),
    (Kind.LABEL, out.RuleOut),
):
    router.get(
        f"{G}/{PATH_OF_KIND[_kind]}/{{path:name}}",
        response=_schema,
        operation_id=f"get-{_kind}",
        summary=f"One {_kind}",
    )(_subject_route(_kind))


@router.get(f"{G}/entries", response=ListOf[out.ListedEntryOut])
def entries(
    request: HttpRequest, grammar: str, paging: Query[Paging], type: str = "", q: str = ""
) -> Any:
    """Those of one lexical type, commonest first; or all, by spelling."""
    return lists.entries(scope_for(request, grammar), paging.window, type, q)


@router.get(f"{G}/examples/{{kinds}}/{{path:name}}", response=ListOf[out.ExampleOut])
def examples(
    request: HttpRequest,
    grammar: str,
    kinds: Literal["types", "rules", "entries", "instances"],
    name: str,
    paging: Query[Paging],
) -> Any:
    """The sentences that use a name, the best examples first."""
    scope = scope_for(request, grammar)
    subject = find_subject(scope, KIND_OF_PATH[kinds], name)
    return usage.sentences_of(scope, subject, paging.window)


@router.get(f"{G}/used-below/{{path:name}}", response=ListOf[out.MemberOut])
def used_below(request: HttpRequest, grammar: str, name: str, paging: Query[Paging]) -> Any:
    """For a type without entries, the lexical types and rules below it that trees use."""
    scope = scope_for(request, grammar)
    below = usage.inherited_usage(scope, find_subject(scope, Kind.TYPE, name))
    return page_of(below.members if below else (), paging.window)


@router.get(f"{G}/confusable/{{path:name}}", response=ListOf[out.ConfusableOut])
def confusable(request: HttpRequest, grammar: str, name: str, paging: Query[Paging]) -> Any:
    scope = scope_for(request, grammar)
    subject = find_subject(scope, Kind.TYPE, name)
    return page_of(confusable_with(scope.snapshot, subject.name), paging.window)


@router.get(f"{G}/shared-words/{{path:name}}", response=ListOf[str])
def shared_words(
    request: HttpRequest, grammar: str, name: str, paging: Query[Paging], other: Query[OtherType]
) -> Any:
    """Those with an entry under both types, the most contested first."""
    scope = scope_for(request, grammar)
    first, second = (find_subject(scope, Kind.TYPE, each).name for each in (name, other.type))
    return page_of(usage.shared_words(scope, first, second), paging.window)


@router.get(f"{G}/source", response=ListOf[out.FileOut])
def source(request: HttpRequest, grammar: str, paging: Query[Paging], file: str = "") -> Any:
    """The files that the grammar loads; or the one that is named, with its text."""
    scope = scope_for(request, grammar)
    if not file:
        return page_of(sources.source_files(scope), paging.window)
    one = sources.source_file(scope, file)
    row = {"path": one.path, "lines": one.lines, "encoding": one.encoding, "text": one.blob.text}
    return page_of([row], paging.window)
