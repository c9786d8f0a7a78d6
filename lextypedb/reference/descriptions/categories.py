"""The categories of a snapshot, for descriptions and for the lists in a feature structure."""

from collections import Counter

from lextypes.descriptions.categories import Categories
from lextypes.descriptions.geometry import Geometry
from lextypes.expansion import declarations_of, type_system_of
from lextypes.models import Definition, Kind, Snapshot
from lextypes.snapshot_cache import per_snapshot


@per_snapshot(keep=4)
def categories_of(snapshot: Snapshot) -> Categories:
    heads = Counter(Definition.objects.lexical_types(snapshot).values_list("head", flat=True))
    labels = declarations_of(snapshot, Kind.LABEL).values()
    return Categories(Geometry(type_system_of(snapshot)), labels, heads)
