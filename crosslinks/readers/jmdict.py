"""JMdict's XML, whose tags are entities: `<pos>&n;</pos>`."""

import re
from pathlib import Path
from xml.etree.ElementTree import Element

from crosslinks.readers import edrdg
from crosslinks.readers.collector import Collector
from crosslinks.readers.edrdg import Kana, Sense
from crosslinks.readers.files import read_sample
from crosslinks.readers.records import Provenance, ReadOptions
from crosslinks.readers.xml_stream import elements, texts

PROVENANCE = Provenance("JMdict", "ja", edrdg.LICENCE, edrdg.CREDIT)
_ENTITY = re.compile(r"""<!ENTITY\s+(\S+)\s+(["'])(.*?)\2""")
_LANGUAGE = "{http://www.w3.org/XML/1998/namespace}lang"


def recognises(text: str) -> bool:
    return re.search(r"<(!DOCTYPE\s+)?JMdict\b", text) is not None


def read(path: Path, options: ReadOptions, collector: Collector) -> None:
    collector.provenance = PROVENANCE
    # The parser expands entities, so their names have to be found again from their values.
    tags = {value: name for name, _, value in _ENTITY.findall(read_sample(path, options).text)}
    collector.descriptions.update({name: value for value, name in tags.items()})
    for entry in elements(path, {"entry"}):
        collector.count_row(path.name, 0)
        kana = [
            Kana(text, texts(reading, "re_restr"), reading.find("re_nokanji") is not None)
            for reading in entry.findall("r_ele")
            for text in texts(reading, "reb")
        ]
        senses = [_sense(sense, tags) for sense in entry.findall("sense")]
        in_kana = entry.find("k_ele") is None or any(sense.usually_kana for sense in senses[:1])
        for kind in "kr" if in_kana else "k":
            for form in entry.findall(f"{kind}_ele"):
                marks = texts(form, f"{kind}e_pri")
                collector.add_frequency(form.findtext(f"{kind}eb", ""), edrdg.frequency_of(marks))
        if not edrdg.add_entry(collector, texts(entry, "k_ele/keb"), kana, senses):
            message = f"Entry {entry.findtext('ent_seq', '')} has no word or no part of speech."
            collector.report("dictionary-row", path.name, 0, message)


def _sense(sense: Element, tags: dict[str, str]) -> Sense:
    return Sense(
        pos=[tags.get(name, name) for name in texts(sense, "pos")],
        glosses=[
            gloss.text
            for gloss in sense.findall("gloss")
            if gloss.text and gloss.get(_LANGUAGE, "eng") == "eng"
        ],
        usually_kana=any(tags.get(name) == edrdg.USUALLY_KANA for name in texts(sense, "misc")),
        spellings=texts(sense, "stagk"),
        readings=texts(sense, "stagr"),
    )
