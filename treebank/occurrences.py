"""Where each name occurs in the profiles of one snapshot."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import chain, compress, pairwise, repeat
from operator import add, eq

from treebank.columns import Columns
from treebank.contests import Contest
from treebank.rankings import sentence_key


class Occurrences:
    """Each occurrence is noted as the key of its sentence (see `treebank.rankings`)."""

    def __init__(self) -> None:
        self.sentences = 0
        self.entries: dict[str, dict[str, list[int]]] = defaultdict(lambda: defaultdict(list))
        """By entry, then by form."""
        self.rules: dict[str, dict[int, str]] = defaultdict(dict)
        """By rule, its sentences, each with an entry that one of its nodes there begins with."""
        self.rule_nodes: Counter[str] = Counter()
        self.roots: dict[str, list[int]] = defaultdict(list)
        self.by_profile: dict[str, dict[str, int]] = {}
        """The tokens of each entry in each profile."""
        self.contests: Counter[Contest] = Counter()

    def add(self, profile: str, first_serial: int, columns: Columns) -> None:
        names, forms = columns.names, columns.forms
        serials = [first_serial + position for position in columns.positions]
        keys = list(map(sentence_key, columns.penalties, columns.ids, serials))
        self.sentences += len(keys)
        entries = [names[entry] for entry in columns.token_entries]
        self.by_profile[profile] = Counter(entries)
        by_entry, by_rule = self.entries, self.rules
        offsets = columns.token_offsets
        token_keys = list(_spread(keys, offsets))
        for entry, form, key in zip(entries, columns.token_forms, token_keys, strict=True):
            by_entry[entry][forms[form]].append(key)
        # In preorder, a node is a rule if the next one starts at the same token.
        firsts = list(map(add, columns.node_firsts, _spread(offsets, columns.node_offsets)))
        is_rule = list(map(eq, firsts, firsts[1:]))
        rules = [names[name] for name in compress(columns.node_names, is_rule)]
        self.rule_nodes.update(rules)
        for rule, first in zip(rules, compress(firsts, is_rule), strict=True):
            by_rule[rule][token_keys[first]] = entries[first]
        for root, key in zip(columns.roots, keys, strict=True):
            if names[root]:
                self.roots[names[root]].append(key)


def _spread(values: Sequence[int], offsets: Sequence[int]) -> Iterator[int]:
    """Each sentence's value, once for each of its tokens or nodes."""
    return chain.from_iterable(map(repeat, values, [b - a for a, b in pairwise(offsets)]))
