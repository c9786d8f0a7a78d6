"""A snapshot's features: where each is introduced, and who constrains it."""

from collections import Counter, defaultdict
from collections.abc import Collection
from dataclasses import dataclass
from difflib import get_close_matches

from django.utils.translation import gettext as _

from lextypes.errors import NotFoundError
from lextypes.expansion import declarations_of, type_system_of, values_at
from lextypes.models import Kind, Snapshot
from lextypes.snapshot_cache import per_snapshot
from lextypes.spelling import fold_name
from lextypes.structures.claims import claims_of
from lextypes.structures.feature_uses import FeatureUse, feature_uses
from lextypes.summaries import opening_sentence
from wiki.features import feature_definitions, feature_names

_KINDS_OF_INSTANCE = (Kind.RULE, Kind.INSTANCE, Kind.LABEL)


@dataclass(frozen=True, slots=True)
class Introduction:
    type: str
    value: str
    """The most general value that the feature can have there."""
    file: str
    line: int


@dataclass(frozen=True, slots=True)
class Feature:
    name: str
    introduced: tuple[Introduction, ...]
    """One in a sound grammar; none for a feature that is only used."""
    constraints: int


@dataclass(frozen=True, slots=True)
class ValueCount:
    value: str
    count: int


@dataclass(frozen=True, slots=True)
class _Inventory:
    features: dict[str, Feature]
    uses: dict[str, list[FeatureUse]]


def features_named(snapshot: Snapshot, part: str = "") -> list[Feature]:
    """Returns the features whose names contain the text, in order of name."""
    part = part.strip().upper()
    return [feature for name, feature in _inventory(snapshot).features.items() if part in name]


def find_feature(snapshot: Snapshot, name: str) -> Feature:
    features = _inventory(snapshot).features
    if feature := features.get(name.upper()):
        return feature
    message = _("There is no feature named “%(name)s”.") % {"name": name}
    if near := get_close_matches(name.upper()[:100], features):
        message += " " + _("The nearest are: %(names)s.") % {"names": ", ".join(near)}
    raise NotFoundError(message)


def introduced_feature(snapshot: Snapshot, name: str) -> str:
    """The name in capitals. Only a feature that some type introduces can be written about."""
    if found := feature_names(snapshot).get(fold_name(name)):
        return found
    raise NotFoundError(_("There is no feature named “%(name)s”.") % {"name": name})


def introductions(snapshot: Snapshot, name: str) -> tuple[Introduction, ...]:
    types = type_system_of(snapshot).features.introducers.get(name, ())
    return tuple(_introduction(snapshot, type_, name) for type_ in types)


def summaries_of(grammar: str, names: Collection[str]) -> dict[str, str]:
    """The first sentence of each written definition."""
    written = feature_definitions(grammar, names)
    return {name: opening_sentence(text) for name, text in written.items()}


def uses_of(snapshot: Snapshot, feature: Feature, value: str = "") -> list[FeatureUse]:
    """Returns what types, rules and instances say of the feature. Entries are left out."""
    uses = _inventory(snapshot).uses.get(feature.name, [])
    return [use for use in uses if value in use.values] if value else uses


def value_counts(snapshot: Snapshot, feature: Feature) -> list[ValueCount]:
    """The types and strings that it is given, commonest first."""
    uses = uses_of(snapshot, feature)
    counts = Counter(value for use in uses for value in use.values if not value.startswith("#"))
    return [ValueCount(*pair) for pair in sorted(counts.items(), key=lambda p: (-p[1], p[0]))]


@per_snapshot(keep=4)
def _inventory(snapshot: Snapshot) -> _Inventory:
    system = type_system_of(snapshot)
    groups = {kind: declarations_of(snapshot, kind) for kind in _KINDS_OF_INSTANCE}
    uses = defaultdict(list)
    for kind, declarations in [(Kind.TYPE, system.types), *groups.items()]:
        for name in sorted(declarations):
            for use in feature_uses(declarations[name], kind.value, system.settings):
                uses[use.path[-1]].append(use)
    introducers = system.features.introducers
    passed = {feature for own in uses.values() for use in own for feature in use.path}
    features = {
        name: Feature(name, introductions(snapshot, name), len(uses.get(name, ())))
        for name in sorted(passed.union(introducers))
    }
    return _Inventory(features, dict(uses))


def _introduction(snapshot: Snapshot, type_: str, feature: str) -> Introduction:
    system = type_system_of(snapshot)
    claims = claims_of(system.types[type_], system.settings)
    first = next(claim for claim in claims if not claim.path and claim.value == feature)
    [value] = values_at(snapshot, type_, [(feature,)])
    return Introduction(type_, value, first.file, first.line)
