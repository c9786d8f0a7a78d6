"""What EDICT and JMdict share: their tags for parts of speech, and entries made of senses."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from crosslinks.readers.collector import Collector

LICENCE = "CC BY-SA, under the EDRDG licence"
CREDIT = "Electronic Dictionary Research and Development Group"
USUALLY_KANA = "uk"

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
    tags: Sequence[str] = ()
    in_kana = not kanji or any(sense.usually_kana for sense in senses)
    for sense in senses:
        tags = sense.pos or tags
        gloss = "; ".join(sense.glosses)
        for word, reading in _forms(kanji, kana, sense, in_kana):
            for tag in tags:
                collector.add(word, tag, reading, gloss)
                collector.descriptions.setdefault(tag, POS_NAMES.get(tag, ""))
    return bool(tags and (kanji or kana))


def _forms(
    kanji: Sequence[str], kana: Sequence[Kana], sense: Sense, in_kana: bool
) -> list[tuple[str, str]]:
    spellings = [word for word in kanji if not sense.spellings or word in sense.spellings]
    forms = [] if kana else [(word, "") for word in spellings]
    for reading in kana:
        if sense.readings and reading.text not in sense.readings:
            continue
        if in_kana or reading.stands_alone:
            forms.append((reading.text, ""))
        if not reading.stands_alone:
            allowed = reading.spellings or spellings
            forms.extend((word, reading.text) for word in spellings if word in allowed)
    return forms
