"""EDICT and EDICT2: `KANJI;KANJI [KANA;KANA] /(tags) (1) gloss/gloss/(2) gloss/(P)/EntL1/`."""

import re
from collections.abc import Iterator, Set
from pathlib import Path

from crosslinks.readers import edrdg
from crosslinks.readers.collector import Collector
from crosslinks.readers.edrdg import Kana, Sense
from crosslinks.readers.files import read_lines, sound_lines
from crosslinks.readers.records import Provenance, ReadOptions

_ENTRY = re.compile(r"([^ \t/]+) +(?:\[([^\]]*)\] *)?/(.*)")
_LEADING_NOTE = re.compile(r" *(?:\(([^()]*)\)|\{[^{}]*\})")
_NOTE = re.compile(r"\(([^()]*)\)")
_NOT_A_GLOSS = re.compile(r"\(P\)|EntL\d+X?|\s*")
_RESTRICTION = re.compile(r"(.+) only")
_COMMON = "(P)"
_HEADER_WORD = "？？？"


def recognises(text: str) -> bool:
    lines = [line.rstrip() for line in text.split("\n")[:50] if line.strip()]
    return 2 * sum(line.endswith("/") and bool(_ENTRY.match(line)) for line in lines) > len(lines)


def read(path: Path, options: ReadOptions, collector: Collector) -> None:
    lines = read_lines(path, options, collector)
    collector.provenance = Provenance(language="ja")
    for number, line in sound_lines(lines, path.name, collector):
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
    spellings = set(words if readings else ())
    kana = [] if readings else [Kana(word) for word in words]
    for item in _items(readings) if readings else ():
        # Brackets after a reading hold tags such as `P`, or the spellings that are read so.
        named = [name for note in _NOTE.findall(item) for name in re.split("[,;]", note)]
        kana.append(Kana(_NOTE.sub("", item), [name for name in named if name in spellings]))
    senses = list(_senses(body, spellings, {reading.text for reading in kana}))
    if f"/{_COMMON}/" in body:
        # EDICT2 also marks which of several spellings are the common ones.
        common = [_NOTE.sub("", item) for item in _items(head) if _COMMON in item] or words
        usual = [kana[0].text] if kana and senses[0].usually_kana else []
        for word in common + usual:
            collector.add_frequency(word, 1)
    return edrdg.add_entry(collector, words if readings else [], kana, senses)


def _items(text: str) -> list[str]:
    return re.findall(r"(?:\([^()]*\)|[^;])+", text) if ";" in text else [text]


def _senses(body: str, spellings: Set[str], readings: Set[str]) -> Iterator[Sense]:
    def sense() -> Sense:
        own = [name for name in only if name in spellings], [n for n in only if n in readings]
        return Sense(pos, glosses, usually_kana, *own)

    pos: list[str] = []
    glosses: list[str] = []
    only: list[str] = []
    usually_kana, forms = False, spellings | readings
    for field in body.split("/"):
        if _NOT_A_GLOSS.fullmatch(field):
            continue
        tags, named, gloss = _split_tags(field, forms)
        own_pos = [tag for tag in tags if edrdg.is_pos(tag)]
        if glosses and (own_pos or any(tag.isdigit() for tag in tags)):
            yield sense()
            pos, glosses, only, usually_kana = [], [], [], False
        pos += own_pos
        only += named
        usually_kana = usually_kana or edrdg.USUALLY_KANA in tags
        if gloss:
            glosses.append(gloss)
    yield sense()


def _split_tags(field: str, forms: Set[str]) -> tuple[list[str], list[str], str]:
    """The tags that open a field, the forms that `(上, 表 only)` restricts it to, and its gloss.

    Other notes, such as `(arch)`, stay in the gloss.
    """
    tags: list[str] = []
    only: list[str] = []
    kept, position = [], 0
    while note := _LEADING_NOTE.match(field, position):
        items = (note[1] or "").split(",")
        restriction = _RESTRICTION.fullmatch(note[1] or "")
        named = [name.strip() for name in re.split("[,;]", restriction[1])] if restriction else []
        if not forms.isdisjoint(named):
            only += named
        elif any(edrdg.is_pos(tag) or tag.isdigit() or tag == edrdg.USUALLY_KANA for tag in items):
            tags += items
        else:
            kept.append(note[0])
        position = note.end()
    return tags, only, ("".join(kept) + field[position:]).strip()
