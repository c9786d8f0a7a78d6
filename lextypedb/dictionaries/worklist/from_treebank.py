"""The words for which the treebank's trees have a generic entry, or one that the lexicon lacks."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence

from crosslinks.models import Dictionary, DictionarySet
from crosslinks.queries.word_sets import types_by_key
from lexicon.models import Entry
from lextypedb.dictionaries.worklist.cutting import Word
from lextypedb.dictionaries.worklist.gaps import Gap, Occurrence
from lextypedb.dictionaries.worklist.lemmas import lemmas_of
from lextypedb.dictionaries.worklist.tagging import Tagging, tagging_for
from lextypes.models import Snapshot
from lextypes.snapshot_cache import per_snapshot_and_key
from lextypes.spelling import fold_word, join_word
from treebank.models import Usage
from treebank.queries.profiles import profiles
from treebank.queries.trees import columns_of

_Tokens = Mapping[tuple[str, str], Sequence[Occurrence]]
"""By entry and form."""


def gaps_in_treebank(snapshot: Snapshot) -> list[Gap]:
    """The commonest first. Callers share the list, and must not change it."""
    return _gaps(snapshot, DictionarySet.of(Dictionary.objects.of_language(snapshot)))


@per_snapshot_and_key(keep=3, keys=1)
def _gaps(snapshot: Snapshot, dictionaries: DictionarySet) -> list[Gap]:
    generic = dict(Entry.objects.within(snapshot).filter(generic=True).values_list("name", "type"))
    unresolved = Usage.objects.within(snapshot).filter(unresolved_rank__isnull=False)
    tokens = defaultdict(list)
    for entry, form, found in _tokens(
        snapshot, {*generic, *unresolved.values_list("name", flat=True)}
    ):
        if Word(0, 0, form).is_word and not (entry in generic and any(map(str.isdigit, form))):
            tokens[entry, form].append(found)
    if not tokens:
        return []
    tagging, known = tagging_for(snapshot), types_by_key(snapshot)
    words = _tagged(tokens, tagging) if tagging else _untagged(snapshot, tokens, generic)
    gaps: dict[str, Gap] = {}
    for (entry, form), occurrences in tokens.items():
        lemma, tag = words[entry, form]
        # Annotators take a generic entry for a known word too, when it is quoted or is a name.
        if entry not in generic or fold_word(lemma) not in known:
            gap = gaps.setdefault(lemma, Gap(lemma))
            gap.entries.add(entry)
            for occurrence in occurrences:
                gap.add(occurrence, tag)

    def may_be_renamed(gap: Gap) -> bool:
        """Whether the lexicon has the word, and no tag shows that these tokens are another use."""
        types = known.get(fold_word(gap.word), ())
        return bool(types) and not any(
            tagging and tagging.is_another_use(t, types) for t in gap.tags
        )

    return sorted(gaps.values(), key=lambda gap: (may_be_renamed(gap), -gap.count, gap.word))


def _tokens(snapshot: Snapshot, names: set[str]) -> Iterator[tuple[str, str, Occurrence]]:
    for profile in profiles(snapshot) if names else ():
        if not profile.sentences:
            continue
        trees = columns_of(profile)
        wanted = {number for number, name in enumerate(trees.names) if name in names}
        for number, text in enumerate(trees.texts):
            for at in range(trees.token_offsets[number], trees.token_offsets[number + 1]):
                if trees.token_entries[at] in wanted:
                    span = trees.token_starts[at], trees.token_ends[at]
                    yield (
                        trees.names[trees.token_entries[at]],
                        join_word(trees.forms[trees.token_forms[at]].split() or [""]),
                        Occurrence(text, *span, profile.name, trees.ids[number]),
                    )


def _tagged(tokens: _Tokens, tagging: Tagging) -> dict[tuple[str, str], tuple[str, str]]:
    """The lemma and the tag of each form, going by a few of its sentences."""
    words = {}
    for (entry, form), occurrences in tokens.items():
        votes: Counter[tuple[str, str]] = Counter()
        for at in occurrences[:3]:
            inside = [w for w in tagging.tagger.words(at.text) if at.start <= w.start < at.end]
            if inside and inside[0].start == at.start and inside[-1].end <= at.end:
                start = at.text[at.start : inside[-1].start].replace(" ", "")
                votes[start + tagging.lemma(inside[-1]), "" if start else inside[0].pos] += 1
        words[entry, form] = votes.most_common(1)[0][0] if votes else (form, "")
    return words


def _untagged(
    snapshot: Snapshot, tokens: _Tokens, generic: Mapping[str, str]
) -> dict[tuple[str, str], tuple[str, str]]:
    """Guesses lemmas without a tagger. All forms of one entry share one, unless it is generic."""
    names = {form for (_, form), own in tokens.items() if any(at.is_capitalised for at in own)}
    lemmas = lemmas_of(snapshot, {form for _, form in tokens}, names)
    of_entry: dict[str, Counter[str]] = defaultdict(Counter)
    for (entry, form), occurrences in tokens.items():
        of_entry[entry][lemmas[form]] += len(occurrences)
    return {
        (entry, form): (
            lemmas[form] if entry in generic else of_entry[entry].most_common(1)[0][0],
            "",
        )
        for entry, form in tokens
    }
