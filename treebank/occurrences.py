"""Where each name occurs in the profiles of one snapshot."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import count

import numpy as np
from numpy.typing import ArrayLike

from treebank.columns import ProfileTrees
from treebank.example_order import Numbers, Sentences


class Occurrences:
    """Arrays over all profiles. Names and forms are indexes, and sentences are keys."""

    def __init__(self, profiles: Iterable[ProfileTrees]) -> None:
        self.profiles: list[str] = []
        self.token_offsets = [0]
        """Where each profile's tokens start, and the last one's end."""
        # Name 0 is that of a missing root.
        self._names: dict[str, int] = defaultdict(count(1).__next__, {"": 0})
        self._forms: dict[str, int] = defaultdict(count().__next__)
        self._sentence_count = 0
        parts: dict[str, list[ArrayLike]] = defaultdict(list)
        for profile in profiles:
            for column, values in self._take_in(profile).items():
                parts[column].append(values)

        def whole(column: str) -> Numbers:
            return np.concatenate([np.zeros(0, np.int64), *parts.pop(column, [])])

        self.names, self.forms = list(self._names), list(self._forms)
        self.sentences = Sentences(whole("penalties"), whole("ids"), whole("serials"))
        self.roots = whole("roots")
        """Of each sentence."""
        self.entries, self.token_forms = whole("entries"), whole("forms")
        self.token_keys = self.sentences.keys[whole("token_sentences")]
        self.rules, self.rule_keys = whole("rules"), self.sentences.keys[whole("rule_sentences")]
        self.rule_entries = whole("rule_entries")
        """Of each node of a rule, the entry that it begins with."""

    def _take_in(self, profile: ProfileTrees) -> dict[str, ArrayLike]:
        columns = profile.columns
        names = np.array([self._names[name] for name in columns.names], np.int32)
        forms = np.array([self._forms[form] for form in columns.forms], np.int32)
        sentences = np.arange(len(columns.ids), dtype=np.int32) + self._sentence_count
        self._sentence_count += len(sentences)
        self.profiles.append(profile.name)
        entries = names[columns.token_entries]
        self.token_offsets.append(self.token_offsets[-1] + len(entries))
        token_sentences = np.repeat(sentences, np.diff(columns.token_offsets))
        first_tokens = np.repeat(columns.token_offsets[:-1], np.diff(columns.node_offsets))
        firsts = first_tokens + columns.node_firsts
        # In preorder, a node is a rule if the next one starts at the same token.
        rules = np.flatnonzero(np.diff(firsts) == 0)
        return {
            "penalties": columns.penalties,
            "ids": np.array(columns.ids, np.int64),
            "serials": np.asarray(columns.positions) + profile.first_serial,
            "roots": names[columns.roots],
            "entries": entries,
            "forms": forms[columns.token_forms],
            "token_sentences": token_sentences,
            "rules": names[np.asarray(columns.node_names)[rules]],
            "rule_sentences": token_sentences[firsts[rules]],
            "rule_entries": entries[firsts[rules]],
        }
