"""What a request about agreement asks for: a pair of profiles, and some of their differences."""

from collections.abc import Sequence

from django.utils.translation import gettext as _

from lextypes.errors import QueryError
from lextypes.models import Snapshot
from treebank.agreement.differences import Kind
from treebank.agreement.measures import Disagreement
from treebank.queries.agreement import Comparison, compare_profiles, overlaps


def chosen_comparison(snapshot: Snapshot, first: str, second: str) -> Comparison | None:
    """Compares the two named profiles, or the only overlapping pair if none is named."""
    if first and second:
        return compare_profiles(snapshot, first, second)
    if first or second:
        raise QueryError(_("Name two profiles, as first and second."))
    pairs = overlaps(snapshot)
    return compare_profiles(snapshot, pairs[0].first, pairs[0].second) if len(pairs) == 1 else None


def with_kinds(comparison: Comparison, kinds: str) -> Sequence[Disagreement]:
    """Returns the items that differ in just these comma-separated kinds, or all if none."""
    wanted = set(kinds.split(",")) - {""}
    if not wanted <= set(Kind):
        raise QueryError(_("The kinds of difference are: %(names)s.") % {"names": ", ".join(Kind)})
    disagreements = comparison.agreement.disagreements
    return [each for each in disagreements if not wanted or set(each.kinds) == wanted]
