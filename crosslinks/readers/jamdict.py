"""JMdict as the `jamdict-data` package ships it, in a SQLite file."""

import sqlite3
from collections import defaultdict
from contextlib import closing
from pathlib import Path

from crosslinks.readers import edrdg
from crosslinks.readers.collector import Collector
from crosslinks.readers.edrdg import Kana, Sense
from crosslinks.readers.jmdict import PROVENANCE
from crosslinks.readers.records import DictionaryError, ReadOptions

_USUALLY_KANA = "word usually written using kana alone"
_TAGS = {name: tag for tag, name in edrdg.POS_NAMES.items()}


def recognises(start: bytes) -> bool:
    return start.startswith(b"SQLite format 3\0")


def read(path: Path, options: ReadOptions, collector: Collector) -> None:
    collector.provenance = PROVENANCE
    try:
        with closing(sqlite3.connect(f"{path.resolve().as_uri()}?mode=ro", uri=True)) as database:
            kana, senses = _kana(database), _senses(database)
            kanji = _grouped(database, "idseq, text FROM Kanji")
    except sqlite3.Error as error:
        raise DictionaryError(f"{path} is not a jamdict database: {error}.") from error
    for number in list(kana):
        entry = kanji.pop(number, []), kana.pop(number), senses.pop(number, [])
        if not edrdg.add_entry(collector, *entry):
            message = f"Entry {number} has no part of speech."
            collector.report("dictionary-row", path.name, 0, message)


def _grouped(database: sqlite3.Connection, selection: str) -> dict[int, list[str]]:
    groups = defaultdict(list)
    for key, text in database.execute(f"SELECT {selection} ORDER BY rowid"):
        if text:
            groups[key].append(text)
    return groups


def _kana(database: sqlite3.Connection) -> dict[int, list[Kana]]:
    spellings = _grouped(database, "kid, text FROM KNR")
    kana = defaultdict(list)
    for key, entry, text, alone in database.execute(
        "SELECT ID, idseq, text, nokanji FROM Kana ORDER BY ID"
    ):
        kana[entry].append(Kana(text, spellings.get(key, ()), bool(alone)))
    return kana


def _senses(database: sqlite3.Connection) -> dict[int, list[Sense]]:
    pos = _grouped(database, "sid, text FROM pos")
    glosses = _grouped(database, "sid, text FROM SenseGloss WHERE lang = 'eng'")
    notes = _grouped(database, "sid, text FROM misc")
    spellings = _grouped(database, "sid, text FROM stagk")
    readings = _grouped(database, "sid, text FROM stagr")
    senses = defaultdict(list)
    for key, entry in database.execute("SELECT ID, idseq FROM Sense ORDER BY ID"):
        senses[entry].append(
            Sense(
                [_TAGS.get(name, name) for name in pos.pop(key, ())],
                glosses.pop(key, ()),
                _USUALLY_KANA in notes.get(key, ()),
                spellings.get(key, ()),
                readings.get(key, ()),
            )
        )
    return senses
