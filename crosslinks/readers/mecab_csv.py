"""MeCab's source files: surface, two context ids and a cost, then the features."""

import re
from itertools import chain, islice
from pathlib import Path

from crosslinks.readers.collector import Collector
from crosslinks.readers.files import read_text, sound_lines
from crosslinks.readers.mecab import add_features, choose_layout, split_fields
from crosslinks.readers.records import ReadOptions

FEATURES_START = 4
SAMPLE_ROWS = 200
# User dictionaries leave the ids and the cost empty, for MeCab to fill in.
_NUMBER = re.compile(r"\s*(-?\d+)?\s*")


def recognises(text: str) -> bool:
    rows = [split_fields(line) for line in text.split("\n")[:SAMPLE_ROWS] if line.strip(", ")]
    return 2 * sum(len(row) >= 10 and _has_numbers(row) for row in rows) > len(rows)


def read(path: Path, options: ReadOptions, collector: Collector) -> None:
    lines = sound_lines(read_text(path, options, collector), path.name, collector)
    first = list(islice(lines, SAMPLE_ROWS))
    sample = [split_fields(line)[FEATURES_START:] for _, line in first if line.strip(", ")]
    if not sample:
        return
    layout = choose_layout(sample, options.layout, path.name)
    for number, line in chain(first, lines):
        fields = split_fields(line.rstrip(" \t"))
        if not _has_numbers(fields):
            fault = "The row does not start with a word, two context ids and a cost."
        elif any(fields):
            fault = add_features(collector, layout, fields[FEATURES_START:], fields[0])
        else:
            continue
        if fault:
            collector.report("dictionary-row", path.name, number, fault, line)


def _has_numbers(fields: list[str]) -> bool:
    if len(fields) < FEATURES_START:
        return False
    if fields[1].isdigit() and fields[3].isdigit():
        return True
    return all(_NUMBER.fullmatch(field) for field in fields[1:FEATURES_START])
