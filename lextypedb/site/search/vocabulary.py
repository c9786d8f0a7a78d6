"""What the database alone can find: words, names and predicates, exactly or by a glob."""

import re
from collections.abc import Iterator
from itertools import repeat
from typing import NamedTuple

from django.db.models import QuerySet

from lexicon.models import Entry
from lextypedb.reference.browse.phrases import look_up_phrase
from lextypedb.reference.running.morphology import analyse_forms
from lextypedb.runtime.scope import Scope
from lextypes.globs import glob_pattern
from lextypes.models import Definition, Kind, Snapshot
from lextypes.snapshot_cache import per_snapshot
from lextypes.spelling import fold_name, fold_predicate, fold_word
from treebank.models import Form
from wiki.discussion import merge_names, wiki_names

WORD = "word"
PREDICATE = "predicate"
_LONGEST_PHRASE = 3


class Found(NamedTuple):
    kind: str
    name: str


def exact_words(scope: Scope, text: str) -> list[Found]:
    """Finds the text as a word of the lexicon, or else as a form in the treebank."""
    spellings = set(Entry.objects.spelled(scope.snapshot, text).values_list("word", flat=True))
    if not spellings:
        forms = Form.objects.within(scope.snapshot).filter(key=fold_word(text))
        spellings = set(forms.exclude(types="").values_list("form", flat=True))
    return [Found(WORD, text if text in spellings else min(spellings))] if spellings else []


def inflected_words(scope: Scope, text: str) -> list[Found]:
    """Finds the text as a form that the rules make, or as a phrase such as 読んだ or `give up`."""
    if analyse_forms(scope.snapshot, [text])[text].found:
        return [Found(WORD, text)]
    # Any prose can be cut into words. It counts only if one is inflected, or selects another.
    phrase = look_up_phrase(scope, text) if len(text.split()) <= _LONGEST_PHRASE else []
    is_inflected = " " not in text and phrase and phrase[0].word != phrase[0].form
    is_tied = all(each.analyses for each in phrase) and any(each.selects for each in phrase)
    return [Found(WORD, text)] if is_inflected or is_tied else []


def is_term_of_grammar(scope: Scope, word: str) -> bool:
    """Whether the word is more likely sought as a part of some type's name, as 主格 is.

    That is so only if the word has one entry, which no sentence uses: its lookup would say little.
    """
    tokens = Entry.objects.spelled(scope.snapshot, word).values_list("tokens", flat=True)
    return list(tokens) == [0] and bool(types_titled(scope, word))


def exact_names(scope: Scope, text: str) -> list[Found]:
    """Finds all that have this name, which a type, a rule and an entry may share."""
    catalogue = scope.catalogue
    for name in dict.fromkeys([fold_name(text), fold_word(text)]):
        found = [Found(Kind.TYPE.value, name)] if name in catalogue.parents else []
        kinds = Kind.RULE.value, Kind.INSTANCE.value
        found += [Found(kind, name) for kind in kinds if catalogue.has_instance(kind, name)]
        if _entries(scope).filter(name=name).exists():
            found.append(Found(Kind.ENTRY.value, name))
        if found:
            return found
    return []


def exact_predicate(scope: Scope, text: str) -> list[Found]:
    """Finds a predicate, with or without `_rel`. Returns it, any type of its name, and entries."""
    bare = _bare_predicate(text)
    rows = _entries(scope).filter(predicate=bare).values_list("tokens", "name") if bare else ()
    entries = [Found(Kind.ENTRY.value, name) for _n, name in sorted(rows, key=_commonest)]
    # `noun` is no short form of `noun_rel`, but `udef_q` is one of `udef_q_rel`.
    spellings = [f"{bare}_rel"] if "_" in text else []
    if f"{bare}_rel" in fold_word(text):
        spellings.append(bare)
    types = [Found(Kind.TYPE.value, each) for each in spellings if each in scope.catalogue.parents]
    return [Found(PREDICATE, bare)] * bool(entries) + types + entries


