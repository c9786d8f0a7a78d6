"""Why a type is, or is not, linked to one dictionary: what a reviewer reads beside a link."""

from collections.abc import Sequence
from dataclasses import dataclass

from crosslinks.evidence.assessment import Assessment
from crosslinks.evidence.records import TaggedSentence


@dataclass(frozen=True, slots=True)
class TagCount:
    pos: str
    """Empty for the tokens that stand inside one of the tagger's words."""
    tokens: int
    sentences: Sequence[TaggedSentence]


@dataclass(frozen=True, slots=True)
class RunnerUp:
    pos: str
    words: int
    tokens: int


@dataclass(frozen=True, slots=True)
class LinkEvidence:
    dictionary: str
    likeliest: str
    """A part of speech, or nothing."""
    ground: str
    """A `crosslinks.evidence.proposals.Ground`."""
    runner_up: RunnerUp | None
    tagger: str
    """Empty if the dictionary tagged no text."""
    tokens: int
    split: int
    """The tokens that the tagger cut into words of different kinds, which are not in `tags`."""
    tags: Sequence[TagCount]
    """The commonest first."""


def link_evidence(
    assessment: Assessment, dictionary: str, name: str, pooled: bool = False
) -> LinkEvidence:
    own = assessment.of(dictionary, name, pooled)
    proposal, text = assessment.proposal(dictionary, name, pooled), own.text
    counts = {**text.tokens, "": text.inside}
    tags = [TagCount(pos, n, text.sentences.get(pos, ())) for pos, n in counts.items() if n]
    second = proposal.runner_up
    return LinkEvidence(
        dictionary,
        proposal.pos,
        proposal.ground,
        RunnerUp(second, own.shared.get(second, 0), text.tokens.get(second, 0)) if second else None,
        assessment.evidence[dictionary].tagger,
        text.total,
        text.split,
        sorted(tags, key=lambda tag: (-tag.tokens, tag.pos)),
    )
