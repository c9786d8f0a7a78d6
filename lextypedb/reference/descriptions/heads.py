"""The head daughters of a snapshot's rules, for marking them in trees."""

from lextypes.models import Definition, Kind, Snapshot
from lextypes.snapshot_cache import per_snapshot


@per_snapshot(keep=16)
def head_daughters(snapshot: Snapshot) -> dict[str, int]:
    """Counted from 0, for each rule that has one."""
    rows = Definition.objects.of(snapshot, Kind.RULE).values_list("name", "head_daughter")
    return {name: head - 1 for name, head in rows if head}
