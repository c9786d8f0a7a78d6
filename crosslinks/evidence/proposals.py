"""Which part of speech to propose for a type, if any. docs/dictionaries.md gives the rule."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from crosslinks.dice import RIVAL_SHARE, by_falling_dice, dice, propose
from crosslinks.evidence.records import TypeEvidence
from crosslinks.pos_glossary import is_inflection_class

Ground = Literal[
    "text", "words", "other-dictionary", "head", "doubtful", "no-such-word", "no-such-class"
]
"""What a proposal rests on; or, in the last three, why there is none."""

FEWEST_TOKENS = 3
FEWEST_WORDS = 5
# Of a type's words, or of its tokens, the share that a part of speech needs.
MAJORITY, CLEAR_MAJORITY = 0.5, 0.7
# A class with a Dice below this is so large that any short word may be in it by chance.
_CHANCE_DICE = 0.01
_SMALL_DICE, _OWN_CLASS_DICE = 0.1, 0.5
_MANY_WORDS = 100


@dataclass(frozen=True, slots=True)
class Proposal:
    pos: str
    """The likeliest part of speech, even where it is not proposed. Empty if there is none."""
    ground: Ground
    support: float = 0.0
    """The share of the tokens, or else of the known words, that it has."""
    runner_up: str = ""

    @property
    def is_strong(self) -> bool:
        return self.ground in ("text", "words", "other-dictionary", "head")

    @property
    def doubt(self) -> float:
        """A rough chance that it is wrong, for putting links in order and not for showing."""
        if not self.is_strong:
            return 1.0
        return {"text": 0.002, "words": 0.01}.get(self.ground, 0.05) + (1 - self.support) ** 3


@dataclass(frozen=True, slots=True)
class Kin:
    """Other types that are like a type, and where a dictionary puts their words."""

    ground: Literal["other-dictionary", "head"]
    shares: Mapping[str, float]
    """Of their known words, by part of speech."""
    known: float
    """The share of their words that the dictionary has, where 1 is that of the whole lexicon."""

    @property
    def is_uncovered(self) -> bool:
        """Whether the dictionary lacks their class, and has some of their words as others.

        WordNet has no prepositions, but has `in` as an adverb and `at` as a noun.
        """
        leading = self.known * max(self.shares.values(), default=0)
        return self.known < MAJORITY or (
            self.ground == "head" and self.known < 0.9 and leading < 0.6
        )

    def backs(self, pos: str) -> bool:
        """English verbs are mostly nouns too, so a majority is not enough: it must nearly lead."""
        share = self.shares.get(pos, 0)
        return share >= MAJORITY and share >= 0.8 * max(self.shares.values())


def proposal_for(own: TypeEvidence, pos_words: Mapping[str, int], kin: Kin | None) -> Proposal:
    text = own.text
    if text.total >= FEWEST_TOKENS and text.inside >= 2 / 3 * text.total:
        return Proposal("", "no-such-word")
    ranked = by_falling_dice(own.shared, own.words, pos_words)
    # A type may hold several conjugations, so a class of use is preferred where one covers it.
    ranked.sort(key=is_inflection_class)
    listed = propose(ranked, own.shared) if ranked else ""
    tags = {pos: weight for pos, weight in text.weights.items() if pos in pos_words}
    if text.tagged >= FEWEST_TOKENS and text.tagged >= text.split and tags:
        return _from_text(own, tags, listed, ranked)
    if not listed:
        return Proposal("", "no-such-word")
    if text.total >= FEWEST_TOKENS and own.known < FEWEST_WORDS:
        # The tagger cuts these words up, though the dictionary has their spellings.
        return _proposal(own, listed, "doubtful", ranked)
    return _from_words(own, listed, ranked, pos_words, kin)


def _from_text(
    own: TypeEvidence, tags: Mapping[str, float], listed: str, ranked: list[str]
) -> Proposal:
    text, weight = own.text, sum(own.text.weights.values())
    shares = {pos: (tags[pos] / weight + text.tokens[pos] / text.tagged) / 2 for pos in tags}
    order = sorted(shares, key=lambda pos: (-shares[pos], pos))
    best, is_well_listed = order[0], _is_well_listed(own, listed)
    if best == listed:
        is_strong = shares[best] >= MAJORITY or is_well_listed
    elif own.shared.get(best, 0) >= max(own.shared.values(), default=0) / 3:
        is_strong = shares[best] >= (CLEAR_MAJORITY if is_well_listed else MAJORITY)
    else:
        # An entry may be an inflected form, as な is of だ, which no list of base forms has.
        is_strong = shares[best] >= CLEAR_MAJORITY and text.tagged >= 10 * FEWEST_TOKENS
    if not is_strong and is_well_listed and shares.get(listed, 0) >= 1 - CLEAR_MAJORITY:
        best, is_strong = listed, True
    runner_up = next((pos for pos in (*order, *ranked) if pos != best), "")
    support = text.tokens[best] / text.tagged
    return Proposal(best, "text" if is_strong else "doubtful", support, runner_up)


def _is_well_listed(own: TypeEvidence, pos: str) -> bool:
    return own.shared.get(pos, 0) >= max(FEWEST_WORDS, MAJORITY * own.known)


def _from_words(
    own: TypeEvidence, listed: str, ranked: list[str], pos_words: Mapping[str, int], kin: Kin | None
) -> Proposal:
    most = max(own.shared.values())
    rivals = [pos for pos in ranked if own.shared[pos] >= RIVAL_SHARE * most]
    score = dice(own.shared[listed], own.words, pos_words[listed])
    if score >= _OWN_CLASS_DICE:
        return _proposal(own, listed, "words", ranked)
    if kin and kin.is_uncovered and score < _SMALL_DICE and most < _MANY_WORDS:
        return Proposal("", "no-such-class")
    backed = [pos for pos in rivals if kin and kin.backs(pos)]
    if _is_well_listed(own, listed) and (listed in backed or not backed or score >= _SMALL_DICE):
        return _proposal(own, listed, "words", ranked)
    if kin and backed:
        return _proposal(own, backed[0], kin.ground, ranked)
    is_alone = len(rivals) == 1 and most > MAJORITY * own.known and score >= _CHANCE_DICE
    return _proposal(own, listed, "words" if is_alone else "doubtful", ranked)


def _proposal(own: TypeEvidence, pos: str, ground: Ground, ranked: list[str]) -> Proposal:
    others = sorted((each for each in ranked if each != pos), key=lambda each: -own.shared[each])
    return Proposal(pos, ground, own.shared[pos] / own.known, others[0] if others else "")
