"""A dictionary's words that no entry spells, the likeliest to be wanted first."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Collection, Sequence

from crosslinks.citation import cited_forms, conventions_of
from crosslinks.models import Dictionary, DictionarySet, Headword, PackedWords, PartOfSpeech
from lexicon.models import Entry
from lextypes.models import Snapshot
from lextypes.snapshot_cache import per_snapshot_and_key


@per_snapshot_and_key(keep=2, keys=2)
def missing_by_use(
    snapshot: Snapshot, fitting: DictionarySet, dictionary: Dictionary, pos: PartOfSpeech | None
) -> dict[str, str]:
    """Maps each missing word, as the grammar would cite it, to the dictionary's own form.

    The order is by the frequency marks of all the dictionaries, then by how many of them have the
    word, then by how usual its letters are in the lexicon.
    """
    known = {word for word, _ in Entry.objects.typed_words(snapshot)}
    packs = PackedWords.objects.filter(pos__dictionary=dictionary).select_related("pos")
    missing: dict[str, str] = {}
    for pack in packs.filter(pos=pos) if pos else packs:
        missing |= {cited: word for cited, word in _as_cited(pack, known) if cited not in known}
    frequency = _frequencies(fitting.dictionaries)
    attested: Counter[str] = Counter()
    for other in fitting.dictionaries:
        theirs = PackedWords.objects.filter(pos__dictionary=other).exclude(
            pos__dictionary=dictionary
        )
        attested.update({word for pack in theirs for word in pack.words if word in missing})
    letters = Counter(letter for word in known for letter in word)

    def order(word: str) -> tuple[float, bool, int, int, str]:
        rarest = min(map(letters.__getitem__, word))
        return -frequency[word], not word[0].isalpha(), -attested[word], -rarest, word

    return {word: missing[word] for word in sorted(missing, key=order)}


def _as_cited(pack: PackedWords, known: Collection[str]) -> list[tuple[str, str]]:
    """In another citation form, if the lexicon has more of the class's words so than as listed."""
    words, pos = pack.words, pack.pos.name
    cited = (
        {w: forms[0] for w in words if (forms := cited_forms(w, pos))}
        if conventions_of(pos)
        else {}
    )
    if sum(form in known for form in cited.values()) <= sum(word in known for word in cited):
        cited = {}
    return [(cited.get(word, word), word) for word in words if word not in known]


def _frequencies(dictionaries: Sequence[Dictionary]) -> Counter[str]:
    """Scales differ, so each dictionary gives a word its percentile among those that it marks."""
    owners = dict(
        PartOfSpeech.objects.filter(dictionary__in=dictionaries).values_list("pk", "dictionary")
    )
    marks: dict[int, dict[str, float]] = {dictionary.pk: {} for dictionary in dictionaries}
    for word, pos, mark in Headword.objects.filter(frequency__gt=0).values_list(
        "word", "pos", "frequency"
    ):
        if pos in owners:
            marks[owners[pos]][word] = mark or 0
    total: Counter[str] = Counter()
    for own in marks.values():
        scale = sorted(own.values())
        total.update(
            {
                word: 10_000 * bisect_right(scale, mark) // len(scale) + 1
                for word, mark in own.items()
            }
        )
    return total
