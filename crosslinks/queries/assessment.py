"""The proposals for a snapshot's types, worked out once for each set of dictionaries."""

from collections.abc import Sequence

from django.conf import settings
from django.utils.module_loading import import_string

from crosslinks.evidence.assessment import Assessment, assess
from crosslinks.models import Dictionary, DictionarySet
from lextypes.models import Definition, Snapshot
from lextypes.snapshot_cache import per_snapshot_and_key


def assessment_of(snapshot: Snapshot, fitting: Sequence[Dictionary] | None = None) -> Assessment:
    """`fitting` saves a query: it is all the dictionaries of the grammar's language."""
    fitting = Dictionary.objects.of_language(snapshot) if fitting is None else fitting
    return _assessment(snapshot, DictionarySet.of(fitting))


@per_snapshot_and_key(keep=6, keys=1)
def _assessment(snapshot: Snapshot, fitting: DictionarySet) -> Assessment:
    # The evidence needs the treebank and the data folder, which this app knows nothing of.
    evidence_of = import_string(settings.LINK_EVIDENCE)
    evidence = {each.name: evidence_of(snapshot, each) for each in fitting.dictionaries}
    return assess(
        evidence, dict(Definition.objects.lexical_types(snapshot).values_list("name", "head"))
    )
