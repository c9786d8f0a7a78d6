"""Verdicts counted by profile and by cause."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _

from lextypedb.developing.replay.record import ReplayedTree
from lextypes.errors import QueryError
from lextypes.spelling import fold_name
from treebank.replay.replayer import STATUSES, Status, Verdict


@dataclass(frozen=True, slots=True)
class Tally:
    valid: int
    clash: int
    unknown_name: int


@dataclass(frozen=True, slots=True)
class Cause:
    """One rule or entry, and the trees that fail at it."""

    name: str
    status: Status
    trees: int
    message: str
    """Of the commonest clash there; empty for an unknown name."""


def tally(trees: Sequence[ReplayedTree]) -> Tally:
    counts = Counter(tree.verdict.status for tree in trees)
    return Tally(*(counts[status] for status in STATUSES))


def tally_by_profile(trees: Sequence[ReplayedTree]) -> dict[str, Tally]:
    by_profile = defaultdict(list)
    for tree in trees:
        by_profile[tree.profile].append(tree)
    return {profile: tally(own) for profile, own in by_profile.items()}


def reason_of(verdict: Verdict) -> str:
    """Why a tree fails, in a line; empty if it is valid."""
    if verdict.unknown:
        return _("Unknown: %(names)s") % {"names": ", ".join(verdict.unknown)}
    return verdict.clash.message if verdict.clash else ""


def causes(trees: Sequence[ReplayedTree]) -> list[Cause]:
    """Returns the causes of failure, the commonest first. Each unknown name counts."""
    unknown = Counter(name for tree in trees for name in tree.verdict.unknown)
    clashes: dict[str, Counter[str]] = defaultdict(Counter)
    for tree in trees:
        if clash := tree.verdict.clash:
            clashes[clash.node][clash.message] += 1
    found = [Cause(name, "unknown_name", count, "") for name, count in unknown.items()]
    found += [
        Cause(name, "clash", messages.total(), messages.most_common(1)[0][0])
        for name, messages in clashes.items()
    ]
    return sorted(found, key=lambda cause: (-cause.trees, cause.name))


def select_trees(
    trees: Sequence[ReplayedTree], status: str = "", profile: str = "", name: str = ""
) -> list[ReplayedTree]:
    """The trees of a status, by default all that fail; of a profile; failing at a name."""
    if status and status not in STATUSES:
        raise QueryError(_("The status must be one of: %(all)s.") % {"all": ", ".join(STATUSES)})
    name = fold_name(name.strip())
    return [
        tree
        for tree in trees
        if (tree.verdict.status == status if status else tree.verdict.status != "valid")
        and profile in ("", tree.profile)
        and (not name or name in tree.verdict.culprits)
    ]
