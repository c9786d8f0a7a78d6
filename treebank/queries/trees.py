"""All the trees of a snapshot, from the stored columns and without reading a derivation."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, field

from lextypes.models import Snapshot
from treebank.columns import Columns
from treebank.models import ProfileContent
from treebank.queries.profiles import ProfileSummary
from treebank.queries.profiles import profiles as all_profiles
from treebank.trees import Token, Tree, nest


@dataclass(frozen=True, slots=True)
class GoldTree:
    profile: str
    id: int
    text: str
    unverified: bool
    columns: Columns = field(repr=False, compare=False)
    index: int = field(repr=False, compare=False)
    tokens: tuple[Token, ...]

    @property
    def tree(self) -> Tree:
        """Built anew each time."""
        columns = self.columns
        nodes = slice(columns.node_offsets[self.index], columns.node_offsets[self.index + 1])
        top = nest(
            [columns.names[name] for name in columns.node_names[nodes]],
            columns.node_parents[nodes],
            columns.node_firsts[nodes],
            columns.node_lasts[nodes],
            self.tokens,
        )
        return Tree(columns.names[columns.roots[self.index]], top, self.tokens)


def columns_of(profile: ProfileSummary) -> Columns:
    content = ProfileContent.objects.filter(stored_id=profile.stored_id)
    return Columns.from_bytes(content.values_list("columns", flat=True).get())


def iter_trees(snapshot: Snapshot, profiles: Collection[str] | None = None) -> Iterator[GoldTree]:
    """The trees of the profiles named, or of all, in the order of their items."""
    for profile in all_profiles(snapshot):
        if profile.sentences and (profiles is None or profile.name in profiles):
            columns = columns_of(profile)
            for index in sorted(range(profile.sentences), key=columns.positions.__getitem__):
                item_id, text = columns.ids[index], columns.texts[index]
                tokens = _tokens(columns, index)
                yield GoldTree(
                    profile.name, item_id, text, profile.unverified, columns, index, tokens
                )


def _tokens(columns: Columns, index: int) -> tuple[Token, ...]:
    names, forms, first_node = columns.names, columns.forms, columns.node_offsets[index]
    node_names, parents = columns.node_names, columns.node_parents
    tokens = slice(columns.token_offsets[index], columns.token_offsets[index + 1])
    return tuple(
        Token(
            names[entry],
            forms[form],
            start,
            end,
            names[node_names[first_node + parents[first_node + node]]] if node else "",
        )
        for entry, form, start, end, node in zip(
            columns.token_entries[tokens],
            columns.token_forms[tokens],
            columns.token_starts[tokens],
            columns.token_ends[tokens],
            columns.token_nodes[tokens],
            strict=True,
        )
    )
