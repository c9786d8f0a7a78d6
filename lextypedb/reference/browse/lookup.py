"""The annotator's question: which lexical types can this word have, and how do they differ?"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from lexicon.models import Entry
from lexicon.near_words import near_words
from lextypedb.runtime.scope import Scope
from lextypedb.web.query_limit import checked_length
from lextypes.docstrings import Example as WrittenExample
from lextypes.models import Definition, Kind
from lextypes.spelling import fold_word, join_word
from lextypes.summaries import opening_sentence
from treebank.queries.examples import Example, word_examples
from treebank.queries.usage import entries_with_form
from wiki.discussion import discussions_of

# Sentences for each type, and about how many in all: a word with forty types gets one for each.
_EXAMPLES, _EXAMPLES_IN_ALL = 3, 36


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
    """With an entry that the treebank shows in this form."""
    contrasts: list[Contrast]
    unresolved: list[Member]
    """Entries that trees give this form and that the lexicon lacks."""
    near: list[str]

    @property
    def inflected(self) -> list[Reading]:
        """The readings of `as_form` that have an entry which `types` lacks."""
        spelled = {member.name for reading in self.types for member in reading.members}
        return [each for each in self.as_form if any(m.name not in spelled for m in each.members)]


def look_up(scope: Scope, typed: str) -> WordLookup:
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

    uses = entries_with_form(snapshot, word)
    in_form: defaultdict[str, int] = defaultdict(int)
    for use in uses:
        in_form[use.entry] += use.tokens
    formed: defaultdict[str, list[Member]] = defaultdict(list)
    for name, entry, spelling, predicate, _all in entries.filter(name__in=in_form).values_list(
        *columns
    ):
        formed[name].append(Member(entry, spelling, predicate, in_form[entry]))

    types = Definition.objects.of(snapshot, Kind.TYPE).filter(name__in={*spelled, *formed})
    definitions = {row.name: row for row in types}
    discussions = discussions_of(scope, definitions.values())
    shown = {
        name: [m.name for m in (*spelled.get(name, ()), *formed.get(name, ()))]
        for name in definitions
    }
    limit = max(1, min(_EXAMPLES, _EXAMPLES_IN_ALL // max(1, len(shown))))
    sentences = word_examples(snapshot, word, shown, limit)

    def readings(found: dict[str, list[Member]]) -> list[Reading]:
        made = [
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
        return sorted(made, key=lambda each: (each.name not in exact, -each.tokens, each.name))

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
        near=near_words(snapshot, word, respell=not definitions),
    )
