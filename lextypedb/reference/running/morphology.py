"""The word forms of a snapshot. They need no index, and only building one loads the kernel."""

import time
from collections import Counter
from collections.abc import Callable, Collection, Iterable
from functools import partial
from pathlib import Path

from lexicon.models import Entry
from lextypedb.reference.running.availability import can_run
from lextypedb.reference.running.memo import FileMemo
from lextypedb.reference.running.sources import lexemes_of, sources_of
from lextypedb.runtime.index_folders import folder_of
from lextypedb.runtime.indexes import SecondaryIndex
from lextypes.aspects import Aspect
from lextypes.limits import QUERY_SECONDS
from lextypes.models import Snapshot
from lextypes.snapshot_cache import per_snapshot
from lextypes.spelling import fold_word
from parsing.morphology.analyser import Analyser, Analyses
from parsing.morphology.lexemes import Lexeme
from parsing.morphology.licensing import Licensing
from parsing.morphology.paradigms import Paradigm, paradigm
from parsing.morphology.phrases import Piece, cut_phrase
from parsing.morphology.routes import Chain
from treebank.models import Form

_MOST_CLASSES = 5_000


@per_snapshot(keep=4)
def analyser_of(snapshot: Snapshot) -> Analyser:
    """That of a snapshot which cannot be run knows only the entries' own words."""
    analyser = Analyser(sources_of(snapshot), INFLECTION.memo(snapshot))
    if not can_run(snapshot):
        analyser.spelling.longest = 0
    return analyser


def analyse_forms(
    snapshot: Snapshot, forms: Iterable[str], seconds: float = QUERY_SECONDS
) -> dict[str, Analyses]:
    """The entries and rules that make each form. A multiword form has spaces between its words."""
    analyser, deadline = analyser_of(snapshot), time.thread_time() + seconds
    found = analyser.candidates(dict.fromkeys(forms))
    return {form: analyser.check(candidates, deadline) for form, candidates in found.items()}


def phrase_of(snapshot: Snapshot, text: str, seconds: float = QUERY_SECONDS) -> list[Piece]:
    """A short text as several forms; empty if it has no such cut."""
    counts = partial(_form_counts, snapshot)
    return cut_phrase(analyser_of(snapshot), text, counts, time.thread_time() + seconds)


def paradigm_of(snapshot: Snapshot, entry: Lexeme) -> Paradigm:
    """The entry need not be in the lexicon yet."""
    return paradigm(analyser_of(snapshot), entry, time.thread_time() + QUERY_SECONDS)


def first_rules(snapshot: Snapshot, entry: Lexeme) -> dict[str, Chain]:
    """The rules that an entry takes before its spelling has changed, each with the way there."""
    if not snapshot.counts["lexical_rules"]:
        return {}
    return analyser_of(snapshot).licensing.next_rules(entry, ())


def _form_counts(snapshot: Snapshot, forms: Collection[str]) -> dict[str, int]:
    counts: Counter[str] = Counter()
    rows = Form.objects.within(snapshot).filter(key__in=set(map(fold_word, forms)))
    for key, tokens in rows.values_list("key", "tokens"):
        counts[key] += tokens
    return {form: counts[fold_word(form)] for form in forms}


def _build(snapshot: Snapshot, folder: Path, progress: Callable[[float], None]) -> None:
    """Asks ahead of time which rules each class of entries takes, so that the memo has it."""
    analyser = analyser_of(snapshot)
    if not can_run(snapshot) or not analyser.spelling.rules:
        return
    from lextypedb.reference.running.grammar import running_grammar
    from parsing.morphology.kernel_signs import KernelSigns

    signs, memo = KernelSigns(running_grammar(snapshot)), INFLECTION.memo(snapshot)
    licensing = Licensing(analyser.sources, analyser.spelling.rules, memo, signs)
    for rule in analyser.spelling.rules:
        licensing.next_rules(None, (rule,))
    classes: dict[str, Lexeme] = {}
    commonest = Entry.objects.of(snapshot).filter(generic=False).order_by("-tokens", "pk")
    for entry in lexemes_of(commonest):
        classes.setdefault(licensing.class_of(entry), entry)
    types = snapshot.lexical_types().exclude(text="").values_list("name", flat=True)
    chosen = [*list(classes.values())[:_MOST_CLASSES], *map(Lexeme.of_type, types)]
    for done, entry in enumerate(chosen):
        licensing.next_rules(entry, ())
        if done % 100 == 0:
            progress(done / len(chosen))


class _MemoIndex(SecondaryIndex):
    def memo(self, snapshot: Snapshot) -> FileMemo:
        """It is used and filled before the index is ready, and knows an entry by its TDL alone."""
        path = folder_of(snapshot, [Aspect.GRAMMAR]) / f"{self.name}.sqlite3"
        return FileMemo(path, snapshot.still_exists)


INFLECTION = _MemoIndex("inflection", _build, (Aspect.GRAMMAR, Aspect.ENTRIES, Aspect.TREEBANK))
