"""EDICT and EDICT2: `KANJI;KANJI [KANA;KANA] /(tags) (1) gloss/gloss/(2) gloss/(P)/EntL1/`."""

import re
from collections.abc import Iterator
from pathlib import Path

from crosslinks.readers import edrdg
from crosslinks.readers.collector import Collector
from crosslinks.readers.edrdg import Kana, Sense
from crosslinks.readers.files import read_text, sound_lines
from crosslinks.readers.records import Provenance, ReadOptions

_ENTRY = re.compile(r"([^ \t/]+) +(?:\[([^\]]*)\] *)?/(.*)")
_LEADING_NOTE = re.compile(r" *(?:\(([^()]*)\)|\{[^{}]*\})")
_NOTE = re.compile(r"\(([^()]*)\)")
_NOT_A_GLOSS = re.compile(r"\(P\)|EntL\d+X?|\s*")
_HEADER_WORD = "？？？"


def recognises(text: str) -> bool:
    lines = [line.rstrip() for line in text.split("\n")[:50] if line.strip()]
    return 2 * sum(line.endswith("/") and bool(_ENTRY.match(line)) for line in lines) > len(lines)


def read(path: Path, options: ReadOptions, collector: Collector) -> None:
    text = read_text(path, options, collector)
    collector.provenance = Provenance(language="ja")
    for number, line in sound_lines(text, path.name, collector):
        entry = _ENTRY.match(line)
        if entry is None:
            message = "The line is not of the form WORD [READING] /GLOSS/."
            collector.report("dictionary-row", path.name, number, message, line)
        elif entry[1].strip() == _HEADER_WORD:
            if "Electronic Dictionary Research" in line:
                collector.provenance = Provenance("EDICT", "ja", edrdg.LICENCE, edrdg.CREDIT)
        elif not _add(collector, entry[1], entry[2], entry[3]):
            message = "The entry has no tag for a part of speech."
            collector.report("dictionary-row", path.name, number, message, line)


def _add(collector: Collector, head: str, readings: str | None, body: str) -> bool:
    words = [word for item in _items(head) if (word := _NOTE.sub("", item))]
    senses = list(_senses(body))
    if not readings:
        return edrdg.add_entry(collector, [], [Kana(word) for word in words], senses)
    kana = []
    for item in _items(readings):
        # Brackets after a reading hold tags such as `P`, or the spellings that are read so.
        named = [name for note in _NOTE.findall(item) for name in re.split("[,;]", note)]
        kana.append(Kana(_NOTE.sub("", item), [name for name in named if name in words]))
    return edrdg.add_entry(collector, words, kana, senses)


def _items(text: str) -> list[str]:
    return re.findall(r"(?:\([^()]*\)|[^;])+", text) if ";" in text else [text]


def _senses(body: str) -> Iterator[Sense]:
    pos: list[str] = []
    glosses: list[str] = []
    usually_kana = False
    for field in body.split("/"):
        if _NOT_A_GLOSS.fullmatch(field):
            continue
        tags, gloss = _split_tags(field)
        own_pos = [tag for tag in tags if edrdg.is_pos(tag)]
        if glosses and (own_pos or any(tag.isdigit() for tag in tags)):
            yield Sense(pos, glosses, usually_kana)
            pos, glosses, usually_kana = [], [], False
        pos += own_pos
        usually_kana = usually_kana or edrdg.USUALLY_KANA in tags
        if gloss:
            glosses.append(gloss)
    yield Sense(pos, glosses, usually_kana)


def _split_tags(field: str) -> tuple[list[str], str]:
    """The tags that open a field, and its gloss, in which other notes such as `(arch)` stay."""
    tags: list[str] = []
    kept, position = "", 0
    while note := _LEADING_NOTE.match(field, position):
        items = (note[1] or "").split(",")
        if any(edrdg.is_pos(tag) or tag.isdigit() or tag == edrdg.USUALLY_KANA for tag in items):
            tags += items
        else:
            kept += note[0]
        position = note.end()
    return tags, (kept + field[position:]).strip()
