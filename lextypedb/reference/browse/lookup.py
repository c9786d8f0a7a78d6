"""The annotator's question: which lexical types can this word have, and how do they differ?"""

from collections import defaultdict
from collections.abc import Collection
from typing import Any

from django.db.models import QuerySet

from lexicon.models import Entry
from lexicon.near_words import near_words
from lextypedb.reference.browse.phrases import look_up_phrase
from lextypedb.reference.browse.readings import Contrast, Member, Reading, WordLookup
from lextypedb.reference.running.availability import can_run
from lextypedb.reference.running.morphology import analyse_forms
from lextypedb.runtime.scope import Scope
from lextypedb.web.query_limit import checked_length
from lextypes.limits import QUERY_SECONDS
from lextypes.models import Definition, Kind, Snapshot
from lextypes.prepared import prepared
from lextypes.snapshot_cache import per_snapshot_and_key
from lextypes.spelling import fold_word, join_word
from treebank.queries.examples import Example, word_examples
from treebank.queries.usage import entries_with_form
from wiki.discussion import discussions_of

# Sentences for each type, and about how many in all: a word with forty types gets one for each.
_EXAMPLES, _EXAMPLES_IN_ALL = 3, 36
# The types of a grammar this small are read in no time that anyone notices.
_FEW_TYPES = 500


def look_up(scope: Scope, typed: str, hurry: bool = False) -> WordLookup:
    """With `hurry`, a word of the lexicon does not wait for a large grammar to be loaded."""
    snapshot, parts = scope.snapshot, checked_length(typed).split()
    word = " ".join(parts)
    if not word:
        return WordLookup("", [], [], [], [], [])
    spelled: defaultdict[str, list[Member]] = defaultdict(list)
    keys = {fold_word(word), fold_word(join_word(parts))}
    for name, *fields in _spelled(snapshot, keys):
        spelled[name].append(Member(*fields))

    is_hurried = hurry and spelled and snapshot.counts["types"] > _FEW_TYPES
    made = analyse_forms(snapshot, [word], 0 if is_hurried else QUERY_SECONDS)[word]
    phrase = [] if spelled or made.found else look_up_phrase(scope, word)
    uses = entries_with_form(snapshot, word)
    own_word = {member.name for members in spelled.values() for member in members}
    in_form = defaultdict(int, {each.entry: 0 for each in made.found if each.entry not in own_word})
    for use in uses:
        in_form[use.entry] += use.tokens
    formed: defaultdict[str, list[Member]] = defaultdict(list)
    for name, entry, spelling, predicate, _all in _named(snapshot, in_form):
        formed[name].append(Member(entry, spelling, predicate, in_form[entry]))

    selecting: defaultdict[str, list[Member]] = defaultdict(list)
    selectors = {each.entry for own in phrase if own.selects for each in own.analyses}
    for name, *fields in _named(snapshot, selectors):
        selecting[name].append(Member(*fields))

    groups = spelled, formed, selecting
    definitions = {row.name: row for row in _types(snapshot, set().union(*groups))}
    discussions = discussions_of(scope, definitions.values())
    shown = {
        name: [member.name for group in groups for member in group.get(name, ())]
        for name in definitions
    }
    sentences = _sentences(snapshot, word, tuple((name, tuple(own)) for name, own in shown.items()))

    def readings(found: dict[str, list[Member]]) -> list[Reading]:
        listed = [
            Reading(
                name=name,
                entries=len(members),
                tokens=sum(member.tokens for member in members),
                members=sorted(members, key=lambda member: (-member.tokens, member.name)),
                names=discussions[name].names,
                definition=discussions[name].definition,
                criteria=discussions[name].criteria,
                head=definitions[name].head,
                valency=definitions[name].valency,
                examples=discussions[name].examples,
                sentences=sentences[name],
            )
            for name, members in found.items()
        ]
        exact = {name for name, own in spelled.items() if any(m.word == word for m in own)}
        return sorted(listed, key=lambda each: (each.name not in exact, -each.tokens, each.name))

    return WordLookup(
        word=word,
        types=readings(spelled),
        as_form=readings(formed),
        contrasts=[
            Contrast((name, other), text)
            for name in sorted(discussions)
            for other, text in discussions[name].contrasts.items()
            if other in discussions and name < other
        ],
        unresolved=[Member(use.entry, use.form, "", use.tokens) for use in uses if not use.types],
        near=near_words(snapshot, word, respell=not definitions and not phrase),
        analyses=[
            *sorted(made.found, key=lambda each: (-in_form.get(each.entry, 0), len(each.entry))),
            *(each for own in phrase for each in own.analyses),
        ],
        phrase=phrase,
        selecting=readings(selecting),
        unchecked=sorted(
            {each.word for each in made.unchecked} - {each.word for each in made.found}
        ),
        inflects=can_run(snapshot),
        all_stems_tried=made.is_complete,
    )


@per_snapshot_and_key(keep=4, keys=64)
def _sentences(
    snapshot: Snapshot, word: str, entries_by_type: tuple[tuple[str, tuple[str, ...]], ...]
) -> dict[str, tuple[Example, ...]]:
    """Returns sentences for each type of a word, given its entries. Common words recur all day."""
    limit = max(1, min(_EXAMPLES, _EXAMPLES_IN_ALL // max(1, len(entries_by_type))))
    return word_examples(snapshot, word, dict(entries_by_type), limit)


def _members(snapshot: Snapshot) -> QuerySet[Entry, Any]:
    """Each entry's type, and then the fields of a `Member`."""
    entries = Entry.objects.within(snapshot).exclude(type="")
    return entries.values_list("type", "name", "word", "predicate", "tokens")


@prepared
def _spelled(snapshot: Snapshot, keys: Collection[str]) -> QuerySet[Entry, Any]:
    return _members(snapshot).filter(key__in=keys)


@prepared
def _named(snapshot: Snapshot, names: Collection[str]) -> QuerySet[Entry, Any]:
    return _members(snapshot).filter(name__in=names)


@prepared
def _types(snapshot: Snapshot, names: Collection[str]) -> QuerySet[Definition]:
    return Definition.objects.of(snapshot, Kind.TYPE).filter(name__in=names)
