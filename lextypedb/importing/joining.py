"""Joining lexicon and treebank into the parts of a snapshot that others can share."""

from collections.abc import Sequence

from lexicon.rows import PackedLexicon
from lexicon.store import CountedLexicon
from lextypedb.importing.aspects import usage_digests
from lextypes.aspects import Aspect
from lextypes.models import Part, Snapshot
from lextypes.parts import stored_part
from lextypes.store import Membership, Usage
from treebank.counting import Counts
from treebank.models import Profile
from treebank.usage_store import store_choices, store_usage


def join_treebank(
    snapshot: Snapshot,
    lexicon: PackedLexicon,
    profiles: Sequence[Profile],
    counts: Counts,
    like: Snapshot | None,
) -> tuple[dict[str, Membership], Usage]:
    """Gives the snapshot its parts and the treebank's totals. Returns what its types need.

    Also adds the aspects of the two. `like` is an earlier snapshot with the same treebank.
    """
    entry_types = lexicon.entry_types()
    typed, counted = counts.typed(entry_types), CountedLexicon(lexicon, counts.entries)

    def store_homonyms(part: Part) -> None:
        choices = store_choices(part, profiles, set(lexicon.lexical_types), entry_types)
        counted.store_confusions(part, choices)

    treebank = snapshot.aspects[Aspect.TREEBANK]
    sources = "lexicon", treebank, lexicon.digests
    snapshot.lexicon = stored_part(sources, counted.store_entries, like.lexicon if like else None)
    if like and like.lexicon == snapshot.lexicon:
        snapshot.aspects = like.aspects | snapshot.aspects
    else:
        snapshot.aspects |= usage_digests(lexicon, counts)
    words = snapshot.aspects[Aspect.WORDS]
    snapshot.homonyms = stored_part(("homonyms", treebank, words), store_homonyms)
    snapshot.usage = stored_part(
        ("usage", treebank, typed.entry_types),
        lambda part: store_usage(part, counts, typed, like.usage if like else None),
    )
    snapshot.counts |= {
        "sentences": counts.sentences,
        "tokens": counts.tokens,
        "unresolved_tokens": sum(typed.unresolved.values()),
    }
    return counted.members(), Usage(typed.types, counts.rules, counts.roots)
