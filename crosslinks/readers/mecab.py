"""The feature fields of MeCab dictionaries, which CSV sources and `sys.dic` share."""

import csv
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from crosslinks.readers.collector import Collector
from crosslinks.readers.records import DictionaryError, Provenance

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
    lemma: int | None = None

    @property
    def inflection(self) -> int:
        return self.conjugation + 1


IPADIC = FieldLayout(levels=4, conjugation=4, base=6, reading=7)
JUMAN = FieldLayout(levels=2, conjugation=2, base=4, reading=5, notes=6)
# UniDic's `lemma` is normalised (追縋る under 追い縋る), so its base form is `orthBase`.
# That is read as `kanaBase`, which moved between releases and is missing from the 17-field one.
_UNIDIC_READING = {26: 18, 29: 21}
_UNIDIC_PRONUNCIATION = 11
# Tag, class, final consonant, reading, type, first tag, last tag, expression. No field holds
# the word, but its reading in hangul is the word unless that is written in hanja.
KO_DIC = FieldLayout(levels=1, conjugation=1, base=3, reading=3)
LAYOUTS = ("ipadic", "juman", "unidic", "ko-dic")
_JAPANESE_POS = re.compile("(詞|辞|記号|特殊|空白|フィラー|その他|未定義語)$")
_KANA = re.compile("[ぁ-ー]")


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
    name = name or _detect_layout(sample, (), file)
    if name == "unidic":
        reading = _UNIDIC_READING.get(_width(sample), _UNIDIC_PRONUNCIATION)
        return FieldLayout(
            levels=4, conjugation=4, base=10, reading=reading, reads_base=True, lemma=7
        )
    return {"juman": JUMAN, "ko-dic": KO_DIC}.get(name, IPADIC)


def settle_layout(
    sample: Sequence[Sequence[str]],
    surfaces: Sequence[str],
    name: str,
    file: str,
    collector: Collector,
) -> FieldLayout:
    """As `choose_layout`, and the collector is told of a guess and of the layout's language."""
    if not name:
        name = _detect_layout(sample, surfaces, file)
        guess = f"The fields were taken to be in the order of {name}. --layout names another."
        collector.note(f"layout {name}", guess)
    if name == "ko-dic":
        collector.provenance = collector.provenance.filled_from(Provenance(language="ko"))
    return choose_layout(sample, name, file)


def _width(sample: Sequence[Sequence[str]]) -> int:
    return Counter(map(len, sample)).most_common(1)[0][0] if sample else 0


def _detect_layout(sample: Sequence[Sequence[str]], surfaces: Sequence[str], file: str) -> str:
    width = _width(sample)
    words = surfaces or [""] * len(sample)
    rows = [(word, row) for word, row in zip(words, sample, strict=True) if len(row) == width]
    if width == 8 and _most([row[2] in "TF*" and row[0].isascii() for _, row in rows]):
        return "ko-dic"
    if width >= 6:
        # Juman's fifth feature is the base form; IPAdic's is a conjugation, which most words lack.
        is_ipadic = width >= 9 or (width > 6 and any(row[4] == "*" for _, row in rows))
        name = "unidic" if width >= 17 else "ipadic" if is_ipadic else "juman"
        layout = choose_layout(sample, name, file)
        if _most([_fits(layout, word, row) for word, row in rows]):
            return name
    raise DictionaryError(
        f"{file}: the rows have {width} feature fields, in no order that is known: IPAdic (9), "
        "Juman (7), UniDic (17 or more) or ko-dic (8). Name the layout with --layout, or read "
        "the file with --format table, --word-column and --category-column."
    )


def _most(answers: Sequence[bool]) -> bool:
    return 2 * sum(answers) >= len(answers)


def _fits(layout: FieldLayout, surface: str, features: Sequence[str]) -> bool:
    """Whether the base form is the row's own word, or the class and the reading are Japanese."""
    base = features[layout.base]
    reading = features[layout.reading] if len(features) > layout.reading else ""
    if surface and base == surface and features[0] != surface:
        return True
    is_read = reading in ("", "*", base, surface) or _KANA.search(reading) is not None
    return is_read and _JAPANESE_POS.search(features[0][-5:]) is not None


def _add_korean(collector: Collector, features: Sequence[str], surface: str) -> str:
    tag, meaning, _, reading = features[:4]
    word = surface or reading
    if "+" in tag:
        # An inflected form, which counts for its first morpheme: `가/VV/*+ᆫ/ETM/*`.
        first = features[-1].split("+")[0].split("/")
        if len(first) < 2:
            return "The row has several tags, and no expression that says what it is made of."
        word, tag, reading = first[0], first[1], ""
    if word in ("*", "") or tag in ("*", ""):
        return "The row has no word or no part of speech."
    reading = "" if reading in ("*", word) else reading
    collector.add(word, tag, reading, traits=_traits(meaning, ""))
    return ""


def add_features(
    collector: Collector, layout: FieldLayout, features: Sequence[str], surface: str = ""
) -> str:
    """Collects one row. Comes back with the reason if it cannot, and otherwise with nothing."""
    if len(features) <= layout.base:
        return f"The row has {len(features)} feature fields, and needs {layout.base + 1}."
    if layout is KO_DIC:
        return _add_korean(collector, features, surface)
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
    reading = "" if reading == "*" else reading
    collector.add(word, pos, reading, traits=traits)
    if lemma := features[layout.lemma].strip("*") if layout.lemma else juman_lemma(notes):
        collector.add_lemma(word, pos, reading, lemma)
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


def juman_lemma(notes: str) -> str:
    """The 代表表記 in Juman's 意味情報, such as `褒める/ほめる`."""
    return notes.partition("代表表記:")[2].partition(" ")[0]