def entries_spelled(scope: Scope, text: str) -> list[Found]:
    rows = Entry.objects.spelled(scope.snapshot, text).filter(is_first=True)
    ordered = sorted(rows.values_list("tokens", "name"), key=_commonest)
    return [Found(Kind.ENTRY.value, name) for _tokens, name in ordered]


def names_containing(scope: Scope, text: str) -> list[Found]:
    """Finds types and rules by a part of their name. Lexical types and prefixes come first."""
    part, lexical = fold_word(text), scope.catalogue.lexical_types
    found = [Found(kind, name) for kind, name in _definitions(scope) if part in name]
    return sorted(
        found,
        key=lambda f: (f.name not in lexical, not f.name.startswith(part), len(f.name), f.name),
    )


def types_titled(scope: Scope, text: str) -> list[Found]:
    """Finds the types that have the text in a conventional name, such as 格助詞."""
    part = fold_word(text)
    if len(part) == 1 and part.isascii():
        return []
    given, edited = _conventional_names(scope.snapshot), wiki_names(scope)
    return [
        Found(Kind.TYPE.value, name)
        for name in {**given, **edited}
        for titles in [merge_names(given.get(name, {}), edited.get(name))]
        if name in scope.catalogue.parents and any(part in fold_word(t) for t in titles.values())
    ]


def glob_matches(scope: Scope, text: str) -> list[tuple[str, str]]:
    """Returns the kind and name of each match. Making a `Found` of each would be much slower."""
    glob = fold_word(text)
    matches = glob_pattern(glob).match
    lexical = scope.catalogue.lexical_types
    definitions = [(kind, name) for kind, name in _definitions(scope) if matches(name)]
    definitions.sort(key=lambda each: (each[1] not in lexical, each[1]))
    spellings = dict(sorted(_narrowed(scope, "key", glob).values_list("key", "word")))
    words = (word for key, word in spellings.items() if key and matches(key))
    predicates = (
        name
        for name in _distinct(scope, "predicate", _bare_predicate(glob))
        if name and (matches(name) or (glob.endswith("_rel") and matches(f"{name}_rel")))
    )
    entries = filter(matches, _distinct(scope, "name", glob))
    return [
        *definitions,
        *zip(repeat(WORD), words),
        *zip(repeat(PREDICATE), predicates),
        *zip(repeat(Kind.ENTRY.value), entries),
    ]


def _distinct(scope: Scope, column: str, glob: str) -> list[str]:
    """Returns the column's values, sorted here since PostgreSQL may collate them otherwise."""
    return sorted(_narrowed(scope, column, glob).values_list(column, flat=True).distinct())


@per_snapshot(keep=16)
def _conventional_names(snapshot: Snapshot) -> dict[str, dict[str, str]]:
    """Commonest type first."""
    rows = Definition.objects.of(snapshot, Kind.TYPE).exclude(docstring="")
    ordered = rows.order_by("-tokens", "pk").values_list("name", "names")
    return {name: names for name, names in ordered if names}


def _entries(scope: Scope) -> QuerySet[Entry]:
    return Entry.objects.of(scope.snapshot)


def _narrowed(scope: Scope, column: str, glob: str) -> QuerySet[Entry]:
    """Returns the entries with the glob's longest fixed part. The caller applies the glob."""
    longest = max(re.split(r"[*?]", glob), key=len)
    entries = Entry.objects.within(scope.snapshot).filter(**{f"{column}__contains": longest})
    return entries.order_by(column)  # This has SQLite scan the column's index, not the table.


def _definitions(scope: Scope) -> Iterator[tuple[str, str]]:
    type_ = Kind.TYPE.value
    yield from ((type_, name) for name in scope.catalogue.parents)
    yield from scope.catalogue.kinds_and_names()


def _bare_predicate(text: str) -> str:
    return fold_predicate(fold_word(text).strip('"'))


def _commonest(row: tuple[int, str]) -> tuple[int, str]:
    return -row[0], row[1]
