"""Filling an unpublished snapshot. Workers compute, while this process reads the TDL and writes."""

from contextlib import ExitStack
from dataclasses import asdict
from functools import partial

from lexicon.entries import LexicalEntry, entry_problems, read_entries
from lexicon.store import (
    RankedLexicon,
    confusion_rows,
    rank_lexicon,
    store_confusions,
    store_entries,
)
from lextypedb.importing.fingerprint import fingerprint
from lextypedb.importing.git_source import git_commit
from lextypedb.importing.profiles import ProfileQueue
from lextypedb.importing.request import Inputs
from lextypedb.terminal import Progress
from lextypedb.workers import core_count, meanwhile, worker_pool
from lextypes.bulk import Row
from lextypes.loading import load_grammar
from lextypes.models import Grammar, Snapshot
from lextypes.source import LoadedGrammar
from lextypes.spelling import language_of_script
from lextypes.store import Usage, store_definitions, store_problems, store_sources
from lextypes.structures.summary import summarise_types
from treebank.counting import (
    EntryTypes,
    RankedTreebank,
    entry_frequencies,
    rank_treebank,
    store_usage,
    stored_occurrences,
)
from treebank.occurrences import Occurrences
from treebank.store import attach_profiles

_MOST_READERS = 4
# With less than this to read, starting a process costs more than it saves.
_WORTH_A_WORKER_BYTES = 100_000
# Two processes that both go through the entries end up with a copy each.
_TOO_MANY_TO_FORK = 150_000


def build_snapshot(inputs: Inputs, current: Snapshot | None, progress: Progress) -> Snapshot:
    """A snapshot that is whole but unpublished, or `current` if it would be the same."""
    with ExitStack() as workers:
        fork = sum(each.size for each in inputs.treebank.profiles) > _WORTH_A_WORKER_BYTES
        pool = workers.enter_context(worker_pool(min(core_count(), _MOST_READERS) if fork else 0))
        profiles = ProfileQueue(pool, inputs.treebank.profiles)
        steps = len(profiles) + 3
        progress("Reading the grammar", 0, steps)
        grammar = load_grammar(inputs.layout, inputs.encoding)
        mark = fingerprint(inputs, ((file.path, file.digest) for file in grammar.files))
        if current and current.fingerprint == mark:
            return current

        fork = fork or sum(len(file.text) for file in grammar.files) > _WORTH_A_WORKER_BYTES
        entries = read_entries(grammar)
        entry_types = {entry.name: entry.supertypes for entry in entries}
        lexical_types = sorted({name for names in set(entry_types.values()) for name in names})
        expanding = workers.enter_context(
            meanwhile(partial(summarise_types, grammar, lexical_types), fork)
        )
        snapshot = _new_snapshot(inputs.name, grammar, entries, mark)
        store_sources(snapshot, grammar.files)
        for done in profiles.store():
            progress("Reading the treebank", done, steps)
        pool.shutdown()
        profile_problems = attach_profiles(snapshot, inputs.treebank.profiles)

        progress("Counting words and choosing examples", steps - 2, steps)
        found = stored_occurrences(snapshot)
        lexicon = rank_lexicon(entries, entry_frequencies(found))
        fork = fork and len(entries) < _TOO_MANY_TO_FORK
        ranking = workers.enter_context(
            meanwhile(partial(_rank, found, entry_types, lexicon), fork)
        )
        members = store_entries(snapshot, lexicon)

        progress("Storing the snapshot", steps - 1, steps)
        (treebank, confusions), expanded = ranking.result(), expanding.result()
        store_usage(snapshot, treebank)
        store_confusions(snapshot, confusions)
        usage = Usage(treebank.types, treebank.instances)
        store_definitions(snapshot, grammar, expanded, members, usage)
    problems = [*inputs.layout.problems, *grammar.problems, *entry_problems(grammar, entries)]
    problems += [*expanded.problems, *inputs.treebank.problems, *profile_problems]
    store_problems(snapshot, problems)
    statuses = [instance.status for instance in grammar.instances.values()]
    snapshot.counts = {
        "types": len(grammar.types),
        "lexical_types": len(lexical_types),
        "entries": len(entries),
        "rules": statuses.count("rule"),
        "lexical_rules": statuses.count("lex-rule"),
        "sentences": treebank.sentences,
        "tokens": treebank.tokens,
        "unresolved_tokens": treebank.unresolved_tokens,
    }
    return snapshot


def _rank(
    found: Occurrences, entry_types: EntryTypes, lexicon: RankedLexicon
) -> tuple[RankedTreebank, list[Row]]:
    treebank = rank_treebank(found, entry_types)
    choices = {(each.chosen, each.rejected): each.count for each in treebank.choices}
    return treebank, confusion_rows(lexicon, choices)


def _new_snapshot(
    name: str, grammar: LoadedGrammar, entries: list[LexicalEntry], mark: str
) -> Snapshot:
    layout = grammar.layout
    return Snapshot.objects.create(
        grammar=Grammar.objects.get_or_create(name=name)[0],
        fingerprint=mark,
        entry_point=layout.entry_point,
        version=layout.version,
        commit=git_commit(layout.folder),
        title=layout.metadata.title or layout.metadata.name or name,
        language=layout.metadata.language or language_of_script([e.word for e in entries]),
        metadata=asdict(layout.metadata),
        parameters=asdict(grammar.settings),
    )
