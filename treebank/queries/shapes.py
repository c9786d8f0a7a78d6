"""Gold trees without their tokens: enough to compare two, or to see which names one uses."""

from collections.abc import Iterator
from dataclasses import dataclass

from treebank.queries.profiles import ProfileSummary
from treebank.queries.trees import columns_of


@dataclass(frozen=True, slots=True)
class TreeShape:
    """Equal for two trees just if they are the same analysis of the same item."""

    profile: str
    id: int
    text: str
    root: str
    names: tuple[str, ...]
    """The rules and entries, in preorder."""
    parents: bytes


def iter_shapes(profile: ProfileSummary) -> Iterator[TreeShape]:
    if not profile.sentences:
        return
    columns = columns_of(profile)
    name_of = columns.names.__getitem__
    for index, (item_id, text) in enumerate(zip(columns.ids, columns.texts, strict=True)):
        nodes = slice(columns.node_offsets[index], columns.node_offsets[index + 1])
        names = tuple(map(name_of, columns.node_names[nodes]))
        root, parents = name_of(columns.roots[index]), columns.node_parents[nodes].tobytes()
        yield TreeShape(profile.name, item_id, text, root, names, parents)
