"""An example for a lexical type that no gold tree uses: its word in a similar type's sentence.

It is made when somebody first asks and then kept, so neither a type's page nor an index parses.
"""

from collections.abc import Iterator
from dataclasses import astuple, dataclass
from difflib import SequenceMatcher

from django.utils.translation import gettext as _

from lexicon.models import Entry
from lextypedb.developing.entry_editing.sentence_trials import try_substitutions
from lextypedb.developing.entry_editing.substitution import Substitution, substitutions
from lextypedb.reference.parse.service import SnapshotParser, run_job
from lextypedb.reference.running.availability import can_run
from lextypedb.reference.running.memo import FileMemo
from lextypedb.runtime.index_folders import folder_of
from lextypedb.runtime.inputs import noted
from lextypes.catalogue import catalogue_of
from lextypes.errors import LimitError
from lextypes.models import Definition, Snapshot
from lextypes.snapshot_cache import per_snapshot
from treebank.highlights import Segment, Span, segments
from wiki.written_entries import orthography_of

_SIMILAR_TYPES = 8
_SENTENCES_OF_EACH = 3


@dataclass(frozen=True, slots=True)
class ConstructedExample:
    text: str
    start: int
    end: int
    entry: str
    profile: str
    id: int
    model_type: str
    """The type of the word that the gold sentence has in this place."""

    @property
    def segments(self) -> list[Segment]:
        return segments(self.text, [Span(self.start, self.end)])


def needs_example(snapshot: Snapshot, row: Definition) -> bool:
    """Whether the type has words and no sentence, in a snapshot that has sentences and parses."""
    is_unused = row.is_lexical and row.entries and not row.sentences
    return bool(is_unused and snapshot.counts["sentences"] and can_run(snapshot))


def constructed_examples(
    snapshot: Snapshot, row: Definition, anonymous: bool = False
) -> list[ConstructedExample]:
    """Returns one, or none if none parses. It may parse, and raises what `run_job` raises.

    Raises `LimitError`, and keeps nothing, if it found none and could not try every sentence.
    """
    if not needs_example(snapshot, row):
        return []
    found = known_examples(snapshot, row)
    if found is None:
        found = run_job(snapshot, _construct, row.name, anonymous=anonymous, wait=30)
        if found is None:
            raise LimitError(_("The search reached a limit before it found an example."))
        _memo(snapshot)[row.name] = [list(map(str, astuple(each))) for each in found]
    return found


def known_examples(snapshot: Snapshot, row: Definition) -> list[ConstructedExample] | None:
    """Returns None if nobody has asked for one yet."""
    rows = noted(_memo(snapshot).get, row.name)
    if rows is None:
        return None
    return [
        ConstructedExample(text, int(start), int(end), entry, profile, int(number), model)
        for text, start, end, entry, profile, number, model in rows
    ]


@per_snapshot(keep=4)
def _memo(snapshot: Snapshot) -> FileMemo:
    return FileMemo(folder_of(snapshot) / "constructed-examples.sqlite3")


def _construct(parser: SnapshotParser, name: str) -> list[ConstructedExample] | None:
    """A job. Returns None if a limit left the answer open."""
    snapshot = parser.snapshot
    entries = Entry.objects.of_type(snapshot, name).filter(generic=False).exclude(word="")
    entry = min(entries[:20], key=lambda each: " " in each.word, default=None)
    if entry is None:
        return []
    orthography, models = orthography_of(snapshot, entry), {}

    def sentences() -> Iterator[Substitution]:
        for model in _similar_types(snapshot, name):
            for each in substitutions(snapshot, model, orthography)[:_SENTENCES_OF_EACH]:
                models[each] = model
                # A homonym's own sentence would illustrate the homonym.
                if each.text != each.original:
                    yield each

    is_cut_short = False
    # A broad grammar finds some reading for nearly any string, so the word must keep its role.
    for made, trial in try_substitutions(parser, sentences(), entry.name, same_phrase=True):
        if trial.outcome == "used":
            word = made.span.start, made.span.end, entry.name
            return [ConstructedExample(made.text, *word, made.profile, made.id, models[made])]
        is_cut_short |= trial.outcome == "limit"
    return None if is_cut_short else []


def _similar_types(snapshot: Snapshot, name: str) -> list[str]:
    """Of those in the treebank, the ones that share most supertypes and most of their name."""
    catalogue = catalogue_of(snapshot)
    own = catalogue.ancestors(name) - {name}

    def likeness(other: str) -> float:
        theirs = catalogue.ancestors(other) - {other}
        return (
            len(own & theirs) / len(own | theirs) + SequenceMatcher(None, name, other).ratio() / 4
        )

    used = snapshot.lexical_types().filter(tokens__gt=0).order_by("-tokens", "name")
    return sorted(used.values_list("name", flat=True), key=likeness, reverse=True)[:_SIMILAR_TYPES]
