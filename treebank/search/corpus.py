"""All the trees of a snapshot in one set of arrays, and what the grammar says of their names."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import count

import numpy as np
from numpy.typing import NDArray

from lextypes.spelling import fold_word
from treebank.columns import ProfileTrees
from treebank.readers.alignment import straighten_quotes

Numbers = NDArray[np.int32]
Mask = NDArray[np.bool_]


def search_key(word: str) -> str:
    """Words match whatever their case, their width and the shape of their quotation marks."""
    return straighten_quotes(fold_word(word))


@dataclass(frozen=True, slots=True)
class Lexicon:
    types: Mapping[str, Sequence[str]]
    """Of each entry that the trees use, and of each with `*` or `?` in its name or word."""
    words: Mapping[str, str]
    """The `search_key` of the word of each of those entries."""
    subtypes: Mapping[str, Sequence[str]]
    """The direct ones of every type."""
    rules: frozenset[str]
    rules_of: Mapping[str, Sequence[str]] = field(default_factory=dict)
    """The rules directly below each type that has any."""
    lexical_rules: frozenset[str] = frozenset()


class Corpus:
    """Sentences, tokens and nodes are numbered through the whole corpus, profile after profile."""

    def __init__(
        self, profiles: Iterable[ProfileTrees], lexicon: Lexicon | Callable[[], Lexicon]
    ) -> None:
        """Only searches need the lexicon, so it may be a function that reads it then."""
        self._lexicon = lexicon
        self.profiles: list[str] = []
        self.ids: list[int] = []
        self.texts: list[str] = []
        # Name 0 is that of the missing parent of a top node.
        names: dict[str, int] = defaultdict(count(1).__next__, {"": 0})
        forms: dict[str, int] = defaultdict(count().__next__)
        parts: dict[str, list[Numbers]] = defaultdict(list)
        for profile in profiles:
            for column, values in self._take_in(profile, names, forms).items():
                parts[column].append(np.asarray(values, np.int32))

        def whole(column: str) -> Numbers:
            return np.concatenate([np.zeros(0, np.int32), *parts.pop(column, [])])

        self.names, self.forms = list(names), list(forms)
        self.sentence_profiles, self.serials = whole("profiles"), whole("serials")
        token_counts, node_counts = whole("token_counts"), whole("node_counts")
        self.token_offsets, self.node_offsets = _offsets(token_counts), _offsets(node_counts)
        self.token_sentences = np.repeat(np.arange(len(self.ids), dtype=np.int32), token_counts)
        self.token_entries, self.token_forms = whole("entries"), whole("forms")
        self.token_starts, self.token_ends = whole("starts"), whole("ends")
        self.token_nodes = whole("nodes") + self.node_offsets[self.token_sentences]
        self.node_names = whole("node_names")
        first_tokens = np.repeat(self.token_offsets[:-1], node_counts)
        self.node_firsts = whole("firsts") + first_tokens
        self.node_lasts = whole("lasts") + first_tokens
        parents = whole("parents")
        parents[parents >= 0] += np.repeat(self.node_offsets[:-1], node_counts)[parents >= 0]
        self.node_parents = parents
        above = parents[self.token_nodes]
        self.token_parents = np.where(above < 0, 0, self.node_names[above]).astype(np.int32)
        form_keys = [search_key(form) for form in self.forms]
        self.words = {key: rank for rank, key in enumerate(sorted(set(form_keys)))}
        """The number of each `search_key`, in alphabetical order."""
        self.token_words = np.array([self.words[key] for key in form_keys], np.int32)[
            self.token_forms
        ]

    @cached_property
    def lexicon(self) -> Lexicon:
        return self._lexicon() if callable(self._lexicon) else self._lexicon

    def _take_in(
        self, profile: ProfileTrees, names: dict[str, int], forms: dict[str, int]
    ) -> dict[str, Sequence[int] | Numbers]:
        columns = profile.columns
        name_numbers = np.array([names[name] for name in columns.names], np.int32)
        form_numbers = np.array([forms[form] for form in columns.forms], np.int32)
        self.profiles.append(profile.name)
        self.ids += columns.ids
        self.texts += columns.texts
        return {
            "profiles": [len(self.profiles) - 1] * len(columns.ids),
            "serials": np.asarray(columns.positions) + profile.first_serial,
            "token_counts": np.diff(columns.token_offsets),
            "node_counts": np.diff(columns.node_offsets),
            "entries": name_numbers[np.asarray(columns.token_entries)],
            "forms": form_numbers[np.asarray(columns.token_forms)],
            "starts": columns.token_starts,
            "ends": columns.token_ends,
            "nodes": columns.token_nodes,
            "node_names": name_numbers[np.asarray(columns.node_names)],
            "parents": columns.node_parents,
            "firsts": columns.node_firsts,
            "lasts": columns.node_lasts,
        }


def _offsets(counts: Numbers) -> Numbers:
    return np.concatenate(([0], np.cumsum(counts))).astype(np.int32)
