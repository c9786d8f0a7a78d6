"""The import: read on all cores, write an unpublished snapshot in short steps, then publish."""

import gc
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import asdict, dataclass, replace
from functools import partial

from crosslinks.linking import link_snapshot
from lexicon.entries import LexicalEntry, entry_problems, read_entries
from lexicon.store import store_lexicon
from lextypedb.importing.fingerprint import fingerprint, is_plainly_unchanged
from lextypedb.importing.git_source import git_commit
from lextypedb.importing.profiles import ProfileQueue
from lextypedb.importing.publishing import clear_debris, publish
from lextypedb.importing.request import ImportRequest, Inputs, find_inputs
from lextypedb.locks import exclusive
from lextypedb.terminal import Progress
from lextypedb.workers import core_count, meanwhile, worker_pool
from lextypes.discovery.files import printable
from lextypes.loading import load_grammar
from lextypes.models import Grammar, Snapshot
from lextypes.source import LoadedGrammar
from lextypes.spelling import language_of_script
from lextypes.store import Usage, store_definitions, store_problems, store_sources
from lextypes.structures.summary import summarise_types
from treebank.counting import count_treebank
from treebank.store import attach_profiles
from wiki.entry_changes import close_imported_changes

IMPORT_LOCK = "import"
"""One for all grammars, because snapshots share profiles and source files."""
LIVE_LEXDB = "postgresql://"


@dataclass(frozen=True, slots=True)
class Outcome:
    snapshot: Snapshot
    changed: bool


def import_grammar(request: ImportRequest, progress: Progress = lambda *_: None) -> Outcome:
    """The grammar's current snapshot, which is a new one unless nothing has changed."""
    waiting = partial(progress, "Waiting for another import to finish", 0, 1)
    with exclusive(IMPORT_LOCK, waiting), _no_garbage_collection():
        inputs = find_inputs(request)
        known = Grammar.objects.published().filter(name=inputs.name).first()
        current = known.current if known else None
        if current and is_plainly_unchanged(inputs, current):
            snapshot = current
        else:
            snapshot = _read(inputs, current, progress)
        snapshot.folder = printable(str(inputs.layout.folder))
        snapshot.arguments = _arguments(request.again(inputs.name, inputs.layout.folder))
        if snapshot is current:
            snapshot.save(update_fields=["folder", "arguments"])
        else:
            link_snapshot(snapshot)
            publish(snapshot)
            close_imported_changes(snapshot)
            # For a dictionary that was added just before the snapshot was published.
            link_snapshot(snapshot)
        clear_debris()
    return Outcome(snapshot, changed=snapshot is not current)


@contextmanager
def _no_garbage_collection() -> Iterator[None]:
    """An import makes millions of objects that it keeps; looking through them doubles its time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.freeze()
            gc.enable()


def _arguments(request: ImportRequest) -> dict[str, object]:
    """The request's fields. A database URL may hold a password, so it is not kept."""
    is_live = "://" in (request.lexdb or "")
    kept = replace(
        request,
        source=printable(request.source),
        treebanks=tuple(map(printable, request.treebanks)),
        lexdb=LIVE_LEXDB if is_live else request.lexdb and printable(request.lexdb),
    )
    return asdict(kept)


def _read(inputs: Inputs, current: Snapshot | None, progress: Progress) -> Snapshot:
    """A snapshot that is whole but unpublished, or `current` if it would be the same."""
    with ExitStack() as workers:
        pool = workers.enter_context(worker_pool(min(core_count(), 4)))
        profiles = ProfileQueue(pool, inputs.treebank.profiles)
        steps = len(profiles) + 4
        progress("Reading the grammar", 0, steps)
        grammar = load_grammar(inputs.layout, inputs.encoding)
        mark = fingerprint(inputs, ((file.path, file.digest) for file in grammar.files))
        if current and current.fingerprint == mark:
            return current

        entries = read_entries(grammar)
        entry_types = {entry.name: entry.supertypes for entry in entries}
        lexical_types = sorted({name for names in entry_types.values() for name in names})
        expanding = workers.enter_context(
            meanwhile(partial(summarise_types, grammar, lexical_types))
        )
        snapshot = _new_snapshot(inputs.name, grammar, entries, mark)
        store_sources(snapshot, grammar.files)
        for done in profiles.store():
            progress("Reading the treebank", done, steps)
        profile_problems = attach_profiles(snapshot, inputs.treebank.profiles)

        progress("Counting words and choosing examples", steps - 3, steps)
        counted = count_treebank(snapshot, entry_types)
        lexicon = store_lexicon(snapshot, entries, counted.entries, counted.choices)
        progress("Expanding the lexical types", steps - 2, steps)
        expanded = expanding.result()

    progress("Storing the snapshot", steps - 1, steps)
    usage = Usage(types=counted.types, instances={**counted.roots, **counted.rules})
    store_definitions(snapshot, grammar, expanded, lexicon, usage)
    store_problems(
        snapshot,
        [
            *inputs.layout.problems,
            *grammar.problems,
            *entry_problems(grammar, entries),
            *expanded.problems,
            *inputs.treebank.problems,
            *profile_problems,
        ],
    )
    statuses = [instance.status for instance in grammar.instances.values()]
    snapshot.counts = {
        "types": len(grammar.types),
        "lexical_types": len(lexical_types),
        "entries": len(entries),
        "rules": statuses.count("rule"),
        "lexical_rules": statuses.count("lex-rule"),
        "sentences": counted.sentences,
        "tokens": counted.tokens,
        "unresolved_tokens": counted.unresolved_tokens,
    }
    return snapshot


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
