"""How often a snapshot's treebank has each name, with the best examples of each."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from itertools import count, pairwise
from typing import NamedTuple

import numpy as np

from lextypes.spelling import fold_word
from treebank.example_order import Numbers, ranked, varied, with_varied_heads
from treebank.occurrences import Occurrences
from treebank.rankings import SERIAL_BYTES

EntryTypes = Mapping[str, str]
"""The lexical types of each entry, with spaces between them."""

_EXAMPLES_OF_A_FORM = 10


class Use(NamedTuple):
    tokens: int
    sentences: int
    ranking: bytes


class CountedForm(NamedTuple):
    entry: str
    key: str
    form: str
    """The commonest spelling."""
    tokens: int
    best: bytes


class TypedCounts(NamedTuple):
    """What a lexicon adds to the `Counts`."""

    entry_types: EntryTypes
    """Of each entry that is used, by name."""
    types: dict[str, Use]
    by_profile: dict[str, dict[str, int]]
    """Of each type, its tokens in each profile that has any."""
    unresolved: dict[str, int]
    """The tokens of each entry that the lexicon lacks, commonest first."""


class Counts:
    def __init__(self, found: Occurrences) -> None:
        self._found = found
        self.sentences, self.tokens = len(found.roots), len(found.entries)
        self.spellings = found.forms
        """Each form that a token has."""
        self._entry_marks = ranked(found.entries, found.token_keys)
        self.entries = self._uses(found.entries, self._entry_marks)
        """Also those that the lexicon lacks."""
        rule_marks = with_varied_heads(found.rules, found.rule_keys, found.rule_entries)
        self.rules = self._uses(found.rules, rule_marks)
        self.roots = self._uses(found.roots, ranked(found.roots, found.sentences.keys))
        self.roots.pop("", None)

    def typed(self, lexicon: EntryTypes) -> TypedCounts:
        found = self._found
        entry_types = {name: lexicon.get(name, "") for name in sorted(self.entries)}
        numbers: dict[str, int] = defaultdict(count().__next__)
        pairs = [
            (entry, numbers[type_name])
            for entry, name in enumerate(found.names)
            for type_name in entry_types.get(name, "").split()
        ]
        # One (entry, type) pair of numbers for each lexical type of each entry that is used.
        entries, types = np.array(pairs, np.int64).reshape(-1, 2).T
        rankings = found.sentences.pack(varied(self._entry_marks, entries, types), len(numbers))
        tokens = np.zeros((len(numbers), len(found.profiles)), np.int64)
        for profile, (start, end) in enumerate(pairwise(found.token_offsets)):
            own = np.bincount(found.entries[start:end], None, len(found.names))
            np.add.at(tokens[:, profile], types, own[entries])
        uses, by_profile = {}, {}
        for name, ranking, row in zip(numbers, rankings, tokens.tolist(), strict=True):
            uses[name] = _use(sum(row), ranking)
            by_profile[name] = {each: n for each, n in zip(found.profiles, row, strict=True) if n}
        lacking = {name: self.entries[name].tokens for name, own in entry_types.items() if not own}
        return TypedCounts(entry_types, uses, by_profile, dict(Counter(lacking).most_common()))

    def _uses(self, names: Numbers, marks: Numbers) -> dict[str, Use]:
        known = self._found.names
        rankings = self._found.sentences.pack(marks, len(known))
        counted = zip(known, np.bincount(names, None, len(known)).tolist(), rankings, strict=True)
        return {name: _use(tokens, ranking) for name, tokens, ranking in counted if tokens}

    def forms(self) -> Iterator[CountedForm]:
        found = self._found
        keys = [fold_word(form) for form in found.forms]
        # Each token's entry and spelling as one number, so that NumPy can find the distinct pairs.
        # Spellings that fold to one key (`Dog`, `dog`) are then a group, shown as its commonest.
        spelled = found.entries << 32 | found.token_forms
        distinct, token_spellings = np.unique_inverse(spelled)
        numbers: dict[tuple[int, str], int] = defaultdict(count().__next__)
        spellings = [divmod(each, 1 << 32) for each in distinct.tolist()]
        groups = np.array([numbers[entry, keys[form]] for entry, form in spellings], np.int64)
        forms = (found.forms[form] for _entry, form in spellings)
        counted = zip(np.bincount(token_spellings).tolist(), forms, groups.tolist(), strict=True)
        commonest = {group: form for _tokens, form, group in sorted(counted)}
        token_groups = groups[token_spellings]
        rankings = found.sentences.pack(ranked(token_groups, found.token_keys), len(numbers))
        tokens = np.bincount(token_groups).tolist()
        for (entry, key), group in numbers.items():
            best = rankings[group][: _EXAMPLES_OF_A_FORM * SERIAL_BYTES]
            yield CountedForm(found.names[entry], key, commonest[group], tokens[group], best)


def _use(tokens: int, ranking: bytes) -> Use:
    return Use(tokens, len(ranking) // SERIAL_BYTES, ranking)
