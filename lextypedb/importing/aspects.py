"""The hash of each `Aspect` of a new snapshot, by which it finds the indexes that it can share."""

from collections.abc import Sequence
from dataclasses import asdict

from lexicon.rows import PackedLexicon
from lextypedb.importing.entry_aspects import TYPED, digest_of_rows, stated_addenda
from lextypedb.importing.fingerprint import READER_VERSION
from lextypes.aspects import Aspect
from lextypes.digests import digest_of
from lextypes.models import Snapshot
from lextypes.rows import DEFINITION_FIELDS, PackedGrammar
from treebank.counting import Counts
from treebank.models import Profile
from treebank.tagging.text import word_key, word_key_of_folded

_PROSE = [DEFINITION_FIELDS.index(name) for name in ("kind", "name", "docstring", "comment")]


def origin_digest(snapshot: Snapshot, earlier: Snapshot | None) -> str:
    """The token of the grammar's first snapshot, handed on: another database has another wiki."""
    same = earlier.aspects if earlier and earlier.language == snapshot.language else {}
    return str(same.get(Aspect.ORIGIN, snapshot.token))


def treebank_digest(profiles: Sequence[Profile]) -> str:
    return digest_of([READER_VERSION, *((each.name, each.stored.digest) for each in profiles)])


def grammar_digests(
    snapshot: Snapshot, packed: PackedGrammar, lexicon: PackedLexicon
) -> dict[str, str]:
    settings = snapshot.settings
    files = [
        (file.path, file.key) for file in packed.sources if file.path in settings.running.files
    ]
    described = (tuple(row[place] for place in _PROSE) for row in packed.definitions)
    documented = zip(lexicon.column("name"), lexicon.column("docstring"), strict=True)
    return {
        Aspect.GRAMMAR: digest_of([READER_VERSION, packed.meaning, asdict(settings), files]),
        Aspect.PROSE: digest_of(
            sorted(row for row in described if any(row[2:])),
            sorted(row for row in documented if row[1]),
        ),
    }


def usage_digests(lexicon: PackedLexicon, counts: Counts) -> dict[str, str]:
    """Those of the entries that have to do with the treebank."""
    columns = {name: lexicon.column(name) for name in (*TYPED, "word", "text", "predicate")}
    columns["addenda"] = stated_addenda(lexicon.column("other_statements"))
    names, forms = columns["name"], set(map(word_key, counts.spellings))
    used = [row for row, name in enumerate(names) if name in counts.entries]
    spelled = [
        row for row, key in enumerate(lexicon.column("key")) if word_key_of_folded(key) in forms
    ]
    for rows in (used, spelled):
        rows.sort(key=names.__getitem__)
    typed = digest_of_rows(columns, used, *TYPED)
    return {
        Aspect.USED_ENTRIES: typed + digest_of_rows(columns, used, "word", "text", "addenda"),
        Aspect.USED_PREDICATES: digest_of_rows(columns, used, "name", "predicate"),
        Aspect.ATTESTED: typed + digest_of_rows(columns, spelled, *TYPED, "word"),
    }
