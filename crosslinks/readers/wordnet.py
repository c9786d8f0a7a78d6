"""WordNet's database files, `data.noun` and its kin: one synset on each line."""

import re
from pathlib import Path

from crosslinks.readers.collector import Collector
from crosslinks.readers.files import read_lines, sound_lines
from crosslinks.readers.records import Provenance, ReadOptions

# `s` is an adjective satellite.
POS_NAMES = {"n": "noun", "v": "verb", "a": "adj", "s": "adj", "r": "adv"}

_SYNSET = re.compile(r" *\d{8} (\d\d) ([nvasr]) ([0-9a-f]{2}) ([^|]*)(?:\|(.*))?")
_LICENCE_LINE = re.compile(r" +\d{1,3}( |$)")
_COPYRIGHT = re.compile(r"(WordNet [\d.]+) Copyright \d+ by (Princeton University)")
_ADJECTIVE_POSITION = re.compile(r"\((a|p|ip)\)$")
_COUNTS = "cntlist.rev"
_COUNT = re.compile(r"([^% ]+)%\S+ \d+ (\d{1,9})")
_VERB_FRAME = re.compile(r"\+ (\d\d) ([0-9a-f]{2})(?= |$)")


def recognises(text: str) -> bool:
    return any(_SYNSET.match(line) for line in text.split("\n")[:50])


def read(path: Path, options: ReadOptions, collector: Collector) -> None:
    lines = read_lines(path, options, collector)
    for number, line in sound_lines(lines, path.name, collector):
        if _LICENCE_LINE.match(line):
            if notice := _COPYRIGHT.search(line):
                collector.provenance = Provenance(notice[1], "en", "WordNet licence", notice[2])
        elif not ((synset := _SYNSET.match(line)) and _add(collector, synset)):
            message = "The line is not a synset: offset, file, type, count, then the words."
            collector.report("dictionary-row", path.name, number, message, line)
    if (counts := path.with_name(_COUNTS)).is_file():
        _mark_frequencies(counts, options, collector)


def _mark_frequencies(path: Path, options: ReadOptions, collector: Collector) -> None:
    """Each line is a sense key, a sense number, and how often the sense was seen in a corpus."""
    for line in read_lines(path, options, collector):
        if count := _COUNT.fullmatch(line.strip()):
            collector.add_frequency(count[1].replace("_", " "), int(count[2]))


def _add(collector: Collector, synset: re.Match[str]) -> bool:
    lexicographer_file, pos, count, body, gloss = synset.groups("")
    words = body.split()[::2][: int(count, 16)]
    if len(words) < int(count, 16):
        return False
    # Examples follow the definition, in quotes.
    definition = re.split(r'[;:] *"', gloss)[0].strip()
    frames = _VERB_FRAME.findall(body)
    for place, word in enumerate(words, 1):
        # A frame holds for the word at one place in the synset, or with 0 for all.
        traits = [f"frame {frame}" for frame, target in frames if int(target, 16) in (0, place)]
        traits.append(f"lexicographer file {lexicographer_file}")
        word = _ADJECTIVE_POSITION.sub("", word).replace("_", " ")
        collector.add(word, POS_NAMES[pos], "", definition, tuple(traits))
    return True
