"""What the lookup of a word finds."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from lextypedb.reference.browse.phrases import PhraseWord
from lextypes.docstrings import Example as WrittenExample
from lextypes.summaries import opening_sentence
from parsing.morphology.analyser import Analysis
from parsing.morphology.routes import Chain
from treebank.queries.examples import Example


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

    def with_forms(self, other: "Reading | None") -> "Reading":
        """Adds the entries of the same type that only inflect to the word: `find` to `found`."""
        own = {member.name for member in self.members}
        added = [member for member in other.members if member.name not in own] if other else []
        return replace(
            self,
            entries=self.entries + len(added),
            tokens=self.tokens + sum(member.tokens for member in added),
            members=[*self.members, *added],
        )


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
    all_stems_tried: bool = True
    """False if the spelling rules give so many stems that some were not looked up."""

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
        """Each type once, after `type`, `form` or `phrase` for the first list that has it.

        Where some entry is spelled exactly so, those in another case or width come last.
        """
        exact = {r.name for r in self.types if any(m.word == self.word for m in r.members)}
        inflected = {each.name: each for each in self.as_form}
        marked = [("type", each.with_forms(inflected.pop(each.name, None))) for each in self.types]
        marked += [("form", each) for each in inflected.values()]
        marked += [("phrase", each) for each in self.selecting]
        return sorted(
            marked,
            key=lambda each: (
                bool(exact) and each[0] == "type" and each[1].name not in exact,
                -each[1].tokens,
            ),
        )
