"""Queries to start from, made of what is common in a snapshot's own treebank."""

from dataclasses import dataclass

from lextypes.models import Snapshot
from lextypes.snapshot_cache import per_snapshot
from treebank.models import Form, Usage
from treebank.search.syntax import quoted


@dataclass(frozen=True, slots=True)
class Starters:
    word: str
    by_type: str
    with_gap: str
    within_rule: str


@per_snapshot(keep=16)
def starters(snapshot: Snapshot) -> Starters | None:
    """None if no tree has a known entry."""
    forms = Form.objects.within(snapshot).exclude(types="").order_by("-tokens", "entry", "key")
    common = [row for row in forms.values_list("form", "types")[:20] if row[0].isalpha()]
    if not common:
        return None
    word, other = common[0][0], common[min(1, len(common) - 1)][0]
    by_type = f"[type={quoted(common[0][1].split()[0])}]"
    rules = Usage.objects.within(snapshot).filter(kind=Usage.Kind.RULE).order_by("-tokens", "name")
    rule = rules.values_list("name", flat=True).first() or "s"
    with_gap = f"{by_type} []{{0,2}} [word={quoted(other)}]"
    return Starters(word, by_type, with_gap, f"[word={quoted(word)}] [] within <{rule}/>")
