"""WN-LMF, the XML in which the Global WordNet Association's wordnets are published.

A file may hold several lexicons, each with its own language and licence. One is read, along with
any others that share both.
"""

import re
from pathlib import Path
from xml.etree.ElementTree import Element

from crosslinks.readers.collector import Collector
from crosslinks.readers.files import read_blocks
from crosslinks.readers.records import Provenance, ReadOptions
from crosslinks.readers.wordnet import POS_NAMES
from crosslinks.readers.xml_stream import stream_elements, texts

_POS_NAMES = POS_NAMES | {"t": "phrase", "c": "conj", "p": "adp", "x": "other", "u": "unknown"}
_LEXICONS = ("Lexicon", "LexiconExtension")
# What a Python object costs, as against a character.
_OVERHEAD = 20


def recognises(text: str) -> bool:
    return re.search(r"<(!DOCTYPE\s+)?LexicalResource\b", text) is not None


def read(path: Path, options: ReadOptions, collector: Collector) -> None:
    entries: list[tuple[str, str, list[str]]] = []
    definitions: dict[str, str] = {}
    is_wanted = True
    wanted = {"LexicalEntry", "Synset"}
    for element in stream_elements(read_blocks(path), path.name, wanted, _LEXICONS):
        collector.count_row(path.name, 0)
        if element.tag in _LEXICONS:
            is_wanted = _choose(element, path.name, options, collector)
        elif element.tag == "Synset":
            # A lexicon may take its synsets from another in the same file.
            text = definitions[element.get("id", "")] = "; ".join(texts(element, "Definition"))
            collector.count_text(len(text) + len(element.get("id", "")) + _OVERHEAD)
        elif not is_wanted:
            continue
        elif (
            (lemma := element.find("Lemma")) is not None
            and (word := lemma.get("writtenForm", "").strip())
            and (pos := lemma.get("partOfSpeech"))
        ):
            synsets = [sense.get("synset", "") for sense in element.findall("Sense")]
            entries.append((word, _POS_NAMES.get(pos, pos), synsets))
            collector.count_text(sum(len(text) + _OVERHEAD for text in (word, pos, *synsets)))
        else:
            message = (
                f"Entry {element.get('id', '')} has no lemma with a form and a part of speech."
            )
            collector.report("dictionary-row", path.name, 0, message)
    for word, pos, synsets in entries:
        for synset in synsets or [""]:
            collector.add(word, pos, gloss=definitions.get(synset, ""))


def _choose(lexicon: Element, file: str, options: ReadOptions, collector: Collector) -> bool:
    """Whether to read a lexicon: the one asked for, or else the first."""
    name, title, language = (lexicon.get(key, "") for key in ("id", "label", "language"))
    credit = lexicon.get("citation") or lexicon.get("url") or title
    stated, taken = (
        Provenance(title, language, lexicon.get("license", ""), credit),
        collector.provenance,
    )
    collector.count_text(sum(map(len, lexicon.attrib.values())) + 10 * _OVERHEAD)
    described = f"{name!r} ({title}, {language})"
    is_asked = options.lexicon.lower() in ("", name.lower(), title.lower(), language.lower())
    is_alike = (taken.language, taken.licence) == (language, stated.licence)
    if is_asked and (taken == Provenance() or is_alike):
        collector.provenance = taken.filled_from(stated)
        collector.note(f"lexicon {name}", f"The lexicon {described} was read.")
        return True
    collector.passed_over.append(stated)
    message = f"The lexicon {described} was not read."
    if options.lexicon:
        collector.note(f"lexicon {name}", message)
    else:
        action = f"To add it too, give another NAME and --lexicon {name or language}."
        collector.report("dictionary-lexicon", file, 0, message, "", action, "warning")
    return False
