"""How far a word gets with a type that no reading gives it."""

from lextypedb.annotating.which_type.leaves import Leaves
from lextypedb.annotating.which_type.words import Hindrance, Obstacle, Use
from lextypedb.reference.parse.clashes import ClashFinder, Host
from parsing.limits import Budget, Limits

_MOST_TRIED = 8


def obstacle_to(leaves: Leaves, use: Use, limits: Limits) -> Obstacle:
    """Parses again with no other choice for the word. Raises `LimitError`."""
    from parsing.chart.chart import Chart
    from parsing.forest.nodes import ForestBuilder
    from parsing.forest.unpacking import Unpacker
    from parsing.parse import Phrases

    grammar, text, budget = leaves.grammar, leaves.parse.text, Budget(limits)
    chart = Chart(grammar, budget)
    chart.parse(leaves.items_with(use), leaves.parse.lattice.end)
    phrases = Phrases(chart, ForestBuilder(grammar, budget), Unpacker(grammar, budget, None))
    if spanning := phrases.spanning(_MOST_TRIED):
        finder = ClashFinder(grammar, {})
        clashes = [
            (root, clash.values)
            for tree in spanning
            for root, dag in grammar.roots.items()
            if (clash := finder.clash(Host("instance", root, dag, [((), tree)]), traced=False))
            if clash.values
        ]
        if not clashes:
            return Obstacle(Hindrance.READING)
        # The search for a clash is breadth first, so a deep one means that much else fitted.
        root, values = max(clashes, key=lambda each: len(each[1][1].path))
        types = [each.type for each in sorted(values, key=lambda each: each.is_own)]
        return Obstacle(Hindrance.ROOT, text, root, ".".join(values[1].path), types)
    holds = leaves.test_for(use)
    for trees in sorted(phrases.largest(1), key=lambda own: own[0].node.cfrom - own[0].node.cto):
        if any(holds(each.node) for each in trees[0].walk()):
            return Obstacle(Hindrance.PHRASE, text[trees[0].node.cfrom : trees[0].node.cto])
    return Obstacle(Hindrance.READING)
