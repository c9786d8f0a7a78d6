"""Filling an unpublished snapshot. Workers read, while this process counts and writes."""

from contextlib import ExitStack
from dataclasses import asdict

from lexicon.models import StoredEntry
from lextypedb.importing.aspects import (
    grammar_digests,
    origin_digest,
    treebank_digest,
)
from lextypedb.importing.fingerprint import fingerprint
from lextypedb.importing.git_source import git_commit
from lextypedb.importing.joining import join_treebank
from lextypedb.importing.profiles import ProfileQueue
from lextypedb.importing.reading import Outline, Reading, start_reading
from lextypedb.importing.request import Inputs
from lextypedb.runtime.terminal import Progress
from lextypes.aspects import Aspect
from lextypes.bulk import refresh_statistics
from lextypes.models import Grammar, Placement, Snapshot, StoredDefinition
from lextypes.store import store_definitions, store_problems, store_sources
from treebank.models.stored_usage import StoredForm, StoredUsage
from treebank.store import attach_profiles, name_profiles
from treebank.usage_store import count_treebank

# With less than this to read, starting a process costs more than it saves.
_WORTH_A_WORKER_BYTES = 100_000


def build_snapshot(
    inputs: Inputs, current: Snapshot | None, ahead: Reading | None, progress: Progress
) -> Snapshot:
    """A snapshot that is whole but unpublished, or `current` if it would be the same."""
    found = inputs.treebank.profiles
    fork = sum(each.size for each in found) > _WORTH_A_WORKER_BYTES
    with ExitStack() as workers:
        start = workers.enter_context
        reading = ahead or start(start_reading(inputs.layout, inputs.encoding, fork))
        queue = start(ProfileQueue(found, fork))
        steps = len(queue) + 3
        progress("Reading the grammar", 0, steps)
        for done in queue.store():
            progress("Reading the treebank", done, steps)
        progress("Counting words and choosing examples", steps - 2, steps)
        profiles = name_profiles(found)
        counts = count_treebank(profiles)

        outline = reading.outline()
        mark = fingerprint(inputs, outline.digests)
        if current and current.fingerprint == mark:
            return current
        progress("Storing the snapshot", steps - 1, steps)
        snapshot = _new_snapshot(inputs, outline, mark)
        snapshot.aspects = outline.aspects | {
            Aspect.ORIGIN: origin_digest(snapshot, current),
            Aspect.TREEBANK: treebank_digest(profiles),
        }
        like = _with_same_treebank(current, snapshot)
        members, usage = join_treebank(snapshot, outline.lexicon, profiles, counts, like)
        packed = reading.definitions()
        snapshot.aspects |= grammar_digests(snapshot, packed, outline.lexicon)
        store_sources(snapshot, packed.sources)
        store_definitions(snapshot, packed.definitions, members, usage, like)
        of_treebank = [*inputs.treebank.problems, *attach_profiles(snapshot, profiles)]
        refresh_statistics((Placement, StoredDefinition, StoredEntry, StoredUsage, StoredForm))
        of_grammar = [*outline.problems, *packed.problems, *reading.run_problems()]
    store_problems(snapshot, of_grammar + of_treebank)
    return snapshot


def _with_same_treebank(earlier: Snapshot | None, snapshot: Snapshot) -> Snapshot | None:
    """With another treebank, nearly every block of rows has some other count."""
    own = snapshot.aspects[Aspect.TREEBANK]
    return earlier if earlier and earlier.aspects.get(Aspect.TREEBANK) == own else None


def _new_snapshot(inputs: Inputs, outline: Outline, mark: str) -> Snapshot:
    layout = inputs.layout
    return Snapshot.objects.create(
        grammar=Grammar.objects.get_or_create(name=inputs.name)[0],
        fingerprint=mark,
        entry_point=layout.entry_point,
        version=layout.version,
        commit=git_commit(layout.folder),
        title=layout.metadata.title or layout.metadata.name or inputs.name,
        language=outline.language,
        metadata=asdict(layout.metadata),
        parameters=asdict(outline.settings),
        counts=outline.counts,
    )
