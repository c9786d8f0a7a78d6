"""The lemmas of forms that the lexicon lacks, where no tagger gives them."""

from collections.abc import Callable, Collection, Container

from crosslinks.queries.word_sets import types_by_key
from crosslinks.queries.words import find_headwords
from lextypedb.reference.running.morphology import analyser_of
from lextypes.models import Snapshot
from lextypes.spelling import fold_word

_KEYS_AT_ONCE = 3_000


def lemmas_of(
    snapshot: Snapshot,
    forms: Collection[str],
    names: Container[str],
    check_time: Callable[[], object] = lambda: None,
) -> dict[str, str]:
    """The grammar's spelling rules are undone, and a stem counts if it is attested.

    That is in a dictionary or in the lexicon, or else as one of the forms. A form that a dictionary
    has stays as it is, unless its stem is among the forms too. `names` are the forms that were
    seen with a capital in the middle of a sentence.
    """
    spelling = analyser_of(snapshot).spelling
    stems = {}
    for form in forms:
        check_time()
        found = {" ".join(stem) for stem in spelling.routes(form.split() or [""]).steps}
        found -= {fold_word(form), form.lower(), ""}
        stems[form] = sorted(found, key=lambda stem: (-len(stem), stem))
    listed = _listed(snapshot, {fold_word(each) for form in stems for each in (form, *stems[form])})
    known, written = types_by_key(snapshot), set(forms)
    lemmas = {}
    for form in forms:
        seen = [stem for stem in stems[form] if stem in written or stem.capitalize() in written]
        attested = [stem for stem in stems[form] if stem in listed or stem in known]
        if fold_word(form) in listed or fold_word(form) in known:
            attested = seen = [stem for stem in seen if stem in attested]
        lemma = (attested or seen or [form])[0]
        if form in names and form.lower() not in written:
            lemmas[form] = next((form[: len(s)] for s in seen if form[: len(s)] in written), form)
        else:
            lemmas[form] = _in_its_case(lemma, form, listed.get(fold_word(lemma), ()), written)
    return lemmas


def _in_its_case(lemma: str, form: str, listed: Collection[str], written: Collection[str]) -> str:
    """Returns the lemma in lower case, unless a dictionary or the text has it only as a name."""
    if lemma.lower() in listed or form.lower() in written:
        return lemma.lower() if lemma.lower() in listed or not listed else min(listed)
    if listed:
        return min(listed)
    return form[: len(lemma)] if form.lower().startswith(lemma.lower()) else lemma


def _listed(snapshot: Snapshot, keys: Collection[str]) -> dict[str, set[str]]:
    """By key, the ways in which the dictionaries spell it."""
    ordered = sorted(keys)
    spellings: dict[str, set[str]] = {}
    for start in range(0, len(ordered), _KEYS_AT_ONCE):
        for found in find_headwords(snapshot, ordered[start : start + _KEYS_AT_ONCE]):
            is_cited = fold_word(found.word) != found.key
            spellings.setdefault(found.key, set()).add(found.key if is_cited else found.word)
    return spellings
