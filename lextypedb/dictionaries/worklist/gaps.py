"""A word that is used where the lexicon has no entry for it."""

from collections import Counter
from dataclasses import dataclass, field

SENTENCES_KEPT = 3


@dataclass(frozen=True, slots=True)
class Occurrence:
    """A sentence, in which `text[start:end]` is the word."""

    text: str
    start: int
    end: int
    profile: str = ""
    """With `item`, where it stands in the treebank. Empty for a sentence of a user's text."""
    item: int = 0

    @property
    def is_capitalised(self) -> bool:
        """Whether it has a capital that is not that of its sentence."""
        before, word = self.text[: self.start], self.text[self.start : self.end]
        return word[:1].isupper() and (any(map(str.isalpha, before)) or word[1:2].isupper())


@dataclass(slots=True)
class Gap:
    word: str
    """The lemma."""
    count: int = 0
    forms: Counter[str] = field(default_factory=Counter)
    sentences: list[Occurrence] = field(default_factory=list)
    """The shortest few."""
    tags: Counter[str] = field(default_factory=Counter)
    """The parts of speech that the tagger gave it."""
    entries: set[str] = field(default_factory=set)
    """The generic or unresolved entries that trees have for it."""

    def add(self, occurrence: Occurrence, tag: str = "") -> None:
        self.count += 1
        self.forms[occurrence.text[occurrence.start : occurrence.end].strip()] += 1
        if tag:
            self.tags[tag] += 1
        if all(kept.text != occurrence.text for kept in self.sentences):
            self.sentences.append(occurrence)
            # A word alone in its line is no example.
            self.sentences.sort(key=lambda o: (len(o.text) - o.end + o.start < 4, len(o.text)))
            del self.sentences[SENTENCES_KEPT:]
