"""The hash of each `Aspect` of a new snapshot, by which it finds the indexes that it can share."""

import json
from collections.abc import Sequence
from dataclasses import asdict

from lexicon.rows import PackedLexicon
from lextypedb.importing.fingerprint import READER_VERSION
from lextypes.aspects import Aspect
from lextypes.digests import digest_of
from lextypes.models import Snapshot
from lextypes.rows import DEFINITION_FIELDS, PackedGrammar
from treebank.counting import Counts
from treebank.models import Profile
from treebank.tagging.text import word_key

_TYPED = ("name", "type", "is_first", "generic")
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


def lexicon_digests(lexicon: PackedLexicon, counts: Counts) -> dict[str, str]:
    """A comment above an entry moves its row, so the rows are taken in an order of their own."""
    columns = {name: lexicon.column(name) for name in (*_TYPED, "word", "key", "text", "predicate")}
    columns["addenda"] = [each and _texts(each) for each in lexicon.column("other_statements")]

    def digest(rows: Sequence[int], *fields: str) -> str:
        return digest_of(*([*map(columns[field].__getitem__, rows)] for field in fields))

    names, keys = columns["name"], columns["key"]
    by_name = sorted(range(len(names)), key=names.__getitem__)
    by_key = sorted(range(len(names)), key=keys.__getitem__)
    used = [row for row in by_name if names[row] in counts.entries]
    forms = set(map(word_key, counts.spellings))
    # Nearly every key is the `word_key` already.
    spelled = [
        row
        for row in by_name
        if (keys[row] if keys[row].isalnum() else word_key(columns["word"][row])) in forms
    ]
    words = digest(by_name, *_TYPED, "word")
    return {
        Aspect.LEXICAL_TYPES: digest_of(lexicon.lexical_types),
        Aspect.ENTRIES: words + digest(by_key, "text", "addenda"),
        Aspect.WORDS: words,
        Aspect.USED_ENTRIES: digest(used, *_TYPED, "word", "text", "addenda"),
        Aspect.USED_PREDICATES: digest(used, "name", "predicate"),
        Aspect.ATTESTED: digest(used, *_TYPED) + digest(spelled, *_TYPED, "word"),
    }


def _texts(other_statements: str) -> str:
    return repr([each["text"] for each in json.loads(other_statements) if not each["replaced"]])
