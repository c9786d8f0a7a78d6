"""Verdicts counted by profile and by cause."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _

from lextypedb.developing.replay.record import ReplayedTree
from lextypedb.reference.running.verdict_text import flaw_text
from lextypes.errors import QueryError
from lextypes.spelling import fold_name
from treebank.replay.replayer import FLAWS, STATUSES, FlawKind, Status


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
    """Of the commonest clash or flaw there; empty for an unknown name."""
    flaw: FlawKind | None = None


def tally(trees: Sequence[ReplayedTree]) -> Tally:
    counts = Counter(tree.verdict.status for tree in trees)
    return Tally(*(counts[status] for status in STATUSES))


def flaw_counts(trees: Sequence[ReplayedTree]) -> dict[FlawKind, int]:
    """How many of the valid trees have each flaw."""
    return {flaw: sum(flaw in tree.verdict.flaws for tree in trees) for flaw in FLAWS}


def tally_by_profile(trees: Sequence[ReplayedTree]) -> dict[str, Tally]:
    by_profile = defaultdict(list)
    for tree in trees:
        by_profile[tree.profile].append(tree)
    return {profile: tally(own) for profile, own in by_profile.items()}


def causes(trees: Sequence[ReplayedTree]) -> list[Cause]:
    """Returns the causes of failures and flaws, the commonest first. Each unknown name counts."""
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
    return sorted([*found, *_flaw_causes(trees)], key=lambda cause: (-cause.trees, cause.name))


def _flaw_causes(trees: Sequence[ReplayedTree]) -> list[Cause]:
    messages: dict[tuple[str, FlawKind], Counter[str]] = defaultdict(Counter)
    for tree in trees:
        for key, flaw in {(f.node, f.kind): f for f in tree.verdict.flaw_details}.items():
            messages[key][flaw_text(flaw)] += 1
    return [
        Cause(name, "valid", own.total(), own.most_common(1)[0][0], kind)
        for (name, kind), own in messages.items()
    ]


def select_trees(
    trees: Sequence[ReplayedTree],
    status: str = "",
    profile: str = "",
    name: str = "",
    flaw: str = "",
) -> list[ReplayedTree]:
    """The trees of a status, by default all that fail; of a profile; failing at a name.

    With a `flaw`, or `any`, they are the valid trees that have it.
    """
    if status and status not in STATUSES:
        raise QueryError(_("The status must be one of: %(all)s.") % {"all": ", ".join(STATUSES)})
    if flaw not in ("", "any", *FLAWS):
        flaws = ", ".join((*FLAWS, "any"))
        raise QueryError(_("The flaw must be one of: %(all)s.") % {"all": flaws})
    name, status = fold_name(name.strip()), status or ("valid" if flaw else "")
    return [
        tree
        for tree in trees
        if (tree.verdict.status == status if status else tree.verdict.status != "valid")
        and (not flaw or any(flaw in (own, "any") for own in tree.verdict.flaws))
        and profile in ("", tree.profile)
        and (not name or name in tree.verdict.culprits)
    ]
