"""How often, and in which forms, the treebank uses the names of a grammar."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from typing import Any

from django.db.models import Q, QuerySet

from lextypes.models import Snapshot
from lextypes.paging import EVERYTHING, Page, Window, page_of
from lextypes.prepared import prepared
from lextypes.spelling import fold_word
from treebank.models import Form, TypeChoice, Usage
from treebank.queries.profiles import profiles

# Past this many names, a query takes all the rows: SQLite limits the number of its parameters.
_MOST_NAMED = 10_000

_FormRow = tuple[str, str, int, str]


@dataclass(frozen=True, slots=True)
class Frequency:
    tokens: int = 0
    sentences: int = 0


@dataclass(frozen=True, slots=True)
class FormUse:
    entry: str
    form: str
    tokens: int
    types: tuple[str, ...]
    """Those of the entry: none if the lexicon lacks it."""


@dataclass(frozen=True, slots=True)
class ProfileRate:
    profile: str
    tokens: int
    total: int
    """All the profile's tokens."""


@dataclass(frozen=True, slots=True)
class Choice:
    chosen: str
    rejected: str
    count: int
    manual: int
    """How many of these an annotator decided outright, rather than by inference."""


@dataclass(frozen=True, slots=True)
class UnresolvedEntry:
    name: str
    tokens: int
    sentences: int
    forms: tuple[str, ...]


def frequencies(
    snapshot: Snapshot, kind: str, names: Collection[str] | None = None
) -> dict[str, Frequency]:
    """Of all the names of a kind, or of those given. One that no tree uses is left out."""
    rows = Usage.objects.within(snapshot).filter(_among("name", names), kind=kind)
    wanted = None if names is None else set(names)
    return {
        name: Frequency(tokens, sentences)
        for name, tokens, sentences in rows.values_list("name", "tokens", "sentences")
        if wanted is None or name in wanted
    }


def types_of_entries(
    snapshot: Snapshot, entries: Collection[str] | None = None
) -> dict[str, tuple[str, ...]]:
    """The lexical types of the entries that trees use, or at least of those given."""
    return {name: tuple(types.split()) for name, types in _entry_types(snapshot, entries)}


def entries_with_form(snapshot: Snapshot, word: str) -> list[FormUse]:
    """The entries that the treebank shows in this form, in any case and width, commonest first."""
    return _form_uses(_forms_spelled(snapshot, fold_word(word)))


def forms_of(snapshot: Snapshot, entries: Iterable[str]) -> dict[str, list[FormUse]]:
    """The forms of each entry, commonest first."""
    forms: dict[str, list[FormUse]] = {entry: [] for entry in entries}
    for use in _form_uses(_forms_of_entries(snapshot, forms)):
        if use.entry in forms:
            forms[use.entry].append(use)
    return forms


def profile_rates(snapshot: Snapshot, type_names: Collection[str]) -> dict[str, list[ProfileRate]]:
    """Each type's tokens in every profile that has trees."""
    counts = {name: tokens or {} for name, tokens in _by_profile(snapshot, type_names)}
    with_trees = [profile for profile in profiles(snapshot) if profile.tokens]
    return {
        name: [
            ProfileRate(profile.name, counts.get(name, {}).get(profile.name, 0), profile.tokens)
            for profile in with_trees
        ]
        for name in type_names
    }


def choices(snapshot: Snapshot, type_name: str) -> list[Choice]:
    """Where the type won or lost against another, commonest first."""
    own = TypeChoice.objects.within(snapshot)
    sides = own.filter(Q(chosen=type_name) | Q(rejected=type_name))
    rows = sides.values_list("chosen", "rejected", "count", "manual")
    return sorted((Choice(*row) for row in rows), key=lambda c: (-c.count, c.chosen, c.rejected))


def unresolved_entries(snapshot: Snapshot, window: Window = EVERYTHING) -> Page[UnresolvedEntry]:
    """The entries that trees name and the lexicon lacks, commonest first."""
    rows = Usage.objects.within(snapshot).filter(unresolved_rank__isnull=False)
    page = page_of(
        rows.order_by("unresolved_rank").values_list("name", "tokens", "sentences"), window
    )
    forms = forms_of(snapshot, [row[0] for row in page.items])
    items = [UnresolvedEntry(*row, tuple(use.form for use in forms[row[0]])) for row in page.items]
    return Page(page.count, items, window)


def _among(field: str, names: Collection[str] | None) -> Q:
    return Q() if names is None or len(names) > _MOST_NAMED else Q(**{f"{field}__in": list(names)})


def _form_uses(rows: Iterable[_FormRow]) -> list[FormUse]:
    uses = [
        FormUse(entry, form, tokens, tuple(types.split())) for entry, form, tokens, types in rows
    ]
    return sorted(uses, key=lambda use: (-use.tokens, use.entry, use.form))


def _forms(snapshot: Snapshot) -> QuerySet[Form, _FormRow]:
    return Form.objects.within(snapshot).values_list("entry", "form", "tokens", "types")


@prepared
def _forms_spelled(snapshot: Snapshot, key: str) -> QuerySet[Form, _FormRow]:
    return _forms(snapshot).filter(key=key)


@prepared
def _forms_of_entries(snapshot: Snapshot, entries: Collection[str]) -> QuerySet[Form, _FormRow]:
    return _forms(snapshot).filter(_among("entry", entries))


@prepared
def _entry_types(snapshot: Snapshot, entries: Collection[str] | None) -> QuerySet[Usage, Any]:
    rows = Usage.objects.within(snapshot).filter(_among("name", entries), kind=Usage.Kind.ENTRY)
    return rows.values_list("name", "types")


@prepared
def _by_profile(snapshot: Snapshot, type_names: Collection[str]) -> QuerySet[Usage, Any]:
    rows = Usage.objects.within(snapshot).filter(kind=Usage.Kind.TYPE, name__in=type_names)
    return rows.values_list("name", "by_profile")
