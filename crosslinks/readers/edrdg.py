"""What EDICT and JMdict share: their tags for parts of speech, and entries made of senses."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from crosslinks.readers.collector import Collector

LICENCE = "CC BY-SA, under the EDRDG licence"
CREDIT = "Electronic Dictionary Research and Development Group"
USUALLY_KANA = "uk"
_MOST_COMBINATIONS = 100_000
# JMdict's marks of a common word, as against those of the second rank.
_COMMON = ("news1", "ichi1", "spec1", "spec2", "gai1")

_ENDINGS = {row: f"{row}u" for row in "bgkmnrsyz"} | {
    "d": "dzu",
    "h": "hu/fu",
    "t": "tsu",
    "u": "u",
}
# Each tag with JMdict's name for it, which is all that `jamdict-data` keeps.
POS_NAMES = {
    "adj-f": "noun or verb acting prenominally",
    "adj-i": "adjective (keiyoushi)",
    "adj-ix": "adjective (keiyoushi) - yoi/ii class",
    "adj-kari": "'kari' adjective (archaic)",
    "adj-ku": "'ku' adjective (archaic)",
    "adj-na": "adjectival nouns or quasi-adjectives (keiyodoshi)",
    "adj-nari": "archaic/formal form of na-adjective",
    "adj-no": "nouns which may take the genitive case particle 'no'",
    "adj-pn": "pre-noun adjectival (rentaishi)",
    "adj-shiku": "'shiku' adjective (archaic)",
    "adj-t": "'taru' adjective",
    "adv": "adverb (fukushi)",
    "adv-to": "adverb taking the 'to' particle",
    "aux": "auxiliary",
    "aux-adj": "auxiliary adjective",
    "aux-v": "auxiliary verb",
    "conj": "conjunction",
    "cop": "copula",
    "ctr": "counter",
    "exp": "expressions (phrases, clauses, etc.)",
    "int": "interjection (kandoushi)",
    "n": "noun (common) (futsuumeishi)",
    "n-adv": "adverbial noun (fukushitekimeishi)",
    "n-pr": "proper noun",
    "n-pref": "noun, used as a prefix",
    "n-suf": "noun, used as a suffix",
    "n-t": "noun (temporal) (jisoumeishi)",
    "num": "numeric",
    "pn": "pronoun",
    "pref": "prefix",
    "prt": "particle",
    "suf": "suffix",
    "unc": "unclassified",
    "v-unspec": "verb unspecified",
    "v1": "Ichidan verb",
    "v1-s": "Ichidan verb - kureru special class",
    "v2a-s": "Nidan verb with 'u' ending (archaic)",
    "v2w-s": "Nidan verb (lower class) with 'u' ending and 'we' conjugation (archaic)",
    "v5aru": "Godan verb - -aru special class",
    "v5k-s": "Godan verb - Iku/Yuku special class",
    "v5r-i": "Godan verb with 'ru' ending (irregular verb)",
    "v5u-s": "Godan verb with 'u' ending (special class)",
    "v5uru": "Godan verb - Uru old class verb (old form of Eru)",
    "vi": "intransitive verb",
    "vk": "Kuru verb - special class",
    "vn": "irregular nu verb",
    "vr": "irregular ru verb, plain form ends with -ri",
    "vs": "noun or participle which takes the aux. verb suru",
    "vs-c": "su verb - precursor to the modern suru",
    "vs-i": "suru verb - included",
    "vs-s": "suru verb - special class",
    "vt": "transitive verb",
    "vz": "Ichidan verb - zuru verb (alternative form of -jiru verbs)",
}
for _row, _ending in _ENDINGS.items():
    POS_NAMES[f"v5{_row}"] = f"Godan verb with '{_ending}' ending"
    POS_NAMES[f"v4{_row}"] = f"Yodan verb with '{_ending}' ending (archaic)"
    POS_NAMES[f"v2{_row}-k"] = f"Nidan verb (upper class) with '{_ending}' ending (archaic)"
    POS_NAMES[f"v2{_row}-s"] = f"Nidan verb (lower class) with '{_ending}' ending (archaic)"

_RETIRED_POS = re.compile(r"adj|adv-n|cop-da|iv|neg|neg-v|v5")


def is_pos(tag: str) -> bool:
    return tag in POS_NAMES or _RETIRED_POS.fullmatch(tag) is not None


def frequency_of(marks: Sequence[str]) -> float:
    """From JMdict's priority marks: 1 for a common word, and more for `nf48` up to `nf01`."""
    bands = [49 - int(mark[2:]) for mark in marks if re.fullmatch("nf[0-4][0-9]", mark)]
    return max(bands, default=0) / 48 + any(mark in _COMMON for mark in marks)


@dataclass(frozen=True, slots=True)
class Kana:
    text: str
    spellings: Sequence[str] = ()
    """The kanji spellings that are read so, or none for all."""
    stands_alone: bool = False
    """Whether it is a word of its own rather than the reading of a spelling."""


@dataclass(frozen=True, slots=True)
class Sense:
    pos: Sequence[str]
    """Empty where it is that of the sense before."""
    glosses: Sequence[str]
    usually_kana: bool = False
    spellings: Sequence[str] = ()
    """The spellings and the readings that have this sense, or none for all."""
    readings: Sequence[str] = ()


def add_entry(
    collector: Collector, kanji: Sequence[str], kana: Sequence[Kana], senses: Sequence[Sense]
) -> bool:
    """Collects an entry, and says whether it had a part of speech.

    The kana of a word that is usually written so, in any sense, is a base form too, as in grammars.
    """
    classes = len({tag for sense in senses for tag in sense.pos})
    if (len(kanji) + 1) * (len(kana) + 1) * len(senses) * (classes + 1) > _MOST_COMBINATIONS:
        message = (
            f"The entry is past the limit of {_MOST_COMBINATIONS:,} combinations of spelling, "
            "reading, sense and class."
        )
        collector.report("dictionary-row", *collector.place, message, " ".join(kanji))
        return True
    tags: Sequence[str] = ()
    in_kana = not kanji or any(sense.usually_kana for sense in senses)
    for sense in senses:
        tags = list(dict.fromkeys(sense.pos)) or tags
        gloss = "; ".join(sense.glosses)
        for word, reading in _forms(kanji, kana, sense, in_kana):
            for tag in tags:
                collector.add(word, tag, reading, gloss)
                collector.descriptions.setdefault(tag, POS_NAMES.get(tag, ""))
    return bool(tags and (kanji or kana))


def _forms(
    kanji: Sequence[str], kana: Sequence[Kana], sense: Sense, in_kana: bool
) -> list[tuple[str, str]]:
    only = set(sense.spellings or kanji)
    spellings = [word for word in kanji if word in only]
    forms = [] if kana else [(word, "") for word in spellings]
    for reading in kana:
        if sense.readings and reading.text not in sense.readings:
            continue
        allowed = set(() if reading.stands_alone else reading.spellings or spellings)
        read_so = [word for word in spellings if word in allowed]
        # A sense that is kept to some spellings belongs only to the readings of those.
        if (in_kana or reading.stands_alone) and (read_so or not sense.spellings):
            forms.append((reading.text, ""))
        forms.extend((word, reading.text) for word in read_so)
    return forms
