"""Holding the indexes that two snapshots share against ones built afresh for the later."""

import gzip
import json
import zipfile

import numpy as np

from lexicon.models import Entry
from lextypedb.developing.replay.record import replay_record
from lextypedb.reference.running.morphology import INFLECTION
from lextypedb.reference.running.sources import lexemes_of, sources_of
from lextypedb.runtime.indexes import IndexGroup
from lextypedb.web.areas import all_areas
from lextypes.structures.nodes import resolve
from parsing.grammar import CompiledGrammar
from parsing.morphology.licensing import Licensing
from parsing.morphology.spelling import Spelling

_ENTRIES = 200


def indexes_of(snapshot):
    """Of a group, the first."""
    listed = [*(i for area in all_areas() for i in area.indexes), replay_record(snapshot).index()]
    return {i.name: i.members(snapshot)[0] if isinstance(i, IndexGroup) else i for i in listed}


def build_all(snapshot):
    for index in indexes_of(snapshot).values():
        index.ensure(snapshot)


def check_shared(before, after, scratch):
    """`before` must have its indexes. Returns the names of those that `after` does not share."""
    unshared = set()
    for name, index in indexes_of(after).items():
        if index.key(before) != index.key(after):
            unshared.add(name)
            continue
        assert index.is_ready(after) or name == "suggestions", name
        fresh = scratch / f"{after.token}-{name}"
        fresh.mkdir()
        index.build(after, fresh, lambda share: None)
        assert contents(name, after, index.ensure(after)) == contents(name, after, fresh), name
    assert first_rules(after, INFLECTION.memo(after)) == first_rules(after, {})
    return unshared


def contents(name, snapshot, folder):
    if name == "compiled-grammar":
        return signs(snapshot, folder)
    return {path.name: read(path) for path in folder.iterdir() if path.name != "ready"}


def read(path):
    if path.suffix == ".npz":
        with np.load(path) as arrays:
            return {name: arrays[name].tobytes() for name in arrays}
    if path.suffix == ".zip":
        with zipfile.ZipFile(path) as archive:
            return json.loads(archive.read("contents.json"))["passages"]
    data = gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()
    if path.name == "evidence.json.gz":
        types, *rest = json.loads(data)
        return {(name, pooled): own for name, pooled, own in types}, rest
    return json.loads(data) if path.suffix == ".json" else data


def commonest(snapshot):
    return Entry.objects.of(snapshot).order_by("-tokens", "name")[:_ENTRIES]


def signs(snapshot, folder):
    """The kernel's memory differs with what it happened to parse. What it builds must not."""
    grammar = CompiledGrammar(sources_of(snapshot), folder)
    dags = [rule.dag for rule in grammar.rules.values()]
    dags += [grammar.entry(entry.name) for entry in commonest(snapshot)]
    return [dag is not None and nodes(grammar.kernel.to_structure(dag)) for dag in dags]


def nodes(structure):
    """Each path with its type, or with the first path that shares its value."""
    found, first, waiting = {}, {}, [((), structure.root)]
    while waiting:
        path, node = waiting.pop()
        if isinstance(node, str):
            tag, node = resolve(node, structure.shared)
            if first.setdefault(tag, path) != path:
                found[path] = first[tag]
                continue
        found[path] = node.type
        waiting += [((*path, feature), node.arcs[feature]) for feature in sorted(node.arcs)]
    return found


def first_rules(snapshot, memo):
    sources = sources_of(snapshot)
    licensing = Licensing(sources, Spelling(sources).rules, memo)
    return [licensing.next_rules(entry, ()) for entry in lexemes_of(commonest(snapshot))]
