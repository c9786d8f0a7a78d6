"""JMdict as the `jamdict-data` package ships it, in a SQLite file."""

import sqlite3
from collections import defaultdict
from contextlib import closing
from pathlib import Path

from crosslinks.readers import edrdg, limits
from crosslinks.readers.collector import Collector
from crosslinks.readers.edrdg import Kana, Sense
from crosslinks.readers.jmdict import PROVENANCE
from crosslinks.readers.records import DictionaryError, ReadOptions
from lextypes.errors import LimitError

_USUALLY_KANA = "word usually written using kana alone"
_STORED_TABLES = "SELECT name FROM sqlite_master WHERE type = 'table'"
_TABLES = (
    *("Kanji", "KJP", "Kana", "KNP", "KNR"),
    *("Sense", "pos", "SenseGloss", "misc", "stagk", "stagr"),
)
_TAGS = {name: tag for tag, name in edrdg.POS_NAMES.items()}


def recognises(start: bytes) -> bool:
    return start.startswith(b"SQLite format 3\0")


def read(path: Path, options: ReadOptions, collector: Collector) -> None:
    collector.provenance = PROVENANCE
    try:
        with closing(sqlite3.connect(f"{path.resolve().as_uri()}?mode=ro", uri=True)) as database:
            _check_size(database, path)
            kana, senses = _kana(database), _senses(database)
            kanji = _grouped(database, "idseq, text FROM Kanji")
            _mark_frequencies(database, collector)
    except sqlite3.Error as error:
        raise DictionaryError(f"{path} is not a jamdict database: {error}.") from error
    for number in list(kana):
        collector.count_row(path.name, 0)
        entry = kanji.pop(number, []), kana.pop(number), senses.pop(number, [])
        if not edrdg.add_entry(collector, *entry):
            message = f"Entry {number} has no part of speech."
            collector.report("dictionary-row", path.name, 0, message)


def _check_size(database: sqlite3.Connection, path: Path) -> None:
    """The tables are joined in memory, so they are measured first."""
    stored = {name for (name,) in database.execute(_STORED_TABLES)}
    rows = characters = 0
    for table in _TABLES:
        if table not in stored:
            raise sqlite3.OperationalError(f"it has no table {table}")
        text = "0" if table == "Sense" else "length(text)"
        count, size = database.execute(f"SELECT count(*), total({text}) FROM {table}").fetchone()
        rows, characters = rows + count, characters + size
    if rows > limits.LEXEMES or characters > limits.CHARACTERS:
        raise LimitError(
            f"{path.name} is past the limit of {limits.LEXEMES:,} rows, "
            f"or of {limits.CHARACTERS:,} characters, for a jamdict database."
        )


def _mark_frequencies(database: sqlite3.Connection, collector: Collector) -> None:
    """Kana count only for a word that has no kanji."""
    kana = "Kana WHERE idseq NOT IN (SELECT idseq FROM Kanji)"
    for forms, priorities in (("Kanji", "KJP"), (kana, "KNP")):
        marks = _grouped(database, f"kid, text FROM {priorities}")
        for key, text in database.execute(f"SELECT ID, text FROM {forms}"):
            collector.add_frequency(text, edrdg.frequency_of(marks.get(key, ())))


def _grouped(database: sqlite3.Connection, selection: str) -> dict[int, list[str]]:
    groups = defaultdict(list)
    for key, text in database.execute(f"SELECT {selection} ORDER BY rowid"):
        if text:
            groups[key].append(str(text))
    return groups


def _kana(database: sqlite3.Connection) -> dict[int, list[Kana]]:
    spellings = _grouped(database, "kid, text FROM KNR")
    kana = defaultdict(list)
    for key, entry, text, alone in database.execute(
        "SELECT ID, idseq, text, nokanji FROM Kana ORDER BY ID"
    ):
        if text:
            kana[entry].append(Kana(str(text), spellings.get(key, ()), bool(alone)))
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
