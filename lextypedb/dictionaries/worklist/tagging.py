"""The tagger that cuts and lemmatises text for a grammar, and what its tags say of the types."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property

from crosslinks.citation import cited_forms
from crosslinks.evidence.assessment import Assessment
from crosslinks.evidence.gathering import tagger_of
from crosslinks.evidence.tagger import MecabTagger, TaggedWord, installed_tagger
from crosslinks.models import Dictionary
from crosslinks.queries.assessment import assessment_of
from lextypes.models import Snapshot

# New words join the open classes: those to which a type of at least so many words is linked.
_OPEN_CLASS_WORDS = 20
# A tagger gives a word its listed subclass however it is used. These words after it, or a numeral
# before a counter, show that it is used so.
_SHOWN_BY_NEXT = {
    "名詞-サ変接続": ("する", "できる"),
    "名詞-サ変名詞": ("する", "できる"),
    "名詞-普通名詞-サ変可能": ("する", "為る", "できる"),
    "名詞-形容動詞語幹": ("な",),
}
_COUNTER = re.compile("助数[詞辞]$")


@dataclass(frozen=True)
class Tagging:
    tagger: MecabTagger
    assessment: Assessment
    dictionary: str
    """Empty if the tagger is installed but is no dictionary here. Its tags then go unused."""

    def lemma(self, word: TaggedWord) -> str:
        """In the citation form that the grammar has for this part of speech."""
        cited = cited_forms(word.lemma, word.pos) if self.tagger.name == "juman" else []
        return cited[0] if cited else word.lemma

    def is_another_use(self, tag: str, types: Iterable[str], is_shown: bool = False) -> bool:
        """Whether a word with this tag is of an open class that none of the types belongs to."""
        if tag not in self._open_classes:
            return False
        for name in types:
            own = self.assessment.proposal(self.dictionary, name)
            # Taggers often err among the subclasses of one class, and seldom between classes.
            is_same_class = own.pos.split("-")[0] == tag.split("-")[0]
            if (is_same_class and not is_shown) or self.assessment.of(self.dictionary, name).allows(
                tag
            ):
                return False
        return True

    def fit(self, tags: Mapping[str, int], name: str) -> float:
        """The share of a type's words that could have had these tags; 1 if nothing is known."""
        own = self.assessment.of(self.dictionary, name) if self.dictionary else None
        if not own or not own.known or not tags:
            return 1.0
        shares = (count * own.shared.get(tag, 0) / own.known for tag, count in tags.items())
        return sum(shares) / sum(tags.values())

    @cached_property
    def _open_classes(self) -> set[str]:
        return {
            proposal.pos
            for (name, pooled), proposal in self.assessment.proposals.get(
                self.dictionary, {}
            ).items()
            if proposal.is_strong
            and not pooled
            and self.assessment.of(self.dictionary, name).words >= _OPEN_CLASS_WORDS
        }


def is_shown_by_context(tag: str, before: str, after: Iterable[str]) -> bool:
    """`before` is the tag of the word before, and `after` the form and lemma of the next."""
    if _COUNTER.search(tag):
        return before.endswith(("数", "数詞"))
    return any(word in _SHOWN_BY_NEXT.get(tag, ()) for word in after)


def tagging_for(snapshot: Snapshot) -> Tagging | None:
    """With the dictionary whose words are most often the treebank's tokens."""
    dictionaries = Dictionary.objects.of_language(snapshot)
    assessment = assessment_of(snapshot, dictionaries)

    def misfits(dictionary: Dictionary) -> int:
        types = assessment.evidence[dictionary.name].types
        return sum(own.text.inside + own.text.split for side, own in types.items() if not side[1])

    for dictionary in sorted(dictionaries, key=misfits):
        if tagger := tagger_of(dictionary):
            return Tagging(tagger, assessment, dictionary.name)
    tagger = installed_tagger("ipadic") if snapshot.language.split("-")[0] == "ja" else None
    return Tagging(tagger, assessment, "") if tagger else None
