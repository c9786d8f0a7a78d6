"""The Grammar Matrix's regression grammars, parsed and compared with what ACE gave."""

import tarfile
import warnings
from dataclasses import dataclass

from delphin import mrs, tsdb
from delphin.codecs import simplemrs

from parsing.grammar import CompiledGrammar
from parsing.limits import Limits
from parsing.parser import Parser
from parsing.sources import sources_from_folder


@dataclass(frozen=True)
class Comparison:
    grammar: str
    text: str
    status: str
    only_ours: int
    shared: int
    only_aces: int

    @property
    def agrees(self):
        return self.status != "limit" and not self.only_ours and not self.only_aces


def unpack_suite(corpora, folder, part=slice(None)):
    """The folders of a part of the grammars, in the order of their names."""
    with tarfile.open(corpora / "matrix-suite.tar.xz") as archive:
        members = [member for member in archive if member.name.count("/") > 1]
        names = set(sorted({member.name.split("/")[1] for member in members})[part])
        wanted = [member for member in members if member.name.split("/")[1] in names]
        archive.extractall(folder, wanted, filter="data")
    return [folder / "matrix-suite" / name for name in sorted(names)]


def recorded_readings(profile):
    """Each item's text, with the MRS of each of its results."""
    database = tsdb.Database(profile)
    items = dict(database.select_from("parse", ["parse-id", "i-id"]))
    results = {}
    for parse, text in database.select_from("result", ["parse-id", "mrs"]):
        results.setdefault(items[parse], []).append(text)
    rows = database.select_from("item", ["i-id", "i-input"])
    return [(text or "", results.get(item, [])) for item, text in rows]


def compare_mrs(ours, aces):
    """How many are only ours, shared, and only ACE's."""
    with warnings.catch_warnings(action="ignore"):
        return mrs.compare_bags(*([simplemrs.decode(m) for m in bag] for bag in (ours, aces)))


def compare_with_ace(folder):
    parser = Parser(CompiledGrammar(sources_from_folder(folder)))
    for text, aces in recorded_readings(folder / "tsdb/ace"):
        parse = parser.parse(text, Limits(seconds=300))
        ours = [reading.mrs for reading in parse.readings]
        assert parse.readings.count.number == len(ours), text
        yield Comparison(folder.name, text, parse.status, *compare_mrs(ours, aces))
