from crosslinks.models.dictionary import (
    DEFAULT_THRESHOLD,
    Dictionary,
    DictionaryQuerySet,
    DictionarySet,
    Headword,
    HeadwordQuerySet,
    PackedWords,
    PartOfSpeech,
    ReadingProblem,
    share_language,
)
from crosslinks.models.link import Coverage, Link, LinkQuerySet, LinkSet, StoredLink

__all__ = [
    "DEFAULT_THRESHOLD",
    "Coverage",
    "Dictionary",
    "DictionaryQuerySet",
    "DictionarySet",
    "Headword",
    "HeadwordQuerySet",
    "Link",
    "LinkQuerySet",
    "LinkSet",
    "PackedWords",
    "PartOfSpeech",
    "ReadingProblem",
    "StoredLink",
    "share_language",
]
