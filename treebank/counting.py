"""Count and rank a snapshot's treebank from its stored profiles and its lexicon."""

import json
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain, product

from lextypes.bulk import Row, insert_rows
from lextypes.models import Snapshot
from lextypes.spelling import fold_word
from treebank.columns import Columns
from treebank.contests import Contest
from treebank.models import Form, Profile, ProfileContent, TypeChoice, Usage
from treebank.occurrences import Occurrences
from treebank.queries.usage import Choice, Frequency
from treebank.rankings import pack_ranking, ranked, varied, with_varied_head

EntryTypes = Mapping[str, Sequence[str]]

_EXAMPLES_OF_A_FORM = 10
_USAGE_FIELDS = (
    "kind",
    "name",
    "tokens",
    "sentences",
    "ranking",
    "types",
    "unresolved_rank",
    "by_profile",
)


@dataclass(frozen=True, slots=True)
class RankedTreebank:
    sentences: int
    tokens: int
    unresolved_tokens: int
    types: dict[str, Frequency]
    instances: dict[str, Frequency]
    """Rules and roots."""
    usage_rows: list[Row]
    form_rows: list[Row]
    choices: list[Choice]


@dataclass(frozen=True, slots=True)
class _Ranked:
    tokens: int
    ranking: list[int]

    @property
    def frequency(self) -> Frequency:
        return Frequency(self.tokens, len(self.ranking))


def stored_occurrences(snapshot: Snapshot) -> Occurrences:
    """Of all the profiles that are attached to the snapshot."""
    found = Occurrences()
    for profile in list(Profile.objects.filter(snapshot=snapshot).order_by("first_serial")):
        content = ProfileContent.objects.get(stored_id=profile.stored_id)
        found.add(profile.name, profile.first_serial, Columns.from_bytes(content.columns))
        for winner, loser, manual, count in content.contests:
            found.contests[Contest(winner, loser, manual)] += count
    return found


def entry_frequencies(found: Occurrences) -> dict[str, Frequency]:
    """Also of the entries that the lexicon lacks."""
    keys = ((name, [*chain(*by_form.values())]) for name, by_form in found.entries.items())
    return {name: Frequency(len(own), len(set(own))) for name, own in keys}


def rank_treebank(found: Occurrences, entry_types: EntryTypes) -> RankedTreebank:
    """This needs no database, so that a worker can do it."""
    entries = {name: _rank(by_form.values()) for name, by_form in found.entries.items()}
    types = _rank_types(entries, entry_types)
    rules = {
        name: _Ranked(found.rule_nodes[name], with_varied_head(sentences))
        for name, sentences in found.rules.items()
    }
    roots = {name: _rank([keys]) for name, keys in found.roots.items()}
    unresolved = {name: each for name, each in entries.items() if not entry_types.get(name)}
    return RankedTreebank(
        sentences=found.sentences,
        tokens=sum(each.tokens for each in entries.values()),
        unresolved_tokens=sum(each.tokens for each in unresolved.values()),
        types=_frequencies(types),
        instances=_frequencies(roots | rules),
        usage_rows=[
            *_usage_rows(found, entry_types, entries, types, unresolved),
            *_plain_rows(Usage.Kind.RULE, rules),
            *_plain_rows(Usage.Kind.ROOT, roots),
        ],
        form_rows=list(_form_rows(found, entry_types)),
        choices=_choices(found.contests, entry_types),
    )


def store_usage(snapshot: Snapshot, result: RankedTreebank) -> None:
    _insert(Usage, _USAGE_FIELDS, snapshot, result.usage_rows)
    _insert(Form, ("entry", "types", "key", "form", "tokens", "best"), snapshot, result.form_rows)
    choices = ((c.chosen, c.rejected, c.count, c.manual) for c in result.choices)
    _insert(TypeChoice, ("chosen", "rejected", "count", "manual"), snapshot, choices)


