"""The evidence for links, with the tagged gold sentences: one secondary index for each dictionary.

It takes a few seconds, so a page that needs it waits and never shows a weaker answer instead.
"""

import shutil
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path

from crosslinks.evidence.gathering import files_for_tagging, gather_evidence
from crosslinks.evidence.records import DictionaryEvidence, load_evidence, save_evidence
from crosslinks.evidence.running_text import GoldSentence
from crosslinks.models import Dictionary
from lextypedb.runtime.indexes import IndexGroup, SecondaryIndex
from lextypes.aspects import Aspect
from lextypes.limits import QUERY_CHARACTERS
from lextypes.models import Snapshot

MOST_SENTENCES = 20_000
_NAME = "links-"
_FOLLOWS = Aspect.GRAMMAR, Aspect.WORDS, Aspect.TREEBANK


def kept_evidence(snapshot: Snapshot, dictionary: Dictionary) -> DictionaryEvidence:
    # A disk that is full costs time, and not the answer.
    with suppress(OSError):
        folder = _index_of(dictionary).ensure(snapshot)
        if evidence := load_evidence(folder):
            return evidence
        shutil.rmtree(folder)
    return gather_evidence(snapshot, dictionary, partial(gold_sentences, snapshot))


def gold_sentences(snapshot: Snapshot) -> Iterator[GoldSentence]:
    """The best examples of each profile first. Of a large treebank, an even sample."""
    from treebank.queries.profiles import profiles
    from treebank.queries.trees import columns_of

    treed = [profile for profile in profiles(snapshot) if profile.sentences]
    step = sum(profile.sentences for profile in treed) // (MOST_SENTENCES + 1) + 1
    for profile in treed:
        trees = columns_of(profile)
        for number in sorted(range(0, len(trees.texts), step), key=trees.penalties.__getitem__):
            tokens = [
                (trees.names[trees.token_entries[at]], trees.token_starts[at], trees.token_ends[at])
                for at in range(trees.token_offsets[number], trees.token_offsets[number + 1])
            ]
            if len(text := trees.texts[number]) <= QUERY_CHARACTERS:
                yield GoldSentence(profile.name, trees.ids[number], text, tokens)


def _index_of(dictionary: Dictionary) -> SecondaryIndex:
    """Installing MeCab later changes the name, and so the index is built again."""
    name = f"{_NAME}{dictionary.token}-{'tagged' if files_for_tagging(dictionary) else 'listed'}"

    def build(snapshot: Snapshot, folder: Path, progress: Callable[[float], None]) -> None:
        tokens = set(Dictionary.objects.values_list("token", flat=True))
        for other in folder.parent.glob(f"{_NAME}*/"):
            if other.name.split("-")[1] not in tokens:
                shutil.rmtree(other, ignore_errors=True)
        sentences = partial(gold_sentences, snapshot)
        save_evidence(gather_evidence(snapshot, dictionary, sentences), folder)

    return SecondaryIndex(name, build, _FOLLOWS)


LINKS = IndexGroup(
    "links", lambda snapshot: [*map(_index_of, Dictionary.objects.of_language(snapshot))]
)
