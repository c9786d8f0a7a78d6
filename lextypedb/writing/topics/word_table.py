"""Which of a topic's types has which word, and how often the treebank has each pair."""

from collections import Counter, defaultdict
from dataclasses import dataclass

from lexicon.models import Entry
from lextypedb.writing.topics.membership import members_of
from lextypedb.writing.topics.remembered import remembered
from lextypes.models import Snapshot

COLUMNS = 14
_TYPES_IN_A_QUERY = 500


@dataclass(frozen=True, slots=True)
class WordTable:
    shared: list[str]
    """The words that get a column: the commonest of those with more than one type here."""
    tokens: dict[str, dict[str, int]]
    """By type and then by word, commonest first."""

    def other_words(self, name: str) -> list[str]:
        shared = set(self.shared)
        return [word for word in self.tokens.get(name, ()) if word not in shared]


@remembered
def word_table(snapshot: Snapshot, selection: str) -> WordTable:
    names = list(members_of(snapshot, selection))
    entries = Entry.objects.within(snapshot).filter(generic=False).exclude(word="")
    by_type: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for start in range(0, len(names), _TYPES_IN_A_QUERY):
        some = entries.filter(type__in=names[start : start + _TYPES_IN_A_QUERY])
        for name, word, tokens in some.order_by("type", "rank").values_list(
            "type", "word", "tokens"
        ):
            by_type[name][word] += tokens
    types: Counter[str] = Counter()
    totals: Counter[str] = Counter()
    for counts in by_type.values():
        types.update(counts.keys())
        totals.update(counts)
    shared = sorted((w for w in types if types[w] > 1), key=lambda w: (-totals[w], -types[w], w))
    return WordTable(shared[:COLUMNS], {n: dict(c.most_common()) for n, c in by_type.items()})