def _rank(groups: Iterable[list[int]]) -> _Ranked:
    keys = list(chain.from_iterable(groups))
    return _Ranked(len(keys), ranked(keys))


def _rank_types(entries: dict[str, _Ranked], entry_types: EntryTypes) -> dict[str, _Ranked]:
    members: dict[str, list[_Ranked]] = defaultdict(list)
    for entry, each in entries.items():
        for name in set(entry_types.get(entry, ())):
            members[name].append(each)
    return {
        name: _Ranked(sum(each.tokens for each in group), varied(each.ranking for each in group))
        for name, group in members.items()
    }


def _frequencies(usage: dict[str, _Ranked]) -> dict[str, Frequency]:
    return {name: each.frequency for name, each in usage.items()}


def _insert(
    model: type[Usage | Form | TypeChoice],
    fields: Sequence[str],
    snapshot: Snapshot,
    rows: Iterable[Row],
) -> None:
    key = snapshot.pk
    insert_rows(model, ("snapshot", *fields), ((key, *row) for row in rows))


def _row(kind: Usage.Kind, name: str, each: _Ranked) -> Row:
    return str(kind), name, each.tokens, len(each.ranking), pack_ranking(each.ranking)


def _plain_rows(kind: Usage.Kind, usage: dict[str, _Ranked]) -> Iterator[Row]:
    return ((*_row(kind, name, each), "", None, None) for name, each in usage.items())


def _usage_rows(
    found: Occurrences,
    entry_types: EntryTypes,
    entries: dict[str, _Ranked],
    types: dict[str, _Ranked],
    unresolved: dict[str, _Ranked],
) -> Iterator[Row]:
    order = sorted(unresolved, key=lambda name: (-unresolved[name].tokens, name))
    ranks = {name: rank for rank, name in enumerate(order)}
    for name in sorted(entries):
        joined = " ".join(entry_types.get(name, ()))
        yield *_row(Usage.Kind.ENTRY, name, entries[name]), joined, ranks.get(name), None
    by_profile: dict[str, dict[str, int]] = {name: defaultdict(int) for name in types}
    for profile, counts in found.by_profile.items():
        for entry, tokens in counts.items():
            for name in set(entry_types.get(entry, ())):
                by_profile[name][profile] += tokens
    for name, each in types.items():
        yield *_row(Usage.Kind.TYPE, name, each), "", None, json.dumps(by_profile[name])


def _form_rows(found: Occurrences, entry_types: EntryTypes) -> Iterator[Row]:
    for entry, by_form in found.entries.items():
        types = " ".join(entry_types.get(entry, ()))
        spellings: dict[str, list[str]] = defaultdict(list)
        for form in by_form:
            spellings[fold_word(form)].append(form)
        for key, forms in spellings.items():
            commonest, keys = forms[0], by_form[forms[0]]
            if len(forms) > 1:
                commonest = max((len(by_form[form]), form) for form in forms)[1]
                keys = [each for form in forms for each in by_form[form]]
            best = pack_ranking(ranked(keys)[:_EXAMPLES_OF_A_FORM])
            yield entry, types, key, commonest, len(keys), best


def _choices(contests: Counter[Contest], entry_types: EntryTypes) -> list[Choice]:
    lexical = set(chain.from_iterable(entry_types.values()))

    def types_of(name: str) -> Sequence[str]:
        return (name,) if name in lexical else entry_types.get(name, ())

    counts: Counter[tuple[str, str]] = Counter()
    manual: Counter[tuple[str, str]] = Counter()
    for contest, count in contests.items():
        winners, losers = types_of(contest.winner), types_of(contest.loser)
        # Where both sides have one type, the choice was between rules or between senses.
        if set(winners).isdisjoint(losers):
            for pair in product(winners, losers):
                counts[pair] += count
                manual[pair] += count * contest.manual
    return [Choice(*pair, count, manual[pair]) for pair, count in counts.items()]
