"""MeCab's source files: surface, two context ids and a cost, then the features."""

import re
from itertools import chain, islice
from pathlib import Path

from crosslinks.readers.collector import Collector
from crosslinks.readers.files import read_lines, sound_lines
from crosslinks.readers.mecab import add_features, settle_layout, split_fields
from crosslinks.readers.records import ReadOptions

FEATURES_START = 4
SAMPLE_ROWS = 200
_SAMPLE_CHARACTERS = 5_000
# User dictionaries leave the ids and the cost empty, for MeCab to fill in.
_NUMBER = re.compile(r"(-?\d[\d.E+]*)?")
# MeCab takes only commas, but a spreadsheet may have saved the file.
_SEPARATORS = (", ", ",", "\t", ";")
_BLANK = ",; \t"


def recognises(text: str) -> bool:
    return _separator(text.split("\n")[:SAMPLE_ROWS]) is not None


def read(path: Path, options: ReadOptions, collector: Collector) -> None:
    numbered = sound_lines(read_lines(path, options, collector), path.name, collector)
    lines = ((number, line) for number, line in numbered if line.strip(_BLANK))
    first = list(islice(lines, SAMPLE_ROWS))
    if not first:
        return
    separator = _separator([line[:_SAMPLE_CHARACTERS] for _, line in first]) or ","
    rows = [split_fields(line[:_SAMPLE_CHARACTERS], separator) for _, line in first]
    sample, surfaces = [row[FEATURES_START:] for row in rows], [row[0] for row in rows]
    layout = settle_layout(sample, surfaces, options.layout, path.name, collector)
    for number, line in chain(first, lines):
        collector.place = path.name, number
        fields = split_fields(line.rstrip(" \t"), separator)
        if _has_numbers(fields):
            fault = add_features(collector, layout, fields[FEATURES_START:], fields[0])
        else:
            fault = "The row does not start with a word, two context ids and a cost."
        if fault:
            collector.report("dictionary-row", path.name, number, fault, line)


def _separator(lines: list[str]) -> str | None:
    """The one that makes MeCab's rows of most of the lines, if any does."""
    for separator in _SEPARATORS:
        rows = [split_fields(line, separator) for line in lines if line.strip(_BLANK)]
        if 2 * sum(len(row) >= 10 and row[0] != "" and _has_numbers(row) for row in rows) > len(
            rows
        ):
            return separator
    return None


def _has_numbers(fields: list[str]) -> bool:
    if len(fields) < FEATURES_START:
        return False
    if fields[1].isdigit() and fields[3].isdigit():
        return True
    return all(_NUMBER.fullmatch(field.strip()) for field in fields[1:FEATURES_START])
