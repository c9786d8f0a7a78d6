"""The annotator's question: which lexical types can this word have, and how do they differ?"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

from lexicon.models import Entry
from lexicon.near_words import near_words
from lextypedb.reference.browse.phrases import PhraseWord, look_up_phrase
from lextypedb.reference.running.availability import can_run
from lextypedb.reference.running.morphology import analyse_forms
from lextypedb.runtime.scope import Scope
from lextypedb.web.query_limit import checked_length
from lextypes.docstrings import Example as WrittenExample
from lextypes.limits import QUERY_SECONDS
from lextypes.models import Definition, Kind
from lextypes.spelling import fold_word, join_word
from lextypes.summaries import opening_sentence
from parsing.morphology.analyser import Analysis
from parsing.morphology.routes import Chain
from treebank.queries.examples import Example, word_examples
from treebank.queries.usage import entries_with_form
from wiki.discussion import discussions_of

# Sentences for each type, and about how many in all: a word with forty types gets one for each.
_EXAMPLES, _EXAMPLES_IN_ALL = 3, 36
# The types of a grammar this small are read in no time that anyone notices.
_FEW_TYPES = 500


@dataclass(frozen=True, slots=True)
class Member:
    name: str
    word: str
    predicate: str
    tokens: int


@dataclass(frozen=True, slots=True)
class Reading:
    """One lexical type that the word can have."""

    name: str
    entries: int
    tokens: int
    """Of these entries; of this form alone where the word was found as a form."""
    members: list[Member]
    names: dict[str, str]
    definition: str
    criteria: str
    head: str
    valency: str
    examples: Sequence[WrittenExample]
    sentences: Sequence[Example]

    @property
    def summary(self) -> str:
        return opening_sentence(self.definition)


@dataclass(frozen=True, slots=True)
class Contrast:
    types: tuple[str, str]
    text: str


@dataclass(frozen=True, slots=True)
class WordLookup:
    word: str
    types: list[Reading]
    """With an entry spelled so: the exact spelling first, and then the commonest."""
    as_form: list[Reading]
    """With an entry that the treebank shows in this form, or that the rules put into it."""
    contrasts: list[Contrast]
    unresolved: list[Member]
    """Entries that trees give this form and that the lexicon lacks."""
    near: list[str]
    analyses: list[Analysis] = field(default_factory=list)
    """The ways in which the grammar makes the form; or for a phrase, each of its words."""
    phrase: list[PhraseWord] = field(default_factory=list)
    """Its words, if it is no form itself and can be cut into several."""
    selecting: list[Reading] = field(default_factory=list)
    """With an entry for one word of the phrase that selects another, as `give` does `up`."""
    unchecked: list[str] = field(default_factory=list)
    """Words that it may also be a form of: there was no time to see whether the rules unify."""
    inflects: bool = True
    """False for a snapshot that must be imported again before its rules can be run."""

    @property
    def inflections(self) -> list[Analysis]:
        """The analyses of the entries that are spelled otherwise."""
        spelled = {each.entry for each in self.analyses if not each.rules}
        return [each for each in self.analyses if each.entry not in spelled]

    @property
    def chains(self) -> dict[str, list[Chain]]:
        """Those of `inflections`, by entry."""
        chains = defaultdict(list)
        for each in self.inflections:
            chains[each.entry].append(each.rules)
        return dict(chains)

    @property
    def commonest_first(self) -> list[tuple[str, Reading]]:
        """Each reading, after `type` if the word is its spelling and `form` if it is not."""
        marked = [("type", each) for each in self.types] + [("form", e) for e in self.inflected]
        return sorted(marked, key=lambda each: -each[1].tokens)

    @property
    def inflected(self) -> list[Reading]:
        """The readings of `as_form` that have an entry which `types` lacks."""
        spelled = {member.name for reading in self.types for member in reading.members}
        return [each for each in self.as_form if any(m.name not in spelled for m in each.members)]


def look_up(scope: Scope, typed: str, hurry: bool = False) -> WordLookup:
    """With `hurry`, a word of the lexicon does not wait for a large grammar to be loaded."""
    snapshot, parts = scope.snapshot, checked_length(typed).split()
    word = " ".join(parts)
    if not word:
        return WordLookup("", [], [], [], [], [])
    entries = Entry.objects.within(snapshot).exclude(type="")
    columns = ("type", "name", "word", "predicate", "tokens")
    spelled: defaultdict[str, list[Member]] = defaultdict(list)
    keys = {fold_word(word), fold_word(join_word(parts))}
    for name, *fields in entries.filter(key__in=keys).values_list(*columns):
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
    for name, entry, spelling, predicate, _all in entries.filter(name__in=in_form).values_list(
        *columns
    ):
        formed[name].append(Member(entry, spelling, predicate, in_form[entry]))

    selecting: defaultdict[str, list[Member]] = defaultdict(list)
    selectors = {each.entry for own in phrase if own.selects for each in own.analyses}
    for name, *fields in entries.filter(name__in=selectors).values_list(*columns):
        selecting[name].append(Member(*fields))

    groups = spelled, formed, selecting
    types = Definition.objects.of(snapshot, Kind.TYPE).filter(name__in=set().union(*groups))
    definitions = {row.name: row for row in types}
    discussions = discussions_of(scope, definitions.values())
    shown = {
        name: [member.name for group in groups for member in group.get(name, ())]
        for name in definitions
    }
    limit = max(1, min(_EXAMPLES, _EXAMPLES_IN_ALL // max(1, len(shown))))
    sentences = word_examples(snapshot, word, shown, limit)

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
            *sorted(made.found, key=lambda each: -in_form.get(each.entry, 0)),
            *(each for own in phrase for each in own.analyses),
        ],
        phrase=phrase,
        selecting=readings(selecting),
        unchecked=sorted(
            {each.word for each in made.unchecked} - {each.word for each in made.found}
        ),
        inflects=can_run(snapshot),
    )
