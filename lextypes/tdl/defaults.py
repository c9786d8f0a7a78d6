"""Working out from the TDL those settings that a grammar's configuration leaves out."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from itertools import islice

from lextypes.layout import GrammarSettings
from lextypes.source import ENTRY_STATUSES, Declaration
from lextypes.spelling import fold_name
from lextypes.tdl.terms import Avm

_ORTHOGRAPHY_FEATURES = ("STEM", "ORTH")
PREDICATE_PATH = ("SYNSEM", "LKEYS", "KEYREL", "PRED")
_ENTRIES_SAMPLED = 300


def complete_settings(
    settings: GrammarSettings,
    types: Mapping[str, Declaration],
    instances: Mapping[str, Declaration],
) -> GrammarSettings:
    """The settings with an orthography path, a predicate path and the four list types."""

    def list_type(configured: str, *usual: str) -> str:
        names = (fold_name(configured), *(f for name in usual for f in (name, f"*{name}*")))
        return next((name for name in names if name in types), names[0] or usual[0])

    return replace(
        settings,
        orth_path=settings.orth_path or (_orthography_feature(types, instances),),
        pred_path=settings.pred_path or PREDICATE_PATH,
        list_type=list_type(settings.list_type, "list"),
        cons_type=list_type(settings.cons_type, "cons", "ne-list"),
        null_type=list_type(settings.null_type, "null", "e-list"),
        diff_list_type=list_type(settings.diff_list_type, "diff-list", "dlist"),
    )


def _orthography_feature(
    types: Mapping[str, Declaration], instances: Mapping[str, Declaration]
) -> str:
    """Whichever of STEM and ORTH more entries use, or where no entry has either, more types."""
    entries = [each for each in instances.values() if each.status in ENTRY_STATUSES]
    sample = islice(entries, 0, None, len(entries) // _ENTRIES_SAMPLED + 1)
    for declarations in (sample, types.values()):
        uses = Counter(
            constraint.path[0]
            for declaration in declarations
            for term in declaration.statements[0].body
            if isinstance(term, Avm)
            for constraint in term.constraints
        )
        feature = max(_ORTHOGRAPHY_FEATURES, key=uses.__getitem__)
        if uses[feature]:
            return feature
    return _ORTHOGRAPHY_FEATURES[0]
