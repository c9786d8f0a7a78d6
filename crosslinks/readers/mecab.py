"""The feature fields of MeCab dictionaries, which CSV sources and `sys.dic` share."""

import csv
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from crosslinks.readers.collector import Collector
from crosslinks.readers.records import DictionaryError

# Juman's notes are `key:value` items. These say what class a word is in; the others name words.
_JUMAN_CLASS = re.compile(
    r"(?:^| )((?:カテゴリ|ドメイン|修飾)\S+|自他動詞:[^:\s]+|人名:[^:\s]+(?::[^:\s]+)?|"
    r"地名:[^:\s]+|[^:\s]+(?:派生|末尾|動詞)(?=:| |$)|補文ト|漢字読み|自動獲得)"
)
_UNINFLECTED = {"*", "", "基本形", "終止形-一般"}


@dataclass(frozen=True, slots=True)
class FieldLayout:
    """Where things stand among the features, from 0; the part of speech comes first."""

    levels: int
    conjugation: int
    base: int
    reading: int
    reads_base: bool = False
    """Whether the reading is that of the base form even in an inflected row."""
    notes: int | None = None

    @property
    def inflection(self) -> int:
        return self.conjugation + 1


IPADIC = FieldLayout(levels=4, conjugation=4, base=6, reading=7)
JUMAN = FieldLayout(levels=2, conjugation=2, base=4, reading=5, notes=6)
# UniDic's `lemma` is normalised (追縋る under 追い縋る), so its base form is `orthBase`.
# That is read as `kanaBase`, which moved between releases and is missing from the 17-field one.
_UNIDIC_READING = {26: 18, 29: 21}
_UNIDIC_PRONUNCIATION = 11
LAYOUTS = ("ipadic", "juman", "unidic")


def split_fields(row: str, separator: str = ",") -> list[str]:
    """The row's fields. MeCab quotes as CSV does, but a row never spans lines."""
    if '"' in row:
        try:
            return next(
                csv.reader([row], delimiter=separator[0], skipinitialspace=True, strict=True)
            )
        except csv.Error:
            pass
    return row.split(separator)


def choose_layout(sample: Sequence[Sequence[str]], name: str, file: str) -> FieldLayout:
    """The named layout, or else the one that the sampled features fit."""
    width = Counter(map(len, sample)).most_common(1)[0][0] if sample else 0
    if not name:
        name = _detect_layout(sample, width, file)
    if name == "unidic":
        reading = _UNIDIC_READING.get(width, _UNIDIC_PRONUNCIATION)
        return FieldLayout(levels=4, conjugation=4, base=10, reading=reading, reads_base=True)
    return JUMAN if name == "juman" else IPADIC


def _detect_layout(sample: Sequence[Sequence[str]], width: int, file: str) -> str:
    if width >= 17:
        return "unidic"
    if width >= 9:
        return "ipadic"
    if width < 6:
        raise DictionaryError(
            f"{file}: the rows have {width} feature fields, which is too few for IPAdic (9), "
            "Juman (7) or UniDic (17 or more). Name the layout with --layout, "
            "or read the file with --format table."
        )
    # Juman's fifth feature is the base form; IPAdic's is a conjugation, which most words lack.
    return "ipadic" if any(row[4:5] == ["*"] for row in map(list, sample)) else "juman"


def add_features(
    collector: Collector, layout: FieldLayout, features: Sequence[str], surface: str = ""
) -> str:
    """Collects one row. Comes back with the reason if it cannot, and otherwise with nothing."""
    if len(features) <= layout.base:
        return f"The row has {len(features)} feature fields, and needs {layout.base + 1}."
    word = features[layout.base]
    if word in ("*", ""):
        word = surface
    pos = pos_name(tuple(features[: layout.levels]))
    if not word or not pos:
        return "The row has no part of speech." if word else "The row has no base form."
    if not layout.reads_base and features[layout.inflection] not in _UNINFLECTED:
        collector.add(word, pos, traits=_traits(features[layout.conjugation], ""))
        return ""
    reading = features[layout.reading] if len(features) > layout.reading else ""
    notes = features[layout.notes] if layout.notes and len(features) > layout.notes else ""
    traits = _traits(features[layout.conjugation], notes)
    collector.add(word, pos, "" if reading == "*" else reading, traits=traits)
    return ""


@lru_cache(maxsize=1024)
def pos_name(levels: tuple[str, ...]) -> str:
    """The levels joined with `-`, without the `*` ones."""
    return "-".join(name for level in levels if (name := level.strip()) not in ("*", ""))


def _traits(conjugation: str, notes: str) -> tuple[str, ...]:
    own = () if conjugation in ("*", "") else (conjugation,)
    return (*own, *juman_classes(notes)) if notes else own


def juman_classes(notes: str) -> list[str]:
    """The items of Juman's 意味情報 that put a word in a class."""
    return _JUMAN_CLASS.findall(notes)
