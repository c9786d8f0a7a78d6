"""WN-LMF, the XML in which the Global WordNet Association's wordnets are published."""

import re
from pathlib import Path

from crosslinks.readers.collector import Collector
from crosslinks.readers.records import Provenance, ReadOptions
from crosslinks.readers.wordnet import POS_NAMES
from crosslinks.readers.xml_stream import elements, texts

_POS_NAMES = POS_NAMES | {"t": "phrase", "c": "conj", "p": "adp", "x": "other", "u": "unknown"}


def recognises(text: str) -> bool:
    return re.search(r"<(!DOCTYPE\s+)?LexicalResource\b", text) is not None


def read(path: Path, options: ReadOptions, collector: Collector) -> None:
    entries: list[tuple[str, str, list[str]]] = []
    definitions: dict[str, str] = {}
    for element in elements(path, {"LexicalEntry", "Synset", "Lexicon"}):
        if element.tag == "Synset":
            definitions[element.get("id", "")] = "; ".join(texts(element, "Definition"))
        elif element.tag == "Lexicon":
            title, language = element.get("label", ""), element.get("language", "")
            credit = element.get("citation") or element.get("url") or title
            stated = Provenance(title, language, element.get("license", ""), credit)
            collector.provenance = collector.provenance.filled_from(stated)
        elif (
            (lemma := element.find("Lemma")) is not None
            and (word := lemma.get("writtenForm", "").strip())
            and (pos := lemma.get("partOfSpeech"))
        ):
            synsets = [sense.get("synset", "") for sense in element.findall("Sense")]
            entries.append((word, _POS_NAMES.get(pos, pos), synsets))
        else:
            message = (
                f"Entry {element.get('id', '')} has no lemma with a form and a part of speech."
            )
            collector.report("dictionary-row", path.name, 0, message)
    for word, pos, synsets in entries:
        for synset in synsets or [""]:
            collector.add(word, pos, gloss=definitions.get(synset, ""))
