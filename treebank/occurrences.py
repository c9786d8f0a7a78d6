"""Where each name occurs in the profiles of one snapshot."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import chain, pairwise, repeat

from treebank.columns import Columns
from treebank.rankings import sentence_key

Grouped = dict[str, dict[str, list[int]]]


class Occurrences:
    """Each occurrence is noted as the key of its sentence (see `treebank.rankings`)."""

    def __init__(self) -> None:
        self.sentences = 0
        self.entries: Grouped = defaultdict(lambda: defaultdict(list))
        """By entry, then by form."""
        self.rules: Grouped = defaultdict(lambda: defaultdict(list))
        """By rule, then by the first entry below it."""
        self.roots: dict[str, list[int]] = defaultdict(list)
        self.by_profile: dict[str, dict[str, int]] = {}
        """The tokens of each entry in each profile."""

    def add(self, profile: str, first_serial: int, columns: Columns) -> None:
        names, forms = columns.names, columns.forms
        serials = [first_serial + position for position in columns.positions]
        keys = list(map(sentence_key, columns.penalties, columns.ids, serials))
        self.sentences += len(keys)
        entries = [names[entry] for entry in columns.token_entries]
        self.by_profile[profile] = Counter(entries)
        by_entry, by_rule = self.entries, self.rules
        token_keys = _spread(keys, columns.token_offsets)
        for entry, form, key in zip(entries, columns.token_forms, token_keys, strict=True):
            by_entry[entry][forms[form]].append(key)
        # In preorder, a node is a rule if the next one starts at the same token and has a parent.
        for name, first, next_first, next_parent, key, offset in zip(
            columns.node_names,
            columns.node_firsts,
            columns.node_firsts[1:],
            columns.node_parents[1:],
            _spread(keys, columns.node_offsets),
            _spread(columns.token_offsets, columns.node_offsets),
            strict=False,
        ):
            if first == next_first and next_parent >= 0:
                by_rule[names[name]][entries[offset + first]].append(key)
        for root, key in zip(columns.roots, keys, strict=True):
            if names[root]:
                self.roots[names[root]].append(key)


def _spread(values: Sequence[int], offsets: Sequence[int]) -> Iterator[int]:
    """Each sentence's value, once for each of its tokens or nodes."""
    return chain.from_iterable(map(repeat, values, [b - a for a, b in pairwise(offsets)]))
