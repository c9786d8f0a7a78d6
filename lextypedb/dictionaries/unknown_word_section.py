"""What the parse page shows under a word that the lexicon lacks."""

from crosslinks.suggestions.suggest import ScoredType, rank_types
from lextypedb.dictionaries.classifier_index import kept_classifier
from lextypedb.runtime.scope import Scope

_SHOWN = 3


def suggested_types(scope: Scope, word: str) -> list[ScoredType]:
    return rank_types(scope.snapshot, [word], kept_classifier, _SHOWN).get(word, [])
