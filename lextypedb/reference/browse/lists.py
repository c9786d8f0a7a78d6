"""The lists of a grammar's types, rules, instances and entries, filtered and sorted."""

from collections.abc import Callable, Collection
from dataclasses import dataclass, fields, replace
from typing import Any

from django.db.models import Q

from lexicon.models import Entry
from lextypedb.runtime.scope import Scope
from lextypes.globs import is_glob, matching_names
from lextypes.models import Definition, Kind, Snapshot
from lextypes.paging import Page, Window, page_of
from lextypes.snapshot_cache import per_snapshot
from lextypes.spelling import fold_name, fold_word
from treebank.queries.usage import FormUse, forms_of
from wiki.discussion import merge_names, wiki_names

LEXICAL = "lexical-type"
"""Beside the kinds of name, the one list that is a part of another."""


@dataclass(frozen=True, slots=True)
class Listed:
    name: str
    kind: str
    status: str
    parents: str
    names: dict[str, str]
    summary: str
    is_lexical: bool
    words: list[str]
    entries: int
    tokens: int
    sentences: int
    head: str
    valency: str
    content: str
    arity: int | None
    head_daughter: int | None

    @property
    def supertypes(self) -> list[str]:
        return self.parents.split()


@dataclass(frozen=True, slots=True)
class ListQuery:
    q: str = ""
    head: str = ""
    status: str = ""
    sort: str = "name"
    """One of `SORT_KEYS`, after `-` for falling order."""


@dataclass(frozen=True, slots=True)
class ListedEntry:
    name: str
    word: str
    type: str
    predicate: str
    generic: bool
    tokens: int
    sentences: int
    forms: list[FormUse]


SORT_KEYS = (
    "name",
    "status",
    "entries",
    "tokens",
    "sentences",
    "head",
    "valency",
    "content",
    "arity",
)


@per_snapshot(keep=8)
def _all_listed(snapshot: Snapshot) -> dict[str, list[Listed]]:
    """Returns the rows, sorted in Python since the two databases collate differently."""
    own = Definition.objects.filter(snapshot=snapshot)
    # A file of labels is often loaded among the instances too.
    labels = set(own.filter(kind=Kind.LABEL).values_list("name", "file", "line"))
    rows = own.values_list("file", "line", *(f.name for f in fields(Listed)))
    listed = (
        Listed(name, kind, *values)
        for file, line, name, kind, *values in rows
        if kind != Kind.INSTANCE or (name, file, line) not in labels
    )
    lists: dict[str, list[Listed]] = {LEXICAL: [], **{kind: [] for kind in Kind.values}}
    for row in sorted(listed, key=lambda row: row.name):
        lists[Kind.INSTANCE if row.kind == Kind.LABEL else row.kind].append(row)
        if row.is_lexical:
            lists[LEXICAL].append(row)
    return lists


def values_in(scope: Scope, kind: str, field: str) -> list[str]:
    """Returns the values that a filter on the field can choose from."""
    return sorted({getattr(row, field) for row in _all_listed(scope.snapshot)[kind]} - {""})


def definitions(scope: Scope, kind: str, query: ListQuery, window: Window) -> Page[Listed]:
    rows = _all_listed(scope.snapshot)[kind]
    if renamed := wiki_names(scope, Kind.TYPE if kind == LEXICAL else kind):
        rows = [
            replace(row, names=merge_names(row.names, renamed[row.name]))
            if row.name in renamed
            else row
            for row in rows
        ]
    if wanted := query.q.strip():
        rows = list(filter(_matcher(scope, wanted, {row.name for row in rows}), rows))
    rows = [
        row for row in rows if query.head in ("", row.head) and query.status in ("", row.status)
    ]
    key = query.sort.removeprefix("-")
    if key in SORT_KEYS:

        def value(row: Listed) -> Any:
            return found if (found := getattr(row, key)) is not None else -1

        rows.sort(key=value, reverse=query.sort.startswith("-"))
    return page_of(rows, window)


def _matcher(scope: Scope, wanted: str, names: Collection[str]) -> Callable[[Listed], bool]:
    """A glob matches whole names. Other text may be in a name or the prose, or be a word."""
    if is_glob(wanted):
        matches = set(matching_names(fold_name(wanted), names))
        return lambda row: row.name in matches
    text = fold_word(wanted)
    with_word = set(Entry.objects.spelled(scope.snapshot, wanted).values_list("type", flat=True))
    return lambda row: (
        (row.is_lexical and row.name in with_word)
        or text in fold_word(" ".join((row.name, row.summary, *row.names.values())))
    )


def entries(
    scope: Scope, window: Window, lexical_type: str = "", q: str = "", count: int | None = None
) -> Page[ListedEntry]:
    """Returns one type's entries, commonest first, or all by spelling. `count` is optional."""
    snapshot = scope.snapshot
    if lexical_type:
        rows = Entry.objects.of_type(snapshot, fold_name(lexical_type))
    else:
        rows = Entry.objects.of(snapshot).order_by("key", "name")
    if q := q.strip():
        rows = rows.filter(Q(key__contains=fold_word(q)) | Q(name__contains=fold_name(q)))
    elif count is None:
        count = _entry_count(snapshot, fold_name(lexical_type))
    wanted = rows.from_place(window.offset) if lexical_type else rows[window.offset :]
    values = list(wanted.values_list(*(f.name for f in fields(ListedEntry)[:-1]))[: window.limit])
    forms = forms_of(snapshot, [row[0] for row in values])
    items = [ListedEntry(*row, forms[row[0]]) for row in values]  # type: ignore[call-arg]
    return Page(rows.count() if count is None else count, items, window)


def _entry_count(snapshot: Snapshot, lexical_type: str) -> int:
    """As the import counted them, which spares a scan."""
    if not lexical_type:
        return int(snapshot.counts["entries"])
    return sum(snapshot.types().filter(name=lexical_type).values_list("entries", flat=True))
