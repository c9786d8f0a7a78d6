"""What one dictionary says about each type of a grammar, by its word list and by tagging text."""

import gzip
import json
import zlib
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from pathlib import Path

_FILE = "evidence.json.gz"

Side = tuple[str, bool]
"""A type, and whether the words of its subtypes are pooled with its own."""


@dataclass(frozen=True, slots=True)
class TaggedSentence:
    """A gold sentence, in which `text[start:end]` is the token."""

    profile: str
    item: int
    text: str
    start: int
    end: int


@dataclass(slots=True)
class TextEvidence:
    """How a dictionary's tagger read the tokens of one type."""

    tokens: dict[str, int] = field(default_factory=dict)
    """By the part of speech of the tagger's word that starts where the token does."""
    weights: dict[str, float] = field(default_factory=dict)
    """The same, with each entry counting as the square root of its tokens."""
    inside: int = 0
    """Tokens in the middle of a tagger's word, as た is in Juman's 食べた."""
    split: int = 0
    """Tokens that the tagger cut into words of different parts of speech."""
    sentences: dict[str, list[TaggedSentence]] = field(default_factory=dict)
    """A few for each part of speech, and under the empty name for `inside`."""

    @property
    def tagged(self) -> int:
        return sum(self.tokens.values())

    @property
    def total(self) -> int:
        return self.tagged + self.inside + self.split


@dataclass(frozen=True, slots=True)
class TypeEvidence:
    words: int
    known: int
    """Of its words, those that the dictionary has."""
    shared: Mapping[str, int]
    """Those under each part of speech, with the ones that it cites by another convention."""
    text: TextEvidence = field(default_factory=TextEvidence)

    def allows(self, pos: str) -> bool:
        """Whether that class has a quarter of its known words, or a tenth of its tokens."""
        return (
            self.shared.get(pos, 0) > self.known / 4
            or self.text.tokens.get(pos, 0) > self.text.tagged / 10
        )


@dataclass(frozen=True, slots=True)
class DictionaryEvidence:
    types: Mapping[Side, TypeEvidence]
    pos_words: Mapping[str, int]
    tagger: str = ""
    """Empty if no text was tagged."""


def save_evidence(evidence: DictionaryEvidence, folder: Path) -> None:
    types = [[*side, asdict(own)] for side, own in evidence.types.items()]
    text = json.dumps([types, evidence.pos_words, evidence.tagger], ensure_ascii=False)
    (folder / _FILE).write_bytes(gzip.compress(text.encode(), 6))


def load_evidence(folder: Path) -> DictionaryEvidence | None:
    """None if the file is missing or damaged."""
    try:
        rows, pos_words, tagger = json.loads(gzip.decompress((folder / _FILE).read_bytes()))
        types = {}
        for name, pooled, own in rows:
            text = TextEvidence(**own.pop("text"))
            for listed in text.sentences.values():
                listed[:] = [TaggedSentence(**each) for each in listed]  # type: ignore[arg-type]
            types[name, pooled] = TypeEvidence(**own, text=text)
    except (OSError, ValueError, TypeError, KeyError, EOFError, zlib.error):
        return None
    return DictionaryEvidence(types, pos_words, tagger)
