"""The words that lexical types share with parts of speech, and which link to propose."""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

EXAMPLE_WORDS = 8
# A part of speech is in the running if it has this share of the words that the widest one has.
RIVAL_SHARE = Fraction(2, 3)


def dice(shared: int, one_side: int, other_side: int) -> float:
    """2·|A ∩ B| / (|A| + |B|), from the three sizes."""
    return 2 * shared / (one_side + other_side) if shared else 0.0


@dataclass(frozen=True, slots=True)
class Overlap:
    type: str
    pos: str
    pooled: bool
    """Whether the type's words include those of all its subtypes."""
    shared: int
    type_words: int
    closest: bool
    proposed: bool
    examples: Sequence[str]


@dataclass(frozen=True, slots=True)
class Comparison:
    """A lexicon beside one dictionary."""

    overlaps: Sequence[Overlap]
    shared: int
    shared_by_pos: Mapping[str, int]
    shared_by_type: Mapping[str, int]


def by_falling_dice(
    shared: Mapping[str, int], size: int, pos_sizes: Mapping[str, int]
) -> list[str]:
    return sorted(shared, key=lambda pos: (-dice(shared[pos], size, pos_sizes[pos]), pos))


def propose(ranked: Sequence[str], shared: Mapping[str, int]) -> str:
    """The part of speech with the highest Dice among those that cover the type well.

    Dice alone favours a small part of speech that a large type only brushes: English count nouns
    are closer to WordNet's verbs than to its far more numerous nouns.
    """
    enough = RIVAL_SHARE * max(shared.values())
    return next(pos for pos in ranked if shared[pos] >= enough)


class TypedWords:
    """A lexicon's words, grouped so that each dictionary takes one pass over them."""

    def __init__(
        self, entries: Iterable[tuple[str, str]], ancestors: Callable[[str], Collection[str]]
    ) -> None:
        """From (word, lexical type) pairs, the best examples first."""
        types: defaultdict[str, set[str]] = defaultdict(set)
        for word, lexical_type in entries:
            types[word].add(lexical_type)
        self._types = {word: frozenset(names) for word, names in types.items()}
        groups = Counter(self._types.values())
        above = {name: set(ancestors(name)) - {name} for name in frozenset().union(*groups)}
        supertypes = set().union(*above.values())
        # For each set of lexical types, the (type, pooled) sides to which its words belong.
        self._sides = {
            group: [(name, False) for name in group]
            + [(name, True) for name in supertypes & group.union(*map(above.__getitem__, group))]
            for group in groups
        }
        self._sizes: Counter[tuple[str, bool]] = Counter()
        for group, count in groups.items():
            for side in self._sides[group]:
                self._sizes[side] += count

    def __len__(self) -> int:
        return len(self._types)

    def sizes(self) -> dict[str, int]:
        """The number of words of each lexical type."""
        return {name: size for (name, pooled), size in self._sizes.items() if not pooled}

    def size_of(self, name: str, pooled: bool) -> int:
        return self._sizes[name, pooled]

    def compare(self, words_by_pos: Iterable[tuple[str, Collection[str]]]) -> Comparison:
        place = {word: number for number, word in enumerate(self._types)}
        pos_sizes, by_pos, known = {}, {}, set()
        shared: defaultdict[tuple[str, bool], Counter[str]] = defaultdict(Counter)
        examples: defaultdict[tuple[str, bool, str], list[str]] = defaultdict(list)
        for pos, words in words_by_pos:
            common = sorted(place.keys() & words, key=place.__getitem__)
            pos_sizes[pos], by_pos[pos] = len(words), len(common)
            known.update(common)
            grouped = defaultdict(list)
            for word in common:
                grouped[self._types[word]].append(word)
            # The largest group makes the best examples, as the small ones are of homonyms.
            for group, members in sorted(grouped.items(), key=lambda item: -len(item[1])):
                for side in self._sides[group]:
                    shared[side][pos] += len(members)
                    listed = examples[*side, pos]
                    if len(listed) < EXAMPLE_WORDS:
                        listed += members[: EXAMPLE_WORDS - len(listed)]
        by_type = Counter(name for word in known for name in self._types[word])
        overlaps = list(self._overlaps(shared, examples, pos_sizes))
        return Comparison(overlaps, len(known), by_pos, by_type)

    def _overlaps(
        self,
        shared: Mapping[tuple[str, bool], Mapping[str, int]],
        examples: Mapping[tuple[str, bool, str], Sequence[str]],
        pos_sizes: Mapping[str, int],
    ) -> Iterator[Overlap]:
        for (name, pooled), counts in shared.items():
            size = self._sizes[name, pooled]
            ranked = by_falling_dice(counts, size, pos_sizes)
            proposed = propose(ranked, counts)
            for pos in ranked:
                flags = pos == ranked[0], pos == proposed
                words = examples[name, pooled, pos]
                yield Overlap(name, pos, pooled, counts[pos], size, *flags, words)
